{#- A view, so that the pairs of a large compression are never stored, and nothing has to be cut. -#}
{{ config(materialized='view') }}

with paths as (
    select
        first_node,
        last_node,
        steps
    from {{ ref('int_link_paths') }}
    union all
    select distinct
        link_id as first_node,
        link_id as last_node,
        0 as steps
    from {{ ref('fct_uti_links') }}
)

select
    parents.uti as ancestor_uti,
    children.uti as descendant_uti,
    cast(min(paths.steps) + 1 as integer) as depth,
    min(children.event_type) as event_type
from {{ ref('fct_uti_links') }} as parents
inner join paths on parents.link_id = paths.first_node
inner join {{ ref('fct_uti_links') }} as children on paths.last_node = children.link_id
where parents.link_role = 'PARENT' and children.link_role = 'CHILD' and parents.uti <> children.uti
group by parents.uti, children.uti
