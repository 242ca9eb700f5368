{{ config(materialized='incremental', pre_hook="{{ make_room(is_trade_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

with held as not materialized (
    select * from {{ ref('int_trade_periods') }} as periods
    where has_held and from_date < to_date and {{ is_trade_changed('periods') }}
),

-- Only a trade from before the regime is asked whether it has a partner.
older as (
    select periods.trade_id from held as periods
    where {{ is_legacy('periods.arose_at') }}
),

partnered as (
    select distinct trade_id, counterparty_1 from {{ ref('int_pair_spans') }}
    where withdrawn_date is null and trade_id in (select older.trade_id from older)
),

periods as (
    select
        periods.report_id,
        periods.trade_id,
        periods.counterparty_1,
        periods.counterparty_2,
        periods.from_date,
        periods.to_date,
        coalesce(dates.reporting_deadline + 1, periods.from_date) as overdue_date,
        case
            when periods.is_dtcc then 'public feed'
            when periods.cleared = 'Y' then 'cleared'
            when options.is_own_side_only then 'own side only'
            when others.party_id is null then 'counterparty does not report'
            -- Annex 2 lets each party report an older trade under an identifier of its own.
            when {{ is_legacy('periods.arose_at') }} and partnered.trade_id is null then 'before the regime'
        end as single_sided_reason
    from held as periods
    cross join {{ ref('int_options') }} as options
    left join {{ ref('int_reporting_entities') }} as others on periods.counterparty_2 = others.party_id
    left join partnered on {{ same_side('periods', 'partnered') }}
    left join {{ ref('int_dates') }} as dates on {{ tokyo_date('periods.arose_at') }} = dates.calendar_date
),

paired as (
    select
        periods.report_id, periods.trade_id, periods.counterparty_1, periods.counterparty_2,
        pairs.from_date,
        pairs.to_date,
        pairs.their_report_id,
        pairs.break_count
    from periods
    inner join {{ ref('int_pair_spans') }} as pairs on periods.report_id = pairs.report_id
    where periods.single_sided_reason is null and pairs.withdrawn_date is null
),

-- Most periods are paired from end to end, and have no gaps to look for.
with_gaps as (
    select periods.* from periods
    left join paired on periods.report_id = paired.report_id and periods.from_date = paired.from_date and periods.to_date = paired.to_date
    where periods.single_sided_reason is null and paired.report_id is null
),

-- An empty span at the end of each period lets one lag find the gaps before, between and after the paired spans.
covered as (
    select
        report_id,
        from_date,
        to_date
    from paired
    where report_id in (select with_gaps.report_id from with_gaps)
    union all
    select
        report_id,
        to_date as from_date,
        to_date
    from with_gaps
),

gaps as (
    select
        periods.report_id, periods.trade_id, periods.counterparty_1, periods.counterparty_2,
        periods.overdue_date,
        coalesce(lag(covered.to_date) over (partition by covered.report_id order by covered.from_date), periods.from_date) as from_date,
        covered.from_date as to_date
    from covered
    inner join with_gaps as periods on covered.report_id = periods.report_id
),

spans as (
    select
        periods.report_id, periods.trade_id, periods.counterparty_1, periods.counterparty_2,
        'SINGLE_SIDED' as pairing_status,
        from_date,
        to_date,
        single_sided_reason,
        cast(null as string) as their_report_id,
        cast(null as bigint) as break_count
    from periods
    where single_sided_reason is not null
    union all
    select
        periods.report_id, periods.trade_id, periods.counterparty_1, periods.counterparty_2,
        'PAIRED' as pairing_status,
        from_date,
        to_date,
        null as single_sided_reason,
        their_report_id,
        break_count
    from paired as periods
    union all
    select report_id, trade_id, counterparty_1, counterparty_2, 'PENDING', from_date, least(to_date, overdue_date), null, null, null
    from gaps
    union all
    select report_id, trade_id, counterparty_1, counterparty_2, 'UNPAIRED', greatest(from_date, overdue_date), to_date, null, null, null
    from gaps
)

select * from spans
where from_date < to_date
