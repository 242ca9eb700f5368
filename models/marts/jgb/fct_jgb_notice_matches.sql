select
    trade_id,
    notice_trade_id,
    trade_number,
    counterparty,
    trade_date,
    case
        when notice_trade_id is null then 'NO_NOTICE'
        when trade_id is null then 'NO_TRADE'
        when len(differences) > 0 then 'BREAK'
        else 'MATCHED'
    end as status,
    our_account
from {{ ref('int_jgb_notice_matches') }}
