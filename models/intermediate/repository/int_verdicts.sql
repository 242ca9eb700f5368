{#- Ids ought to name one record, but a firm may mend one and send it under the same. The nth sending then takes the nth answer. -#}
{{ config(materialized='incremental', unique_key='message_id', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}
{%- set record %}message_id, technical_record_id, reporting_party, reported_id{% endset %}

with messages as (
    select message_id, load_sequence from {{ ref('int_reports') }}
    where message_id is not null
    union all
    select message_id, load_sequence from {{ ref('stg_replies') }}
),

-- A new report or reply can change the verdict on any record of its message.
changed_messages as (
    select message_id, max(load_sequence) as load_sequence from messages
    where {{ is_new('messages') }}
    group by message_id
),

answers as (
    select
        message_id, technical_record_id, verdict, voids_records, load_id, source_file,
        min(replied_at) as replied_at
    from {{ ref('stg_replies') }}
    where verdict is not null and message_id in (select changed_messages.message_id from changed_messages)
    group by message_id, technical_record_id, verdict, voids_records, load_id, source_file
),

answered_messages as (
    select * from changed_messages
    where message_id in (select answers.message_id from answers)
),

sent as (
    select
        reports.report_id,
        reports.report_kind,
        reports.sort_date,
        reports.content_hash,
        reports.message_id,
        reports.technical_record_id,
        reports.reporting_party,
        reports.reported_id,
        answered_messages.load_sequence,
        row_number() over copies > 1 as is_copy,
        reports.sequence_number,
        first_value(reports.source_file) over copies as first_file
    from {{ ref('int_reports') }} as reports
    inner join answered_messages on reports.message_id = answered_messages.message_id
    window copies as (partition by reports.message_id, reports.technical_record_id, reports.content_hash order by {{ reporting_order('reports.') }})
),

sendings as (
    select
        *,
        dense_rank() over (partition by {{ record }} order by sequence_number, first_file) as sending_number,
        dense_rank() over (partition by {{ record }} order by sequence_number desc, first_file desc) = 1 as is_last_sending
    from sent
),

matches as (
    select sendings.report_id, answers.* from sendings
    inner join answers on sendings.message_id = answers.message_id and sendings.technical_record_id = answers.technical_record_id
    union all
    select sendings.report_id, answers.* from sendings
    inner join answers on sendings.message_id = answers.message_id and answers.technical_record_id is null
),

-- Within one reply, a corrupt file outranks a record's own status, and that the status of the file.
standing as (
    select * from matches
    qualify rank() over (partition by report_id, load_id order by voids_records desc, technical_record_id is null) = 1
),

numbered as (
    select
        *,
        -- Where times do not tell, a resend is taken to follow a rejection.
        row_number() over (partition by report_id order by replied_at nulls last, verdict = 'ACCEPTED', source_file, load_id) as answer_number
    from standing
)

select
    sendings.report_id,
    sendings.report_kind,
    sendings.sort_date,
    sendings.message_id,
    sendings.load_sequence,
    sendings.is_copy,
    numbered.verdict,
    numbered.load_id as reply_load_id,
    numbered.technical_record_id is null as is_whole_file
from sendings
left join numbered
    on
        sendings.report_id = numbered.report_id
        and (numbered.answer_number = sendings.sending_number or (sendings.is_last_sending and numbered.answer_number > sendings.sending_number))
-- What a repository has accepted it keeps, though it reject the same record later as a repeat.
qualify row_number() over (partition by sendings.report_id order by numbered.verdict = 'ACCEPTED' desc, numbered.answer_number desc) = 1
