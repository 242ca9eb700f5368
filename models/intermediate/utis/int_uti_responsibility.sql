with decided as (
    select
        facts.uti,
        facts.is_japan,
        facts.delegate,
        paths.deciding_step,
        paths.path,
        case
            when paths.answer = '?' then null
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
)

select
    uti,
    case when is_japan then 'JP' else 'CN' end as regime,
    deciding_step,
    expected_generator,
    actual_generator,
    -- China forbids delegation.
    case
        when expected_generator is not null
            then expected_generator = actual_generator or (is_japan and coalesce(delegate = actual_generator, false))
    end as is_compliant,
    case when expected_generator is null then 'undetermined' else 'decided' end || ' at step ' || cast(deciding_step as string) as outcome,
    path || case when is_sorted then ' The party whose reversed identifier sorts first generates it.' else '' end as path
from decided
