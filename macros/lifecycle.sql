{#- The repository's state table (seeds/rules/transitions.csv) applied to one report. Arguments are alias prefixes. -#}

{% macro state_seen_by(state, report) -%}
    case
        when {{ state }}status = 'NOT_REPORTED' and {{ report }}may_start_mid_life and {{ report }}action_type <> 'NEWT'
            then case when {{ report }}action_type = 'REVI' then 'TERMINATED' else 'OUTSTANDING' end
        when {{ state }}status = 'OUTSTANDING' and {{ report }}event_date > {{ state }}expires_on then 'EXPIRED'
        else {{ state }}status
    end
{%- endmacro %}

{#- The rule that rejects the report, or null. A party that is missing or malformed has its own finding instead. -#}
{% macro rejecting_rule(state, report) -%}
    case
        when instr({{ report }}allowed_from, {{ state_seen_by(state, report) }}) = 0 then 'LIFECYCLE_STATE'
        when not {{ report }}may_change_party and {{ report }}counterparty_2 <> {{ state }}current_counterparty_2
            then 'LIFECYCLE_PARTY'
    end
{%- endmacro %}

{#- A back-dated report is accepted, but the terms of a later event stay current. -#}
{% macro sets_current_terms(state, report) -%}
    (
        {{ state }}status = 'NOT_REPORTED'
        or {{ report }}starts_life
        or ({{ report }}carries_terms and coalesce({{ report }}event_at >= {{ state }}terms_at, true))
    )
{%- endmacro %}

{#- The report gives a later expiration date to a trade that had expired when it was sent. Only a REVI can do that. -#}
{% macro extends_too_late(state, report) -%}
    (
        {{ state }}status = 'OUTSTANDING' and {{ report }}sent_date > {{ state }}expires_on and {{ report }}action_type <> 'REVI'
        and not coalesce({{ report }}expiration_date <= {{ state }}expires_on, false)
    )
{%- endmacro %}

{% macro has_report_error() -%}
    report_id in (select errors.report_id from {{ ref('int_report_findings') }} as errors where errors.severity = 'error')
{%- endmacro %}

{#- A malformed UTI is no fault on a trade from before the regime, which only the trade's history may show. -#}
{% macro has_bad_uti(report, executed_at) -%}
    ({{ report }}has_odd_identifier and not {{ is_legacy_identifier(report ~ 'trade_id', executed_at) }})
{%- endmacro %}

{#- A report that the repository answered repeats only a copy of itself. One that it rejected may be sent again as it was. -#}
{% macro is_repeat() -%}
    case
        when verdict is not null then is_copy
        else row_number() over (
            partition by content_hash, trade_id, side
            order by case verdict when 'ACCEPTED' then 1 when 'REJECTED' then 3 else 2 end, {{ reporting_order() }}
        ) > 1
    end
{%- endmacro %}

{#- The rule that a report's delta breaks, given the trade's contract type. -#}
{% macro delta_rule(report, contract_type) -%}
    case
        when {{ report }}delta is not null and {{ contract_type }} not in ('OPTN', 'SWPT', 'OTHR') then 'NOT_APPLICABLE'
        when
            {{ report }}action_type = 'VALU' and {{ report }}delta is null and {{ contract_type }} in ('OPTN', 'SWPT')
            and {{ is_element_in_force('delta', report ~ 'report_date') }}
            and not coalesce(array_contains({{ report }}bad_columns, 'delta'), false)
            then 'MANDATORY'
    end
{%- endmacro %}

{#- The latest scheduled notional that has begun by the day, which may be unknown. Before any has, the notional as reported. -#}
{% macro notional_in_effect(terms, leg, day) -%}
    {%- set amounts %}{{ terms }}.notional_schedule_amount_{{ leg }}{% endset -%}
    (coalesce(
        list_extract(array_sort(list_filter(
            list_transform({{ places_in(amounts) }}, lambda step: struct_pack(
                start_date := list_extract({{ terms }}.notional_schedule_effective_date_{{ leg }}, step),
                step := step,
                amount := list_extract({{ amounts }}, step)
            )),
            lambda item: item.start_date <= {{ day }}
        )), -1),
        struct_pack(start_date := {{ day }}, step := 0, amount := {{ terms }}.notional_amount_{{ leg }})
    )).amount
{%- endmacro %}

{#- Trades with a UPI share its product; others share one by asset class, contract type and name. -#}
{% macro product_id(terms) -%}
    coalesce(
        {{ terms }}.upi,
        coalesce({{ terms }}.asset_class, '?') || ':' || coalesce({{ terms }}.contract_type, {{ terms }}.product_name, '?')
    )
{%- endmacro %}

{#- Ranked, not numbered: payments that share a key within one report, as DTCC's undated ones do, all stand. -#}
{% macro is_latest_payment(within, order='payments.event_at desc, payments.step desc') -%}
    rank() over (
        partition by {{ within }}, payments.payment_type, payments.payment_date, payments.payer, payments.receiver
        order by {{ order }}
    ) = 1
{%- endmacro %}

{#- Until one is, silence says nothing about a report. -#}
{% macro is_any_reply_loaded() -%}
    exists (select 1 from {{ ref('int_reply_presence') }} as presence where presence.has_replies)
{%- endmacro %}
