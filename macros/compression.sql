{#- JSCC's matching terms: every column of cleared_swaps but those that identify, size or qualify a swap. -#}
{% macro matching_terms() %}
    {%- set others = [
        'trade_id', 'account', 'direction', 'notional', 'compression_requested', 'upfront_fee_settled', 'next_payment_date',
        'uti', 'counterparty_requested', 'original_trade_id',
    ] %}
    {{- return(input_kinds()['cleared_swaps'] | reject('in', others) | list) }}
{% endmacro %}
