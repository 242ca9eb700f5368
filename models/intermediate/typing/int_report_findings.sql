{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}

with checks as (
    select * from {{ ref('int_checks') }}
    where severity <> 'off'
),

reports as {{ materialized_if_few() }} (
    select * from {{ ref('int_report_facts') }} as facts
    where {{ is_new('facts') }}
),

failed_conditions as (
    {{ failed_checks('reports', 'report') }}
),

-- The value checks have the same few conditions on every element, so each condition is written out once.
failed_values as (
    select
        bad_values.report_id,
        bad_values.reported_value,
        checks.check_id,
        checks.rule_id,
        checks.column_name,
        checks.message_en,
        checks.message_ja
    from {{ ref('int_bad_values') }} as bad_values
    inner join checks on bad_values.column_name = checks.column_name and checks.stage = 'value'
    where
        {{ is_new('bad_values') }}
        and (checks.in_force_from is null or bad_values.report_date >= checks.in_force_from)
        and (checks.in_force_to is null or bad_values.report_date <= checks.in_force_to)
        and case checks.condition
            when '' then false
            {%- for condition in checks_of('value') | map(attribute='condition') | unique %}
            when '{{ condition | replace("'", "''") }}' then {{ condition }}
            {%- endfor %}
        end
),

findings as (
    select failed.report_id, check_id, rule_id, column_name, reported_value, message_en, message_ja from failed_conditions as failed
    left join {{ ref('stg_loads') }} as loads on failed.load_id = loads.load_id and loads.kind = 'states' and loads.withdrawn_at is null
    -- A column that the repository leaves out of its table is no fault of the reporter's.
    where coalesce(array_contains(split(loads.column_names, ' '), column_name) or column_name = 'uti', true)
    union all
    select
        report_id,
        check_id,
        rule_id,
        column_name,
        reported_value,
        replace(message_en, '{value}', substr(reported_value, 1, 80)) as message_en,
        replace(message_ja, '{value}', substr(reported_value, 1, 80)) as message_ja
    from failed_values
)

select
    findings.*,
    checks.severity
from findings
inner join checks on findings.check_id = checks.check_id
left join {{ ref('rules') }} as rules on findings.rule_id = rules.rule_id
-- Of Daicho's checks, an element gets one error and one warning at most: the most basic rule that it breaks.
qualify row_number() over (
    partition by findings.report_id, coalesce(case when not checks.is_own then findings.column_name end, findings.check_id), checks.severity
    order by rules.precedence, findings.message_en, findings.check_id
) = 1
