{#- Each forecast pair from both ends. sign is 1 for the deliverer. -#}
with sides as (
    select
        *,
        len(list_filter(issues, lambda item: item.forced_face > 0)) > 0 as is_forced,
        unnest([deliverer, receiver]) as holder,
        unnest([1, -1]) as sign,
        unnest([is_known, is_receipt_known]) as is_forecast,
        unnest([deliverer_carry, receiver_carry]) as holder_carry
    from {{ ref('int_gc_repo_allocator') }}
)

select
    sides.*,
    results.holder is not null as has_result,
    case
        when not sides.is_forecast
            then 'no notice of the deliverer, and no JSCC result, for ' || sides.allocation_date || ' round ' || sides.allocation_round
        when sides.allocation_round = 3 and sides.shortfall > 0 then 'some collateral could not be allocated'
    end as missing_reason
from sides
left join {{ ref('int_gc_repo_results') }} as results
    on sides.allocation_date = results.allocation_date and sides.allocation_round = results.allocation_round
    and sides.basket = results.basket and sides.holder = results.holder
