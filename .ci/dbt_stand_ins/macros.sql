{#- For sqlfluff only: what dbt would supply, and short forms of the macros that expand to pages of SQL. -#}

{% macro env_var(name, default='') %}{{ default }}{% endmacro %}
{% macro state_fingerprint() %}select 'fingerprint'{% endmacro %}
{% macro is_resumed() %}{{ return(true) }}{% endmacro %}
{% macro typed_value(element, text, is_valid) %}{{ text }}{% endmacro %}
{% macro shortest_paths(edges) %}select * from {{ edges }}{% endmacro %}
{% macro inlined() %}{% endmacro %}
{% macro findings_from(relation, rules) %}select * from {{ relation }}{% endmacro %}

{% macro elements() %}
    {%- set common = {'subject': 'terms', 'sql_type': 'decimal(30,5)', 'format': 'amount', 'pattern': 'x', 'is_in_dtcc': true} %}
    {{- return([
        dict(common, column='delta', roundable_pattern='x', notation_column='notation', in_force_from='2025-04-07'),
        dict(common, column='uti', format='uti', check_digits='lei_prefix', sql_type='string', mandatory_for=['ALL']),
        dict(common, column='asset_class', sql_type='string'),
        dict(common, column='excess_collateral_posted', subject='margin'),
        dict(common, column='upi', format='upi', in_force_from='2025-04-07'),
        dict(common, column='other_payment_amount', repeats=true),
    ]) }}
{% endmacro %}
