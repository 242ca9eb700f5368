{{ config(materialized='incremental', tags=['needs_states'], pre_hook="{{ make_room(is_state_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

with pairs as {{ materialized_if_few() }} (
    select * from {{ ref('int_state_pairs') }} as pairs
    where report_id is not null and state_report_id is not null and {{ is_state_changed('pairs') }}
),

-- Most states repeat our terms to the letter, and the rest repeat themselves, so few need every field compared.
unlike as (
    select report_id, other_terms_hash, min(state_report_id) as state_report_id from pairs
    where other_terms_hash is not null
    group by report_id, other_terms_hash
),

records as materialized (
    select report_id, {{ compared_terms(against='repository') | join(', ') }} from {{ ref('int_reports') }}
    where report_id in (select unnest(list_value(unlike.report_id, unlike.state_report_id)) from unlike)
),

crossed as (
    select unlike.*, {{ has_legs_crossed('ours', 'theirs') }} as crosses_legs
    from unlike
    inner join records as ours on unlike.report_id = ours.report_id
    inner join records as theirs on unlike.state_report_id = theirs.report_id
),

aligned as (
    select
        crossed.report_id,
        crossed.other_terms_hash,
        {% call side_by_side('repository') %}crossed.crosses_legs{% endcall %}
    from crossed
    inner join records as ours on crossed.report_id = ours.report_id
    inner join records as theirs on crossed.state_report_id = theirs.report_id
),

terms as (
    select aligned.*, {{ differences('repository', 'terms') }} as fields
    from aligned
    cross join {{ ref('int_options') }} as options
),

-- A state accumulates the payments that had been sent by its day, and the last one sent under a key stands.
sent_payments as (
    select pairs.state_report_id, payments.*
    from pairs
    inner join {{ ref('int_reported_payments') }} as payments
        on pairs.trade_id = payments.trade_id and pairs.side = payments.side and pairs.state_date >= payments.report_date
    qualify {{ is_latest_payment('pairs.state_report_id', 'payments.step desc') }}
),

our_payments as (
    select state_report_id, {{ gathered_payments() }} as payments from sent_payments
    group by state_report_id
),

their_payments as (
    select held.report_id, {{ listed_payments('held') }} as payments from {{ ref('int_reports') }} as held
    where held.report_kind = 'STATE' and held.other_payment_amount is not null
),

paid as (
    select pairs.trade_id, pairs.side, pairs.state_date, pairs.state_load_id, {{ payments_side_by_side('ours.payments', 'theirs.payments') }}
    from pairs
    left join our_payments as ours on pairs.state_report_id = ours.state_report_id
    left join their_payments as theirs on pairs.state_report_id = theirs.report_id
    where ours.payments is not null or theirs.payments is not null
),

valuations as (
    select report_id, {{ element_names(['valuation']) | join(', ') }} from {{ ref('int_reports') }}
    where {{ is_since('sort_date', 'pairs', 'valuation_report_date') }}
),

valued as (
    select
        pairs.*,
        {%- for name in element_names(['valuation']) %}
        ours.{{ name }} as our_{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from pairs
    left join valuations as ours on pairs.valuation_report_id = ours.report_id
),

fields as (
    select
        pairs.trade_id, pairs.side, pairs.state_date, pairs.state_load_id,
        -- DTCC's tables show a schedule's current step in place of the reported value.
        unnest(case
            when loads.source_format like 'auth%' then terms.fields
            else {{ without_current_steps('terms.fields', 'terms.their_', 'terms.our_', 'pairs.state_date') }}
        end) as field
    from pairs
    inner join terms on pairs.report_id = terms.report_id and pairs.other_terms_hash = terms.other_terms_hash
    inner join {{ ref('stg_loads') }} as loads on pairs.state_load_id = loads.load_id and loads.withdrawn_at is null
    cross join {{ ref('int_options') }} as options
    union all
    select trade_id, side, state_date, state_load_id, unnest({{ differences('repository', 'payments') }}) as field
    from paid
    cross join {{ ref('int_options') }} as options
    union all
    select trade_id, side, state_date, state_load_id, unnest({{ copy_differences(element_names(['valuation'])) }}) as field
    from valued
    cross join {{ ref('int_options') }} as options
    where
        {%- for name in element_names(['valuation']) %}
        {{ 'or ' if not loop.first }}(our_{{ name }} is distinct from their_{{ name }})
        {%- endfor %}
)

select
    fields.state_date,
    fields.trade_id,
    fields.side,
    fields.field.column_name,
    fields.field.our_value,
    fields.field.their_value as repository_value
from fields
-- A table says nothing of a column that it does not have.
inner join {{ ref('stg_loads') }} as loads
    on fields.state_load_id = loads.load_id and loads.withdrawn_at is null and array_contains(split(loads.column_names, ' '), fields.field.column_name)
