{% macro stem_of(name) %}
    {%- if name.startswith(('direction', 'other_payment')) %}{{ return(name.split('_')[0]) }}{% endif %}
    {{- return(name | replace('_notation', '') | replace('_currency', '') | replace('_multiplier', '') | replace('_basis', '') | replace('_identifier_type', '')) }}
{% endmacro %}

{#- By stem, the terms that mean something only together, such as a spread with its notation and currency. -#}
{% macro terms_by_stem() %}
    {%- set families = {} %}
    {%- for name in ['counterparty_2'] + element_names(['terms']) %}{% do families.setdefault(stem_of(name), []).append(name) %}{% endfor %}
    {{- return(families) }}
{% endmacro %}

{#- Each price, rate, spread or multiplier, with the terms that give its unit. -#}
{% macro terms_with_units() %}
    {%- set numbers = {} %}
    {%- for stem, names in terms_by_stem().items() if names | length > 1 and stem not in ('counterparty_2', 'direction', 'other') %}
        {%- set number = names[-1] if 'multiplier' in names[-1] else stem %}
        {%- do numbers.update({number: names | reject('eq', number) | list}) %}
    {%- endfor %}
    {{- return(numbers) }}
{% endmacro %}

{% macro book_changes(name) %}list_contains(changed, '{{ name }}'){% endmacro %}

{% macro is_kept(name) %}our_{{ name }} is null and their_{{ name }} is not null{% endmacro %}

{#- Within a factor of 20, and not its inverse. Per cent, basis points and the other way of quoting a pair all fail this. -#}
{% macro is_of_like_size(name) -%}
    coalesce(
        abs(cast(our_{{ name }} as double) / nullif(their_{{ name }}, 0)) between 0.05 and 20 and abs(cast(our_{{ name }} as double) * their_{{ name }} - 1) > 0.0001,
        false
    )
{%- endmacro %}

{#- One notional is the other at the exchange rate or FX strike, to 0.1 %. -#}
{% macro fits_rate(prefix) -%}
    {%- set rate %}cast(coalesce({{ prefix }}exchange_rate, {{ prefix }}strike_price) as double){% endset -%}
    coalesce(least(
        abs({{ rate }} * {{ prefix }}notional_amount_leg1 / nullif({{ prefix }}notional_amount_leg2, 0) - 1),
        abs({{ rate }} * {{ prefix }}notional_amount_leg2 / nullif({{ prefix }}notional_amount_leg1, 0) - 1)
    ) < 0.001, false)
{%- endmacro %}

{#- A leg's term as the book's file gives it. A report has the notional that its schedule starts at, though the book shows a later step. -#}
{% macro booked_text(name) -%}
    {%- if name.startswith('notional_amount') -%}
        coalesce({{ plain_text('needed.opening_notional' + name[-5:], elements_by_name()[name].sql_type) }}, landed.{{ name }})
    {%- else -%}
        landed.{{ name }}
    {%- endif -%}
{%- endmacro %}

{#- A term of a draft, as text: the reported one in `bases`, unless it or a companion differs from the book's in `booked`. -#}
{% macro drafted_term(name, companions) -%}
    {%- set has_changed %}list_has_any(booked.changed_columns, [{{ quoted(companions) }}]){% endset -%}
    case
        when bases.report_id is null then booked_{{ name }}
        {%- if name == 'direction_1' %}
        when {{ has_changed }} then booked_direction_1
        {%- elif name.startswith('direction_2') %}
        when {{ has_changed }}
            then coalesce(booked_{{ name }}, case when bases.{{ name }} is not null then {{ opposite('booked_' + other_leg(name)) }} end)
        {%- elif name in payment_fields() %}
        {%- set standing -%}
            list_transform(booked.reported_payments, lambda item: {{ plain_text('item.' + payment_fields()[name], elements_by_name()[name].sql_type) }})
        {%- endset %}
        when {{ has_changed }} then booked_{{ name }}
        -- The repository needs all the payments, and the last report may not have repeated them.
        when booked.need in ('NOT_HELD', 'HELD_DIFFERENTLY') and len(booked.reported_payments) > 0
            then {{ list_text(standing) }}
        {%- elif name == 'counterparty_2_identifier_type' %}
        when {{ has_changed }} then booked_{{ name }}
        {%- else %}
        {%- if name.endswith(('_leg1', '_leg2')) %}
        when booked.replaces{{ name[-5:] }} then booked_{{ name }}
        {%- endif %}
        {%- set notation = name | replace('_currency', '_notation') %}
        {%- if notation != name and notation in companions %}
        when {{ has_changed }} and booked_{{ notation }} <> '1' then booked_{{ name }}
        {%- endif %}
        when {{ has_changed }} then coalesce(booked_{{ name }}, bases.{{ name }})
        {%- endif %}
        else bases.{{ name }}
    end
{%- endmacro %}
