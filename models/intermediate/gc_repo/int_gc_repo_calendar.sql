select
    days.business_date,
    parameters.lot_face,
    parameters.face_unit
from {{ ref('int_gc_repo_days') }} as days
{{ join_parameters('int_jgb_parameters', 'days.business_date') }}
