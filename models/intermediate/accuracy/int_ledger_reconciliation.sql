{{ config(materialized='view') }}
{%- set keys = 'ledger_date, counterparty_1, counterparty_2, subject, trade_id, initial_margin_portfolio_code, variation_margin_portfolio_code, report_id' %}

select {{ keys }}, outcome as status, cast(null as string) as differences, cast(null as string) as scope_reason
from {{ ref('int_ledger_comparisons') }}
where outcome = 'MATCHED'
union all
select {{ keys }}, status, differences, scope_reason
from {{ ref('int_ledger_faults') }}
where withdrawn_date is null
