{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}

with reports as {{ materialized_if(last_load_taken()) }} (
    select * from {{ ref('stg_reports') }} as staged
    where {{ is_new(last_load_taken(), 'staged') }} and {{ is_bare_valuation() }}
),
{{ typed_reports(valuation_elements()) }}
