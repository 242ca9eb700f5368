with raised as materialized (
    select judged.*, rules.priority, rules.yields_to, rules.reason_en, rules.reason_ja
    from {{ ref('int_value_judgements') }} as judged
    inner join {{ ref('int_suspect_checks') }} as checks on judged.check_id = checks.check_id and checks.is_on
    inner join {{ ref('suspect_checks') }} as rules on judged.check_id = rules.check_id
    where judged.is_suspect
),

-- A false notional also makes true valuations look false, and the reverse.
explanations as (
    select subject, counterparty_1, check_id, max(to_date) as to_date from raised
    group by subject, counterparty_1, check_id
),

unexplained as (
    select raised.* from raised
    left join explanations
        on
            raised.subject = explanations.subject and raised.counterparty_1 = explanations.counterparty_1
            and raised.to_date <= explanations.to_date and array_contains(split(raised.yields_to, ' '), explanations.check_id)
    where explanations.check_id is null
),

suspected as (
    select
        judged.*,
        {{ any_text('judged.reported_value') }} as value_text,
        list_transform(judged.facts, lambda fact: struct_pack(
            text := coalesce(fact, '–'),
            number := case when substr(fact, 1, 1) in ('#', '≈') then try_cast(split_part(substr(fact, 2), ' ', 1) as double) end
        )) as parts
    from unexplained as judged
    -- One value is one fault, however many checks suspect it.
    qualify row_number() over (partition by judged.report_id, judged.column_name order by judged.to_date desc, judged.priority, judged.facts) = 1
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
                when abs(part.number) < 1000 or (abs(part.number) < 10000 and part.number <> round(part.number))
                    then {{ decimal_text('try_cast(part.number as decimal(18, 10))') }}
                else {{ with_commas('try_cast(round(part.number) as bigint)') }}
            end || regexp_extract(part.text, '( .*)$', 1),
            part.text
        )) as words_en,
        list_transform(words_en, lambda word: case word
            when 'constant' then '一定' when 'amortizing' then '逓減' when 'accreting' then '逓増' when 'custom' then '不規則' else word
        end) as words_ja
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
        '{{ '{%s}' % place }}', coalesce(list_extract(words_{{ language }}, {{ place }}), '–')){{ ',' if not loop.last }}
        {%- endfor %} as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
from worded
