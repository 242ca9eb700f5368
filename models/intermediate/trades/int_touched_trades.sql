{#- Trades whose lifecycle the pending loads can change. A valuation alone changes none. -#}
with reports as {{ inlined() }} (
    select * from {{ ref('int_keyed_reports') }}
),

pending as (
    select * from reports
    where {{ is_pending() }}
),

-- A DTCC row can be the missing link of a chain, which then leaves the identifiers that it used to end at.
dtcc_links as (
    select {{ each(list_of(['dissemination_id', 'original_dissemination_id'])) }} as link_id
    from {{ ref('int_reports') }}
    where dissemination_id in (select pending.dissemination_id from pending)
)

select trade_id from pending
where report_kind = 'ACTION' or (report_kind = 'UPDATE' and is_dtcc)
union
select trade_id from {{ ref('int_opening_updates') }}
where {{ is_pending() }}
union
select cast(link_id as string) as trade_id from dtcc_links
where link_id is not null
union
select dtcc.trade_id from dtcc_links
inner join {{ ref('int_dtcc_trade_ids') }} as dtcc on dtcc_links.link_id = dtcc.dissemination_id
