with ledger as (
    select
        loads.load_id,
        loads.load_sequence,
        loads.loaded_at,
        landed._source_row as source_row,
        cast(landed.ledger_date as date) as ledger_date,
        landed.counterparty_1,
        landed.counterparty_2,
        landed.uti,
        nullif(landed.initial_margin_portfolio_code, 'NOAP') as initial_margin_portfolio_code,
        nullif(landed.variation_margin_portfolio_code, 'NOAP') as variation_margin_portfolio_code,
        landed._extra as extra_columns,
        {{ typed_terms(elements() | selectattr('column', 'in', ledger_columns()) | list) }}
    from {{ source('raw', 'collateral_ledger') }} as landed
    inner join {{ ref('stg_loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at is null
    where landed._unreadable_reason is null and {{ was_at_hand(last_second_of('cast(landed.ledger_date as date)')) }}
)

select
    *,
    case when not {{ is_in_portfolio() }} then uti end as trade_id,
    coalesce(case when not {{ is_in_portfolio() }} then uti end, {{ portfolio_key('', 'counterparty_1') }}) as subject
from ledger
