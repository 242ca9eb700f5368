{#- Report files that the incremental models have not taken in yet. -#}
{%- do source('raw', 'reports') %}

select
    load_id,
    source_format = 'dtcc' as is_dtcc,
    ({{ state_fingerprint() }}) as fingerprint
from {{ ref('stg_loads') }}
where
    kind in ('reports', 'mic_codes')
    and withdrawn_at is null
    {%- if is_resumed() %}
    and load_id not in (select applied.load_id from {{ this.schema }}.int_applied_loads as applied)
    {%- endif %}
