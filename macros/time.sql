{#- Timestamps are UTC without a zone. Tokyo has no daylight saving, so nine hours is exact. -#}

{% macro tokyo_date(moment) %}cast({{ moment }} + interval 9 hour as date){% endmacro %}

{% macro utc_date(moment) %}cast({{ moment }} as date){% endmacro %}

{#- Annex 1 lets a firm that does not know the time of day report 00:00:00. -#}
{% macro has_no_clock(moment) %}({{ moment }} = cast(cast({{ moment }} as date) as timestamp)){% endmacro %}

{#- The latest moment that a timestamp can stand for. -#}
{% macro at_latest(moment) %}case when {{ has_no_clock(moment) }} then {{ moment }} + interval 86399 second else {{ moment }} end{% endmacro %}

{#- A time that the user gave, in UTC. A cast would drop its offset. -#}
{% macro utc_text(given) %}
    {%- if not given %}{{ return('') }}{% endif %}
    {%- set moment = modules.datetime.datetime.fromisoformat(given | string) %}
    {{- return((moment.astimezone(modules.pytz.utc) if moment.tzinfo else moment).replace(tzinfo=none) | string) }}
{% endmacro %}

{% macro tokyo_midnight(day) %}(cast({{ day }} as timestamp) - interval 9 hour){% endmacro %}

{% macro last_second_of(day) %}({{ tokyo_midnight(day) }} + interval 86399 second){% endmacro %}

{#- The report had been made by the `known_at` of int_options, if there is one. -#}
{% macro is_known(report) %}(options.known_at is null or coalesce({{ report }}.reported_at <= options.known_at, false)){% endmacro %}

{#- A record of the file `loads` was there by `known_at`, if there is one: its own time says so, or the file had been loaded. -#}
{% macro was_at_hand(moment='loads.loaded_at') -%}
    coalesce(least({{ moment }}, loads.loaded_at) <= (select cut.known_at from {{ ref('stg_known_at') }} as cut), true)
{%- endmacro %}

{#- The first of the rows' days, or the far future if there is none. -#}
{% macro earliest(rows, day) %}(select coalesce(min(in_hand.{{ day }}), {{ far_future() }}) from {{ rows }} as in_hand){% endmacro %}

{% macro far_future() %}date '9999-12-31'{% endmacro %}
{% macro far_past() %}date '0001-01-01'{% endmacro %}

{#- Reports are judged by reporting time with trade actions first (DTCC rows by their number), then file and row. -#}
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
