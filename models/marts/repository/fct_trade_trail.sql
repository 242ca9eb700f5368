{{ config(tags=['needs_trail']) }}

with last_extracts as (
    select counterparty_1, max(book_date) as book_date from {{ ref('int_book_extracts') }}
    group by counterparty_1
),

book as (
    select compared.* from {{ ref('fct_book_reconciliation') }} as compared
    inner join last_extracts on compared.counterparty_1 = last_extracts.counterparty_1 and compared.book_date = last_extracts.book_date
),

-- A side stands as the worst of its confirmed events.
confirmed as (
    select trade_id, counterparty_1, status, event_date, coalesce(differences, case when status = 'UNREPORTED' then action_type end) as detail
    from {{ ref('fct_confirmation_reconciliation') }}
    where status in ('UNREPORTED', 'DIFFERENT', 'PENDING', 'MATCHED', 'NOT_REPORTABLE')
    qualify row_number() over (
        partition by trade_id, counterparty_1
        order by case status when 'UNREPORTED' then 1 when 'DIFFERENT' then 2 when 'PENDING' then 3 else 4 end, event_date desc, confirmation_id
    ) = 1
),

-- Each asset class has its own latest state.
latest_states as (
    select coverage.side, coverage.part, max(coverage.state_date) as state_date
    from {{ ref('int_state_coverage') }} as coverage
    inner join {{ ref('int_as_of') }} as as_of on coverage.state_date <= as_of.as_of_date
    where not coverage.is_history
    group by coverage.side, coverage.part
),

held as (
    select states.* from {{ ref('fct_state_reconciliation') }} as states
    inner join latest_states
        on
            states.counterparty_1 = latest_states.side and coalesce(states.asset_class, '') = latest_states.part
            and states.state_date = latest_states.state_date
    qualify row_number() over (partition by states.trade_id, states.counterparty_1 order by states.state_date desc) = 1
),

breaks as (
    select state_date, trade_id, counterparty_1, {{ list_text('array_sort(array_agg(column_name))', ', ') }} as column_names
    from {{ ref('fct_state_breaks') }}
    where state_date in (select latest_states.state_date from latest_states)
    group by state_date, trade_id, counterparty_1
),

rejections as (
    select
        trade_id,
        counterparty_1,
        {{ list_text("array_sort(array_agg(distinct concat_ws(' ', action_type, coalesce(repository_rule_id, reply_status))))", ', ') }} as causes
    from {{ ref('fct_repository_rejections') }}
    where resend_report_id is null and trade_id is not null and action_type not in ('VALU', 'MARU')
    group by trade_id, counterparty_1
),

parties as (
    select counterparty_1 from {{ ref('int_report_counts') }}
    where has_message_id and {{ is_any_reply_loaded() }}
    union
    select counterparty_1 from book
    union
    select counterparty_1 from confirmed
    union
    select side as counterparty_1 from latest_states
),

sent as (
    select
        reports.trade_id,
        reports.side as counterparty_1,
        reports.report_id,
        reports.action_type,
        reports.report_date,
        coalesce(reports.verdict, case when reports.message_id is not null and {{ is_any_reply_loaded() }} then 'NO_REPLY' end)
            as repository_status
    from {{ ref('int_action_judgements') }} as actions
    inner join {{ ref('int_keyed_reports') }} as reports on actions.report_id = reports.report_id
    inner join {{ ref('int_as_of') }} as as_of on actions.report_date <= as_of.as_of_date
    where
        actions.report_kind = 'ACTION' and actions.is_known and actions.disposition <> 'DUPLICATE'
        and actions.side in (select parties.counterparty_1 from parties)
    qualify row_number() over (partition by actions.trade_id, actions.side order by actions.step desc) = 1
),

trades as (
    select trade_id, counterparty_1, status from {{ ref('dim_trades') }}
    where counterparty_1 in (select parties.counterparty_1 from parties)
),

sides as (
    select trade_id, counterparty_1 from trades
    where status = 'OUTSTANDING'
    union
    select trade_id, counterparty_1 from book
    union
    select trade_id, counterparty_1 from confirmed
    where status in ('UNREPORTED', 'DIFFERENT', 'PENDING')
    union
    select trade_id, counterparty_1 from held
    union
    select trade_id, counterparty_1 from rejections
    union
    select trade_id, counterparty_1 from sent
    where repository_status = 'NO_REPLY'
),

joined as (
    select
        sides.trade_id,
        sides.counterparty_1,
        book.book_date,
        book.status as book_status,
        book.differences as book_differences,
        confirmed.event_date as confirmed_date,
        confirmed.status as confirmation_status,
        confirmed.detail as confirmed_detail,
        trades.status as trade_status,
        sent.report_id as last_report_id,
        sent.action_type as last_action_type,
        sent.report_date as last_report_date,
        sent.repository_status,
        rejections.causes,
        held.state_date,
        held.status as state_status,
        breaks.column_names,
        case
            when rejections.causes is not null then 'REJECTED'
            when book.status in ('UNREPORTED', 'DIFFERENT', 'OVER_REPORTED') then 'BOOK_' || book.status
            when confirmed.status in ('UNREPORTED', 'DIFFERENT') then 'CONFIRMATION_' || confirmed.status
            -- A state that agrees with a report shows that it arrived.
            when sent.repository_status = 'NO_REPLY' and not coalesce(held.status = 'MATCHED' and held.state_date >= sent.report_date, false)
                and (trades.status = 'OUTSTANDING' or held.status is not null or sides.counterparty_1 not in (select latest_states.side from latest_states))
                then 'NO_REPLY'
            when held.status <> 'MATCHED' then 'STATE_' || held.status
        end as cause
    from sides
    {%- for name in ['book', 'confirmed', 'trades', 'sent', 'rejections', 'held'] %}
    left join {{ name }} on {{ same_side('sides', name) }}
    {%- endfor %}
    left join breaks on {{ same_side('held', 'breaks') }} and held.state_date = breaks.state_date
)

select
    trade_id,
    counterparty_1,
    case
        when cause like 'BOOK%' or cause like 'CONFIRMATION%' then 'SENT'
        when cause like 'STATE%' then 'HELD'
        when cause is not null then 'ACKNOWLEDGED'
    end as parts_at,
    cause,
    case
        when cause = 'REJECTED' then causes
        when cause = 'BOOK_DIFFERENT' then book_differences
        when cause like 'CONFIRMATION%' then confirmed_detail
        when cause = 'STATE_DIFFERENT' then column_names
    end as detail,
    book_date,
    book_status,
    trade_status,
    last_report_id,
    last_action_type,
    last_report_date,
    repository_status,
    state_date,
    state_status,
    confirmed_date,
    confirmation_status
from joined
where trade_status = 'OUTSTANDING' or coalesce(cause, book_status, state_status) is not null or confirmation_status = 'PENDING'
