select
    valuations.trade_id,
    valuations.counterparty_1,
    min(valuations.valuation_date) as first_date,
    max(valuations.valuation_date) as valuation_date,
    {%- for name in ['valuation_amount', 'valuation_currency'] %}
    {{ value_at_latest('valuations.' ~ name, 'valuations.valuation_date') }} as {{ name }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('int_valuations') }} as valuations
inner join {{ ref('int_as_of') }} as as_of on valuations.valuation_date <= as_of.as_of_date
group by valuations.trade_id, valuations.counterparty_1
