{{ config(materialized='ephemeral') }}
{#- Metric, condition, the day from which it counts, and the value to show. -#}
{%- set metrics = [
    ['abnormal_notional', 'has_abnormal_notional', 'from_date', decimal_text('notional_amount_leg1') ~ " || ' ' || notional_currency_leg1"],
    ['abnormal_maturity', 'has_abnormal_maturity', 'from_date', 'expiration_date'],
    ['provisional_lei', 'has_provisional_lei', 'from_date', 'counterparty_2'],
    ['lapsed_lei', 'has_lapsed_lei', 'from_date', 'counterparty_2'],
    ['branch_lei', 'has_branch_lei', 'from_date', 'counterparty_2'],
    ['orphan_prior_uti', 'is_orphan', 'from_date', 'prior_uti'],
    ['wrong_uti_generator', 'not is_compliant', 'from_date', 'expected_generator'],
    ['unconfirmed_trades', "confirmed = 'NCNF'", 'confirmation_overdue_date', 'execution_date'],
    ['open_alpha_trades', "cleared = 'I' and not is_dtcc", 'clearing_overdue_date', 'execution_date'],
    ['legacy_not_upgraded', 'is_legacy and not is_dtcc and upgrade_overdue_date is not null', 'upgrade_overdue_date', 'execution_date'],
] %}

{%- for metric_id, condition, first_day, detail in metrics %}
{{ evidence(metric_id, ref('int_side_facts'), condition, 'greatest(from_date, ' ~ first_day ~ ')', 'to_date', detail) }}
{{ 'union all' if not loop.last }}
{%- endfor %}
