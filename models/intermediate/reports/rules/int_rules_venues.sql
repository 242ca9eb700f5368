with reports as (
    select
        *,
        platform_identifier not in (select listed.mic from {{ ref('stg_mic_codes') }} as listed) as is_unlisted
    from {{ ref('int_pending_reports') }}
    where {{ is_venue('platform_identifier') }} and exists (select 1 from {{ ref('stg_mic_codes') }})
)

{{ findings_from('reports', [
    ['UNKNOWN_MIC', 'platform_identifier', 'is_unlisted', '{platform_identifier} is not in the ISO 10383 list. Correct it, or load a newer list.'],
]) }}
