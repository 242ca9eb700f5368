with exceptions as (
    select * from {{ ref('int_exceptions') }}
),

trades as (
    select * from {{ ref('int_trades') }} as trades
    where trades.trade_id in (select exceptions.trade_id from exceptions)
),

-- Where there is no trade, a rejected report, a state's row, the book, a confirmation or an allege speaks for it.
reports as (
    select * from {{ ref('int_reports') }} as reports
    where reports.report_id in (select exceptions.last_report_id from exceptions where exceptions.kind in ('FINDING', 'REJECTION', 'STATE'))
),

last_booked as (
    select trade_id, counterparty_1, max(book_date) as book_date from {{ ref('int_book_rows') }}
    where trade_id in (select exceptions.trade_id from exceptions)
    group by trade_id, counterparty_1
),

-- The firm's own columns in the latest book or ledger that has the subject.
own_records as (
    select * from (
        select
            trade_id as subject, counterparty_1, book_date as on_date, true as is_book,
            map_concat(
                coalesce(extra_columns, map()),
                map_from_entries(list_filter(
                    list_value(struct_pack(key := 'book_name', value := book_name), struct_pack(key := 'trade_reference', value := trade_reference)),
                    lambda item: item.value is not null
                ))
            ) as extra_columns
        from {{ ref('int_book_rows') }} as booked
        where exists (select 1 from last_booked where {{ same_side('booked', 'last_booked') }} and booked.book_date = last_booked.book_date)
        union all
        select subject, counterparty_1, ledger_date as on_date, false as is_book, extra_columns from {{ ref('int_ledger_faults') }}
        where is_in_ledger
    ) as records
    qualify row_number() over (partition by subject, counterparty_1 order by is_book desc, on_date desc) = 1
),

listed as (
    {%- for kind, model, day in [
        ('BOOK', 'int_book_rows', 'book_date'), ('CONFIRMATION', 'int_confirmed_terms', 'event_date'), ('ALLEGE', 'stg_alleges', 'state_date'),
    ] %}
    select
        '{{ kind }}' as kind, {{ day }} as on_date, trade_id, counterparty_1, counterparty_2, asset_class, contract_type,
        {%- for leg in ['leg1', 'leg2'] %}
        {{ notional_in_effect('listing', leg, day) }} as amount_{{ leg }}, notional_currency_{{ leg }} as currency_{{ leg }},
        {%- endfor %}
        -- The book's or the confirmation's notional is the true one, and stays as it is when the reports are mended.
        '{{ kind }}' <> 'ALLEGE' and notional_amount_leg1 is not null and notional_currency_leg1 is not null as has_true_notional
    from {{ ref(model) }} as listing
    where trade_id in (select exceptions.trade_id from exceptions where exceptions.kind = '{{ kind }}')
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

booked as (
    select * from listed
    qualify row_number() over (partition by kind, trade_id, counterparty_1 order by asset_class is null, on_date desc, counterparty_2, amount_leg1) = 1
),

described as (
    select
        exceptions.*,
        as_of.as_of_date,
        case when exceptions.kind = 'SUSPECT' then 'warning' else coalesce(checks.severity, metrics.exception_severity) end as severity,
        checks.in_force_to,
        coalesce(
            reports.counterparty_2, trades.counterparty_2, booked.counterparty_2,
            case when exceptions.metric_id = 'margin_breaks' then exceptions.subject end,
            case when exceptions.trade_id is null then nullif(split_part(exceptions.subject, ' ', 2), '') end
        ) as counterparty_2,
        nullif(concat_ws(
            ' ',
            coalesce(trades.asset_class, reports.asset_class, booked.asset_class),
            coalesce(trades.contract_type, reports.contract_type, booked.contract_type)
        ), '') as product,
        trades.trade_id is not null as has_trade,
        -- A file of valuations may not say what the trade's own report did.
        map_concat(
            coalesce(own_records.extra_columns, map()), coalesce(trades.extra_columns, map()), coalesce(reports.extra_columns, map()),
            coalesce(case when exceptions.kind = 'BOOK' then own_records.extra_columns end, map())
        ) as extra_columns,
        {%- for leg in [1, 2] %}
        {%- for name, term, reported in [('amount_', 'in_effect', 'amount'), ('notional_currency_leg', 'currency', 'currency')] %}
        case
            when booked.has_true_notional then booked.{{ reported }}_leg{{ leg }}
            when trades.trade_id is not null then trades.notional_{{ term }}_leg{{ leg }}
            else coalesce(reports.notional_{{ reported }}_leg{{ leg }}, booked.{{ reported }}_leg{{ leg }})
        end as {{ name }}{{ leg }},
        {%- endfor %}
        {%- endfor %}
        coalesce(case when booked.has_true_notional then false end, trades.is_notional_capped, reports.is_notional_capped, false) as is_notional_capped,
        case when trades.status not in ('OUTSTANDING', 'ERRORED') then least({{ tokyo_date('trades.ended_at') }}, trades.expiration_date) end as ended_date,
        loads.source_file
    from exceptions
    cross join {{ ref('int_as_of') }} as as_of
    left join {{ ref('int_checks') }} as checks on exceptions.check_id = checks.check_id and exceptions.kind = 'FINDING'
    left join {{ ref('int_metrics') }} as metrics on exceptions.metric_id = metrics.metric_id
    left join reports on exceptions.last_report_id = reports.report_id and exceptions.kind in ('FINDING', 'REJECTION', 'STATE')
    left join booked on {{ same_side('exceptions', 'booked') }} and exceptions.kind = booked.kind
    left join own_records on exceptions.subject = own_records.subject and exceptions.counterparty_1 = own_records.counterparty_1
    left join trades on exceptions.trade_id = trades.trade_id and exceptions.counterparty_1 is not distinct from trades.counterparty_1
    left join {{ ref('stg_loads') }} as loads on {{ load_of('exceptions.first_report_id') }} = loads.load_id and loads.withdrawn_at is null
),

sized as (
    {{ with_base_notional('described', 'as_of_date') }}
)

select
    exception_id,
    group_id,
    severity,
    kind,
    rule_id,
    check_id,
    metric_id,
    column_name,
    counterparty_1,
    trade_id,
    subject,
    opened_date,
    resolved_date,
    case
        when resolved_date is null then null
        -- A report after the check's last day is not checked, so it cannot show that the fault is gone.
        when rule_id in ('LATE', 'DUPLICATE') or resolved_date > in_force_to then 'PAST'
        when metric_id = 'alleged_unreported' then case when has_trade then 'MENDED' else 'ENDED' end
        -- To end an alpha trade, or one that the repository should not hold, is what was asked for.
        when
            resolved_date >= ended_date and kind not in ('FINDING', 'REJECTION', 'BOOK', 'CONFIRMATION', 'SUSPECT')
            and metric_id not in ('open_alpha_trades', 'trades_held_unreported')
            then 'ENDED'
        else 'MENDED'
    end as resolution,
    cast({{ days_between('opened_date', 'coalesce(resolved_date, as_of_date)') }} as integer) as age_days,
    {{ own_column('extra_columns', 'options.owner_column') }} as owner,
    reported_value,
    our_value,
    other_value,
    report_count,
    first_report_id,
    last_report_id,
    source_file,
    counterparty_2,
    product,
    cast(case when not is_notional_capped and trade_id is not null then notional_base end as decimal(38, 5)) as notional_base,
    case when cardinality(extra_columns) > 0 then extra_columns end as extra_columns,
    cause,
    {{ ten_to_the('power_of_ten') }} as factor
from sized
cross join {{ ref('int_options') }} as options
