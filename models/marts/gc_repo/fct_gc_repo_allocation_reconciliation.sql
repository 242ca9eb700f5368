{#- Each round is forecast from JSCC's results for the rounds before it, so one difference does not repeat in the next. -#}
with sides as (
    select * from {{ ref('int_gc_repo_pair_sides') }}
    where has_result
),

unforecast as (
    select distinct allocation_date, allocation_round, basket, holder from sides
    where not is_forecast
),

lines as (
    select allocation_date, allocation_round, basket, holder, issue.isin, sign * issue.face as forecast_face, 0 as result_face
    from (select *, unnest(issues) as issue from sides) as forecast
    union all
    select allocation_date, allocation_round, basket, holder, issue.isin, 0, issue.face
    from (select *, unnest(issues) as issue from {{ ref('int_gc_repo_results') }}) as results
),

compared as (
    select
        lines.allocation_date,
        lines.allocation_round,
        holders.account,
        holders.fund_code,
        lines.basket,
        lines.isin,
        cast(case when count(unforecast.holder) = 0 then sum(lines.forecast_face) end as decimal(30, 5)) as forecast_face_amount,
        cast(sum(lines.result_face) as decimal(30, 5)) as result_face_amount
    from lines
    inner join {{ ref('int_gc_repo_holders') }} as holders on lines.holder = holders.holder
    left join unforecast
        on lines.allocation_date = unforecast.allocation_date and lines.allocation_round = unforecast.allocation_round
        and lines.basket = unforecast.basket and lines.holder = unforecast.holder
    group by lines.allocation_date, lines.allocation_round, holders.account, holders.fund_code, lines.basket, lines.isin
)

select
    *,
    cast(result_face_amount - forecast_face_amount as decimal(30, 5)) as difference,
    case when difference = 0 then 'MATCHED' when difference <> 0 then 'DIFFERENT' else 'NOT_FORECAST' end as status
from compared
where forecast_face_amount is not null or result_face_amount <> 0
