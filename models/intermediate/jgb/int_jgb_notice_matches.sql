{#- Our trades paired with the trades in the notices: exactly, then by trade number, then with one field let go. -#}
{%- set fields = ['counterparty', 'fund', 'isin', 'side', 'trade_date', 'settlement_date', 'face_amount', 'settlement_amount'] %}
{%- set passes = [fields + ['trade_number'], ['counterparty', 'trade_number', 'side'], ['counterparty', 'trade_number'], fields] %}
{%- for loose in [['settlement_amount'], ['settlement_date'], ['trade_date'], ['fund'], ['side'], ['isin'], ['face_amount', 'settlement_amount']] %}
    {%- do passes.append(fields | reject('in', loose) | list) %}
{%- endfor %}

with numbers as (
    select distinct counterparty, trade_number from {{ ref('int_jgb_trades') }}
),

-- A line goes by its own number if our book has it, else by the number that it is a branch of.
notices as (
    select
        notified.* exclude (trade_number),
        notified.trade_number as line_number,
        coalesce(whole.trade_number, stems.trade_number, notified.trade_number) as trade_number,
        coalesce(whole.trade_number, {{ stem_number('notified.trade_number') }}) as family_number
    from {{ ref('int_jgb_notice_trades') }} as notified
    left join numbers as whole on notified.counterparty = whole.counterparty and notified.trade_number = whole.trade_number
    left join numbers as stems on notified.counterparty = stems.counterparty and {{ stem_number('notified.trade_number') }} = stems.trade_number
),

-- A counterparty that sent no notice for a day is not expected to have.
ours as (
    select
        trade_key as row_id,
        our_account,
        trade_id,
        trade_number,
        is_sent,
        {{ fields | join(', ') }}
    from {{ ref('int_jgb_trades') }} as trades
    where
        exists (select 1 from notices where notices.counterparty = trades.counterparty and notices.trade_date = trades.trade_date)
        or exists (select 1 from notices where notices.counterparty = trades.counterparty and notices.trade_number = trades.trade_number)
),

ours_0 as (
    select * from ours
),

lines_0 as (
    select * from notices
),

{#- One trade may be notified as several lines. Each stage groups the lines that are left in its own way, and pairs the groups. #}
{%- set stages = [
    ('notice_trade_id', [fields + ['trade_number']]),
    ('family_number', [fields + ['trade_number'], fields]),
    ('notice_trade_id', [fields]),
    ('trade_number', passes),
] %}
{%- for grouped_by, stage_passes in stages %}
{%- set last = loop.index0 %}

groups_{{ loop.index }} as (
    select
        min(notice_trade_id) as row_id,
        min({{ 'family_number' if grouped_by == 'family_number' else 'trade_number' }}) as group_number,
        case when count(*) = 1 then min(trade_number) else group_number end as trade_number,
        {{ fields[:-2] | join(', ') }},
        cast(sum(face_amount) as decimal(30, 5)) as face_amount,
        cast({{ whole_sum('settlement_amount') }} as decimal(30, 5)) as settlement_amount,
        min(deadline) as deadline,
        list(struct_pack(id := notice_trade_id, face := face_amount, cash := settlement_amount) order by line_number, notice_trade_id) as lines
    from lines_{{ last }}
    group by lines_{{ last }}.{{ grouped_by }}, leg, {{ fields[:-2] | join(', ') }}
),

{% set names = ['pairs_%d' % loop.index, 'ours_%d' % last, 'groups_%d' % loop.index] -%}
{{ pair_off(names[0], names[1], names[2], stage_passes, 'settlement_date, face_amount, settlement_amount, row_id') }},
{%- if not loop.last %}

ours_{{ loop.index }} as (
    select * from ours_{{ last }}
    where row_id not in (select paired.our_id from pairs_{{ loop.index }} as paired)
),

lines_{{ loop.index }} as (
    select * from lines_{{ last }}
    where notice_trade_id not in (
        select unnest(grouped.lines).id from groups_{{ loop.index }} as grouped
        inner join pairs_{{ loop.index }} as paired on grouped.row_id = paired.their_id
    )
),
{%- endif %}
{%- endfor %}

notified as (
    {%- for _ in stages %}
    select grouped.*, paired.our_id
    from groups_{{ loop.index }} as grouped
    {{ 'left' if loop.last else 'inner' }} join pairs_{{ loop.index }} as paired on grouped.row_id = paired.their_id
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

aligned as (
    select
        ours.row_id as trade_key,
        notified.lines,
        notified.deadline,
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
    full join notified on ours.row_id = notified.our_id
    -- Nor is it expected to notify a trade that we have notified.
    where notified.row_id is not null or not ours.is_sent
)

select
    trade_key,
    lines,
    deadline,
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
