select
    as_of.as_of_date,
    as_of.history_start,
    as_of.scorecard_start,
    options.known_at,
    options.base_currency,
    options.is_strict,
    options.may_start_mid_life
from {{ ref('int_as_of') }} as as_of
cross join {{ ref('int_options') }} as options
