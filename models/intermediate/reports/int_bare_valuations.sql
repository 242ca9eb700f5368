{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}
{%- set since = last_load_taken() %}
{%- set empty = empty_elements(since) %}

with reports as {{ materialized_if(since) }} (
    select * from {{ ref('stg_reports') }} as staged
    where {{ is_new(since, 'staged') }} and {{ is_bare_valuation(empty) }}
),
{{ typed_reports(valuation_elements(), empty) }}
