-- The suspect values in the loads in $loads that no report has replaced, in the columns of findings.sql.
select
    reports.load_id, reports.source_file, reports.source_row, suspicions.trade_id, reports.action_type, 'ACCEPTED' as disposition,
    'warning' as severity, 'SUSPECT' as rule_id, check_id, element_number, column_name, reported_value,
    if($language = 'ja', reason_ja, reason)
    || coalesce(if($language = 'ja', '正しくは' || likely_value || 'と推定されます。', ' It is likely to be ' || likely_value || '.'), '') as message
from intermediate.int_suspicions as suspicions
inner join intermediate.int_reports as reports using (report_id)
left join rulebook.elements using (column_name)
where list_contains($loads, reports.load_id) and to_date = date '9999-12-31'
order by source_file, source_row, element_number
