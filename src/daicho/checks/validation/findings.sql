-- The build's findings on the loads in $loads, and what stands in the way of sending them besides.
with reports as materialized (
    select report_id, load_id, source_file, source_row, action_type, message_id, technical_record_id, report_date, state_date
    from intermediate.int_reports
    where list_contains($loads, load_id) and load_sequence >= $first
),

judged as materialized (
    select reports.*, trade_id, side, disposition from reports
    inner join intermediate.int_judgements using (report_id)
),

others as (
    select reporting_party as side, min(report_date) as first_date from intermediate.int_reports
    where state_date is null and not list_contains($loads, load_id)
    group by reporting_party
),

-- The last state that opens a party's trades as long as these files stay out.
starts as (
    select coverage.side, max(coverage.state_date) as start_date from intermediate.int_state_coverage as coverage
    left join others using (side)
    where coalesce(coverage.state_date < others.first_date, true)
    group by coverage.side
),

obstacles (report_id, severity, rule_id, message) as (
    select report_id, 'error', 'REPOSITORY', 'The repository has rejected a record with these ids. Send it again under a new message id.'
    from intermediate.int_verdicts where verdict = 'REJECTED'
    union all
    select report_id, 'error', 'IDS', 'Its message id is over 35 characters, or its record id over 140.'
    from judged where length(message_id) > 35 or length(technical_record_id) > 140
    union all
    select report_id, 'error', 'IDS', 'An earlier record of its message has the same record id.'
    from judged where technical_record_id is not null and state_date is null
    qualify row_number() over (partition by load_id, message_id, technical_record_id, side order by source_row) > 1
    union all
    select
        report_id, 'warning', 'BEFORE_STATE',
        'Its reporting time is not after the state of ' || start_date || ', which would then no longer open your trades.'
    from judged inner join starts using (side) where state_date is null and report_date <= start_date
)

select
    load_id, source_file, source_row, trade_id, action_type, disposition, severity, rule_id, check_id, element_number,
    column_name, reported_value, if($language = 'ja', message_ja, message) as message
from judged
inner join marts.fct_findings using (report_id)
union all by name
select load_id, source_file, source_row, trade_id, action_type, disposition, severity, rule_id, message
from judged
inner join obstacles using (report_id)
union all by name
select
    _load_id as load_id, _source_file as source_file, _source_row as source_row, 'error' as severity, 'UNREADABLE' as rule_id,
    'The row cannot be read: ' || _unreadable_reason || '.' as message
from read_parquet($files, union_by_name = true, hive_partitioning = false)
where _unreadable_reason <> 'a total'
order by source_file, source_row, element_number nulls first, check_id, message
