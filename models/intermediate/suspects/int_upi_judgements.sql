with recorded_indices as (
    select products.upi, products.index_1, products.index_2, firsts.code as code_1, seconds.code as code_2
    from {{ ref('int_upi_products') }} as products
    inner join {{ ref('int_index_names') }} as firsts on products.index_1 = firsts.index_name and firsts.code is not null
    left join {{ ref('int_index_names') }} as seconds on products.index_2 = seconds.index_name
    where products.index_2 is null or seconds.code is not null
),

-- Either TIBOR may go by the code TIBO.
indices as (
    select
        legs.report_id,
        bool_or(replace(legs.code, 'ETIO', 'TIBO') not in (replace(code_1, 'ETIO', 'TIBO'), replace(coalesce(code_2, code_1), 'ETIO', 'TIBO')))
            as has_other_index,
        max(struct_pack(is_other := legs.code not in (code_1, coalesce(code_2, code_1)), name := legs.column_name, text := legs.index_text)) as leg
    from {{ ref('int_floating_legs') }} as legs
    inner join recorded_indices on legs.upi = recorded_indices.upi
    where legs.column_name <> 'upi' and legs.code in (select known.code from {{ ref('rate_indices') }} as known)
    group by legs.report_id
),

terms as (
    select
        *,
        list_filter(
            list_transform(list_value(notional_currency_leg1, notional_currency_leg2, call_currency, put_currency), lambda item: {{ money_of('item') }}),
            lambda item: item is not null
        ) as currencies,
        coalesce(notional_schedule_amount_leg1, notional_schedule_amount_leg2) as steps
    from {{ ref('int_judged_terms') }}
    where upi is not null
),

compared as (
    select
        terms.counterparty_1, terms.subject, terms.trade_id, terms.report_id, terms.from_date, terms.to_date, terms.is_counted,
        terms.upi, terms.delivery_type, terms.option_type, terms.option_style, terms.is_dtcc, indices.has_other_index, indices.leg,
        products.short_name, products.is_deleted, products.has_record, products.schedule as their_schedule, products.delivery_type as their_delivery,
        products.option_style as their_style,
        concat_ws(' ', terms.asset_class, terms.contract_type) as product,
        concat_ws(' ', products.asset_class, products.contract_type) as their_product,
        concat_ws(', ', terms.notional_currency_leg1, nullif(terms.notional_currency_leg2, terms.notional_currency_leg1)) as currency,
        concat_ws(', ', products.currency_1, nullif(products.currency_2, products.currency_1)) as their_currency,
        concat_ws(', ', products.index_1, products.index_2) as their_index,
        terms.asset_class <> products.asset_class or coalesce(
            case
                when terms.contract_type in ('OTHR', 'CFDS', 'SPDB') then false
                -- An FX swap may be reported as two forwards, and an option on a credit swap as either kind of option.
                when terms.asset_class = 'CURR' and products.contract_type = 'SWAP' then terms.contract_type not in ('SWAP', 'FORW')
                when terms.asset_class <> 'INTR' and products.contract_type = 'SWPT' then terms.contract_type not in ('SWPT', 'OPTN')
                else replace(terms.contract_type, 'FRAS', 'FORW') <> replace(products.contract_type, 'FRAS', 'FORW')
            end,
            false
        ) as is_other_product,
        -- A trade may give only one currency of a pair.
        case
            when len(terms.currencies) = 0 or products.currency_1 is null then null
            when products.currency_2 is null then not array_contains(terms.currencies, {{ money_of('products.currency_1') }})
            else len(list_filter(terms.currencies, lambda item: item not in ({{ money_of('products.currency_1') }}, {{ money_of('products.currency_2') }}))) > 0
        end as is_other_currency,
        -- The record of an FX option is a call or a put on its own first currency.
        case
            when products.option_type not in ('CALL', 'PUTO') then null
            when terms.asset_class <> 'CURR' then case when terms.option_type <> 'OTHR' then terms.option_type end
            when terms.call_currency = products.currency_1 then 'CALL'
            when terms.put_currency = products.currency_1 then 'PUTO'
        end as our_type,
        products.option_type as their_type,
        case when terms.asset_class = 'CURR' then ' ' || products.currency_1 else '' end as type_currency,
        case
            -- DTCC publishes only the first ten steps, which can show no more than that the notional is not constant.
            when terms.is_dtcc and products.schedule <> 'constant' then null
            when terms.steps is null or len(list_filter(terms.steps, lambda step: step <> list_extract(terms.steps, 1))) = 0 then 'constant'
            when list_min(terms.steps) = list_extract(terms.steps, -1) then 'amortizing'
            when list_min(terms.steps) = list_extract(terms.steps, 1) then 'accreting'
            else 'custom'
        end as schedule
    from terms
    left join {{ ref('int_upi_products') }} as products on terms.upi = products.upi
    left join indices on terms.report_id = indices.report_id
),

