{{ config(materialized='view') }}

with sides as not materialized (
    select * from {{ ref('int_side_facts') }}
),

cases (metric_id, counterparty_1, trade_id, report_id, from_date, to_date, detail) as (
    select
        'abnormal_notional', counterparty_1, trade_id, report_id, from_date, to_date,
        {{ decimal_text('notional_amount_leg1') }} || ' ' || notional_currency_leg1 as detail
    from sides where has_abnormal_notional
    union all
    select 'abnormal_maturity', counterparty_1, trade_id, report_id, from_date, to_date, cast(expiration_date as string)
    from sides where has_abnormal_maturity
    union all
    select 'provisional_lei', counterparty_1, trade_id, report_id, from_date, to_date, counterparty_2
    from sides where has_provisional_lei
    union all
    select 'lapsed_lei', counterparty_1, trade_id, report_id, from_date, to_date, counterparty_2
    from sides where has_lapsed_lei
    union all
    select 'branch_lei', counterparty_1, trade_id, report_id, from_date, to_date, counterparty_2
    from sides where has_branch_lei
    union all
    select 'orphan_prior_uti', counterparty_1, trade_id, report_id, greatest(from_date, overdue_date), to_date, prior_uti
    from sides where is_orphan
    union all
    select 'wrong_uti_generator', counterparty_1, trade_id, report_id, from_date, to_date, expected_generator
    from sides where not is_compliant
    union all
    select 'unconfirmed_trades', counterparty_1, trade_id, report_id, greatest(from_date, confirmation_overdue_date), to_date, cast(execution_date as string)
    from sides where confirmed = 'NCNF'
    union all
    select 'open_alpha_trades', counterparty_1, trade_id, report_id, greatest(from_date, overdue_date), to_date, cast(execution_date as string)
    from sides where cleared = 'I' and not is_dtcc
    union all
    select 'legacy_not_upgraded', counterparty_1, trade_id, report_id, greatest(from_date, upgrade_overdue_date), to_date, cast(execution_date as string)
    from sides where is_legacy and not is_dtcc and upgrade_overdue_date is not null
)

select * from cases
