{#- A comment on a group is on each of its exceptions. A cell that a later comment leaves empty keeps its earlier value. -#}
with subjects as (
    select exception_id, unnest(list_value(exception_id, group_id)) as commented_id from {{ ref('int_exceptions') }}
),

comments as (
    select subjects.exception_id, comments.comment_number, comments.comment, comments.root_cause, comments.due_on, comments.author, comments.owner
    from subjects
    inner join {{ ref('int_comments') }} as comments on subjects.commented_id = comments.exception_id
)

select
    exception_id,
    {%- for name in ['comment', 'root_cause', 'due_on', 'owner'] %}
    max_by({{ name }}, comment_number) filter (where {{ name }} is not null) as {{ name }},
    {%- endfor %}
    count(*) as comment_count
from comments
group by exception_id
