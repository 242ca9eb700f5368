{#- An empty cell keeps the value of the row before it, so a change of method need not repeat the codes. -#}
select
    counterparty,
    coalesce(effective_date, {{ far_past() }}) as from_date,
    lead(effective_date, 1, {{ far_future() }}) over by_date as to_date,
    method,
    {%- for name in [
        'has_fail_charges', 'is_cutoff_extended', 'deadline', 'our_code', 'their_code', 'our_dealer_code', 'dealer_code',
        'our_cash_account', 'our_jgb_account', 'their_cash_account', 'their_jgb_account',
    ] %}
    last_value({{ name }} ignore nulls) over by_date as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('stg_jgb_netting_agreements') }}
window by_date as (partition by counterparty order by effective_date nulls first)
