{%- set fields = {
    'their_settlement_type': 'integer', 'face_amount': 'decimal', 'cash_amount': 'decimal', 'isin': 'string', 'fund': 'string',
    'trade_date': 'date', 'our_cash_account': 'string', 'our_jgb_account': 'string', 'their_cash_account': 'string', 'their_jgb_account': 'string',
} %}
{%- set line = ['netting_id', 'is_total'] %}

with paired_sets as (
    select * from {{ ref('int_jgb_netting_pairs') }}
    where netting_id is not null and their_set_id is not null
),

{%- for name, set_column in {'ours': 'netting_id', 'theirs': 'their_set_id'}.items() %}

{{ name }} as (
    select
        lines.*,
        paired_sets.netting_id
    from {{ ref('int_jgb_compared_lines') }} as lines
    inner join paired_sets on lines.set_id = paired_sets.{{ set_column }}
),
{%- endfor %}

{{ pair_off('pairs', 'ours', 'theirs', [
    line + ['their_settlement_type', 'face_amount', 'cash_amount'],
    line + ['their_settlement_type', 'face_amount'],
    line + ['their_settlement_type', 'cash_amount'],
    line + ['face_amount', 'cash_amount'],
], 'face_amount desc, cash_amount desc, trade_date, row_id') }},

-- A netting has one total on each side, however much they differ.
all_pairs as (
    select
        our_id,
        their_id
    from pairs
    union
    select
        ours.row_id as our_id,
        theirs.row_id as their_id
    from ours
    inner join theirs on ours.netting_id = theirs.netting_id and ours.is_total and theirs.is_total
),

aligned as (
    select
        coalesce(ours.netting_id, theirs.netting_id) as netting_id,
        coalesce(ours.is_total, theirs.is_total) as is_total,
        ours.trade_id,
        ours.lot_number,
        theirs.source,
        ours.row_id is not null as is_on_our_side,
        {%- for name in fields %}
        ours.{{ name }} as our_{{ name }},
        {#- Accounts are compared on the total, and only where something moves; trade dates on the details. #}
        {%- if name.endswith('account') %}
        case when theirs.is_total and theirs.{{ 'cash' if 'cash' in name else 'face' }}_amount > 0 then theirs.{{ name }} end
        {%- else %}
        theirs.{{ name }}
        {%- endif %} as their_{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from ours
    left join all_pairs on ours.row_id = all_pairs.our_id
    full join theirs on all_pairs.their_id = theirs.row_id
),

differences as (
    select
        *,
        unnest({{ differing_fields(fields, only_when_both=(fields | list)[5:]) }}) as difference
    from aligned
    where is_on_our_side and source is not null
)

select
    netting_id,
    case when is_total then 'TOTAL' else 'DETAIL' end as line,
    trade_id,
    source,
    difference.column_name,
    difference.our_value,
    difference.their_value,
    lot_number
from differences
union all
select
    netting_id,
    case when is_total then 'TOTAL' else 'DETAIL' end as line,
    trade_id,
    source,
    'line' as column_name,
    'face ' || {{ decimal_text('our_face_amount') }} || ', cash ' || {{ decimal_text('our_cash_amount') }} as our_value,
    'face ' || {{ decimal_text('their_face_amount') }} || ', cash ' || {{ decimal_text('their_cash_amount') }} as their_value,
    lot_number
from aligned
where not is_on_our_side or source is null
