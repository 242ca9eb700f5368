select distinct
    earlier.link_id as from_node,
    later.link_id as to_node
from {{ ref('int_uti_links') }} as earlier
inner join {{ ref('int_uti_links') }} as later on earlier.uti = later.uti
where earlier.link_role = 'CHILD' and later.link_role = 'PARENT'
