{%- set codes = ['initial_margin_portfolio_code', 'variation_margin_portfolio_code'] %}

with faults as materialized (
    select
        faults.*,
        coalesce(waived.column_names, []) as waived_columns,
        waived.subject is not null and list_has_all(waived_columns, list_transform(faults.fields, lambda field: field.column_name)) as is_waived
    from {{ ref('int_ledger_faults') }} as faults
    left join {{ ref('exp_waived_updates') }} as waived
        on faults.counterparty_1 = waived.counterparty_1 and faults.subject = waived.subject and faults.metric_id = waived.metric_id
    where faults.withdrawn_date is null and faults.status <> 'NOT_REPORTABLE'
),

-- A margin report needs both codes of its trades, and a ledger may give only one.
portfolios as (
    select
        faults.counterparty_1, faults.ledger_date, faults.subject,
        {%- for name in codes %}
        any_value(periods.{{ name }}) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from faults
    inner join {{ ref('int_outstanding_periods') }} as periods
        on
            faults.counterparty_1 = periods.counterparty_1 and faults.counterparty_2 = periods.counterparty_2
            and faults.ledger_date >= periods.from_date and faults.ledger_date < periods.to_date
            {%- for name in codes %}
            and coalesce(faults.{{ name }} = periods.{{ name }}, faults.{{ name }} is null)
            {%- endfor %}
    where faults.status = 'UNREPORTED' and faults.trade_id is null
    group by all
    having min({{ portfolio_key('periods.', 'periods.counterparty_1') }}) = max({{ portfolio_key('periods.', 'periods.counterparty_1') }})
),

