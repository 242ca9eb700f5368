-- kind: collateral_ledger
select
    list(source.source_row) as source_row,
    as_date("基準日") as ledger_date,
    'SYNT00REGIONAL000067' as counterparty_1,
    parties.lei as counterparty_2,
    "CSA番号" as variation_margin_portfolio_code,
    sum(as_number("残高(円)")) filter ("種別" = 'IM' and "差入受入" = '差入') as initial_margin_posted_pre_haircut,
    sum(as_number("掛目後残高(円)")) filter ("種別" = 'IM' and "差入受入" = '差入') as initial_margin_posted_post_haircut,
    'JPY' as initial_margin_posted_currency,
    sum(as_number("残高(円)")) filter ("種別" = 'IM' and "差入受入" = '受入') as initial_margin_collected_pre_haircut,
    sum(as_number("掛目後残高(円)")) filter ("種別" = 'IM' and "差入受入" = '受入') as initial_margin_collected_post_haircut,
    'JPY' as initial_margin_collected_currency,
    sum(as_number("残高(円)")) filter ("種別" = 'VM' and "差入受入" = '差入') as variation_margin_posted_pre_haircut,
    sum(as_number("掛目後残高(円)")) filter ("種別" = 'VM' and "差入受入" = '差入') as variation_margin_posted_post_haircut,
    'JPY' as variation_margin_posted_currency,
    sum(as_number("残高(円)")) filter ("種別" = 'VM' and "差入受入" = '受入') as variation_margin_collected_pre_haircut,
    sum(as_number("掛目後残高(円)")) filter ("種別" = 'VM' and "差入受入" = '受入') as variation_margin_collected_post_haircut,
    'JPY' as variation_margin_collected_currency,
    '担保管理課' as desk
from source
left join lookups.parties on parties.code = source."取引先"
group by all
