-- Each waiver is looked up by the narrowest thing that it names.
with candidates as (
    select
        exceptions.*,
        details.counterparty_2,
        unnest(list_value('', exceptions.exception_id, exceptions.fault_id, exceptions.group_id, exceptions.trade_id)) as waiver_key
    from {{ ref('int_exceptions') }} as exceptions
    inner join {{ ref('int_exception_details') }} as details on exceptions.exception_id = details.exception_id
)

select
    candidates.exception_id,
    waivers.waiver_id,
    waivers.reason,
    waivers.owner,
    waivers.approved_by,
    waivers.expires_on,
    coalesce(waivers.expires_on >= as_of.as_of_date, false) as is_in_force
from candidates
inner join {{ ref('int_waivers') }} as waivers on candidates.waiver_key = coalesce(waivers.exception_id, waivers.trade_id, '') and waivers.is_current
cross join {{ ref('int_as_of') }} as as_of
where {{ is_waived_by('candidates') }}
qualify row_number() over (partition by candidates.exception_id order by waivers.expires_on desc, waivers.reason, waivers.owner, waivers.waiver_id) = 1
