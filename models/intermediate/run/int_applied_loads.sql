{#- The loads that every incremental model has taken in. A test holds the list below complete. -#}
{{ config(materialized='incremental') }}
{{ run_after(['int_valuation_mismatches', 'int_element_counts']) }}

select
    load_id,
    fingerprint
from {{ ref('int_pending_loads') }}
{%- if is_incremental() %}
where load_id not in (select applied.load_id from {{ this }} as applied)
{%- endif %}
