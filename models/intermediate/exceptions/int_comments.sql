with comments as (
    select
        *,
        concat_ws('|', coalesce(comment, ''), coalesce(root_cause, ''), coalesce(cast(due_on as string), ''), coalesce(author, ''), coalesce(owner, '')) as said
    from {{ ref('stg_comments') }}
),

-- A workbook that is saved and loaded again repeats what it said before.
news as (
    select * from comments
    qualify coalesce(said <> lag(said) over (partition by exception_id order by load_sequence, source_row), true)
)

select
    cast(row_number() over (order by load_sequence, source_row) as bigint) as comment_number,
    exception_id, comment, root_cause, due_on, author, owner, loaded_at, source_file, source_row, load_id
from news
