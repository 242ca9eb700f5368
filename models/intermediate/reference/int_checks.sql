with elements as (
    select
        elements.*,
        formats.value_type,
        formats.check_digits
    from {{ ref('int_elements') }} as elements
    inner join {{ ref('formats') }} as formats on elements.format = formats.format and formats.notation is null
),

-- The checks that the catalogue implies for each element. A UTI's form is judged with its history instead.
implied as (
    select
        upper(elements.column_name) || '_' || kinds.suffix as check_id,
        kinds.rule_id,
        kinds.stage,
        elements.column_name,
        case when kinds.applies_to = 'mandatory_for_actions' then elements.mandatory_for end as actions,
        replace(kinds.condition, '<column>', elements.column_name) as condition,
        rules.authority,
        case when kinds.stage = 'value' then 'Annex 1, element ' else 'Repository practice, on annex 1, element ' end
        || cast(elements.element_number as string) as citation,
        {%- for language, expected in {'en': 'expected_value', 'ja': 'expected_value_ja'}.items() %}
        replace(
            replace(replace(kinds.message_{{ language }}, '<column>', elements.column_name), '<name>', elements.name_{{ language }}),
            '<expected>', elements.{{ expected }}
        ) as message_{{ language }},
        {%- endfor %}
        cast(null as date) as in_force_from,
        cast(null as date) as in_force_to
    from {{ ref('element_checks') }} as kinds
    inner join {{ ref('rules') }} as rules on kinds.rule_id = rules.rule_id
    inner join elements
        on case kinds.applies_to
            when 'any' then true
            when 'mandatory_always' then elements.mandatory_for = 'ALL'
            when 'mandatory_for_actions' then elements.mandatory_for <> 'ALL'
            when 'code_list' then elements.is_code_list
            when 'pattern' then not elements.is_code_list
            when 'currency' then elements.format = 'currency'
            when 'currency_pair' then elements.format in ('currency_pair', 'currency_or_pair')
            when 'decimal' then elements.value_type = 'decimal'
            when 'identifier' then elements.check_digits is not null
        end
    where elements.column_name <> 'uti' or kinds.suffix = 'CELL_ERROR'
),

given as (
    select
        {%- for name in ['check_id', 'rule_id', 'actions'] %}
        upper(nullif(trim({{ name }}), '')) as {{ name }},
        {%- endfor %}
        {%- for name in ['column_name', 'condition', 'authority', 'citation', 'message_en', 'message_ja'] %}
        nullif(trim({{ name }}), '') as {{ name }},
        {%- endfor %}
        {%- for name in ['in_force_from', 'in_force_to'] %}
        cast(nullif(trim({{ name }}), '') as date) as {{ name }},
        {%- endfor %}
        lower(nullif(trim(severity), '')) as severity
    from {{ source('raw', 'checks') }}
),

built_in as (
    select check_id, rule_id, stage, column_name, actions, condition, authority, citation, message_en, message_ja, in_force_from, in_force_to
    from {{ ref('checks') }}
    union all
    select * from implied
    where check_id not in (select written.check_id from {{ ref('checks') }} as written)
),

checks as (
    select *, false as is_own from built_in
    union all
    select
        check_id, coalesce(rule_id, 'OWN'), 'report', column_name, actions, condition, coalesce(authority, 'own'), coalesce(citation, 'checks.csv'),
        coalesce(message_en, message_ja), coalesce(message_ja, message_en), in_force_from, in_force_to, true
    from given
    where check_id not in (select built_in.check_id from built_in)
),

words as (
    select
        check_id,
        unnest(regexp_extract_all(lower(concat_ws(' ', column_name, condition)), '[a-z_0-9]+', 0)) as word
    from checks
),

elements_read as (
    select
        words.check_id,
        {{ list_text('array_sort(array_agg(distinct words.word))', ' ') }} as columns_read,
        bool_and(elements.is_in_dtcc) as are_all_in_dtcc,
        -- A state keeps these from whichever report came last, or not at all.
        bool_or(words.word in (
            'action_type', 'event_type', 'event_identifier', 'event_timestamp', 'reporting_timestamp', 'early_termination_date', 'submitter_identifier'
        )) as reads_the_event
    from words
    inner join elements on words.word = elements.column_name
    group by words.check_id
)

select
    checks.check_id,
    checks.rule_id,
    checks.column_name,
    coalesce(by_check.severity, by_rule.severity, rules.severity, case when checks.is_own then 'error' end) as severity,
    checks.authority,
    checks.citation,
    checks.stage,
    {{ spelled_out('checks.actions') }} as actions,
    checks.condition,
    elements_read.columns_read,
    not checks.is_own and rules.applies_to_dtcc and elements_read.are_all_in_dtcc as applies_to_dtcc,
    checks.message_en,
    checks.message_ja,
    case checks.stage
        when 'report' then not coalesce(elements_read.reads_the_event, false) and checks.condition not like '%extra_columns%'
        when 'history' then checks.rule_id = 'UTI_FORMAT'
        else true
    end as applies_to_states,
    checks.is_own,
    case when not checks.is_own then rules.severity end as default_severity,
    -- A report from before the regime is held to the regime's first rules.
    greatest(checks.in_force_from, case when asked.in_force_from > regime.regime_start then asked.in_force_from end) as in_force_from,
    least(checks.in_force_to, asked.in_force_to) as in_force_to
from checks
cross join {{ ref('regime_dates') }} as regime
-- A check can ask for an element only within the element's own dates.
left join elements as asked
    on
        checks.column_name = asked.column_name and not checks.is_own
        and (checks.rule_id = 'MANDATORY' or regexp_matches(lower(checks.condition), asked.column_name || ' +is +null'))
left join given as by_check on checks.check_id = by_check.check_id
left join given as by_rule on checks.rule_id = by_rule.rule_id and by_rule.check_id is null
left join {{ ref('rules') }} as rules on checks.rule_id = rules.rule_id
left join elements_read on checks.check_id = elements_read.check_id
