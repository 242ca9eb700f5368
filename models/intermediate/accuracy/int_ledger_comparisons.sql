{{ config(
    materialized='incremental', tags=['needs_ledger'], post_hook="{{ note_progress() }}",
    pre_hook="{{ make_room(is_day_outdated('int_ledger_days')) }}", meta={'digests_its_inputs': ['collateral_ledger', 'int_ledger_days']},
) }}
{%- set codes = ['initial_margin_portfolio_code', 'variation_margin_portfolio_code'] %}

with days as materialized (
    select * from {{ ref('int_ledger_days') }} as days
    where {{ is_day_lacking('days') }}
),

landed as materialized (
    select ledger.* from {{ ref('stg_collateral_ledger') }} as ledger
    inner join days on ledger.counterparty_1 = days.counterparty_1 and ledger.ledger_date = days.ledger_date
),

-- Ledgers of one day add up, unless they share a portfolio or trade. Then the later replaces the earlier.
repeated as (
    select *, load_sequence < max(load_sequence) over (partition by counterparty_1, ledger_date, subject) as is_repeated from landed
),

ledger as (
    select * from repeated
    qualify
        not bool_or(is_repeated) over (partition by counterparty_1, ledger_date, load_id)
        and row_number() over (partition by counterparty_1, ledger_date, load_id, subject order by source_row) = 1
),

margins as materialized (
    select
        margins.side, coalesce(margins.portfolio_id, margins.trade_id) as margin_key, margins.margin_date, margins.report_date, margins.report_id,
        margins.event_at, margins.sequence_number, margins.state_load, margins.source_file, margins.trade_id, margins.counterparty_2,
        {%- for name in codes + ledger_columns() %}
        margins.{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('int_reported_margins') }} as margins
    inner join days on margins.side = days.counterparty_1 and margins.margin_date = days.ledger_date
),

reported as (
    select
        side, margin_key, margin_date, max(trade_id) as trade_id, max(counterparty_2) as counterparty_2,
        {%- for name in codes %}
        max({{ name }}) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from margins
    group by side, margin_key, margin_date
),

standing as (
    {{ standing_margins('margins') }}
),

-- A ledger that gives one of the two codes is compared with each report that has it, unless one has exactly its codes.
matched as (
    select ledger.counterparty_1, ledger.ledger_date, ledger.subject, reported.margin_key
    from ledger
    left join reported
        on
            ledger.counterparty_1 = reported.side and ledger.ledger_date = reported.margin_date
            and coalesce(ledger.trade_id, ledger.counterparty_2) = coalesce(reported.trade_id, reported.counterparty_2)
            {%- for name in codes %}
            and (ledger.{{ name }} is null or ledger.{{ name }} = reported.{{ name }})
            {%- endfor %}
    qualify rank() over (partition by ledger.counterparty_1, ledger.ledger_date, ledger.subject order by ledger.subject = reported.margin_key desc) = 1
),

pairs as (
    select
        coalesce(matched.counterparty_1, reported.side) as counterparty_1,
        coalesce(matched.ledger_date, reported.margin_date) as ledger_date,
        coalesce(matched.subject, reported.margin_key) as subject,
        matched.subject is not null as is_in_ledger,
        reported.margin_key,
        {%- for name in ['trade_id', 'counterparty_2'] + codes %}
        reported.{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from matched
    full join reported on matched.counterparty_1 = reported.side and matched.ledger_date = reported.margin_date and matched.margin_key = reported.margin_key
),

aligned as (
    select
        pairs.counterparty_1, pairs.ledger_date, pairs.subject, pairs.is_in_ledger, days.day_digest, standing.report_id, standing.withdrawn_date,
        ours.load_id, ours.source_row, ours.extra_columns,
        {%- for name in ['trade_id', 'counterparty_2'] + codes %}
        coalesce(pairs.{{ name }}, ours.{{ name }}) as {{ name }},
        {%- endfor %}
        {{ has_any_amount('ours.') }} or {{ has_any_amount('theirs.') }} as has_amounts,
        -- A report may leave out an amount of 0, and nothing has no currency.
        {%- for currency, amounts in margin_amounts().items() %}
        {%- for name in amounts %}
        ours.{{ name }} as our_{{ name }},
        coalesce(theirs.{{ name }}, case when ours.{{ name }} = 0 then ours.{{ name }} end) as their_{{ name }},
        {%- endfor %}
        case when {{ has_any_amount('ours.', amounts) }} and theirs.{{ currency }} is not null then ours.{{ currency }} end as our_{{ currency }},
        theirs.{{ currency }} as their_{{ currency }},
        {%- endfor %}
        ours.collateralisation_category as our_collateralisation_category,
        theirs.collateralisation_category as their_collateralisation_category
    from pairs
    inner join days on pairs.counterparty_1 = days.counterparty_1 and pairs.ledger_date = days.ledger_date
    left join ledger as ours
        on pairs.counterparty_1 = ours.counterparty_1 and pairs.ledger_date = ours.ledger_date and pairs.subject = ours.subject and pairs.is_in_ledger
    left join standing on pairs.counterparty_1 = standing.side and pairs.margin_key = standing.margin_key and pairs.ledger_date = standing.margin_date
    left join margins as theirs on standing.report_id = theirs.report_id
),

compared as (
    select
        counterparty_1, counterparty_2, ledger_date, subject, trade_id, {{ codes | join(', ') }}, day_digest, report_id, withdrawn_date,
        load_id, source_row, extra_columns, is_in_ledger, has_amounts,
        list_filter({{ copy_differences(ledger_columns(), 'margin') }}, lambda field: field.our_value is not null and report_id is not null) as fields
    from aligned
    cross join {{ ref('int_options') }} as options
),

judged as (
    select
        *,
        case
            when not is_in_ledger then case when has_amounts then 'OVER_REPORTED' end
            when report_id is null then 'UNREPORTED'
            when len(fields) > 0 then 'DIFFERENT'
            else 'MATCHED'
        end as outcome
    from compared
)

select judged.* from judged
left join {{ ref('int_dates') }} as dates on judged.ledger_date = dates.calendar_date
where outcome is not null and (withdrawn_date is null or (outcome <> 'MATCHED' and (report_id is not null or withdrawn_date > dates.reporting_deadline)))
