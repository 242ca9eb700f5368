{#- A code's margin counts once, however many reports repeat it beside other codes. -#}
{{ config(
    materialized='incremental', unique_key=['margin_date', 'margin_kind', 'pool_id'],
    pre_hook="{{ make_room(is_day_outdated('int_margins')) }}", post_hook="{{ note_progress() }}",
) }}
{%- set columns -%}
    counterparty_1, counterparty_2, margin_kind, pool_id, margin_date, event_at, report_id, day_digest,
    posted_pre, posted_post, posted_currency, collected_pre, collected_post, collected_currency
{%- endset %}

with reported as {{ materialized_if_few() }} (
    select * from {{ ref('int_margins') }} as margins
    where {{ is_day_lacking('margins') }}
),

by_code as (
    {%- for kind, pool in {'initial_margin': initial_margin_pool(), 'variation_margin': netting_set()}.items() %}
    select
        counterparty_1,
        counterparty_2,
        '{{ kind }}' as margin_kind,
        {{ pool }} as pool_id,
        margin_date,
        event_at,
        sequence_number,
        report_id,
        day_digest,
        {%- for way in ['posted', 'collected'] %}
        {%- set flow %}{{ kind }}_{{ way }}{% endset %}
        -- An amount that is left out is 0, and one that is bad or not yet known is null. Either stage of haircut stands in for the other.
        case when not coalesce(list_has_any(bad_columns, list_value('{{ flow }}_pre_haircut', '{{ flow }}_post_haircut')), false)
            then coalesce({{ flow }}_pre_haircut, {{ flow }}_post_haircut, 0)
        end as {{ way }}_stand_in,
        coalesce({{ flow }}_pre_haircut, {{ way }}_stand_in) as {{ way }}_pre,
        coalesce({{ flow }}_post_haircut, {{ way }}_stand_in) as {{ way }}_post,
        {{ flow }}_currency as {{ way }}_currency{{ ',' if not loop.last }}
        {%- endfor %}
    from reported
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

daily as (
    select {{ columns }}, cast(null as date) as noted_date from by_code
    -- A report that leaves this kind of margin out gives way to one that states it.
    qualify row_number() over (
        partition by margin_kind, pool_id, margin_date
        order by coalesce(posted_currency, collected_currency) is null, event_at desc, sequence_number desc, report_id desc
    ) = 1
    {%- if last_load_taken() %}
    union all
    -- The days that are kept come before all the others, so only each pool's last kept margin can have another next.
    select {{ columns }}, next_margin_date as noted_date from {{ this }}
    where next_margin_date > (select max(kept.margin_date) from {{ this }} as kept)
    {%- endif %}
)

select {{ columns }}, lead(margin_date, 1, {{ far_future() }}) over (partition by margin_kind, pool_id order by margin_date) as next_margin_date
from daily
qualify next_margin_date is distinct from noted_date
