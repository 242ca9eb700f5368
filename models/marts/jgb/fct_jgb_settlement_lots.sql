with obligations as (
    select
        trade_id,
        cast(null as string) as netting_id,
        counterparty, our_account, fund, isin, settlement_date,
        case when side = 'DELIVER' then face_amount else -face_amount end as net_face,
        case when side = 'DELIVER' then settlement_amount else -settlement_amount end as net_cash,
        lot_exemption is not null as is_lot_exempt
    from {{ ref('fct_jgb_netting_items') }}
    where netting_id is null
    union all
    select
        null as trade_id,
        netting_id,
        counterparty, our_account, fund, isin, settlement_date,
        net_face_amount as net_face,
        net_cash_amount as net_cash,
        is_lot_exempt
    from {{ ref('fct_jgb_nettings') }}
    where net_face_amount <> 0 or net_cash_amount <> 0
),

sized as (
    select
        obligations.*,
        abs(obligations.net_face) as face_amount,
        abs(obligations.net_cash) as cash_amount,
        -- A face of over 100,000 lots is a mistake that has its finding, and splitting it would fill the disk.
        case
            when obligations.is_lot_exempt or abs(obligations.net_face) > 100000 * parameters.lot_face
                then greatest(1, cast(ceil(abs(obligations.net_face)) as decimal(26, 0)))
            else parameters.lot_face
        end as lot_face
    from obligations
    {{ join_parameters('int_jgb_parameters', "greatest(obligations.settlement_date, date '2000-01-01')") }}
),

lots as (
    {{ split_into_lots('sized') }}
)

select
    trade_id,
    netting_id,
    counterparty, our_account, fund, isin, settlement_date,
    lot_number,
    case when net_face > 0 then 'DELIVER' when net_face < 0 then 'RECEIVE' end as side,
    lot_face_amount as face_amount,
    case when net_cash > 0 then 'RECEIVE' when net_cash < 0 then 'PAY' end as cash_side,
    lot_cash_amount as settlement_amount,
    is_lot_exempt
from lots
