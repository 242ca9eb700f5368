{%- set thing = input_keys()['waivers'] | join(', ') %}

with named as (
    select *, {{ person('owner') }} as owner_name, {{ person('approved_by') }} as approver_name from {{ ref('stg_waivers') }}
),

-- One name may be the other with a department before it.
approved as (
    select
        waivers.*,
        lower(settings.setting) <> 'true'
        or coalesce(right(owner_name, length(approver_name)) <> right(approver_name, length(owner_name)), false) as is_approved
    from named as waivers
    inner join {{ ref('int_settings') }} as settings on settings.name = 'require_approver'
),

-- A later waiver of the same thing replaces an earlier one, so that it can be cut short. One that lacks its approval replaces nothing.
ordered as (
    select
        *,
        load_id || '-' || cast(source_row as string) as waiver_id,
        row_number() over (partition by {{ thing }} order by load_sequence desc, source_row desc) = 1 as is_last,
        case when is_approved then lead(loaded_at) over (partition by {{ thing }}, is_approved order by load_sequence, source_row) end as replaced_at
    from approved
)

select *, is_approved and replaced_at is null as is_current from ordered
