{{ config(materialized='incremental', tags=['needs_states'], pre_hook="{{ make_room(is_state_changed('kept')) }}", post_hook="{{ note_progress() }}") }}

with pairs as not materialized (
    select * from {{ ref('int_state_pairs') }} as pairs
    where report_id is not null and state_report_id is not null and {{ is_state_changed('pairs') }}
),

-- Most states repeat our terms to the letter, and the rest repeat themselves, so few need every field compared.
unlike as (
    select report_id, other_terms_hash, min(state_report_id) as state_report_id from pairs
    where other_terms_hash is not null
    group by report_id, other_terms_hash
),

aligned as (
    select
        unlike.report_id,
        unlike.other_terms_hash,
        {% call side_by_side('repository') %}{{ has_legs_reversed('ours', 'theirs') }}{% endcall %}
    from unlike
    inner join {{ ref('int_reports') }} as ours on unlike.report_id = ours.report_id
    inner join {{ ref('int_reports') }} as theirs on unlike.state_report_id = theirs.report_id
),

terms as (
    select aligned.report_id, aligned.other_terms_hash, {{ differences('repository') }} as fields
    from aligned
    cross join {{ ref('int_options') }} as options
),

valued as (
    select
        pairs.*,
        {%- for name in element_names(['valuation']) %}
        ours.{{ name }} as our_{{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from pairs
    left join {{ ref('int_reports') }} as ours on pairs.valuation_report_id = ours.report_id
),

fields as (
    select pairs.trade_id, pairs.side, pairs.state_date, pairs.state_load_id, unnest(terms.fields) as field
    from pairs
    inner join terms on pairs.report_id = terms.report_id and pairs.other_terms_hash = terms.other_terms_hash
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
