{#- IV.4(3): their notice is agreed when ours has the same nettings, or when jgb_netting_acceptances accepts it. -#}
with standing as (
    select * from {{ ref('int_jgb_noticed_sets') }}
    where replaced_by is null
),

written as (
    select * from {{ ref('stg_jgb_sent_lines') }}
    where layout = 'netting'
    qualify load_sequence >= coalesce(max(load_sequence) filter (where starts_notice) over (partition by sender_code, recipient_code, notice_date), 0)
),

-- What Daicho wrote, and notices of ours that another system wrote. Both are signed from our side.
our_sets as (
    select
        'written' as origin, sender_code, recipient_code, notice_date as settlement_date, isin, fund,
        list_sort(list(struct_pack(face := signed_face, cash := signed_cash))) as details
    from written
    where trade_id is not null
    group by sender_code, recipient_code, notice_date, isin, fund, netting_id
    union all
    select
        'loaded' as origin, sender_code, recipient_code, settlement_date, isin, fund,
        list_sort(list_transform(details, lambda line: struct_pack(face := -line.face, cash := -line.cash))) as details
    from standing
    where is_ours
),

ours as (
    select sender_code, recipient_code, settlement_date, list_sort(list((isin, fund, details))) as nettings from our_sets
    group by origin, sender_code, recipient_code, settlement_date
),

theirs as (
    select
        recipient_code as our_code,
        sender_code as their_code,
        settlement_date,
        arg_max(source_file, file_order) as notice_file,
        list(set_key) as set_keys,
        list_sort(list((isin, fund, details))) as nettings,
        bool_and(is_sound) as is_sound
    from standing
    where not is_ours
    group by recipient_code, sender_code, settlement_date
)

select theirs.* exclude (nettings)
from theirs
left join {{ ref('stg_jgb_netting_acceptances') }} as acceptances on theirs.notice_file = acceptances.notice_file
where coalesce(acceptances.is_agreed, exists (
    select 1 from ours
    where
        ours.sender_code = theirs.our_code and ours.recipient_code = theirs.their_code and ours.settlement_date = theirs.settlement_date
        and ours.nettings = theirs.nettings
))
