with rejected as (
    select * from {{ ref('exp_open_rejections') }}
),

resent as (
    select
        trade_id,
        side as counterparty_1,
        bool_or({{ carries_terms() }}) as has_terms,
        bool_or(action_type in ('TERM', 'EROR', 'PRTO')) as has_ending
    from rejected
    where need = 'REJECTED'
    group by trade_id, side
),

rules as (
    select report_id, string_agg(coalesce(repository_rule_id, reply_status), ', ' order by repository_rule_id) as rule_ids
    from {{ ref('fct_repository_rejections') }}
    group by report_id
),

last_accepted as (
    select
        trade_id,
        side as counterparty_1,
        max(report_date) as report_date,
        arg_max_null(event_type, step) filter (where action_type = 'NEWT') as event_type,
        arg_max_null(event_identifier, step) filter (where action_type = 'NEWT') as event_identifier
    from {{ ref('int_action_judgements') }}
    where disposition = 'ACCEPTED' and is_known and report_kind <> 'UPDATE'
    group by trade_id, side
),

terms_held_differently as (
    select distinct state_date, trade_id, counterparty_1 from {{ ref('fct_state_breaks') }}
    where column_name not in ({{ quoted(element_names(['valuation'])) }})
),

trail as (
    select
        trail.*,
        trades.report_id as terms_report_id,
        trades.terms_from,
        last_accepted.event_type,
        last_accepted.event_identifier,
        (book.report_id is distinct from trades.report_id) as is_amended_since_book,
        coalesce(last_accepted.report_date > trail.state_date, false) as is_reported_since_state,
        held.trade_id is not null as are_terms_held_differently,
        case
            when trail.book_status = 'OVER_REPORTED' and trail.trade_status = 'OUTSTANDING' then 'OVER_REPORTED'
            when trail.book_status = 'UNREPORTED' and trail.state_status = 'ONLY_REPOSITORY' then 'HELD_UNREPORTED'
            when trail.book_status = 'UNREPORTED' and trail.trade_status is null then 'UNREPORTED'
            when trail.book_status = 'UNREPORTED' and trail.trade_status in ('TERMINATED', 'ERRORED') then 'ENDED_WRONGLY'
            when trail.book_status = 'UNREPORTED' and trail.trade_status = 'EXPIRED' and booked.expiration_date > trail.book_date then 'ENDED_WRONGLY'
            when trail.book_status = 'UNREPORTED' then 'NOT_OPEN_THEN'
            when trail.state_status = 'ONLY_OURS' and trail.trade_status = 'OUTSTANDING' and not is_reported_since_state then 'NOT_HELD'
            when trail.book_status = 'DIFFERENT' and is_amended_since_book then 'AMENDED_SINCE'
            when trail.book_status = 'DIFFERENT' then 'UNLIKE_BOOK'
            when trail.state_status <> 'MATCHED' and is_reported_since_state then 'REPORTED_SINCE'
            when trail.state_status = 'DIFFERENT' and are_terms_held_differently then 'HELD_DIFFERENTLY'
            when trail.state_status = 'DIFFERENT' then 'VALUED_DIFFERENTLY'
            when trail.state_status = 'ONLY_REPOSITORY' then 'HELD_UNREPORTED'
            when trail.cause = 'NO_REPLY' then 'NO_REPLY'
            when trail.book_status = 'PENDING' then 'NOT_DUE'
        end as need
    from {{ ref('fct_trade_trail') }} as trail
    left join {{ ref('dim_trades') }} as trades on {{ same_side('trail', 'trades') }}
    left join {{ ref('fct_book_reconciliation') }} as book on {{ same_side('trail', 'book') }} and trail.book_date = book.book_date
    left join {{ ref('stg_book') }} as booked on {{ same_side('trail', 'booked') }} and trail.book_date = booked.book_date
    left join last_accepted on {{ same_side('trail', 'last_accepted') }}
    left join terms_held_differently as held on {{ same_side('trail', 'held') }} and trail.state_date = held.state_date
)

select
    rejected.trade_id,
    rejected.side as counterparty_1,
    rejected.need,
    concat_ws(' ', rejected.action_type, rules.rule_ids) as detail,
    case when rejected.need = 'REJECTED' then rejected.action_type end as action_type,
    rejected.report_id as base_report_id,
    rejected.sequence_number,
    rejected.book_date,
    null as terms_from,
    null as event_type,
    null as event_identifier
from rejected
inner join rules on rejected.report_id = rules.report_id
union all
select
    trail.trade_id,
    trail.counterparty_1,
    trail.need,
    trail.detail,
    needs.action_type,
    coalesce(trail.terms_report_id, case when trail.last_action_type = 'NEWT' then trail.last_report_id end) as base_report_id,
    0 as sequence_number,
    case when trail.book_status = 'UNREPORTED' or (trail.book_status = 'DIFFERENT' and not trail.is_amended_since_book) then trail.book_date end as book_date,
    trail.terms_from,
    trail.event_type,
    trail.event_identifier
from trail
inner join {{ ref('correction_needs') }} as needs on trail.need = needs.need
left join resent on {{ same_side('trail', 'resent') }}
where not coalesce(resent.has_terms or resent.has_ending, false)
