{#- Timestamps are UTC without a zone. Tokyo has no daylight saving, so nine hours is exact. -#}

{% macro tokyo_date(moment) %}cast({{ moment }} + interval 9 hour as date){% endmacro %}

{% macro tokyo_midnight(day) %}(cast({{ day }} as timestamp) - interval 9 hour){% endmacro %}

{% macro far_future() %}date '9999-12-31'{% endmacro %}

{#- Reports are judged by reporting time (DTCC rows by their number), then file and row. -#}
{% macro reporting_order(prefix='') -%}
    {{ prefix }}sequence_number, {{ prefix }}source_file, {{ prefix }}report_id
{%- endmacro %}

{% macro reported_before(earlier, later) -%}
    (
        {{ earlier }}sequence_number < {{ later }}sequence_number
        or (
            {{ earlier }}sequence_number = {{ later }}sequence_number
            and (
                {{ earlier }}source_file < {{ later }}source_file
                or ({{ earlier }}source_file = {{ later }}source_file and {{ earlier }}report_id < {{ later }}report_id)
            )
        )
    )
{%- endmacro %}
