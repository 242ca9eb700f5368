with faults as materialized (
    select
        faults.*,
        list_transform(faults.fields, lambda field: field.column_name) as differing,
        coalesce(waived.column_names, []) as waived_columns
    from {{ ref('int_book_value_faults') }} as faults
    left join {{ ref('exp_waived_updates') }} as waived
        on faults.counterparty_1 = waived.counterparty_1 and faults.trade_id = waived.subject and faults.metric_id = waived.metric_id
    where
        faults.withdrawn_date is null and faults.status <> 'NOT_REPORTABLE' and faults.scope_reason is null
        and faults.metric_id <> 'differing_book_categories'
    qualify row_number() over (partition by faults.trade_id, faults.counterparty_1, faults.valuation_date order by faults.book_date desc) = 1
),

valuations as materialized (
    select * from {{ ref('int_valuations') }}
    where counterparty_1 in (select faults.counterparty_1 from faults)
),

-- JFSA, element 41: a firm values at an hour of its own choosing. A missing day takes the hour and method of the nearest one.
nearest as (
    select
        faults.trade_id, faults.counterparty_1, faults.valuation_date,
        arg_min(valuations, (abs(valuations.valuation_date - faults.valuation_date), valuations.valuation_date)) as valuation
    from faults
    inner join valuations on {{ same_side('faults', 'valuations') }}
    group by all
),

habits as (
    select
        counterparty_1,
        arg_max(valuations, (valued_at, report_id)) as valuation,
        case when min(valuation_method) = max(valuation_method) then min(valuation_method) end as valuation_method
    from valuations
    group by counterparty_1
),

rejected as (
    select trade_id, side as counterparty_1, {{ tokyo_date('event_at') }} as valuation_date, max(report_id) as report_id
    from {{ ref('exp_open_rejections') }}
    where action_type = 'VALU'
    group by all
),

aligned as (
    select
        faults.*,
        rejected.report_id as replaces,
        coalesce(faults.report_id, rejected.report_id, trades.report_id) as parties_report_id,
        coalesce(theirs.counterparty_2, trades.counterparty_2, ours.counterparty_2) as counterparty_2,
        {%- for name in ['valuation_amount', 'valuation_currency', 'delta'] %}
        case when not list_contains(faults.waived_columns, '{{ name }}') then ours.{{ name }} end as our_{{ name }},
        theirs.{{ name }} as their_{{ name }},
        {%- endfor %}
        coalesce(nearest.valuation, habits.valuation) as usual,
        coalesce(ours.valuation_method, theirs.valuation_method, nearest.valuation.valuation_method, habits.valuation_method) as valuation_method,
        -- The latest time of a day stands, so a draft is no earlier than what it replaces.
        coalesce(
            greatest(ours.valuation_timestamp, theirs.valued_at), usual['valued_at'] + to_days(cast(faults.valuation_date - usual['valuation_date'] as integer))
        ) as valued_at
    from faults
    inner join {{ ref('int_book_rows') }} as ours on {{ same_side('faults', 'ours') }} and faults.book_date = ours.book_date
    {%- for name in ['rejected', 'nearest'] %}
    left join {{ name }} on {{ same_side('faults', name) }} and faults.valuation_date = {{ name }}.valuation_date
    {%- endfor %}
    left join habits on faults.counterparty_1 = habits.counterparty_1
    left join {{ ref('int_trades') }} as trades on {{ same_side('faults', 'trades') }}
    left join {{ ref('int_reports') }} as theirs on coalesce(faults.report_id, rejected.report_id) = theirs.report_id
)

select
    trade_id,
    counterparty_1,
    counterparty_2,
    trade_id as subject,
    valuation_date as on_date,
    case
        when list_has_all(waived_columns, differing) then 'WAIVED'
        when status = 'PENDING' then 'NOT_DUE'
        when status = 'DIFFERENT' then 'VALUATION_UNLIKE_BOOK'
        else 'VALUATION_UNREPORTED'
    end as need,
    'Book of ' || book_date || ': ' || differences as detail,
    parties_report_id,
    case when status <> 'PENDING' then replaces end as replaces,
    not is_reported as needs_opening,
    {%- for name in ['valuation_amount', 'delta'] %}
    {{ decimal_text('coalesce(our_' + name + ', their_' + name + ')') }} as {{ name }},
    {%- endfor %}
    coalesce(our_valuation_currency, their_valuation_currency) as valuation_currency,
    {{ plain_text('valued_at', 'timestamp') }} as valuation_timestamp,
    valuation_method,
    case
        when {{ is_kept('valuation_currency') }} and list_contains(differing, 'valuation_amount') and not {{ is_of_like_size('valuation_amount') }}
            then ['valuation_currency']
    end as unknown_columns
from aligned
