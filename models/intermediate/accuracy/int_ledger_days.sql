{{ config(tags=['needs_ledger']) }}

with files as (
    select distinct counterparty_1, ledger_date, load_id, load_sequence, loaded_at from {{ ref('stg_collateral_ledger') }} as ledger
    inner join {{ ref('int_as_of') }} as as_of on ledger.ledger_date <= as_of.as_of_date
),

days as (
    select counterparty_1, ledger_date, sum({{ digest(['counterparty_1', 'ledger_date', 'load_id', 'load_sequence', 'loaded_at']) }}) as digest from files
    group by counterparty_1, ledger_date
),

margins as (
    select side, margin_date, sum({{ digest(['report_id', 'load_sequence', 'trade_id', 'portfolio_id']) }}) as digest from {{ ref('int_reported_margins') }}
    where side in (select days.counterparty_1 from days)
    group by side, margin_date
)

select
    days.counterparty_1,
    days.ledger_date,
    lead(days.ledger_date, 1, {{ far_future() }}) over (partition by days.counterparty_1 order by days.ledger_date) as next_date,
    cast(days.digest + coalesce(margins.digest, 0) as bigint) as day_digest
from days
left join margins on days.counterparty_1 = margins.side and days.ledger_date = margins.margin_date
