{#-
Splits each side's book days into runs: days under one version of the reported terms on which the book does not change. A
version's first run takes a CORR, and each later run a MODI.
-#}

with compared as materialized (
    select * from {{ ref('int_book_faults') }}
    where withdrawn_date is null
    qualify bool_or(outcome not in ('MATCHED', 'NOT_REPORTABLE')) over (partition by trade_id, counterparty_1)
),

resends as materialized (
    select report_id, trade_id, side as counterparty_1, event_at from {{ ref('exp_open_rejections') }}
    where need = 'REJECTED' and {{ carries_terms() }}
),

book as (
    select
        trade_id, counterparty_1, book_date, column_names, event_type, event_timestamp, opening_notional_leg1, opening_notional_leg2,
        -- Neither the order of the legs nor a schedule's next step is a change.
        {%- for leg in ['_leg1', '_leg2'] %}
        coalesce(notional_schedule_amount{{ leg }}, list_value(notional_amount{{ leg }})) as notionals{{ leg }},
        coalesce(quantity_schedule_quantity{{ leg }}, list_value(total_notional_quantity{{ leg }})) as quantities{{ leg }},
        {%- set steady = compared_terms(leg, 'book') | reject('in', ['notional_amount' + leg, 'total_notional_quantity' + leg]) | list %}
        {{ row_hash(steady + ['notionals' + leg, 'quantities' + leg]) }} as hash{{ leg }},
        {%- endfor %}
        {%- set common = compared_terms(against='book') | reject('in', compared_terms(('_leg1', '_leg2'), 'book')) | list + payment_fields() | list %}
        {{ row_hash(common + ['least(hash_leg1, hash_leg2)', 'greatest(hash_leg1, hash_leg2)']) }} as terms_hash,
        list_sort(list_filter([notionals_leg1[1], notionals_leg2[1]], lambda amount: amount is not null)) as sizes
    from {{ ref('int_book_rows') }}
    where trade_id in (select compared.trade_id from compared)
),

-- A rejected report that is to go again counts as a version.
versioned as (
    select
        compared.*,
        book.* exclude (trade_id, counterparty_1, book_date),
        periods.valid_from,
        periods.expires_on,
        coalesce(resends.event_at >= periods.valid_from, resends.report_id is not null) as is_resend,
        case when is_resend then resends.report_id else compared.terms_report_id end as version_id,
        case when is_resend then resends.event_at else periods.valid_from end as version_from,
        list_filter(compared.fields, lambda item: not list_contains(coalesce(waived.book_columns, []), item.column_name)) as faults,
        list_transform(faults, lambda item: struct_pack(
            booked_as := item.column_name,
            name := case
                when item.column_name like 'direction%' then 'direction'
                else {{ name_in_other_order('item.column_name', 'compared.crosses_legs') }}
            end,
            value := case
                when item.column_name like 'direction%' then null
                {%- for leg in ['_leg1', '_leg2'] %}
                when item.column_name = 'notional_amount{{ leg }}' and book.opening_notional{{ leg }} is not null
                    then {{ plain_text('book.opening_notional' + leg, 'decimal') }}
                {%- endfor %}
                else item.our_value
            end
        )) as booked_values,
        case compared.outcome
            when 'DIFFERENT' then len(faults) = 0
            else list_contains(waived.metric_ids, case when compared.is_booked then 'unreported_trades' else 'over_reported_trades' end)
        end as is_waived
    from compared
    left join book on {{ same_side('compared', 'book') }} and compared.book_date = book.book_date
    left join {{ ref('int_trade_periods') }} as periods on compared.terms_report_id = periods.report_id
    left join {{ ref('exp_waived_faults') }} as waived on {{ same_side('compared', 'waived') }}
    left join resends on {{ same_side('compared', 'resends') }} and compared.book_date >= {{ tokyo_date('resends.event_at') }}
    qualify row_number() over (partition by compared.trade_id, compared.counterparty_1, compared.book_date order by resends.event_at desc) = 1
),

lagged as (
    select
        *,
        {%- for name in ['book_date', 'column_names', 'booked_values', 'terms_hash', 'sizes', 'event_timestamp'] %}
        lag({{ name }}) over in_version as earlier_{{ name }},
        {%- endfor %}
        lag(book_date) over by_day as last_booked_date,
        lag(faults) over by_day as last_faults
    from versioned
    window
        in_version as (partition by trade_id, counterparty_1, is_booked, version_id order by book_date),
        by_day as (partition by trade_id, counterparty_1, is_booked order by book_date)
),

changes as (
    select
        *,
        -- A column that only one of the two extracts has shows no change.
        list_filter(booked_values, lambda item: list_contains(split(earlier_column_names, ' '), item.booked_as)) as values_now,
        list_filter(earlier_booked_values, lambda item: list_contains(split(column_names, ' '), item.booked_as)) as values_then,
        coalesce(
            case
                when version_id is null or is_resend then terms_hash <> earlier_terms_hash
                else list_sort(list_transform(values_now, lambda item: (item.name, item.value)))
                    is distinct from list_sort(list_transform(values_then, lambda item: (item.name, item.value)))
            end and earlier_book_date is not null,
            false
        ) as has_changed,
        not is_resend and not list_has_all(list_transform(values_now, lambda item: item.name), list_transform(values_then, lambda item: item.name))
            as has_come_to_agree
    from lagged
),

runs as (
    select
        *,
        -- Where the book came to agree with the reports, it may have been the book that was wrong before.
        coalesce(book_date < max(case when has_come_to_agree then book_date end) over version, false) as is_in_doubt,
        count(case when has_changed and not coalesce(has_come_to_agree, false) then 1 end) over (version order by book_date) as change_count
    from changes
    window version as (partition by trade_id, counterparty_1, is_booked, version_id)
)

select
    trade_id, counterparty_1, book_date, next_date, is_booked, outcome, status, scope_reason, trade_status, expires_on, differences,
    version_id, version_from, is_resend, fields, faults, is_waived, is_in_doubt, last_booked_date, last_faults, event_type, event_timestamp,
    earlier_book_date, earlier_event_timestamp,
    -- One leg that shrinks alone is a reset to the exchange rate, and ends nothing.
    sizes[1] < earlier_sizes[1] and sizes[-1] < earlier_sizes[-1] as has_shrunk,
    change_count - min(change_count) over (partition by trade_id, counterparty_1, is_booked, version_id, is_in_doubt) as run_number
from runs
