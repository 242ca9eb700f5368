select * from {{ ref('int_unreadable_reports') }}
{%- for kind in input_kinds() if kind not in followed_kinds() %}
union all
select
    _load_id as load_id,
    _source_file as source_file,
    _source_row as source_row,
    _unreadable_reason as reason,
    _raw_text as raw_text
from {{ source('raw', kind) }}
where _unreadable_reason is not null
{%- endfor %}
