-- kind: book
-- The synthetic bank's swap system gives a row for each leg.
select
    list(source.source_row) as source_row,
    as_date("基準日") as book_date,
    'RATES' as book_name,
    "取引番号" as trade_reference,
    deals.uti,
    'SYNT00REGIONAL000067' as counterparty_1,
    parties.lei as counterparty_2,
    "部署" as desk,
    'INTR' as asset_class,
    'SWAP' as contract_type,
    as_time("約定日", "約定時刻", 'Asia/Tokyo') as execution_timestamp,
    as_date("満期日") as expiration_date,
    max(if("受払" = '支払', 'MAKE', 'TAKE')) filter ("固定変動" = '固定') as direction_2_leg1,
    max(if("受払" = '支払', 'MAKE', 'TAKE')) filter ("固定変動" = '変動') as direction_2_leg2,
    max(as_number("想定元本(百万)") * 1000000) filter ("固定変動" = '固定') as notional_amount_leg1,
    max(as_number("想定元本(百万)") * 1000000) filter ("固定変動" = '変動') as notional_amount_leg2,
    "通貨" as notional_currency_leg1,
    "通貨" as notional_currency_leg2,
    max(as_number("金利(%)") / 100) as fixed_rate_leg1,
    sum(as_number("時価")) as valuation_amount,
    "通貨" as valuation_currency,
    "担保区分" as collateralisation_category
from source
left join lookups.parties on parties.code = source."取引先"
left join lookups.deals on deals.number = source."取引番号"
group by all
