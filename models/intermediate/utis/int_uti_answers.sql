{#-
The answer to each of the 13 questions: Y, N, or ? where the data has none; and who generates the UTI on a Y.
A row of uti_facts is taken as complete, so that an empty LEI in it means that there is no such party, unless it marks the UTI as provisional.
-#}
with trades as (
    select * from {{ ref('int_trades') }}
    where status <> 'ERRORED' and not is_dtcc and {{ has_uti_form('trade_id') }}
    qualify row_number() over (partition by trade_id order by cleared desc nulls last, counterparty_1) = 1
),

reporters as (
    select
        counterparty_1,
        case when count(distinct entity_responsible_for_reporting) = 1 then max(entity_responsible_for_reporting) end as responsible_party
    from {{ ref('int_trades') }}
    group by counterparty_1
),

-- In Japan a fund's trust bank, which is responsible for its reports, stands in for it.
parties as (
    select
        trades.*,
        options.uti_regime = 'JP' as is_japan,
        reporters.counterparty_1 is not null as have_they_reported,
        coalesce(case when is_japan then trades.entity_responsible_for_reporting end, trades.counterparty_1) as our_party,
        coalesce(case when is_japan then reporters.responsible_party end, trades.counterparty_2) as their_party
    from trades
    cross join {{ ref('int_options') }} as options
    left join reporters on trades.counterparty_2 = reporters.counterparty_1
),

facts as (
    select
        trades.trade_id as uti,
        trades.counterparty_1,
        trades.counterparty_2,
        trades.cleared,
        trades.confirmed,
        trades.clearing_member,
        trades.platform_identifier,
        trades.is_japan,
        trades.our_party,
        trades.their_party,
        trades.is_japan and {{ is_legacy('trades.execution_timestamp') }} as is_exempt,
        stated.uti is not null and not coalesce(stated.is_provisional, false) as is_stated,
        {%- for name in input_kinds()['uti_facts'] if name not in ('uti', 'trading_platform') %}
        stated.{{ name }},
        {%- endfor %}
        coalesce(stated.trading_platform, venues.lei) as trading_platform,
        case
            when trades.central_counterparty in (trades.counterparty_1, trades.counterparty_2) then trades.central_counterparty
            when us.is_ccp then trades.counterparty_1
            when them.is_ccp then trades.counterparty_2
        end as ccp,
        coalesce(us.is_reporting_entity, true) as we_report,
        -- Never having reported does not show that a party need not.
        coalesce(them.is_reporting_entity, case when trades.have_they_reported then true end) as they_report,
        us.average_notional_jpy >= options.large_firm_notional_jpy as we_are_large,
        them.average_notional_jpy >= options.large_firm_notional_jpy as they_are_large,
        upper(substr(us.jurisdiction, 1, 2)) <> upper(substr(them.jurisdiction, 1, 2)) as jurisdictions_differ
    from parties as trades
    cross join {{ ref('int_options') }} as options
    left join {{ ref('stg_uti_facts') }} as stated on trades.trade_id = stated.uti
    left join {{ ref('stg_mic_codes') }} as venues on trades.platform_identifier = venues.mic and {{ is_venue('venues.mic') }}
    left join {{ ref('stg_entities') }} as us on trades.our_party = us.lei
    left join {{ ref('stg_entities') }} as them on trades.their_party = them.lei
),

read_by_regime as (
    select
        *,
        case
            when designated_generator is not null then designated_generator
            when not is_japan then null
            when we_report <> they_report then case when we_report then our_party else their_party end
            when we_are_large <> they_are_large then case when we_are_large then our_party else their_party end
        end as named_generator,
        -- In Japan the parties' agreement stands in for a platform that did not generate the UTI.
        is_japan and coalesce(agreed_generator = substr(uti, 1, 20), false) as follows_agreement,
        case when confirmation_platform is not null then true when is_stated or confirmed = 'YCNF' then false end as has_confirmation_platform
    from facts
),

answered as (
    select
        *,
        case when ccp is not null then true when cleared is not null then false end as answer_1,
        case when cleared = 'Y' then clearing_member in (counterparty_1, counterparty_2) else false end as answer_2,
        not follows_agreement and (trading_platform is not null or {{ is_venue('platform_identifier') }}) as answer_3,
        coalesce(
            is_cross_jurisdiction,
            jurisdictions_differ,
            case when is_japan and we_report <> they_report then false end,
            case when is_japan and we_are_large is not null and they_are_large is not null then false end
        ) as answer_4,
        we_report and they_report as answer_5,
        not follows_agreement and has_confirmation_platform as answer_6,
        coalesce(is_status_based, is_japan or designated_generator is not null) as answer_7,
        designated_generator is null and we_report = they_report and (not is_japan or not we_report or we_are_large = they_are_large) as answer_8,
        named_generator is not null as answer_9,
        coalesce(earliest_deadline <> 'SAME', case when is_japan and not coalesce(we_report <> they_report, false) then false end) as answer_10,
        case when agreed_generator is not null then true when is_stated then false end as answer_11,
        has_confirmation_platform as answer_12,
        case when trade_repository is not null then true when is_stated then false end as answer_13,
        -- Section 3(1): the reporting entity generates only where no platform does. A third party's LEI in the UTI may be a platform's.
        is_japan and not follows_agreement and coalesce(
            has_confirmation_platform, substr(uti, 1, 20) not in (our_party, their_party, counterparty_1, counterparty_2), false
        ) as may_have_platform
    from read_by_regime
)

select
    uti, is_japan, is_exempt, our_party, their_party, delegate, ccp, clearing_member, trading_platform, confirmation_platform,
    named_generator, other_jurisdiction_generator, agreed_generator, trade_repository,
    concat(
        {%- for step in range(1, 14) %}
        case answer_{{ step }} when true then 'Y' when false then 'N' else '?' end,
        {%- endfor %}
        case when earliest_deadline = 'HOME' then 'H' else '-' end,
        case when is_japan and agreed_generator is not null then 'A' else '-' end,
        case when may_have_platform then 'P' else '-' end,
        case when is_japan then 'J' else '-' end
    ) as answers
from answered
