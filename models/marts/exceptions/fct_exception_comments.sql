{{ config(materialized='view') }}

select exception_id, comment, author, owner, due_on, root_cause, comment_number, loaded_at, source_file, source_row
from {{ ref('int_comments') }}
