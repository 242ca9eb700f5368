{#- Each metric is true, false, or null for a trade that it does not apply to or that lacks the time. -#}
{%- set is_netted = "agreed_method <> 'NONE' and settlement_method = 'DVP'" %}
{%- set metrics = {
    'cycle_t0': 'cycle_days = 0', 'cycle_t1': 'cycle_days = 1', 'cycle_t2': 'cycle_days = 2', 'cycle_later': 'cycle_days > 2',
    'settled_on_the_day': 'case when is_tracked and (settlement_date < as_of_date or settled_date <= as_of_date)'
        ~ ' then coalesce(settled_date <= settlement_date, false) end',
} %}
{%- for metric_id, scope, moment, clock in [
    ['information_in_time', is_netted, 'information_at', 'information_time'],
    ['matched_for_netting', is_netted, 'matched_at', 'netting_match_time'],
    ['netting_notice_in_time', 'true', 'netting_notice_at', 'netting_notice_time'],
    ['netting_agreed_in_time', 'true', 'netting_agreed_at', 'netting_agreed_time'],
    ['matched_in_time', 'true', 'matched_at', 'gross_match_time'],
] %}
    {%- do metrics.update({
        metric_id: 'case when cycle_days > 0 and ' ~ scope ~ ' then ' ~ moment ~ ' <= ' ~ tokyo_time('previous_business_day', clock) ~ ' end'
    }) %}
{%- endfor %}
{%- do metrics.update({
    'settled_by_target': 'settled_at <= ' ~ tokyo_time('settlement_date', 'target_time'),
    'settled_by_cutoff': 'settled_at <= ' ~ tokyo_time('settlement_date', 'cutoff_time'),
    'settled_in_reversal_time': 'settled_at > ' ~ tokyo_time('settlement_date', 'cutoff_time')
        ~ ' and settled_at <= ' ~ tokyo_time('settlement_date', 'reversal_end_time'),
}) %}
{%- set counts = [] %}
{%- for metric_id, condition in metrics.items() %}
    {%- do counts.append(record({
        'metric_id': "'" ~ metric_id ~ "'", 'numerator': 'count(case when ' ~ condition ~ ' then 1 end)', 'denominator': 'count(' ~ condition ~ ')'
    })) %}
{%- endfor %}

with trades as (
    select
        trades.*,
        parameters.*,
        as_of.as_of_date,
        due.business_day_number - traded.business_day_number as cycle_days
    from {{ ref('int_jgb_trades') }} as trades
    cross join {{ ref('int_as_of') }} as as_of
    {{ join_parameters('int_jgb_parameters', 'trades.settlement_date') }}
    left join {{ ref('dim_dates') }} as traded on trades.trade_date = traded.calendar_date
    left join {{ ref('dim_dates') }} as due on trades.settlement_date = due.calendar_date
),

counted as (
    select
        settlement_date,
        counterparty,
        {{ each(list_of(counts)) }} as metric
    from trades
    group by settlement_date, counterparty
)

select
    settlement_date,
    counterparty,
    metric.metric_id,
    metric.numerator,
    metric.denominator,
    {{ share('metric.numerator', 'metric.denominator') }} as rate
from counted
