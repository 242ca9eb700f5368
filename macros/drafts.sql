{#- The terms that mean something only together with this one, such as a spread with its notation and currency. -#}
{% macro companions_of(name) %}
    {%- set stem = '_(notation|currency|multiplier|basis|identifier_type)|(?<=^other_payment)_.*|(?<=^direction)_.*' %}
    {%- set companions = [] %}
    {%- for other in ['counterparty_2'] + element_names(['terms']) if modules.re.sub(stem, '', other) == modules.re.sub(stem, '', name) %}
        {%- do companions.append(other) %}
    {%- endfor %}
    {{- return(companions) }}
{% endmacro %}

{#- A term of a draft, as text: the reported one in `bases`, unless it or a companion differs from the book's in `booked`. -#}
{% macro drafted_term(name) -%}
    {%- set has_changed %}list_has_any(booked.changed_columns, [{{ quoted(companions_of(name)) }}]){% endset -%}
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
        {%- if notation != name and notation in companions_of(name) %}
        when {{ has_changed }} and booked_{{ notation }} <> '1' then booked_{{ name }}
        {%- endif %}
        when {{ has_changed }} then coalesce(booked_{{ name }}, bases.{{ name }})
        {%- endif %}
        else bases.{{ name }}
    end
{%- endmacro %}
