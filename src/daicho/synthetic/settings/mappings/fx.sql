-- kind: book
select
    source.source_row,
    as_date("基準日") as book_date,
    'FX' as book_name,
    "取引番号" as trade_reference,
    "UTI" as uti,
    'SYNT00REGIONAL000067' as counterparty_1,
    parties.lei as counterparty_2,
    "部署" as desk,
    'CURR' as asset_class,
    'FORW' as contract_type,
    as_time("約定日", "約定時刻", 'Asia/Tokyo') as execution_timestamp,
    as_date("開始日") as effective_date,
    as_date("満期日") as expiration_date,
    if("売買" = '買', 'TAKE', 'MAKE') as direction_2_leg1,
    if("売買" = '買', 'MAKE', 'TAKE') as direction_2_leg2,
    as_number("外貨額") as notional_amount_leg1,
    "通貨ペア"[1:3] as notional_currency_leg1,
    as_number("外貨額") * as_number("約定レート") as notional_amount_leg2,
    "通貨ペア"[5:7] as notional_currency_leg2,
    as_number("約定レート") as exchange_rate,
    "通貨ペア" as exchange_rate_basis,
    as_number("時価") as valuation_amount,
    "通貨ペア"[1:3] as valuation_currency
from source
left join lookups.parties on parties.code = source."取引先"
