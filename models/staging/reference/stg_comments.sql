with comments as (
    {{ typed_input('comments') }}
)

select
    comments.load_id, comments.load_sequence, comments.source_file, comments.source_row, loads.loaded_at,
    upper(comments.exception_id) as exception_id,
    comments.comment, comments.root_cause, comments.due_on, comments.author, comments.owner
from comments
inner join {{ ref('stg_loads') }} as loads on comments.load_id = loads.load_id and loads.withdrawn_at is null
-- A list comes back whole, with most of its rows as they went out.
where coalesce(comments.comment, comments.root_cause, cast(comments.due_on as string)) is not null and {{ was_at_hand() }}
