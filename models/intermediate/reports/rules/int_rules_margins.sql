{%- set rules = [] %}
{%- for flow in margin_flows() %}
    {%- set before, after, words = flow ~ '_pre_haircut', flow ~ '_post_haircut', flow | replace('_', ' ') %}
    {%- do rules.extend([
        ['MARGIN_CATEGORY', before, "action_type = 'MARU' and has_" ~ flow ~ ' and ' ~ before ~ ' is null',
            'Category {collateralisation_category} calls for ' ~ words ~ '. Report it, as 0 if there is none.'],
        ['MARGIN_CATEGORY', before, 'not has_' ~ flow ~ ' and coalesce(' ~ before ~ ', ' ~ after ~ ') > 0',
            'Category {collateralisation_category} has no ' ~ words ~ '. Correct the category or the amount.'],
        ['MARGIN_HAIRCUT', after, after ~ ' > ' ~ before,
            'The ' ~ words ~ ' is {' ~ after ~ '} after haircut, more than the {' ~ before ~ '} before it.'],
    ]) %}
{%- endfor %}

with reports as (
    select
        pending.*,
        categories.*
    from {{ ref('int_pending_reports') }} as pending
    left join {{ ref('margin_categories') }} as categories on pending.collateralisation_category = categories.category
)

{{ findings_from('reports', rules) }}