-- The ledger's rows for initial and for variation margin may be those of one report.
from_ledger as (
    select
        faults.counterparty_1, faults.counterparty_2, faults.trade_id, faults.ledger_date as on_date, faults.report_id,
        {%- for name in codes %}
        coalesce(portfolios.{{ name }}, faults.{{ name }}) as {{ name }},
        {%- endfor %}
        min(faults.subject) as subject,
        string_agg(faults.differences, '; ' order by faults.subject) as differences,
        flatten(list(list_transform(faults.fields, lambda field: field.column_name))) as differing,
        {%- for name in ledger_columns() %}
        max(case when not list_contains(faults.waived_columns, '{{ name }}') then ledger.{{ name }} end) as our_{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from faults
    inner join {{ ref('stg_collateral_ledger') }} as ledger
        on
            faults.load_id = ledger.load_id and faults.source_row = ledger.source_row and faults.ledger_date = ledger.ledger_date
            and faults.counterparty_1 = ledger.counterparty_1 and faults.subject = ledger.subject
    left join portfolios
        on faults.counterparty_1 = portfolios.counterparty_1 and faults.ledger_date = portfolios.ledger_date and faults.subject = portfolios.subject
    where not faults.is_waived and faults.status <> 'PENDING'
    group by all
),

-- The book decides a margin's category if all its trades agree, and the ledger gives none.
categories as (
    select
        booked.counterparty_1, booked.book_date as on_date, booked.report_id, min(booked.trade_id) as trade_id, min(booked.our_category) as category,
        bool_and(booked.is_in_margin) and min(booked.our_category) = max(booked.our_category) and count(ledger.collateralisation_category) = 0 as is_decided,
        bool_and(booked.our_category = ledger.collateralisation_category) as is_as_in_ledger
    from {{ ref('int_book_categories') }} as booked
    left join {{ ref('exp_waived_updates') }} as waived
        on booked.counterparty_1 = waived.counterparty_1 and booked.trade_id = waived.subject and waived.metric_id = 'differing_book_categories'
    left join {{ ref('int_ledger_comparisons') }} as compared on booked.report_id = compared.report_id and compared.withdrawn_date is null
    left join {{ ref('stg_collateral_ledger') }} as ledger on compared.load_id = ledger.load_id and compared.source_row = ledger.source_row
    where booked.withdrawn_date is null
    group by all
    having bool_or(booked.our_category is distinct from booked.their_category and waived.subject is null)
),

decided as (
    select * from categories
    where is_decided
),

wanted as (
    select
        from_ledger.* replace (
            coalesce(from_ledger.counterparty_1, decided.counterparty_1) as counterparty_1,
            coalesce(from_ledger.on_date, decided.on_date) as on_date,
            coalesce(from_ledger.report_id, decided.report_id) as report_id,
            coalesce(from_ledger.our_collateralisation_category, decided.category) as our_collateralisation_category
        ),
        case
            when from_ledger.subject is null then 'CATEGORY_UNLIKE_BOOK'
            when from_ledger.report_id is null then 'MARGIN_UNREPORTED'
            else 'MARGIN_UNLIKE_LEDGER'
        end as need,
        coalesce(from_ledger.trade_id, {{ portfolio_key('from_ledger.', 'from_ledger.counterparty_1') }}) as margin_key
    from from_ledger
    full join decided on from_ledger.report_id = decided.report_id
),

rejected as (
    select
        rejected.side as counterparty_1, {{ tokyo_date('rejected.event_at') }} as on_date,
        coalesce(rejected.trade_id, {{ portfolio_key('reports.', 'rejected.side') }}) as margin_key, max(rejected.report_id) as report_id
    from {{ ref('exp_open_rejections') }} as rejected
    inner join {{ ref('int_reports') }} as reports on rejected.report_id = reports.report_id
    where rejected.action_type = 'MARU'
    group by all
),

nearest as (
    select
        wanted.counterparty_1, wanted.on_date, wanted.margin_key,
        arg_min(margins, (abs(margins.margin_date - wanted.on_date), margins.margin_date)) as margin
    from wanted
    inner join {{ ref('int_margins') }} as margins
        on wanted.counterparty_1 = margins.counterparty_1 and wanted.margin_key = coalesce(margins.portfolio_id, margins.trade_id)
    where wanted.report_id is null
    group by all
),

aligned as (
    select
        wanted.* replace (
            {%- for name in ['counterparty_2'] + codes %}
            coalesce(wanted.{{ name }}, theirs.{{ name }}) as {{ name }},
            {%- endfor %}
            coalesce(wanted.trade_id, case when not theirs.is_portfolio_margin then theirs.reported_id end) as trade_id
        ),
        rejected.report_id as replaces,
        coalesce(theirs.report_id, nearest.margin.report_id, trades.report_id) as parties_report_id,
        wanted.trade_id is not null and trades.trade_id is null as needs_opening,
        nearest.margin as usual,
        -- Without a report of that day the time is unknown, which element 104 allows as 00:00:00.
        coalesce(theirs.event_at, cast(wanted.on_date as timestamp)) as event_at,
        theirs.report_id is not null as has_base,
        {%- for name in ledger_columns() %}
        theirs.{{ name }} as their_{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from wanted
    {%- for name in ['rejected', 'nearest'] %}
    left join {{ name }}
        on wanted.counterparty_1 = {{ name }}.counterparty_1 and wanted.on_date = {{ name }}.on_date and wanted.margin_key = {{ name }}.margin_key
    {%- endfor %}
    left join {{ ref('int_trades') }} as trades on {{ same_side('wanted', 'trades') }}
    left join {{ ref('int_reports') }} as theirs on coalesce(wanted.report_id, rejected.report_id) = theirs.report_id
)

select
    trade_id, counterparty_1, counterparty_2, {{ codes | join(', ') }}, on_date, need, parties_report_id, replaces, needs_opening,
    coalesce(subject, trade_id, {{ portfolio_key('', 'counterparty_1') }}) as subject,
    concat_ws(': ', case when need = 'CATEGORY_UNLIKE_BOOK' then 'Book of ' else 'Ledger of ' end || on_date, differences) as detail,
    {{ plain_text('event_at', 'timestamp') }} as event_timestamp,
    cast(trade_id is null as string) as collateral_portfolio_indicator,
    coalesce(our_collateralisation_category, their_collateralisation_category, usual.collateralisation_category) as collateralisation_category,
    {%- for currency, amounts in margin_amounts().items() %}
    {%- for name in amounts %}
    -- A flow of 0 that the reports leave out stays out, since its category may have no such flow.
    case
        when their_{{ name }} is not null or {{ has_any_amount('our_', amounts) }} or (not has_base and (usual is null or usual.{{ name }} is not null))
            then {{ decimal_text('coalesce(our_' + name + ', their_' + name + ')') }}
    end as {{ name }},
    {%- endfor %}
    case when coalesce({{ amounts | join(', ') }}, null) is not null then coalesce(our_{{ currency }}, their_{{ currency }}) end as {{ currency }},
    {%- endfor %}
    list_filter([
        {%- for currency, amounts in margin_amounts().items() %}
        {%- for name in amounts %}
        {%- set opposite = name | replace('posted', '@') | replace('collected', 'posted') | replace('@', 'collected') %}
        -- A kept amount may have changed with its other stage of haircut, or may be the other flow's. A missing day may have had one.
        case
            when {{ is_kept(name) }} and list_has_any(differing, [{{ quoted(amounts + [currency]) }}]) then '{{ name }}'
            when {{ is_kept(name) }} and their_{{ name }} <> 0 and list_contains(differing, '{{ opposite }}') and coalesce(their_{{ opposite }}, 0) = 0
                then '{{ name }}'
            when not has_base and our_{{ name }} is null and usual.{{ name }} <> 0 then '{{ name }}'
        end,
        {%- endfor %}
        case
            when
                {{ is_kept(currency) }} and list_contains(differing, '{{ amounts[0] }}')
                and our_{{ amounts[0] }} <> 0 and not {{ is_of_like_size(amounts[0]) }}
                then '{{ currency }}'
        end{{ ',' if not loop.last }}
        {%- endfor %}
    ], lambda name: name is not null) as unknown_columns
from aligned
union all by name
select
    trade_id, counterparty_1, counterparty_2, subject, ledger_date as on_date, false as needs_opening, 'Ledger of ' || ledger_date as detail,
    case when is_waived then 'WAIVED' when is_in_ledger then 'NOT_DUE' else 'MARGIN_NOT_IN_LEDGER' end as need
from faults
where is_waived or not is_in_ledger or status = 'PENDING'
union all by name
select trade_id, counterparty_1, trade_id as subject, on_date, false as needs_opening, 'Book of ' || on_date as detail, 'CATEGORY_IN_DOUBT' as need
from categories
where not is_decided and not coalesce(is_as_in_ledger, false)
