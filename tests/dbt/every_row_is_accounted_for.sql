-- Rows read = accepted + rejected + duplicate + unreadable, for every file of reports or states.
with accounted as (
    select load_id from {{ ref('int_judgements') }}
    union all
    select load_id from {{ ref('fct_unreadable_rows') }}
),

counts as (
    select
        load_id,
        count(*) as rows_accounted
    from accounted
    group by load_id
),

files as (
    select * from {{ ref('dim_source_files') }}
    where withdrawn_at is null
)

select
    files.source_file,
    files.rows_read,
    counts.rows_accounted
from files
full join counts on files.load_id = counts.load_id
where coalesce(files.kind, 'reports') in ('reports', 'states') and coalesce(files.rows_read, 0) <> coalesce(counts.rows_accounted, 0)
