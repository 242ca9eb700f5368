{#- A flow that is not reported is 0; one that lacks a rate is null. Either stage of haircut stands in for the other. -#}
with margins as (
    select
        *,
        {%- for flow in margin_flows() %}
        coalesce({{ flow }}_pre_haircut, {{ flow }}_post_haircut, 0) as {{ flow }}_pre,
        coalesce({{ flow }}_post_haircut, {{ flow }}_pre_haircut, 0) as {{ flow }}_post,
        {%- endfor %}
        lead(margin_date, 1, {{ far_future() }}) over (partition by portfolio_id, trade_id, counterparty_1 order by margin_date) as next_margin_date
    from {{ ref('fct_margins') }}
)

select
    margins.*,
    {%- for flow in margin_flows() %}
    {{ margin_in_base(flow, 'pre') }} as {{ flow }}_pre_base,
    {{ margin_in_base(flow, 'post') }} as {{ flow }}_post_base,
    {%- endfor %}
    options.base_currency
from margins
cross join {{ ref('int_options') }} as options
{%- for flow in margin_flows() %}
left join {{ ref('int_fx_rates') }} as {{ flow }}_rates
    on margins.{{ flow }}_currency = {{ flow }}_rates.currency and margins.margin_date = {{ flow }}_rates.calendar_date
{%- endfor %}
