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
