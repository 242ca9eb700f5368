with defaults as (
    select
        name,
        value
    from {{ ref('default_settings') }}
    union all
    select
        'tolerance.' || name as name,
        value
    from {{ ref('tolerances') }}
    {%- for colour in ['amber', 'red'] %}
    union all
    select
        '{{ colour }}.' || metric_id as name,
        {{ colour }}_above as value
    from {{ ref('metrics') }}
    {%- endfor %}
    union all
    select
        'suspect.' || lower(check_id) as name,
        coalesce(threshold, 'on') as value
    from {{ ref('suspect_checks') }}
)

select
    defaults.name,
    coalesce(trim(overrides.value), defaults.value) as setting
from defaults
left join {{ source('raw', 'settings') }} as overrides on defaults.name = trim(overrides.name)
