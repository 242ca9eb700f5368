{{ config(materialized='view') }}

select
    ledger_date,
    counterparty_1,
    counterparty_2,
    case when trade_id is null then {{ portfolio_key('', 'counterparty_1') }} end as portfolio_id,
    initial_margin_portfolio_code,
    variation_margin_portfolio_code,
    trade_id,
    subject,
    status,
    differences,
    report_id,
    scope_reason
from {{ ref('int_ledger_reconciliation') }}
