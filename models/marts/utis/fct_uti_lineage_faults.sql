with links as (
    select * from {{ ref('fct_uti_links') }}
)

select
    trade_id as uti,
    'ORPHAN' as fault,
    prior_uti as related_id
from {{ ref('int_prior_links') }}
where is_orphan
union
select
    uti,
    'ORPHAN' as fault,
    link_id as related_id
from links
where link_role = 'CHILD' and link_id not in (select parents.link_id from links as parents where parents.link_role = 'PARENT')
union
-- A trade is in a cycle when a link that it goes into leads back to one that it came out of.
select
    going_in.uti,
    'CYCLE' as fault,
    coming_out.link_id as related_id
from links as going_in
inner join links as coming_out on going_in.uti = coming_out.uti
left join {{ ref('int_link_paths') }} as paths on going_in.link_id = paths.first_node and coming_out.link_id = paths.last_node
where
    going_in.link_role = 'PARENT' and coming_out.link_role = 'CHILD'
    and (paths.steps is not null or going_in.link_id = coming_out.link_id)
