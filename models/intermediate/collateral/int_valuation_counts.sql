select
    counterparty_1,
    valuation_date,
    valuation_currency,
    count(*) as valuation_count
from {{ ref('int_valuations') }}
group by counterparty_1, valuation_date, valuation_currency
