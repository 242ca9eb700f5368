{#- Truncated towards zero. -#}
{% macro whole_yen(amount) %}cast(trunc({{ amount }}) as decimal(20, 0)){% endmacro %}

{% macro percent_of(amount, percent) -%}
    cast(trunc({{ whole_yen(amount) }} * cast({{ percent }} as decimal(14, 8)) * 0.01) as decimal(20, 0))
{%- endmacro %}

{#- Whether a margin scope on a day counts an obligation: it has been novated, and is still to settle. -#}
{% macro is_in_scope(legs) -%}
    case when {{ legs }}.is_gc then {{ legs }}.novation_date < days.business_date or {{ legs }}.allocation_round <= scopes.run
    else {{ legs }}.novation_date < days.business_date or scopes.has_todays_ordinary_trades end
    and ({{ legs }}.settlement_date > days.business_date or case when {{ legs }}.is_gc then scopes.has_gc_due_today else scopes.has_ordinary_due_today end)
{%- endmacro %}

{#- The mean of the largest values in a list. Days before the first loaded one count as zero, and one unknown day makes it unknown. -#}
{% macro top_average(amounts, top) -%}
    {%- set total %}coalesce(list_sum(list_slice(list_reverse_sort({{ amounts }}), 1, {{ top }})), 0){% endset -%}
    case when list_count({{ amounts }}) < len({{ amounts }}) then null else {{ whole_yen(whole_quotient(total, top)) }} end
{%- endmacro %}

{#- Whoever nets, allocates and settles alone: an account, or one fund of a trust account. -#}
{% macro holder(account, fund_code) %}concat_ws(chr(31), {{ account }}, {{ fund_code }}){% endmacro %}

{#- The fund of a row joined to int_jscc_accounts. A trust account with one fund need not name it. -#}
{% macro fund_of(rows) %}case when accounts.is_trust then coalesce({{ rows }}.fund_code, accounts.only_fund_code) end{% endmacro %}

{#- Allocations overshoot by a face unit for each counterparty, and the smallest trade is a whole amount unit. -#}
{% macro is_within_rounding(difference) %}2 * abs({{ difference }}) <= parameters.amount_unit{% endmacro %}

{#- An aggregate over the rows of one item's tiers: the fee on a volume. Tiers are marginal, and the sum is truncated once. -#}
{% macro tiered_fee(volume) -%}
    {%- set in_tier %}{{ whole_yen('greatest(least(' ~ volume ~ ', tiers.up_to) - tiers.above, 0)') }}{% endset -%}
    case when count({{ volume }}) > 0 and min(tiers.above) = 0 then {{ whole_quotient('sum(' ~ in_tier ~ ' * cast(tiers.rate as decimal(18, 8)) * (10000 // tiers.per))', 10000) }} end
{%- endmacro %}
