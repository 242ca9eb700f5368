{#- The linked rule may end only swaps whose original counterparty applied too. The unlinked rule does not ask. -#}
{{ config(tags=['needs_swaps']) }}

with swaps as (
    select
        *,
        ineligible_reason is null as may_end_unlinked,
        ineligible_reason is null and is_linked as may_end_linked
    from {{ ref('int_swaps') }}
),

groups as (
    select
        account,
        currency,
        count(*) as swap_count,
        sum(notional) as gross_notional,
        {%- for rule in ['unlinked', 'linked'] %}
        count(case when may_end_{{ rule }} then 1 end) as {{ rule }}_count,
        sum(case when may_end_{{ rule }} then notional end) as {{ rule }}_gross,
        sum(case when may_end_{{ rule }} then signed_notional end) as {{ rule }}_net,
        {%- endfor %}
        count(case when may_end_unlinked and is_linked is null then 1 end) as unknown_link_count
    from swaps
    group by account, currency, group_id
),

by_group as (
    select
        *,
        {%- for rule in ['unlinked', 'linked'] %}
        case when {{ rule }}_count >= 2 then {{ rule }}_count - cast({{ rule }}_net <> 0 as integer) else 0 end as {{ rule }}_swaps_saved,
        case when {{ rule }}_count >= 2 then {{ rule }}_gross - abs({{ rule }}_net) else 0 end as {{ rule }}_notional_saved,
        {%- endfor %}
        unlinked_count < 2 or unknown_link_count = 0 as are_links_known
    from groups
),

absent as (
    select
        account,
        nullif(concat_ws(
            ', '
            {%- for name in matching_terms() if not name.startswith('other_') %},
            case when count({{ name }}) = 0 then '{{ name }}' end
            {%- endfor %}
        ), '') as missing_terms
    from swaps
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
