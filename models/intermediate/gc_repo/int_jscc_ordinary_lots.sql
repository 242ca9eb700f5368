{#- How many DVP instructions the other cleared trades need, once netted by issue. -#}
select
    legs.settlement_date,
    legs.account,
    {{ whole_quotient('abs(sum(legs.face_amount)) + days.lot_face - 1', 'days.lot_face') }} as lot_count
from {{ ref('int_gc_repo_bond_legs') }} as legs
inner join {{ ref('int_gc_repo_calendar') }} as days on legs.settlement_date = days.business_date
where not legs.is_gc
group by legs.settlement_date, legs.account, legs.isin, days.lot_face
