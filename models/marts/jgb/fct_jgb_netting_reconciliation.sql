select
    pairs.netting_id,
    nullif(substr(pairs.their_set_id, 18), '') as their_reference,
    pairs.our_code,
    pairs.their_code,
    pairs.settlement_date,
    pairs.isin,
    case
        when pairs.netting_id is null then 'ONLY_THEIRS'
        when count(pairs.their_set_id) over (partition by pairs.our_code, pairs.their_code, pairs.settlement_date) = 0 then 'NO_NOTICE'
        when pairs.their_set_id is null then 'ONLY_OURS'
        when pairs.netting_id in (select breaks.netting_id from {{ ref('fct_jgb_netting_breaks') }} as breaks) then 'BREAK'
        else 'AGREED'
    end as status,
    substr(pairs.their_set_id, 1, 16) as their_load_id
from {{ ref('int_jgb_netting_pairs') }} as pairs
