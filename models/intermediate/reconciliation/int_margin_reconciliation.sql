with judged as (
    select
        days.*,
        options.base_currency,
        case
            when options.is_own_side_only or us.is_ccp or them.is_ccp or not coalesce(them.is_reporting_entity, false) then 'SINGLE_SIDED'
            -- The side with fewer portfolios so far may have more to send.
            when days.differences is not null and days.has_unequal_counts and dates.reporting_deadline >= as_of.as_of_date then 'PENDING'
            when days.differences is not null then 'BREAK'
            when not days.is_all_compared then 'NOT_CHECKED'
            else 'RECONCILED'
        end as status
    from {{ ref('int_margin_comparisons') }} as days
    cross join {{ ref('int_options') }} as options
    cross join {{ ref('int_as_of') }} as as_of
    left join {{ ref('int_dates') }} as dates on days.margin_date = dates.calendar_date
    left join {{ ref('int_counterparties') }} as us on days.counterparty_1 = us.party_id
    left join {{ ref('int_counterparties') }} as them on days.counterparty_2 = them.party_id
),

runs as (
    select
        *,
        count(case when status <> 'BREAK' then 1 end) over (
            partition by counterparty_1, counterparty_2 order by margin_date rows unbounded preceding
        ) as run_number
    from judged
)

select
    counterparty_1,
    counterparty_2,
    margin_date,
    status,
    case when status = 'BREAK' then differences end as differences,
    case
        when status = 'BREAK'
            then min(case when status = 'BREAK' then margin_date end) over (partition by counterparty_1, counterparty_2, run_number)
    end as first_seen_date,
    our_category,
    their_category,
    {%- for flow in margin_flows() %}
    our_{{ flow }},
    their_{{ flow }},
    {%- endfor %}
    base_currency,
    fields
from runs
