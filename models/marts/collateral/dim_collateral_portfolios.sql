with mentions as (
    select
        counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code,
        case when periods.has_held and periods.to_date > as_of.as_of_date then 1 else 0 end as outstanding_count,
        cast(null as date) as margin_date,
        cast(null as string) as collateralisation_category
    from {{ ref('int_trade_periods') }} as periods
    inner join {{ ref('int_as_of') }} as as_of on periods.valid_from < as_of.as_of_end
    where not periods.is_errored and {{ is_in_portfolio() }}
    union all
    select
        counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code,
        0 as outstanding_count,
        margin_date,
        collateralisation_category
    from {{ ref('fct_margins') }}
    where portfolio_id is not null
)

select
    {{ portfolio_key('', 'counterparty_1') }} as portfolio_id,
    counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code,
    cast(sum(outstanding_count) as bigint) as outstanding_trade_count,
    max(margin_date) as latest_margin_date,
    arg_max_null(collateralisation_category, margin_date) as collateralisation_category
from mentions
group by counterparty_1, counterparty_2, initial_margin_portfolio_code, variation_margin_portfolio_code
