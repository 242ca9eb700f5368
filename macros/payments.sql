{#- Other payments are compared as lists in the order of their key: type, date, payer and receiver. -#}

{% macro payment_fields() %}
    {{- return({
        'other_payment_type': 'payment_type', 'other_payment_date': 'payment_date', 'other_payment_payer': 'payer',
        'other_payment_receiver': 'receiver', 'other_payment_amount': 'amount', 'other_payment_currency': 'currency',
    }) }}
{% endmacro %}

{#- The rows of int_reported_payments in a group, as such a list. A payment corrected to 0 is no payment. -#}
{% macro gathered_payments() -%}
    array_sort(array_agg(struct_pack({{ payment_fields().values() | join(', ') }})) filter (where amount is distinct from 0))
{%- endmacro %}

{#- The payments that one row lists, as such a list. -#}
{% macro listed_payments(terms) -%}
    {%- set amounts %}{{ terms }}.other_payment_amount{% endset -%}
    case when {{ amounts }} is not null then array_sort(list_filter(
        list_transform({{ places_in(amounts) }}, lambda place: struct_pack(
            {%- for name, field in payment_fields().items() %}
            {{ field }} := list_extract({{ terms }}.{{ name }}, place){{ ',' if not loop.last }}
            {%- endfor %}
        )),
        lambda item: item.amount is distinct from 0
    )) end
{%- endmacro %}

{#- Two such lists as the six elements, our_* and their_*, for differences(). -#}
{% macro payments_side_by_side(ours, theirs) -%}
    {%- for name, field in payment_fields().items() %}
    list_transform({{ ours }}, lambda item: item.{{ field }}) as our_{{ name }},
    list_transform({{ theirs }}, lambda item: item.{{ field }}) as their_{{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
