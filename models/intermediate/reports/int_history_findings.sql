{#- Findings that only the trade's history shows. -#}
{%- set rules = [
    ['UTI_FORMAT', 'uti', 'has_bad_uti',
        '"{trade_id}" is not a UTI: an LEI with valid check digits, then up to 32 capital letters and digits.'],
    ['MANDATORY', 'delta', "delta_rule = 'MANDATORY'", 'The trade is an option, so its valuation needs a delta.'],
    ['NOT_APPLICABLE', 'delta', "delta_rule = 'NOT_APPLICABLE'", 'delta does not apply unless the trade is an option. Leave it empty.'],
    ['LIFECYCLE_STATE', 'action_type', "rejecting_rule = 'LIFECYCLE_STATE'",
        '{action_type} is rejected because the trade is {state_in_words}. {advice}'],
    ['LIFECYCLE_PARTY', 'counterparty_2', "rejecting_rule = 'LIFECYCLE_PARTY'",
        '{action_type} is rejected because the trade is with {current_counterparty_2}. Name that party, or send a CORR first.'],
    ['LIFECYCLE_PORTFOLIO', 'variation_margin_portfolio_code', "rejecting_rule = 'LIFECYCLE_PORTFOLIO'",
        'MARU is rejected because no earlier trade with {counterparty_2} has the portfolio codes {initial_margin_portfolio_code} and {variation_margin_portfolio_code}. Case matters.'],
    ['UTI_KEPT', 'counterparty_2', 'changes_party',
        'MODI changes the counterparty from {current_counterparty_2}. A novation takes a new UTI, and a mistake a CORR.'],
    ['EXPIRED_EXTENDED', 'expiration_date', 'has_lapsed',
        'The trade had expired before this event and stays expired. Send a REVI to reopen it.'],
    ['DATE_ORDER', 'early_termination_date', 'expiry_before_termination is not null',
        'Early termination on {early_termination_date} is after expiration on {expiry_before_termination}.'],
    ['DUPLICATE', 'action_type', "disposition = 'DUPLICATE'", 'This repeats an earlier report exactly, and is ignored.'],
] %}

with judgements as (
    select * from {{ ref('int_judgements') }}
    where
        disposition <> 'ACCEPTED' or has_bad_uti or delta_rule is not null or changes_party or has_lapsed
        or expiry_before_termination is not null
),

reports as (
    select
        judgements.*,
        reports.load_id,
        reports.is_dtcc,
        -- These rules already allow for bad values.
        cast(null as {{ list_type('string') }}) as bad_columns,
        judgements.trade_id as uti,
        {%- for name in ['action_type', 'counterparty_2', 'delta', 'expiration_date', 'early_termination_date',
            'initial_margin_portfolio_code', 'variation_margin_portfolio_code'] %}
        reports.{{ name }},
        {%- endfor %}
        lower(replace(judgements.status_before, '_', ' ')) as state_in_words,
        case
            when judgements.status_before in ('NOT_REPORTED', 'TRANSFERRED') then 'Send its NEWT first.'
            when judgements.status_before = 'ERRORED' then 'Send a REVI first.'
            when reports.action_type in ('NEWT', 'REVI') then 'Use MODI or CORR to change it.'
            else 'If it should still be open, send a REVI first.'
        end as advice
    from judgements
    inner join {{ ref('int_reports') }} as reports on judgements.report_id = reports.report_id
)

{{ findings_from('reports', rules) }}
