{#- The linked rule may end only swaps whose original counterparty applied too. The unlinked rule does not ask. -#}
{{ config(tags=['needs_swaps']) }}
{%- set rules = {'unlinked': 'ineligible_reason is null', 'linked': 'ineligible_reason is null and is_linked'} %}
{%- set missing = [] %}
{%- for name in matching_terms() if not name.startswith('other_') %}
    {%- do missing.append('case when count(' ~ name ~ ") = 0 then '" ~ name ~ "' end") %}
{%- endfor %}

with by_group as (
    select
        account,
        currency,
        count(*) as swap_count,
        sum(notional) as gross_notional,
        {%- for rule, condition in rules.items() %}
        {%- set count = 'count(case when ' ~ condition ~ ' then 1 end)' %}
        {%- set net = 'sum(case when ' ~ condition ~ ' then signed_notional end)' %}
        case when {{ count }} >= 2 then {{ count }} - cast({{ net }} <> 0 as integer) else 0 end as {{ rule }}_swaps_saved,
        case when {{ count }} >= 2 then sum(case when {{ condition }} then notional end) - abs({{ net }}) else 0 end as {{ rule }}_notional_saved,
        {%- endfor %}
        count(case when ineligible_reason is null then 1 end) < 2
        or count(case when ineligible_reason is null and is_linked is null then 1 end) = 0 as are_links_known
    from {{ ref('int_swaps') }}
    group by account, currency, group_id
),

absent as (
    select
        account,
        nullif(concat_ws(', ', {{ missing | join(', ') }}), '') as missing_terms
    from {{ ref('int_swaps') }}
    group by account
)

select
    by_group.account,
    by_group.currency,
    cast(sum(swap_count) as bigint) as swap_count,
    cast(sum(gross_notional) as decimal(38, 5)) as gross_notional,
    cast(sum(unlinked_swaps_saved) as bigint) as unlinked_swaps_saved,
    cast(sum(unlinked_notional_saved) as decimal(38, 5)) as unlinked_notional_saved,
    cast(case when bool_and(are_links_known) then sum(linked_swaps_saved) end as bigint) as linked_swaps_saved,
    cast(case when bool_and(are_links_known) then sum(linked_notional_saved) end as decimal(38, 5)) as linked_notional_saved,
    cast(case when bool_and(are_links_known) then sum(unlinked_notional_saved - linked_notional_saved) end as decimal(38, 5))
        as notional_gain,
    absent.missing_terms
from by_group
inner join absent on by_group.account = absent.account
group by by_group.account, by_group.currency, absent.missing_terms
