select
    valuations.trade_id,
    valuations.counterparty_1,
    min(valuations.valuation_date) as first_date,
    max(valuations.valuation_date) as valuation_date,
    arg_max_null(valuations.valuation_amount, valuations.valuation_date) as valuation_amount,
    arg_max_null(valuations.valuation_currency, valuations.valuation_date) as valuation_currency
from {{ ref('int_valuations') }} as valuations
inner join {{ ref('int_as_of') }} as as_of on valuations.valuation_date <= as_of.as_of_date
group by valuations.trade_id, valuations.counterparty_1
