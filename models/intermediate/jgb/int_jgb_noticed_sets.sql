{#- IV.3(6): a wrong netting notice is put right by sending the right one, so a later file replaces what it states again. -#}
with our_codes as (
    select distinct institution_code from {{ ref('int_jgb_settlement_parties') }}
    where party = 'OURS'
),

sets as (
    select
        set_key, load_id, file_order, source_file, reference,
        min(source_row) as source_row,
        min(sender_code) as sender_code,
        min(recipient_code) as recipient_code,
        min(settlement_date) as settlement_date,
        min(isin) as isin,
        min(fund) as fund,
        list_sort(list(struct_pack(face := signed_face, cash := signed_cash)) filter (where line_type = '2')) as details,
        -- A total that its details do not make is nothing that two parties could agree on.
        coalesce(bool_or(line_type = '1' and unusable_count = 0 and total_count = 1 and signed_face = detail_face and signed_cash = detail_cash), false)
            as is_sound
    from {{ ref('int_jgb_received_lines') }}
    group by set_key, load_id, file_order, source_file, reference
),

restatements as (
    select
        later.sender_code, later.recipient_code, later.settlement_date, later.file_order, later.source_file, later.isin, later.fund,
        -- A file that repeats a netting unchanged is a whole notice, not a list of changes.
        coalesce(bool_or(earlier.details = later.details), false) as is_whole
    from sets as earlier
    inner join sets as later
        on earlier.sender_code = later.sender_code and earlier.recipient_code = later.recipient_code and earlier.settlement_date = later.settlement_date
        and earlier.isin = later.isin and earlier.fund is not distinct from later.fund and earlier.file_order < later.file_order
    where earlier.reference = later.reference or list_has_any(earlier.details, later.details)
    group by all
)

select
    sets.*,
    coalesce(sets.sender_code in (select our_codes.institution_code from our_codes), false)
    and coalesce(sets.recipient_code not in (select our_codes.institution_code from our_codes), false) as is_ours,
    (
        select arg_min(later.source_file, later.file_order) from restatements as later
        where
            later.sender_code = sets.sender_code and later.recipient_code = sets.recipient_code and later.settlement_date = sets.settlement_date
            and later.file_order > sets.file_order and (later.is_whole or (later.isin = sets.isin and later.fund is not distinct from sets.fund))
    ) as replaced_by
from sets
