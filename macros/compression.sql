{#- JSCC's matching terms: every column of cleared_swaps but those that identify, size or qualify a swap. -#}
{% macro matching_terms() %}
    {%- set others = [
        'trade_id', 'account', 'direction', 'notional', 'compression_requested', 'upfront_fee_settled', 'next_payment_date',
        'uti', 'counterparty_requested', 'original_trade_id',
    ] %}
    {{- return(input_kinds()['cleared_swaps'] | reject('in', others) | list) }}
{% endmacro %}

{#- A list of names, whatever its order, case and separators. -#}
{% macro names_in_order(column) -%}
    {%- set names %}array_sort(array_distinct(regexp_extract_all(upper({{ column }}), '[^ ,;+|/&、・，]+', 0))){% endset -%}
    {{ list_text(names) }}
{%- endmacro %}
