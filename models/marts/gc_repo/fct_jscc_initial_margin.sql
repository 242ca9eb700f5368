{%- set components = ['PRICE', 'REPO_RATE', 'FOS', 'MARKET_IMPACT'] %}

with components as (
    select
        business_date,
        run,
        account,
        {%- for name in components %}
        case
            when count(*) filter (where component = '{{ name }}') = 0 then 0 else sum(amount) filter (where component = '{{ name }}' and is_binding)
        end as {{ name | lower }}_margin,
        {%- if name != 'FOS' %}
        min(case when component = '{{ name }}' and is_binding then term end) as {{ name | lower }}_term,
        {%- endif %}
        {%- endfor %}
        string_agg(distinct missing_reason, '; ' order by missing_reason) as component_reason
    from {{ ref('fct_jscc_margin_terms') }}
    group by all
),

triggered as (
    select
        components.*,
        accounts.participant,
        parameters.minimum_margin,
        price_margin + repo_rate_margin + fos_margin + market_impact_margin as base_margin,
        round(market.long_bond_risk_percent, 2) - round(market.long_bond_risk_percent, 2) % parameters.emergency_step as first_trigger,
        cast(first_trigger as decimal(14, 8)) * parameters.first_emergency_multiple as widened,
        case
            when components.run = 1 then 1
            when abs(market.futures_move) > widened - widened % parameters.emergency_step then parameters.second_emergency_multiple
            when abs(market.futures_move) > first_trigger then parameters.first_emergency_multiple
            when abs(market.futures_move) <= first_trigger then 1
        end as emergency_multiple,
        case when ratings.has_low_capital then ratings.lowest_rating else ratings.highest_rating end as rating,
        told.assumed_fail_loss
    from components
    inner join {{ ref('dim_jscc_accounts') }} as accounts on components.account = accounts.account
    {{ join_parameters('int_gc_repo_parameters', 'components.business_date') }}
    left join {{ ref('stg_jscc_market_days') }} as market on components.business_date = market.business_date
    left join {{ ref('stg_jscc_account_days') }} as told on components.business_date = told.business_date and components.account = told.account
    asof left join {{ ref('stg_jscc_ratings') }} as ratings on accounts.participant = ratings.participant and components.business_date >= ratings.effective_date
),

raised as (
    select
        triggered.*,
        steps.add_on_percent,
        {{ whole_yen('triggered.base_margin') }} as whole_margin,
        {{ whole_yen('whole_margin * triggered.emergency_multiple') }} as raised_margin,
        -- greatest() would pass over a null.
        case when raised_margin is not null then greatest(raised_margin, triggered.minimum_margin) end as initial_margin,
        case
            when steps.add_on_percent = 0 then 0
            when initial_margin + triggered.assumed_fail_loss is not null
                then {{ percent_of('greatest(initial_margin, triggered.assumed_fail_loss)', 'steps.add_on_percent') }}
        end as credit_add_on
    from triggered
    asof left join {{ ref('jscc_credit_add_ons') }} as steps on triggered.rating = steps.rating and triggered.business_date >= steps.effective_date
)

select
    business_date,
    run,
    account,
    participant,
    {%- for name in components | map('lower') %}
    cast({{ name }}_margin as decimal(30, 5)) as {{ name }}_margin,
    {%- if name != 'fos' %}
    {{ name }}_term,
    {%- endif %}
    {%- endfor %}
    cast(base_margin as decimal(30, 5)) as base_margin,
    cast(emergency_multiple as decimal(8, 4)) as emergency_multiple,
    cast(initial_margin as decimal(30, 5)) as initial_margin,
    raised_margin < minimum_margin as is_minimum,
    cast(add_on_percent as integer) as credit_add_on_percent,
    cast(credit_add_on as decimal(30, 5)) as credit_add_on,
    cast(initial_margin + credit_add_on as decimal(30, 5)) as required_margin,
    nullif(concat_ws(
        '; ',
        component_reason,
        case when emergency_multiple is null then 'no futures move or long bond risk factor' end,
        case when add_on_percent is null then 'no rating' when add_on_percent > 0 and assumed_fail_loss is null then 'no assumed fail loss' end
    ), '') as missing_reason
from raised
