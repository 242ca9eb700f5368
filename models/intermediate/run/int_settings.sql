{{ config(tags=['every_build']) }}

select
    defaults.name,
    coalesce(trim(overrides.value), defaults.value) as setting
from {{ ref('default_settings') }} as defaults
left join {{ source('raw', 'settings') }} as overrides on defaults.name = trim(overrides.name)
