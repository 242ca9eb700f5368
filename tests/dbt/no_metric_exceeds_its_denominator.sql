select * from {{ ref('int_metric_totals') }} as totals
inner join {{ ref('int_as_of') }} as as_of on totals.to_date > as_of.history_start and totals.from_date <= as_of.as_of_date
where totals.numerator > totals.denominator or totals.numerator < 0
