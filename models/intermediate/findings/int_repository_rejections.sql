{{ config(tags=['needs_replies']) }}

with rejected as (
    select * from {{ ref('int_rejected_reports') }}
),

cited as (
    select rejected.report_id, replies.status, replies.description, unnest(split(coalesce(replies.repository_rule_id, ''), ';')) as rule_id
    from rejected
    inner join {{ ref('stg_replies') }} as replies
        on
            rejected.reply_load_id = replies.load_id and rejected.message_id = replies.message_id and replies.verdict = 'REJECTED'
            and case when rejected.is_whole_file then '' else rejected.technical_record_id end = coalesce(replies.technical_record_id, '')
),

rules as (
    select report_id, nullif(trim(rule_id), '') as repository_rule_id, min(status) as reply_status, min(description) as description from cited
    group by report_id, nullif(trim(rule_id), '')
    qualify repository_rule_id is not null or count(*) over (partition by report_id) = 1
)

select
    rejected.report_id,
    rejected.trade_id,
    rejected.side as counterparty_1,
    rejected.action_type,
    rejected.report_date,
    rejected.message_id,
    rejected.technical_record_id,
    rules.reply_status,
    rejected.is_whole_file,
    rules.repository_rule_id,
    rules.description,
    rejected.predicted_rule_ids is not null as is_predicted,
    rejected.predicted_rule_ids,
    rejected.deadline_date,
    rejected.resend_status,
    rejected.resend_report_id,
    rejected.resent_date
from rejected
inner join rules on rejected.report_id = rules.report_id