-- The record of another product or currency differs in its details too, which is the same fault.
judged as materialized (
    select *, not coalesce(is_other_product or is_other_currency, false) as is_same_product from compared
),

judgements as (
    select
        {{ judged_value() }}, 'UPI_DELETED' as check_id, case when has_record then coalesce(is_deleted, false) end as is_suspect,
        'upi' as column_name, upi as reported_value, {{ no_cause() }}, list_value(upi, short_name) as facts
    from judged
    union all
    select
        {{ judged_value() }}, 'UPI_PRODUCT' as check_id, is_other_product as is_suspect,
        'upi' as column_name, upi as reported_value, {{ no_cause() }}, list_value(upi, short_name, their_product, product) as facts
    from judged
    union all
    select
        {{ judged_value() }}, 'UPI_CURRENCY' as check_id, is_other_currency as is_suspect,
        'upi' as column_name, upi as reported_value, {{ no_cause() }}, list_value(upi, short_name, their_currency, currency) as facts
    from judged
    where their_currency <> '' or not has_record
    union all
    select
        {{ judged_value() }}, 'UPI_INDEX' as check_id, has_other_index and is_same_product as is_suspect,
        leg.name as column_name, leg.text as reported_value, {{ no_cause() }}, list_value(upi, short_name, their_index, leg.text) as facts
    from judged
    where product like 'INTR%' and (their_index <> '' or not has_record)
    union all
    select
        {{ judged_value() }}, 'UPI_OPTION' as check_id, our_type <> their_type and is_same_product as is_suspect,
        'option_type' as column_name, option_type as reported_value, {{ no_cause() }},
        list_value(upi, short_name, their_type || type_currency, our_type || type_currency) as facts
    from judged
    where option_type is not null
    union all
    select
        {{ judged_value() }}, 'UPI_OPTION' as check_id, option_style <> their_style and is_same_product as is_suspect,
        'option_style' as column_name, option_style as reported_value, {{ no_cause() }}, list_value(upi, short_name, their_style, option_style) as facts
    from judged
    where option_style is not null
    union all
    select
        {{ judged_value() }}, 'UPI_DELIVERY' as check_id,
        delivery_type <> their_delivery and 'OPTL' not in (delivery_type, their_delivery) and is_same_product as is_suspect,
        'delivery_type' as column_name, delivery_type as reported_value, {{ no_cause() }}, list_value(upi, short_name, their_delivery, delivery_type) as facts
    from judged
    where delivery_type is not null
    union all
    select
        {{ judged_value() }}, 'UPI_SCHEDULE' as check_id,
        schedule <> their_schedule and their_schedule <> 'custom' and (schedule <> 'custom' or their_schedule = 'constant') and is_same_product as is_suspect,
        'upi' as column_name, upi as reported_value, {{ no_cause() }}, list_value(upi, short_name, their_schedule, schedule) as facts
    from judged
    where product like 'INTR%' and (their_schedule is not null or not has_record)
)

{{ suspects_and_counts('judgements') }}
