{#-
Walks seeds/rules/uti_steps.csv for each distinct set of answers. After its 13 answers, a set has a letter for each turn that
the seed lacks: the home deadline is the earlier (H); a Japanese agreement can settle a step that has no answer (A); a confirmation
platform is asked about even if one party does not report (P); and with no answer at step 10, Japan's own duties stand (J).
-#}
{{ config(materialized='view') }}

with before_1 as (
    select distinct
        answers,
        1 as step,
        cast(null as integer) as deciding_step,
        '' as path
    from {{ ref('int_uti_answers') }}
),

{#- No step leads back to an earlier one in this order. #}
{%- set order = [1, 2, 3, 4, 10, 5, 6, 7, 8, 9, 11, 12, 13] %}
{%- for number in order %}
{%- set answer %}substr(walk.answers, {{ number }}, 1){% endset %}

before_{{ loop.nextitem or 'end' }} as (
    select
        walk.answers,
        case
            when steps.step is null then walk.step
            when steps.step = 5 and contains(walk.answers, 'P') and ({{ answer }} = 'N' or substr(walk.answers, 6, 1) = 'Y') then 6
            when {{ answer }} = 'N' then steps.if_no
            when {{ answer }} = 'Y' then case when steps.step = 10 and contains(walk.answers, 'H') then 5 else steps.if_yes end
            when steps.step between 3 and 10 and contains(walk.answers, 'A') then 11
            when steps.step = 10 and contains(walk.answers, 'J') then 5
        end as step,
        coalesce(steps.step, walk.deciding_step) as deciding_step,
        walk.path || coalesce(
            cast(steps.step as string) || '. ' || steps.question || ': '
            || case {{ answer }} when 'Y' then 'yes' when 'N' then 'no' else 'not known' end || '. ',
            ''
        ) as path
    from before_{{ number }} as walk
    left join {{ ref('uti_steps') }} as steps on walk.step = steps.step and steps.step = {{ number }}
){{ ',' if not loop.last }}
{%- endfor %}

select
    answers,
    deciding_step,
    substr(answers, deciding_step, 1) as answer,
    trim(path) as path
from before_end
