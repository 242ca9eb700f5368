{#- A pool's latest margin stands until the next, at the day's exchange rate. -#}
{{ config(
    materialized='incremental', meta={'digests_its_inputs': ['int_exposure_days', 'int_netting_members', 'int_fx_rates']},
    pre_hook="{{ make_room(is_day_outdated('int_exposure_days')) }}", post_hook="{{ note_progress() }}",
) }}

with days as materialized (
    select * from {{ ref('int_exposure_days') }} as days
    where {{ is_day_lacking('days') }}
),

margins as not materialized (
    select * from {{ ref('int_code_margins') }}
    where {{ is_since('next_margin_date', 'days', 'calendar_date') }}
),

trade_counts as (
    {{ span_totals(ref('int_netting_members'), netting_keys(), {'trade_count': '1'}) }}
),

-- A portfolio with no trade left still has a row on a day when it reports margin.
mentions ({{ netting_keys() }}, calendar_date, day_digest, trade_count) as (
    select {{ netting_keys() }}, days.calendar_date, days.day_digest, trade_count
    from trade_counts
    inner join days on trade_counts.from_date <= days.calendar_date and trade_counts.to_date > days.calendar_date
    where trade_count > 0
    union all
    select
        {{ netting_set() }}, {{ initial_margin_pool() }}, false, counterparty_1, counterparty_2,
        initial_margin_portfolio_code, variation_margin_portfolio_code, null, days.calendar_date, days.day_digest, 0
    from {{ ref('int_margins') }} as reported
    inner join days on reported.margin_date = days.calendar_date
    where reported.portfolio_id is not null
),

links as (
    select {{ netting_keys() }}, calendar_date, day_digest, cast(sum(trade_count) as bigint) as trade_count from mentions
    group by all
)

select
    links.*,
    {%- for kind in ['initial', 'variation'] %}
    {{ kind }}.margin_date as {{ kind }}_date,
    {%- for way, stage in [('collected', 'pre'), ('collected', 'post'), ('posted', 'post')] %}
    case when {{ kind }}.margin_date is null then 0 else {{ margin_in_base(kind, way, stage) }} end as {{ kind }}_{{ way }}_{{ stage }},
    {%- endfor %}
    {%- endfor %}
    case
        when variation.margin_date = links.calendar_date and coalesce(variation.posted_currency, variation.collected_currency) is not null
            then cast({{ margin_in_base('variation', 'collected', 'pre') }} - {{ margin_in_base('variation', 'posted', 'pre') }} as double)
    end as variation_reported,
    options.base_currency
from links
cross join {{ ref('int_options') }} as options
{%- for kind, pool in {'initial': 'pool_id', 'variation': 'netting_set_id'}.items() %}
left join margins as {{ kind }}
    on
        links.{{ pool }} = {{ kind }}.pool_id and {{ kind }}.margin_kind = '{{ kind }}_margin'
        and links.calendar_date >= {{ kind }}.margin_date and links.calendar_date < {{ kind }}.next_margin_date
{{ join_margin_rates(kind, 'links.calendar_date') }}
{%- endfor %}
