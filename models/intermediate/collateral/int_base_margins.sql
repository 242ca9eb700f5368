{#- Margins in the base currency. A flow that is not reported is 0; one that lacks a rate is null. -#}
select
    margins.*,
    lead(margins.margin_date, 1, {{ far_future() }}) over (
        partition by margins.portfolio_id, margins.trade_id, margins.counterparty_1 order by margins.margin_date
    ) as next_margin_date,
    {%- for flow in margin_flows() %}
    {%- for stage, other in [['pre', 'post'], ['post', 'pre']] %}
    {%- set amount = 'coalesce(' ~ flow ~ '_' ~ stage ~ '_haircut, ' ~ flow ~ '_' ~ other ~ '_haircut, 0)' %}
    {{ amount }} as {{ flow }}_{{ stage }},
    case when {{ amount }} = 0 then 0 else {{ in_base(amount, flow ~ '_currency', flow ~ '_rates.rate') }} end
        as {{ flow }}_{{ stage }}_base,
    {%- endfor %}
    {%- endfor %}
    options.base_currency
from {{ ref('fct_margins') }} as margins
cross join {{ ref('int_options') }} as options
{%- for flow in margin_flows() %}
{{ join_rate(flow ~ '_rates', 'margins.' ~ flow ~ '_currency', 'margins.margin_date') }}
{%- endfor %}
