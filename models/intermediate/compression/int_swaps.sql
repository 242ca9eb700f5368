{{ config(tags=['needs_swaps']) }}

select
    swaps.*,
    upper(substr(md5(concat_ws(
        chr(31),
        coalesce(swaps.account, '')
        {%- for name in matching_terms() %},
        {%- if name.endswith('calendars') %}
        coalesce({{ names_in_order(name) }}, '')
        {%- else %}
        coalesce(upper({{ plain_text(name, 'decimal' if input_kinds()['cleared_swaps'][name] == 'decimal' else 'string') }}), '')
        {%- endif %}
        {%- endfor %}
    )), 1, 16)) as group_id,
    case when swaps.direction = 'PAY' then swaps.notional else -swaps.notional end as signed_notional,
    case
        when not coalesce(swaps.compression_requested, false) then 'compression was not requested'
        when swaps.notional <= 0 then 'the notional is not above zero'
        when not swaps.upfront_fee_settled then 'the upfront fee is not settled'
        when swaps.maturity_date < as_of.as_of_date then 'it has matured'
        when as_of.as_of_date is null and coalesce(swaps.next_payment_date, swaps.fixed_payment_date, swaps.floating_payment_date) is not null
            then 'its payment date cannot be judged without --as-of'
        when not dates.is_business_day then 'the as-of date is no business day'
        when least(swaps.next_payment_date, swaps.fixed_payment_date, swaps.floating_payment_date) < as_of.as_of_date
            then 'its next payment date is past, so the row is out of date'
        when
            swaps.next_payment_date between as_of.as_of_date and dates.next_business_day
            or swaps.fixed_payment_date between as_of.as_of_date and dates.next_business_day
            or swaps.floating_payment_date between as_of.as_of_date and dates.next_business_day
            or swaps.maturity_date between as_of.as_of_date and dates.next_business_day
            then 'a payment falls on the day or the next business day'
    end as ineligible_reason,
    coalesce(
        swaps.counterparty_requested,
        case
            when swaps.original_trade_id is not null and count(*) over same_origin = 2
                then bool_and(coalesce(swaps.compression_requested, false)) over same_origin
        end
    ) as is_linked
from {{ ref('stg_cleared_swaps') }} as swaps
cross join {{ ref('int_as_of') }} as as_of
left join {{ ref('int_dates') }} as dates on as_of.as_of_date = dates.calendar_date
window same_origin as (partition by swaps.original_trade_id)
