{#- Named bonds that move, delivery positive: what was allocated, its return, and the other cleared trades. -#}
with legs as (
    {%- for side, sign in [['deliverer', 1], ['receiver', -1]] %}
    {%- for settles, direction in [['allocation_date', 1], ['return_date', -1]] %}
    select
        {{ side }}_account as account,
        true as is_gc,
        {{ (direction == -1) | lower }} as is_return,
        allocation_date as novation_date,
        allocation_round,
        {{ settles }} as settlement_date,
        isin,
        {{ sign * direction }} * face_amount as face_amount
    from {{ ref('fct_gc_repo_allocations') }}
    union all
    {%- endfor %}
    {%- endfor %}
    {%- for settles, direction in [['start_date', 1], ['end_date', -1]] %}
    select
        account,
        is_gc,
        {{ (direction == -1) | lower }} as is_return,
        novation_date,
        allocation_round,
        {{ settles }} as settlement_date,
        security as isin,
        {{ direction }} * sign * face_amount as face_amount
    from {{ ref('int_gc_repo_sides') }}
    where not is_gc and {{ settles }} is not null
    {{ 'union all' if not loop.last }}
    {%- endfor %}
)

select
    account,
    is_gc,
    is_return,
    novation_date,
    allocation_round,
    settlement_date,
    isin,
    sum(face_amount) as face_amount
from legs
group by all
