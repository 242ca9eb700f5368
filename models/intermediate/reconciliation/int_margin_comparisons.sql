{#- Portfolio codes are each firm's own, so margins are compared in total for each pair of parties and day. -#}
{{ config(
    materialized='incremental', meta={'digests_its_inputs': ['int_fx_rates']},
    pre_hook="{{ make_room(is_day_outdated('int_compared_margin_days')) }}", post_hook="{{ note_progress() }}",
) }}
{%- set mirrors = {
    'initial_margin_posted': 'initial_margin_collected', 'initial_margin_collected': 'initial_margin_posted',
    'variation_margin_posted': 'variation_margin_collected', 'variation_margin_collected': 'variation_margin_posted',
} %}

with wanted as materialized (
    select * from {{ ref('int_compared_margin_days') }} as days
    where {{ is_day_lacking('days') }}
),

margins as (
    select
        margins.*,
        {%- for way in ['posted', 'collected'] %}
        {{ margin_in_base('margins', way, 'pre') }} as {{ way }}_pre_base,
        {{ margin_in_base('margins', way, 'post') }} as {{ way }}_post_base{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('int_code_margins') }} as margins
    cross join {{ ref('int_options') }} as options
    {{ join_margin_rates('margins', utc_date('margins.event_at')) }}
    where {{ is_since('margins.margin_date', 'wanted', 'day_before') }}
),

-- Each firm picks its own hour, so our day meets the counterparty's latest of the same UTC date.
reported_days as (
    select counterparty_1, counterparty_2, margin_date, {{ utc_date('max(event_at)') }} as utc_date
    from margins
    group by counterparty_1, counterparty_2, margin_date
),

met_days as (
    select ours.counterparty_1, ours.counterparty_2, ours.margin_date, max(theirs.margin_date) as their_date
    from reported_days as ours
    left join reported_days as theirs
        on ours.counterparty_1 = theirs.counterparty_2 and ours.counterparty_2 = theirs.counterparty_1 and ours.utc_date = theirs.utc_date
    group by ours.counterparty_1, ours.counterparty_2, ours.margin_date
),

-- One row for each amount of each code, with the amount of the counterparty's that should equal it.
amounts as (
    select
        counterparty_1,
        counterparty_2,
        margin_date,
        unnest(list_value(
            {%- for way, mirror in {'posted': 'collected', 'collected': 'posted'}.items() %}
            {%- set position = loop.index * 2 %}
            {%- for stage in ['pre', 'post'] %}
            struct_pack(
                position := margin_kind || '{{ position + loop.index0 }}',
                name := margin_kind || '_{{ way }}_{{ stage }}_haircut', mirror := margin_kind || '_{{ mirror }}_{{ stage }}_haircut',
                amount := {{ way }}_{{ stage }}, base_amount := {{ way }}_{{ stage }}_base, currency := {{ way }}_currency
            ){{ ',' if not loop.last }}
            {%- endfor %}{{ ',' if not loop.last }}
            {%- endfor %}
        )) as flow
    from margins
),

totals as (
    select
        counterparty_1,
        counterparty_2,
        margin_date,
        flow.position,
        flow.name,
        flow.mirror,
        try_cast({{ whole_sum('flow.amount') }} as decimal(30, 5)) as amount,
        {{ whole_sum('flow.base_amount') }} as base_amount,
        -- Null unless everything above zero is in one known currency.
        case
            when count(distinct case when flow.amount <> 0 then coalesce(flow.currency, '?') end) = 1
                then max(case when flow.amount <> 0 then flow.currency end)
        end as currency
    from amounts
    group by all
),

compared as (
    select
        ours.*,
        met_days.their_date,
        theirs.base_amount as their_base_amount,
        {%- for side in ['our', 'their'] %}
        coalesce(
            {{ decimal_text(side + 's.amount') }} || ' ' || {{ side }}s.currency,
            {{ decimal_text(side + 's.base_amount') }} || ' ' || options.base_currency
        ) as {{ side }}_value,
        {%- endfor %}
        case
            when ours.currency = theirs.currency or ours.amount = 0 or theirs.amount = 0
                then {{ is_beyond('ours.amount', 'theirs.amount', 'options.tolerance_margin') }}
            else {{ is_beyond('try_cast(ours.base_amount as decimal(30, 5))', 'try_cast(theirs.base_amount as decimal(30, 5))', 'options.tolerance_margin') }}
        end as differs
    from totals as ours
    cross join {{ ref('int_options') }} as options
    inner join met_days
        on
            ours.counterparty_1 = met_days.counterparty_1 and ours.counterparty_2 is not distinct from met_days.counterparty_2
            and ours.margin_date = met_days.margin_date
    left join totals as theirs
        on
            ours.counterparty_1 = theirs.counterparty_2 and ours.counterparty_2 = theirs.counterparty_1
            and met_days.their_date = theirs.margin_date and ours.mirror = theirs.name
),

days as (
    select
        counterparty_1,
        counterparty_2,
        margin_date,
        their_date,
        {%- for flow, mirror in mirrors.items() %}
        max(case when name = '{{ flow }}_pre_haircut' then base_amount end) as our_{{ flow }},
        max(case when name = '{{ flow }}_pre_haircut' then their_base_amount end) as their_{{ mirror }},
        {%- endfor %}
        list_transform(array_sort(array_agg(struct_pack(position, name)) filter (where differs)), lambda item: item.name) as differing_names,
        array_sort(array_agg(struct_pack(column_name := name, our_value := our_value, their_value := their_value)) filter (where differs)) as fields,
        count(differs) = count(*) as is_all_compared
    from compared
    group by counterparty_1, counterparty_2, margin_date, their_date
),

categories as (
    select
        margins.counterparty_1,
        margins.counterparty_2,
        margins.margin_date,
        count(*) as report_count,
        {{ list_text('array_sort(array_agg(distinct listed.category) filter (where listed.category is not null))', ' ') }} as categories,
        {{ list_text('array_sort(array_agg(distinct listed.mirror_category) filter (where listed.category is not null))', ' ') }} as mirrors
    from {{ ref('int_margins') }} as margins
    left join {{ ref('margin_categories') }} as listed on margins.collateralisation_category = listed.category
    where {{ is_since('margins.margin_date', 'wanted', 'day_before') }}
    group by margins.counterparty_1, margins.counterparty_2, margins.margin_date
)

select
    days.*,
    wanted.day_digest,
    ours.categories as our_category,
    theirs.categories as their_category,
    nullif(concat_ws(
        ', ',
        case when theirs.margin_date is null then 'no margin report from the counterparty' end,
        case when ours.categories <> theirs.mirrors then 'collateralisation_category' end,
        {{ list_text('days.differing_names', ', ') }}
    ), '') as differences,
    ours.report_count <> coalesce(theirs.report_count, 0) as has_unequal_counts
from days
inner join wanted on days.margin_date = wanted.margin_date
inner join categories as ours
    on days.counterparty_1 = ours.counterparty_1 and days.counterparty_2 is not distinct from ours.counterparty_2 and days.margin_date = ours.margin_date
left join categories as theirs
    on days.counterparty_1 = theirs.counterparty_2 and days.counterparty_2 = theirs.counterparty_1 and days.their_date = theirs.margin_date
