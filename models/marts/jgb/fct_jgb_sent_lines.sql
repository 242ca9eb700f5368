select
    lines.load_id,
    lines.source_file as notice_file,
    lines.source_row as line_number,
    loads.loaded_at as written_at,
    lines.layout, lines.purpose, lines.notice_date, lines.counterparty, lines.our_account, lines.trade_id, lines.netting_id, lines.trade_number, lines.isin,
    abs(lines.signed_face) as face_amount,
    abs(lines.signed_cash) as cash_amount
from {{ ref('stg_jgb_sent_lines') }} as lines
inner join {{ ref('stg_loads') }} as loads on lines.load_id = loads.load_id and loads.withdrawn_at is null
