select load_id, source_file, source_row, layout, dealer_code as sender_code, trade_number as reference, trade_date as notice_date, reason, withdrawn_by
from {{ ref('int_jgb_withdrawn_lines') }}
union all
select load_id, source_file, source_row, 'netting', sender_code, reference, settlement_date, 'REPLACED', replaced_by
from {{ ref('int_jgb_noticed_sets') }}
where replaced_by is not null
