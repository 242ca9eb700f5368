-- The build's findings on the loads in $loads, and what stands in the way of sending them besides.
with reports as materialized (
    select
        report_id, load_id, source_file, source_row, action_type, message_id, technical_record_id, report_date, state_date,
        case when not is_dtcc and state_date is null then reporting_timestamp end as sent_at,
        entity_responsible_for_reporting, counterparty_1, central_counterparty,
        action_type = 'VALU' and concat(unpack(columns(lambda name: list_contains($terms, name))::string)) <> '' as is_valuation_with_terms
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

obstacles (report_id, severity, rule_id, message_en, message_ja) as (
    select
        report_id, 'error', 'REPOSITORY', 'The repository has rejected a record with these ids. Send it again under a new message id.',
        '同じIDのレコードが取引情報蓄積機関に拒否されています。新しいメッセージIDで再送してください。'
    from intermediate.int_verdicts where verdict = 'REJECTED'
    union all
    select
        report_id, 'error', 'IDS', 'Its message id is over 35 characters, or its record id over 140.',
        'メッセージIDが35文字を超えているか、レコードIDが140文字を超えています。'
    from judged where length(message_id) > 35 or length(technical_record_id) > 140
    union all
    select
        report_id, 'error', 'IDS', 'An earlier record of its message has the same record id.',
        '同じメッセージ内の前のレコードと、レコードIDが重複しています。'
    from judged where technical_record_id is not null and state_date is null
    qualify row_number() over (partition by load_id, message_id, technical_record_id, side order by source_row) > 1
    union all
    select
        report_id, 'warning', 'BEFORE_STATE',
        'Its reporting time is not after the state of ' || start_date || ', which would then no longer open your trades.',
        '報告時刻が' || start_date || 'の残高報告より後ではありません。読み込むと、その残高報告は自社の取引の開始残高として使われなくなります。'
    from judged inner join starts using (side) where state_date is null and report_date <= start_date
),

receipt as (
    select coalesce($received_at, $now)::timestamp as received_at, if($received_at is null, 'warning', 'error') as severity
),

lapsed as (
    select report_id, column_name, lei, upper(registration_status) as status
    from judged unpivot (lei for column_name in (entity_responsible_for_reporting, counterparty_1, central_counterparty))
    inner join staging.stg_entities using (lei)
    where state_date is null and stg_entities.has_lapsed
),

-- What DTCC refuses on receipt.
refusals (report_id, severity, check_id, column_name, reported_value, message_en, message_ja) as (
    select
        report_id, severity, 'REPORTED_AFTER_RECEIPT', 'reporting_timestamp', strftime(sent_at, '%Y-%m-%dT%H:%M:%SZ'),
        'The reporting time is after the receipt at ' || received_at || ' UTC. Check its time zone.',
        '報告タイムスタンプが受信時刻（' || received_at || ' UTC）より後です。タイムゾーンを確認してください。'
    from judged, receipt where sent_at > received_at
    union all
    select
        report_id, severity, 'REPORTED_LONG_BEFORE_RECEIPT', 'reporting_timestamp', strftime(sent_at, '%Y-%m-%dT%H:%M:%SZ'),
        'The reporting date is over two days before the receipt on ' || received_at::date || ' (UTC). Give the time of sending.',
        '報告日が受信日（' || received_at::date || ' UTC）の3日以上前です。送信する時刻を記載してください。'
    from judged, receipt where sent_at::date < received_at::date - 2
    union all
    select
        report_id, 'warning', 'LAPSED_LEI', column_name, lei,
        lei || ' is ' || status || ' in the loaded entities. DTCC refuses it unless it has been renewed.',
        lei || 'の登録状況は' || status || 'です。更新されていなければDTCCに拒否されます。'
    from lapsed
    union all
    select
        report_id, 'warning', 'VALUATION_WITH_TERMS', null, null,
        'DTCC refuses a valuation that has trade terms. daicho export auth030 leaves them out.',
        '取引条件を含む評価報告はDTCCに拒否されます。daicho export auth030は取引条件を除いて出力します。'
    from judged
    where is_valuation_with_terms and load_id in (select load_id from staging.stg_loads where source_format like 'auth.030%')
)

select
    load_id, source_file, source_row, trade_id, action_type, disposition, severity, rule_id, check_id, element_number,
    column_name, reported_value, if($language = 'ja', message_ja, message) as message
from judged
inner join marts.fct_findings using (report_id)
union all by name
select load_id, source_file, source_row, trade_id, action_type, disposition, severity, rule_id, if($language = 'ja', message_ja, message_en) as message
from judged
inner join obstacles using (report_id)
union all by name
select
    load_id, source_file, source_row, trade_id, action_type, disposition, severity, 'RECEIPT' as rule_id, check_id, element_number,
    column_name, reported_value, if($language = 'ja', message_ja, message_en) as message
from judged
inner join refusals using (report_id)
left join rulebook.elements using (column_name)
union all by name
select
    _load_id as load_id, _source_file as source_file, _source_row as source_row, 'error' as severity, 'UNREADABLE' as rule_id,
    _unreadable_reason as unreadable_reason
from read_parquet($files, union_by_name = true, hive_partitioning = false)
where _unreadable_reason <> 'a total'
order by source_file, source_row, element_number nulls first, check_id, message
