with decided as (
    select
        facts.uti,
        facts.is_japan,
        facts.is_exempt,
        facts.delegate,
        paths.deciding_step,
        paths.path,
        case
            when facts.is_exempt or paths.answer = '?' then null
            when paths.deciding_step = 1 then facts.ccp
            when paths.deciding_step = 2 then facts.clearing_member
            when paths.deciding_step = 3 then facts.trading_platform
            when paths.deciding_step in (6, 12) then facts.confirmation_platform
            when paths.deciding_step = 9 then facts.named_generator
            when paths.deciding_step = 10 then facts.other_jurisdiction_generator
            when paths.deciding_step = 11 then facts.agreed_generator
            when paths.answer = 'Y' then facts.trade_repository
            when reverse(facts.our_party) < reverse(facts.their_party) then facts.our_party
            else facts.their_party
        end as expected_generator,
        substr(facts.uti, 1, 20) as actual_generator,
        paths.deciding_step = 13 and paths.answer = 'N' as is_sorted
    from {{ ref('int_uti_answers') }} as facts
    inner join {{ ref('int_uti_paths') }} as paths on facts.answers = paths.answers
),

judged as (
    select
        *,
        -- China forbids delegation.
        coalesce(is_japan and delegate = actual_generator and expected_generator <> actual_generator, false) as is_delegated
    from decided
)

select
    uti,
    case when is_japan then 'JP' else 'CN' end as regime,
    case when not is_exempt then deciding_step end as deciding_step,
    expected_generator,
    actual_generator,
    expected_generator = actual_generator or is_delegated as is_compliant,
    case
        when is_exempt then 'exempt, as it was executed before the regime began'
        else case when expected_generator is null then 'undetermined' else 'decided' end || ' at step ' || cast(judged.deciding_step as string)
    end as outcome,
    case when not is_exempt then path || case when is_sorted then ' The party whose reversed identifier sorts first generates it.' else '' end end as path,
    is_exempt,
    case when is_delegated then 'The guideline does not speak of delegates. Daicho takes the LEI of a delegate for that of the responsible party.' end
        as reading
from judged
