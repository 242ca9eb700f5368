with suspected as (
    select
        judged.*, rules.reason_en, rules.reason_ja,
        {{ any_text('judged.reported_value') }} as value_text,
        list_transform(judged.facts, lambda fact: struct_pack(
            text := coalesce(fact, '–'),
            number := case when substr(fact, 1, 1) in ('#', '≈') then try_cast(split_part(substr(fact, 2), ' ', 1) as double) end
        )) as parts
    from {{ ref('int_value_judgements') }} as judged
    inner join {{ ref('int_suspect_checks') }} as checks on judged.check_id = checks.check_id and checks.is_on
    inner join {{ ref('suspect_checks') }} as rules on judged.check_id = rules.check_id
    where judged.is_suspect
    -- One value is one fault, however many checks suspect it.
    qualify row_number() over (partition by judged.report_id, judged.column_name order by judged.to_date desc, rules.priority, judged.facts) = 1
),

rounded as (
    select
        *,
        list_transform(parts, lambda part: struct_pack(
            text := part.text,
            number := case
                when part.text like '≈%' then {{ significant('part.number', 3) }}
                when abs(part.number) < 100000 then {{ significant('part.number', 7) }}
                else part.number
            end
        )) as rounded_parts
    from suspected
),

worded as (
    select
        *,
        list_transform(rounded_parts, lambda part: coalesce(
            case
                when abs(part.number) < 100000 then {{ decimal_text('try_cast(part.number as decimal(18, 10))') }}
                else {{ with_commas('try_cast(round(part.number) as bigint)') }}
            end || regexp_extract(part.text, '( .*)$', 1),
            part.text
        )) as words
    from rounded
)

select
    counterparty_1, subject, trade_id, report_id, from_date, to_date, check_id, column_name, value_text as reported_value,
    coalesce(
        {{ any_text('likely_value') }}, {{ decimal_text("try_cast(value_text || 'e' || cast(-power_of_ten as string) as decimal(38, 13))") }}
    ) as likely_value,
    cause, power_of_ten,
    {%- for language, name in [('en', 'reason'), ('ja', 'reason_ja')] %}
    replace(replace(replace(replace(replace(
        worded.reason_{{ language }}, '{value}', coalesce(value_text, '–')),
        {%- for place in range(1, 5) %}
        '{{ '{%s}' % place }}', coalesce(list_extract(words, {{ place }}), '–')){{ ',' if not loop.last }}
        {%- endfor %} as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
from worded
