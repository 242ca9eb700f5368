{#- Margin is called on the values of the day, or of one or two days before. It is wrong only if it fits none of the three. -#}
{{ config(materialized='incremental', pre_hook="{{ make_room(is_day_outdated('int_margin_fit_days')) }}", post_hook="{{ note_progress() }}") }}

with days as materialized (
    select * from {{ ref('int_margin_fit_days') }} as days
    where {{ is_day_lacking('days') }}
),

exposures as not materialized (
    select *, case when unvalued_trade_count = 0 and trade_count > 0 then cast(net_value as double) end as whole_value
    from {{ ref('int_set_exposures') }}
    where not is_bare and {{ is_since('exposure_date', 'days', 'first_date') }}
),

margins as (
    select
        same_day.netting_set_id as pool_id, same_day.exposure_date as margin_date, same_day.counterparty_1, same_day.counterparty_2, days.day_digest,
        same_day.variation_reported as held,
        nullif(one_before.whole_value, 0) as net_value,
        list_transform(
            list_filter(list_value(same_day.whole_value, one_before.whole_value, two_before.whole_value), lambda item: item <> 0),
            lambda item: same_day.variation_reported / item
        ) as ratios
    from exposures as same_day
    inner join days on same_day.exposure_date = days.exposure_date
    left join exposures as one_before on same_day.netting_set_id = one_before.netting_set_id and days.day_before = one_before.exposure_date
    left join exposures as two_before on same_day.netting_set_id = two_before.netting_set_id and days.two_days_before = two_before.exposure_date
    where same_day.variation_reported is not null
)

select
    pool_id, margin_date, counterparty_1, counterparty_2, day_digest, held, net_value,
    list_min(list_transform(ratios, lambda item: abs(item))) >= 100 as is_far_above,
    case
        when held = 0 or net_value is null then null
        -- A threshold in the agreement leaves margin well below the value.
        when len(list_filter(ratios, lambda item: abs(item) <= checks.threshold and abs(item) * checks.threshold * checks.threshold >= 1)) = 0
            then 'MARGIN_SIZE'
        when len(list_filter(ratios, lambda item: item > 0)) = 0 then 'MARGIN_DIRECTION'
        else 'FITS'
    end as fit
from margins
{{ join_check('MARGIN_SIZE') }}
