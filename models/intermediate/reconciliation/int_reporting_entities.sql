{#- Apart from the counts of trades, so that the pairing starts again only when this list changes. -#}
select party_id from {{ ref('int_counterparties') }}
where is_reporting_entity
