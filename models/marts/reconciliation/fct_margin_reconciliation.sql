{#- Portfolio codes are each firm's own, so margins are compared in total for each pair of parties and day. -#}
{%- set amounts = [] %}
{%- for flow in margin_flows() %}
    {%- set mirror = flow | replace('posted', '@') | replace('collected', 'posted') | replace('@', 'collected') %}
    {%- do amounts.extend([[flow, mirror, 'pre'], [flow, mirror, 'post']]) %}
{%- endfor %}

with totals as (
    select
        margins.counterparty_1,
        margins.counterparty_2,
        margins.margin_date,
        {%- for flow, _, stage in amounts %}
        {%- set name = flow ~ '_' ~ stage %}
        {%- set currency = 'case when ' ~ name ~ ' <> 0 then coalesce(' ~ flow ~ "_currency, '?') end" %}
        sum({{ name }}) as {{ name }},
        {{ whole_sum(name ~ '_base') }} as {{ name }}_base,
        case when count(distinct {{ currency }}) = 1 then nullif(max({{ currency }}), '?') end as {{ name }}_currency,
        {%- endfor %}
        {{ list_text('array_sort(array_agg(distinct categories.category) filter (where categories.category is not null))', ' ') }} as categories,
        {{ list_text('array_sort(array_agg(distinct categories.mirror_category) filter (where categories.category is not null))', ' ') }}
            as mirror_categories
    from {{ ref('int_base_margins') }} as margins
    left join {{ ref('margin_categories') }} as categories on margins.collateralisation_category = categories.category
    group by margins.counterparty_1, margins.counterparty_2, margins.margin_date
),

{%- set entries = [] %}
{%- for flow, _, stage in amounts %}
    {%- do entries.append('case when ' ~ flow ~ '_' ~ stage ~ "_differs then '" ~ flow ~ '_' ~ stage ~ "_haircut' end") %}
{%- endfor %}

compared as (
    select
        ours.counterparty_1,
        ours.counterparty_2,
        ours.margin_date,
        ours.categories as our_category,
        theirs.categories as their_category,
        {%- for flow, mirror, stage in amounts %}
        {%- set our, their = 'ours.' ~ flow ~ '_' ~ stage, 'theirs.' ~ mirror ~ '_' ~ stage %}
        case
            when {{ our }}_currency = {{ their }}_currency or {{ our }} = 0 or {{ their }} = 0
                then {{ is_beyond('cast(' ~ our ~ ' as decimal(30, 5))', 'cast(' ~ their ~ ' as decimal(30, 5))', 'options.tolerance_margin') }}
            else {{ is_beyond('cast(' ~ our ~ '_base as decimal(30, 5))', 'cast(' ~ their ~ '_base as decimal(30, 5))', 'options.tolerance_margin') }}
        end as {{ flow }}_{{ stage }}_differs,
        {%- if stage == 'pre' %}
        {{ our }}_base as our_{{ flow }},
        {{ their }}_base as their_{{ mirror }},
        {%- endif %}
        {%- endfor %}
        ours.categories <> theirs.mirror_categories as category_differs,
        theirs.margin_date is null as is_missing,
        options.base_currency,
        options.is_own_side_only or us.is_ccp or them.is_ccp or not coalesce(them.is_reporting_entity, false) as is_single_sided
    from totals as ours
    cross join {{ ref('int_options') }} as options
    left join totals as theirs
        on ours.counterparty_1 = theirs.counterparty_2 and ours.counterparty_2 = theirs.counterparty_1 and ours.margin_date = theirs.margin_date
    left join {{ ref('dim_counterparties') }} as us on ours.counterparty_1 = us.party_id
    left join {{ ref('dim_counterparties') }} as them on ours.counterparty_2 = them.party_id
),

described as (
    select
        *,
        nullif(concat_ws(
            ', ', case when is_missing then 'no margin report from the counterparty' end,
            case when category_differs then 'collateralisation_category' end, {{ entries | join(', ') }}
        ), '') as differences
    from compared
),

judged as (
    select
        *,
        case
            when is_single_sided then 'SINGLE_SIDED'
            when differences is not null then 'BREAK'
            {%- for flow, _, stage in amounts %}
            when {{ flow }}_{{ stage }}_differs is null then 'NOT_CHECKED'
            {%- endfor %}
            else 'RECONCILED'
        end as status
    from described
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
    {%- for flow, mirror, stage in amounts if stage == 'pre' %}
    our_{{ flow }},
    their_{{ mirror }},
    {%- endfor %}
    base_currency
from runs
