{#- By default the latest day of a report, state, book or ledger, which one mistyped event date cannot push into the future. -#}
{%- set as_of = var('as_of', env_var('DAICHO_AS_OF', '')) %}
{#- Back offices write 9999-12-31 for "not yet". #}
{%- set never = "date '2100-01-01'" %}

with arrivals as (
    select report_date, reported_at from {{ ref('int_reports') }}
    union all
    -- A state or an allege report may have no rows.
    select state_date, {{ last_second_of('state_date') }} from {{ ref('stg_loads') }}
    where withdrawn_at is null and state_date is not null
    {%- for kind, day in [('book', 'book_date'), ('collateral_ledger', 'ledger_date')] %}
    union all
    select on_date, {{ last_second_of('on_date') }}
    from (select distinct cast({{ day }} as date) as on_date from {{ source('raw', kind) }} where {{ day }} is not null) as extracts
    {%- endfor %}
),

latest as (
    select
        min(arrivals.report_date) as first_date,
        max(case when arrivals.report_date < {{ never }} then arrivals.report_date end) as last_date
    from arrivals
    cross join {{ ref('int_options') }} as options
    where {{ is_known('arrivals') }}
),

-- Dates of things that have happened. A due date lies ahead, and would make every open trade a fail.
jgb_dates as (
    {%- for kind, column in [
        ('jgb_trades', 'trade_date'), ('jgb_trades', 'settled_date'), ('jgb_settlements', 'settled_date'), ('jgb_execution_notices', 'trade_date'),
        ('gc_repo_trades', 'trade_date'), ('gc_repo_results', 'allocation_date'), ('gc_repo_fails', 'settlement_date'), ('gc_repo_fails', 'settled_date'),
        ('jscc_cleared_trades', 'novation_date'), ('jscc_margin_calls', 'business_date'),
    ] %}
    select max(try_cast({{ column }} as date)) as last_date from {{ source('raw', kind) }}
    where try_cast({{ column }} as date) < {{ never }}{{ ' union all' if not loop.last }}
    {%- endfor %}
),

latest_jgb as (
    select max(last_date) as last_jgb_date from jgb_dates
),

chosen as (
    select
        first_date,
        coalesce(cast(nullif('{{ as_of }}', '') as date), greatest(last_date, last_jgb_date)) as as_of_date
    from latest
    cross join latest_jgb
)

select
    as_of_date,
    {{ tokyo_midnight('as_of_date + 1') }} as as_of_end,
    greatest(least(first_date, as_of_date), as_of_date - (options.history_days - 1)) as history_start,
    greatest(history_start, as_of_date - (nullif(options.scorecard_days, 0) - 1)) as scorecard_start
from chosen
cross join {{ ref('int_options') }} as options
