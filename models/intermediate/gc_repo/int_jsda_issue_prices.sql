{#- JSDA's file has no ISIN. An issue is found by its code, or else as the one bill or fixed-rate bond with its maturity and coupon. -#}
with issues as (
    select
        isin,
        lpad(issue_code, 9, '0') as issue_code,
        maturity_date,
        case issue_type when 'TBILL' then 1 when 'FIXED' then 2 end as issue_category,
        case when issue_type = 'FIXED' then coupon_percent else 0 end as coupon_percent
    from {{ ref('stg_jgb_issues') }}
),

prices as (
    select * replace (case when issue_category = 1 then 0 else coupon_percent end as coupon_percent) from {{ ref('stg_jsda_prices') }}
)

select prices.price_date, issues.isin, prices.clean_price, false as is_ambiguous
from prices
inner join issues on prices.issue_code = issues.issue_code
union all
select prices.price_date, issues.isin, prices.clean_price, count(*) over of_terms > 1 as is_ambiguous
from prices
inner join issues using (issue_category, maturity_date, coupon_percent)
where issues.issue_code is null and prices.issue_code not in (select coded.issue_code from issues as coded where coded.issue_code is not null)
window of_terms as (partition by prices.price_date, issue_category, maturity_date, coupon_percent)
