with one_to_one as (
    select
        provisional_uti as parent_uti,
        uti as child_uti,
        'PROV' as event_type
    from {{ ref('int_uti_replacements') }}
    union all
    select
        priors.prior_uti as parent_uti,
        priors.trade_id as child_uti,
        coalesce(priors.event_type, 'TRAD') as event_type
    from {{ ref('int_prior_links') }} as priors
    left join {{ ref('int_uti_replacements') }} as replaced on priors.prior_uti = replaced.provisional_uti and priors.trade_id = replaced.uti
    where replaced.uti is null
)

{%- for link_role, column in {'PARENT': 'parent_uti', 'CHILD': 'child_uti'}.items() %}
select
    event_type || ' of ' || parent_uti as link_id,
    event_type,
    '{{ link_role }}' as link_role,
    {{ column }} as uti
from one_to_one
union
{%- endfor %}
select
    event_identifier as link_id,
    'COMP' as event_type,
    case when action_type = 'NEWT' then 'CHILD' else 'PARENT' end as link_role,
    trade_id as uti
from {{ ref('int_compression_moves') }}
