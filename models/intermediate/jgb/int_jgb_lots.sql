{#- A trade is split at the ticket stage, so it is the lots that are netted. A matched notice's lines are those tickets. -#}
with trades as (
    select
        own.*,
        matches.deadline as notified_deadline,
        case
            when len(matches.differences) = 0 and len(list_filter(matches.lines, lambda line: line.face is null or line.cash is null)) = 0
                then matches.lines
        end as notice_lines
    from {{ ref('int_jgb_trades') }} as own
    left join {{ ref('int_jgb_notice_matches') }} as matches on own.trade_key = matches.trade_key
),

tickets as (
    select
        *,
        unnest(generate_series(1, coalesce(len(notice_lines), 1))) as ticket_number
    from trades
),

sized as (
    select
        * exclude (face_amount, settlement_amount, lot_face, notice_lines),
        coalesce(notice_lines[ticket_number].face, tickets.face_amount) as face_amount,
        coalesce(notice_lines[ticket_number].cash, tickets.settlement_amount) as cash_amount,
        {{ lot_size('tickets.face_amount', 'lot_exemption is not null', 'tickets.lot_face') }} as lot_face
    from tickets
)

select
    trade_key, trade_id, our_account, counterparty, fund, isin, side, sign, trade_date, settlement_date,
    row_number() over (partition by trade_key order by ticket_number, lots.lot_number) as lot_number,
    lot_face_amount as face_amount,
    lot_cash_amount as settlement_amount,
    coalesce(deadline, notified_deadline) as deadline,
    lot_exemption, agreed_method, gross_reason, message, remarks
from ({{ split_into_lots('sized') }}) as lots
