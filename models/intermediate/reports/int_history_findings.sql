{{ config(post_hook="{{ note_progress() }}") }}

with reports as (
    select
        *,
        trade_id as uti,
        -- The judgements already allow for bad values.
        cast(null as string[]) as bad_columns
    from {{ ref('int_flagged_reports') }}
    where is_judged_amiss
),

failed as (
    {{ failed_checks('reports', 'history') }}
)

select report_id, check_id, column_name, reported_value, message_en, message_ja from failed
