{#- Its side has another valuation of that day. Nearly all are alone on their day, so a hash finds the few that may not be. -#}
{% macro shares_its_day(valuations, day) -%}
    {%- set day_key = row_hash(['trade_id', 'side', day]) -%}
    {{ day_key }} in (select {{ day_key }} from {{ valuations }} as others group by {{ day_key }} having count(*) > 1)
{%- endmacro %}

{#- The report is its side's last valuation of the day: the latest valuation time wins, then the latest report. -#}
{% macro is_last_of_day(valuations, day) -%}
    report_id not in (
        select rivals.report_id from {{ valuations }} as rivals
        where {{ shares_its_day(valuations, day) }}
        qualify row_number() over (
            partition by rivals.trade_id, rivals.side, rivals.{{ day }}
            order by rivals.valued_at desc, rivals.sequence_number desc, rivals.source_file desc, rivals.report_id desc
        ) > 1
    )
{%- endmacro %}
