with rates as (
    select
        rate_percent,
        effective_date as from_date,
        lead(effective_date, 1, {{ far_future() }}) over (order by effective_date) as to_date
    from {{ ref('stg_jgb_reference_rates') }}
)

select
    {{ shared_days('rates', 'parameters') }},
    greatest(parameters.fail_charge_percent - rates.rate_percent, 0) as charge_percent
from rates
inner join {{ ref('int_jgb_parameters') }} as parameters on {{ overlap('rates', 'parameters') }}
