select
    load_sequence,
    source_row,
    price_date,
    try_cast(issue_category as integer) as issue_category,
    lpad(issue_code, 9, '0') as issue_code,
    cast(try_strptime(maturity_date, ['%Y%m%d', '%Y/%m/%d', '%Y-%m-%d']) as date) as maturity_date,
    try_cast(coupon_percent as decimal(20, 10)) as coupon_percent,
    case when regexp_matches(average_price, '^[0-9]{1,3}([.][0-9]+)?$') then cast(average_price as decimal(24, 12)) end as clean_price
from ({{ typed_input('jsda_prices') }}) as typed
qualify row_number() over (partition by price_date, lpad(issue_code, 9, '0') order by load_sequence desc, source_row desc) = 1
