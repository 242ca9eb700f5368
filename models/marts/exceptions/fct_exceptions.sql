with exceptions as (
    select * from {{ ref('int_exceptions') }}
),

trades as (
    select
        trades.*,
        trades.notional_in_effect_leg1 as amount_1,
        trades.notional_in_effect_leg2 as amount_2
    from {{ ref('dim_trades') }} as trades
    where trades.trade_id in (select exceptions.trade_id from exceptions)
),

sized as (
    {{ with_base_notional('trades', 'as_of_date') }}
),

described as (
    select
        exceptions.*,
        coalesce(checks.severity, metrics.exception_severity) as severity,
        coalesce(
            findings.counterparty_2, sized.counterparty_2,
            case when exceptions.metric_id = 'margin_breaks' then exceptions.subject end,
            case when exceptions.trade_id is null then nullif(split_part(exceptions.subject, ' ', 2), '') end
        ) as counterparty_2,
        coalesce(findings.product, nullif(concat_ws(' ', sized.asset_class, sized.contract_type), '')) as product,
        -- A file of valuations may not say what the trade's own report did.
        map_concat(coalesce(sized.extra_columns, map()), coalesce(findings.extra_columns, map())) as extra_columns,
        case when not sized.is_notional_capped then sized.notional_base end as notional_base,
        loads.source_file
    from exceptions
    left join {{ ref('dim_checks') }} as checks on exceptions.check_id = checks.check_id and exceptions.kind = 'FINDING'
    left join {{ ref('dim_metrics') }} as metrics on exceptions.metric_id = metrics.metric_id
    left join {{ ref('int_finding_spans') }} as findings on exceptions.last_report_id = findings.report_id and checks.check_id = findings.check_id
    left join sized on exceptions.trade_id = sized.trade_id and exceptions.counterparty_1 is not distinct from sized.counterparty_1
    left join {{ ref('stg_loads') }} as loads on {{ load_of('exceptions.first_report_id') }} = loads.load_id and loads.withdrawn_at is null
)

select
    exception_id,
    group_id,
    case when resolved_date is not null then 'RESOLVED' when is_waived then 'WAIVED' else 'OPEN' end as status,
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
    cast({{ days_between('opened_date', 'coalesce(resolved_date, as_of.as_of_date)') }} as integer) as age_days,
    coalesce(
        waiver_owner,
        (list_extract(list_filter(map_entries(extra_columns), lambda item: lower(item.key) = lower(options.owner_column)), 1)).value
    ) as owner,
    waiver_reason,
    waiver_expires_on,
    reported_value,
    report_count,
    first_report_id,
    last_report_id,
    source_file,
    counterparty_2,
    product,
    cast(notional_base as decimal(38, 5)) as notional_base,
    case when cardinality(extra_columns) > 0 then extra_columns end as extra_columns
from described
cross join {{ ref('int_as_of') }} as as_of
cross join {{ ref('int_options') }} as options
