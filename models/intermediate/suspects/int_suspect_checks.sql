select
    checks.check_id,
    settings.setting,
    lower(settings.setting) <> 'off' and lower(every_check.setting) <> 'off' as is_on,
    -- The metrics that share a check keep its default when it is off.
    coalesce(try_cast(settings.setting as double), cast(checks.threshold as double)) as threshold,
    checks.least_evidence
from {{ ref('suspect_checks') }} as checks
inner join {{ ref('int_settings') }} as settings on 'suspect.' || lower(checks.check_id) = settings.name
inner join {{ ref('int_settings') }} as every_check on every_check.name = 'suspects'
