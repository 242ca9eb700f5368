{#- The components of a call add up to its total on both sides. What JSCC did not break down is compared as REST. -#}
with calls as (
    select
        called.*,
        parameters.minimum_margin,
        parameters.average_days,
        called.price_margin + called.repo_rate_margin + called.fos_margin + called.market_impact_margin as base_margin,
        coalesce(called.emergency_multiple, case when called.run = 1 then 1 end) as multiple
    from {{ ref('stg_jscc_margin_calls') }} as called
    {{ join_parameters('int_gc_repo_parameters', "greatest(called.business_date, date '2000-01-01')") }}
    where called.business_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
),

raised as (
    select
        calls.business_date, calls.run, calls.account, calls.average_days, calls.minimum_margin,
        calls as theirs,
        ours,
        {{ percent_of('calls.base_margin', '100 * calls.multiple') }} as their_raised,
        {{ percent_of('ours.base_margin', '100 * ours.emergency_multiple') }} as our_raised
    from calls
    left join {{ ref('fct_jscc_initial_margin') }} as ours on calls.business_date = ours.business_date and calls.run = ours.run and calls.account = ours.account
),

parts as (
    select
        business_date, run, account, average_days,
        theirs.required_margin as their_total,
        ours.required_margin as our_total,
        case when ours.account is null then 'no margin is worked out for this account and day' else ours.missing_reason end as missing_reason,
        unnest(['PRICE', 'REPO_RATE', 'FOS', 'MARKET_IMPACT', 'EMERGENCY', 'MINIMUM', 'CREDIT_ADD_ON']) as component,
        {%- for side, owner in {'ours': 'our', 'theirs': 'their'}.items() %}
        unnest([
            {{ side }}.price_margin, {{ side }}.repo_rate_margin, {{ side }}.fos_margin, {{ side }}.market_impact_margin,
            {{ owner }}_raised - {{ side }}.base_margin,
            greatest(minimum_margin, {{ owner }}_raised) - {{ owner }}_raised,
            {{ side }}.credit_add_on
        ]) as {{ owner }}_amount{{ ',' if loop.first }}
        {%- endfor %}
    from raised
),

compared as (
    select * exclude (their_total, our_total) from parts
    where their_amount is not null
    union all by name
    select
        business_date, run, account, missing_reason,
        unnest(['REST', 'TOTAL']) as component,
        unnest([{{ whole_sum('case when their_amount is null then our_amount else 0 end') }}, our_total]) as our_amount,
        unnest([their_total - coalesce(sum(their_amount), 0), their_total]) as their_amount
    from parts
    group by business_date, run, account, missing_reason, our_total, their_total
),

terms as (
    select
        business_date, run, account, component,
        list(struct_pack(term, amount) order by term) as candidates,
        min(term) filter (where is_binding) as binding_term,
        min(history_days) as history_days,
        min(missing_reason) as missing_reason
    from {{ ref('fct_jscc_margin_terms') }}
    group by business_date, run, account, component
),

forecast_days as (
    select distinct
        days.business_date,
        positions.account
    from {{ ref('fct_gc_repo_positions') }} as positions
    inner join {{ ref('int_gc_repo_days') }} as days on positions.allocation_date in (days.business_date, days.previous_business_day)
    where positions.basis = 'FORECAST'
),

judged as (
    select
        compared.*,
        compared.their_amount - compared.our_amount as difference,
        terms.binding_term,
        terms.history_days,
        terms.missing_reason as term_reason,
        list_filter(terms.candidates, lambda candidate: candidate.amount = compared.their_amount)[1].term as their_term,
        forecast_days.account is not null as is_forecast
    from compared
    left join terms using (business_date, run, account, component)
    left join forecast_days on compared.business_date = forecast_days.business_date and compared.account = forecast_days.account
    where compared.component <> 'REST' or compared.their_amount <> 0 or compared.our_amount is distinct from 0
)

select
    business_date, run, account, component,
    cast(our_amount as decimal(30, 5)) as our_amount,
    cast(their_amount as decimal(30, 5)) as jscc_amount,
    cast(difference as decimal(30, 5)) as difference,
    case when difference = 0 then 'MATCHED' when difference <> 0 then 'DIFFERENT' else 'UNKNOWN' end as status,
    case
        when difference = 0 then null
        when difference is null then coalesce(term_reason, missing_reason)
        when component = 'TOTAL' then 'the sum of the differences in its components'
        when component = 'REST' then 'the call does not break this part down'
        when component = 'EMERGENCY' then 'the base margin or the multiple differs'
        when component = 'MINIMUM' then 'the minimum makes up for the other differences'
        when component = 'CREDIT_ADD_ON' then 'the rating, the assumed fail loss or the margin that it is a share of differs'
        else concat_ws(
            '; ',
            case when component <> 'FOS' then 'ours is the term ' || binding_term end,
            'the call equals our term ' || their_term,
            case when is_forecast and component <> 'REPO_RATE' then 'ours rests on a forecast allocation' end,
            case when difference > 0 and history_days < average_days then 'days of history loaded for the average: ' || history_days end,
            case when their_term is null then 'compare the trades, prices and parameters' end
        )
    end as explanation
from judged
