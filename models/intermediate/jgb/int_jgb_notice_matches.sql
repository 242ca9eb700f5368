{#- Our trades paired with the trades in the notices: exactly, then by trade number, then with one field let go. -#}
{%- set fields = ['counterparty', 'fund', 'isin', 'side', 'trade_date', 'settlement_date', 'face_amount', 'settlement_amount'] %}
{%- set passes = [fields + ['trade_number'], ['counterparty', 'trade_number', 'side'], ['counterparty', 'trade_number'], fields] %}
{%- for loose in [['settlement_amount'], ['settlement_date'], ['trade_date'], ['fund'], ['side'], ['isin'], ['face_amount', 'settlement_amount']] %}
    {%- do passes.append(fields | reject('in', loose) | list) %}
{%- endfor %}

with notices as (
    select * from {{ ref('fct_jgb_notice_trades') }}
),

-- A counterparty that sent no notice for a day is not expected to have.
ours as (
    select
        trade_key as row_id,
        our_account,
        trade_id,
        trade_number,
        {{ fields | join(', ') }}
    from {{ ref('int_jgb_trades') }} as trades
    where
        exists (select 1 from notices where notices.counterparty = trades.counterparty and notices.trade_date = trades.trade_date)
        or exists (select 1 from notices where notices.counterparty = trades.counterparty and notices.trade_number = trades.trade_number)
),

lines as (
    select
        notice_trade_id as row_id,
        leg,
        trade_number,
        {{ fields | join(', ') }}
    from notices
),

{{ pair_off('by_line', 'ours', 'lines', [fields + ['trade_number'], fields]) }},

-- One trade may be notified as several lots under one number.
theirs as (
    select
        min(row_id) as row_id,
        leg,
        trade_number,
        {{ fields[:-2] | join(', ') }},
        cast(sum(face_amount) as decimal(30, 5)) as face_amount,
        cast(sum(settlement_amount) as decimal(30, 5)) as settlement_amount
    from lines
    where row_id not in (select by_line.their_id from by_line)
    group by all
),

unpaired as (
    select * from ours
    where row_id not in (select by_line.our_id from by_line)
),

{{ pair_off('by_trade', 'unpaired', 'theirs', passes, 'settlement_date, face_amount, settlement_amount, row_id') }},

pairs as (
    select * from by_line
    union all
    select * from by_trade
),

notified as (
    select * from theirs
    union all
    select * from lines
    where row_id in (select by_line.their_id from by_line)
),

aligned as (
    select
        ours.our_account,
        ours.trade_id,
        notified.row_id as notice_trade_id,
        notified.trade_number,
        coalesce(ours.counterparty, notified.counterparty) as counterparty,
        {%- for name in fields[1:] %}
        ours.{{ name }} as our_{{ name }},
        notified.{{ name }} as their_{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from ours
    left join pairs on ours.row_id = pairs.our_id
    full join notified on pairs.their_id = notified.row_id
)

select
    our_account,
    trade_id,
    notice_trade_id,
    trade_number,
    counterparty,
    coalesce(our_trade_date, their_trade_date) as trade_date,
    case
        when trade_id is not null and notice_trade_id is not null
            then {{ differing_fields({
                'fund': 'string', 'isin': 'string', 'side': 'string', 'trade_date': 'date', 'settlement_date': 'date',
                'face_amount': 'decimal', 'settlement_amount': 'decimal',
            }, only_when_both=['settlement_amount']) }}
    end as differences
from aligned
