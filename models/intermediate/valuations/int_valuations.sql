{{ config(materialized='incremental', pre_hook="{{ make_room(is_valuation_changed('kept')) }}", post_hook="{{ note_progress() }}") }}
{%- set carried = ['valuation_date', 'valuation_amount', 'valuation_currency'] %}

with standing as {{ materialized_if_few() }} (
    select reported.*
    from {{ ref('int_reported_valuations') }} as reported
    left join {{ ref('int_errored_sides') }} as errored on reported.trade_id = errored.trade_id and reported.side = errored.side
    where errored.trade_id is null and {{ is_valuation_changed('reported') }}
),

daily as (
    select * from standing
    where {{ is_last_of_day('standing', 'valuation_date') }}
),

last_kept as (
    select
        trade_id,
        counterparty_1,
        {%- for name in carried %}
        arg_max_null({{ name }}, valuation_date) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    {%- if last_load_taken() %}
    from {{ this }}
    where trade_id in (select daily.trade_id from daily)
    {%- else %}
    from {{ ref('int_reported_valuations') }}
    where false
    {%- endif %}
    group by trade_id, counterparty_1
),

followed as (
    select
        daily.trade_id,
        daily.side as counterparty_1,
        daily.report_id,
        daily.valued_at,
        daily.valuation_method,
        daily.delta,
        {%- for name in carried %}
        daily.{{ name }},
        case when row_number() over by_day = 1 then last_kept.{{ name }} else lag(daily.{{ name }}) over by_day end
            as {{ name | replace('valuation', 'prior') }}{{ ',' if not loop.last }}
        {%- endfor %}
    from daily
    left join last_kept on daily.trade_id = last_kept.trade_id and daily.side = last_kept.counterparty_1
    window by_day as (partition by daily.trade_id, daily.side order by daily.valuation_date)
)

select
    followed.*,
    -- Stored, so that int_set_values can tell which days changed without reading the identifiers.
    {{ digest(['followed.trade_id', 'followed.counterparty_1', 'followed.prior_amount', 'followed.prior_currency']) }} as prior_digest,
    -- False only where int_valuation_evidence could find nothing, which spares it reading the whole history each day.
    coalesce(
        followed.valuation_amount in (0, followed.prior_amount)
        or followed.valuation_date > least(dates.next_business_day, followed.prior_date + (options.stale_days + 1)),
        false
    ) as is_notable
from followed
cross join {{ ref('int_options') }} as options
left join {{ ref('int_dates') }} as dates on followed.prior_date = dates.calendar_date
