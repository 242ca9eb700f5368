{{ config(post_hook="{{ note_progress() }}") }}

with recursive messages as (
    select
        dissemination_id,
        min(nullif(original_dissemination_id, dissemination_id)) as parent_id
    from {{ ref('int_reports') }}
    where dissemination_id is not null
    group by dissemination_id
),

chains (dissemination_id, root_id) as (
    select
        messages.dissemination_id,
        coalesce(messages.parent_id, messages.dissemination_id) as root_id
    from messages
    left join messages as parents on messages.parent_id = parents.dissemination_id
    -- A parent never has the higher number. Ending the chain at one that does keeps a cycle out.
    where parents.dissemination_id is null or messages.parent_id > messages.dissemination_id
    union all
    select
        messages.dissemination_id,
        chains.root_id
    from chains
    inner join messages on chains.dissemination_id = messages.parent_id and messages.parent_id < messages.dissemination_id
)

select
    dissemination_id,
    cast(root_id as string) as trade_id
from chains
