select distinct 'Fails are not tracked for ' || source_file || ', which has no settled_date or settled_at column.' as message
from {{ ref('int_jgb_trades') }}
where not is_tracked
union all
select 'Some fail charges are null, because ' || min(missing_reason) || '.' as message
from {{ ref('fct_jgb_fails') }}
having count(missing_reason) > 0
