{#- Annex 7 says what each type of account may clear. -#}
with judged as (
    select
        trades.*,
        case
            when accounts.account_type = 'GC_ONLY' then 'a GC_ONLY account clears only GC repos'
            when accounts.account_type = 'REPO_ONLY' and trades.end_date is null then 'a REPO_ONLY account clears no outright trade'
            when accounts.account_type = 'REPO_ONLY' and trades.start_date < trades.novation_date then 'a REPO_ONLY account clears no end on its own'
        end as reason
    from {{ ref('stg_jscc_cleared_trades') }} as trades
    inner join {{ ref('int_jscc_accounts') }} as accounts on trades.account = accounts.account
    where trades.novation_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
)

select
    account,
    trade_id,
    reason is null as is_eligible,
    reason,
    source_file,
    source_row
from judged
