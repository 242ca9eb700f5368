with counts as materialized (
    select
        check_id, counterparty_1, sum(case when is_suspect is not null then value_count end) as checked_count,
        sum(case when is_suspect is null then value_count end) as not_checked_count, 0 as suspect_count
    from {{ ref('int_value_judgements') }}
    group by check_id, counterparty_1
    union all
    select check_id, counterparty_1, 0 as checked_count, 0 as not_checked_count, count(*) as suspect_count from {{ ref('fct_suspect_values') }}
    group by check_id, counterparty_1
),

parties as (
    select counterparty_1 from counts
    union
    select cast(null as string) as counterparty_1
),

totals as (
    select
        checks.check_id, checks.setting, checks.is_on, parties.counterparty_1,
        {%- for name in ['checked_count', 'not_checked_count', 'suspect_count'] %}
        cast(coalesce(sum(counts.{{ name }}), 0) as bigint) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('int_suspect_checks') }} as checks
    cross join parties
    left join counts
        on checks.check_id = counts.check_id and checks.is_on and (parties.counterparty_1 is null or parties.counterparty_1 = counts.counterparty_1)
    group by checks.check_id, checks.setting, checks.is_on, parties.counterparty_1
)

select
    totals.check_id,
    totals.counterparty_1,
    rules.evidence,
    rules.name_en,
    rules.name_ja,
    totals.setting as threshold,
    case
        when not totals.is_on then 'OFF'
        when totals.checked_count + totals.not_checked_count = 0 then 'NOT_APPLICABLE'
        when totals.checked_count = 0 then 'NOT_CHECKED'
        when totals.not_checked_count > 0 then 'PARTLY_CHECKED'
        else 'CHECKED'
    end as status,
    totals.checked_count,
    totals.not_checked_count,
    totals.suspect_count,
    case when totals.not_checked_count > 0 then 'It needs ' || rules.needs_en || '.' end as not_checked_reason,
    case when totals.not_checked_count > 0 then rules.needs_ja || 'が必要です。' end as not_checked_reason_ja
from totals
inner join {{ ref('suspect_checks') }} as rules on totals.check_id = rules.check_id
