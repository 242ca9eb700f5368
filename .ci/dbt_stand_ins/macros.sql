{#- For sqlfluff only: what dbt would supply, and short forms of the macros that expand to pages of SQL. -#}

{% macro env_var(name, default='') %}{{ default }}{% endmacro %}
{% macro utc_text(given) %}{% endmacro %}
{% macro last_load_taken() %}{{ return(1) }}{% endmacro %}
{% macro empty_elements() %}{{ return(['delta']) }}{% endmacro %}
{% macro typed_value(element, item=none) %}{{ element.column }}{% endmacro %}
{% macro fold(list, initial) %}{{ caller() }}{% endmacro %}
{% macro shortest_paths(edges) %}select * from {{ edges }}{% endmacro %}
{% macro checks_of(stage) %}{{ return([]) }}{% endmacro %}
{% macro failed_checks(relation, stage, table_name='') %}select * from {{ relation }}{% endmacro %}

{% macro elements() %}
    {%- set common = {'subject': 'terms', 'sql_type': 'decimal(30,5)', 'format': 'amount', 'pattern': 'x', 'is_in_dtcc': true} %}
    {{- return([
        dict(common, column='delta', roundable_pattern='x', notation_column='notation', in_force_from='2025-04-07'),
        dict(common, column='uti', subject='report', format='uti', check_digits='lei_prefix', sql_type='string'),
        dict(common, column='asset_class', sql_type='string'),
        dict(common, column='action_type', subject='report', sql_type='string'),
        dict(common, column='excess_collateral_posted', subject='margin'),
        dict(common, column='valuation_amount', subject='valuation'),
        dict(common, column='valuation_currency', subject='valuation', sql_type='string'),
        dict(common, column='collateralisation_category', sql_type='string'),
        dict(common, column='upi', format='upi', in_force_from='2025-04-07'),
        dict(common, column='other_payment_amount', repeats=true),
    ]) }}
{% endmacro %}
{% macro own_scope() %}{{ return([]) }}{% endmacro %}
