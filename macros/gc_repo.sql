{#- Truncated towards zero. -#}
{% macro whole_yen(amount) %}cast(trunc({{ amount }}) as decimal(20, 0)){% endmacro %}

{% macro percent_of(amount, percent) %}{{ whole_yen(whole_yen(amount) ~ ' * cast(' ~ percent ~ ' as decimal(14, 8)) * 0.01') }}{% endmacro %}

{#- The row of a relation with an effective_date that is in force on a day. -#}
{% macro join_in_force(model, alias, day, keys={}) -%}
    asof left join {{ ref(model) }} as {{ alias }} on {% for ours, theirs in keys.items() %}{{ ours }} = {{ alias }}.{{ theirs }} and {% endfor %}{{ day }} >= {{ alias }}.effective_date
{%- endmacro %}

{#- Whether a margin scope on a day counts an obligation: it has been novated, and is still to settle. -#}
{% macro is_in_scope(legs) -%}
    case when {{ legs }}.is_gc then {{ legs }}.novation_date < days.business_date or {{ legs }}.allocation_round <= scopes.run
    else {{ legs }}.novation_date < days.business_date or scopes.has_todays_ordinary_trades end
    and ({{ legs }}.settlement_date > days.business_date or case when {{ legs }}.is_gc then scopes.has_gc_due_today else scopes.has_ordinary_due_today end)
{%- endmacro %}

{#- The mean of the largest values in a list. Days before the first loaded one count as zero, and one unknown day makes it unknown. -#}
{% macro top_average(amounts, top) -%}
    case when {{ list_size(list_where(amounts, 'item is null')) }} > 0 then null
    else {{ whole_yen(whole_quotient('coalesce(list_sum(list_slice(list_reverse_sort(' ~ amounts ~ '), 1, ' ~ top ~ ')), 0)', top)) }} end
{%- endmacro %}
