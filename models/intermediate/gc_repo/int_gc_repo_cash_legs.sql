{#- Starts and ends, by issue or basket. An unwind and its rewind cancel, so they are left out. -#}
{%- for leg, direction in [['start', 1], ['end', -1]] %}
select
    account,
    is_gc,
    {{ (direction == -1) | lower }} as is_end,
    security,
    novation_date,
    allocation_round,
    {{ leg }}_date as settlement_date,
    sum({{ direction }} * sign * face_amount) as face_amount,
    sum({{ direction }} * sign * start_amount) as basket_value,
    sum({{ direction }} * sign * {{ leg }}_amount) as cash_amount
from {{ ref('int_gc_repo_sides') }}
where {{ leg }}_date is not null
group by all
{{ 'union all' if not loop.last }}
{%- endfor %}
