{#- In the text as reported, so that a bad value comes up again in validation and is not dropped. -#}
with needed as (
    select * from {{ ref('exp_needed_corrections') }}
),

bases as (
    select * from {{ ref('stg_reports') }}
    where load_id in (select substr(needed.base_report_id, 1, 16) from needed)
),

booked as (
    select book.trade_id, book.book_date as day_of_book, landed.*
    from {{ ref('stg_book') }} as book
    inner join {{ source('raw', 'book') }} as landed on book.load_id = landed._load_id and book.source_row = landed._source_row
),

habits as (
    select
        reporting_party as counterparty_1,
        max_by(entity_responsible_for_reporting, sequence_number) as entity_responsible_for_reporting,
        max_by(submitter_identifier, sequence_number) as submitter_identifier
    from {{ ref('int_reports') }}
    group by reporting_party
),

merged as (
    select
        needed.*,
        needed.need = 'REJECTED' as is_resend,
        -- Opposite directions may be the very fault. The legs are numbered the other way only if their rates and currencies allow it.
        coalesce({{ has_legs_reversed('booked', 'bases') }}, false)
        and not coalesce(booked.notional_currency_leg1 = bases.notional_currency_leg1 and bases.notional_currency_leg1 <> bases.notional_currency_leg2, false)
        {%- for name in ['fixed_rate', 'floating_rate_indicator'] %}{% for ours, other in [(1, 2), (2, 1)] %}
        and not (booked.{{ name }}_leg{{ ours }} is not null and bases.{{ name }}_leg{{ ours }} is not null and bases.{{ name }}_leg{{ other }} is null)
        {%- endfor %}{% endfor %} as crosses_legs,
        {%- for name in ['counterparty_2'] + element_names(['terms']) %}
        {%- if name.endswith(('_leg1', '_leg2')) %}
        coalesce(
            case when crosses_legs then booked.{{ name[:-1] }}{{ 2 if name.endswith('1') else 1 }} else booked.{{ name }} end, bases.{{ name }}
        ) as {{ name }},
        {%- else %}
        coalesce(booked.{{ name }}, bases.{{ name }}) as {{ name }},
        {%- endif %}
        {%- endfor %}
        {%- for name in ['entity_responsible_for_reporting', 'submitter_identifier'] %}
        coalesce(bases.{{ name }}, booked.{{ name }}, habits.{{ name }}) as {{ name }},
        {%- endfor %}
        {%- for name in ['early_termination_date', 'new_sdr_identifier'] + element_names(['valuation', 'margin']) %}
        case when is_resend then bases.{{ name }} end as {{ name }},
        {%- endfor %}
        case when bases.report_id is null then needed.trade_id else bases.uti end as uti,
        bases.proprietary_id,
        coalesce(bases.event_type, booked.event_type) as own_event_type,
        coalesce(bases.event_identifier, booked.event_identifier) as own_event_identifier,
        coalesce(
            bases.event_timestamp,
            case when bases.state_date is null then {{ plain_text('needed.terms_from', 'timestamp') }} end,
            case when needed.terms_from is null then booked.event_timestamp end
        ) as own_event_timestamp
    from needed
    left join bases on needed.base_report_id = bases.report_id
    left join booked on {{ same_side('needed', 'booked') }} and needed.book_date = booked.day_of_book
    left join habits on needed.counterparty_1 = habits.counterparty_1
)

select
    merged.* exclude (
        base_report_id, book_date, terms_from, is_resend, crosses_legs, own_event_type, own_event_identifier, own_event_timestamp,
        event_type, event_identifier, counterparty_2_identifier_type
    ),
    needs.advice,
    case
        when is_resend then own_event_type
        when merged.action_type = 'NEWT'
            then coalesce(case when terms_from is null then own_event_type else event_type end, case when prior_uti is null then 'TRAD' end)
    end as event_type,
    case when is_resend or terms_from is null then own_event_identifier when merged.action_type = 'NEWT' then event_identifier end as event_identifier,
    -- Dated as the terms that it replaces, so that it holds from the start of those.
    case when is_resend then own_event_timestamp else greatest(own_event_timestamp, execution_timestamp) end as event_timestamp,
    coalesce(
        counterparty_2_identifier_type,
        case when not is_resend and regexp_matches(counterparty_2, '^[A-Z0-9]{18}[0-9]{2}$') then 'true' end
    ) as counterparty_2_identifier_type
from merged
inner join {{ ref('correction_needs') }} as needs on merged.need = needs.need
