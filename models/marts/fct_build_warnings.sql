{{ config(tags=['every_build']) }}

with loads as (
    select * from {{ ref('stg_loads') }}
    where withdrawn_at is null
),

undated as (
    select cast(cast(sum(report_count) as bigint) as string) as report_count from {{ ref('int_report_counts') }}
    where report_date is null
),

contradictions as (
    select substr(source_files, 1, 300) as source_files, min(currencies) as currencies from {{ ref('int_fx_contradictions') }}
    group by source_files
),

-- The first readers dropped the XML that they did not know, and took any table of rates for the ECB's.
-- Until version 5, a workbook's percents, errors and merged cells were misread.
doubtful as (
    select cast(count(*) as string) as file_count, min(source_file) as source_file from loads
    where (reader_version = 1 and (source_format = 'ecb' or source_format like 'auth%')) or (reader_version < 5 and source_format in ('xlsx', 'xls'))
),

unmatched as (
    select load_id, source_file, cast(count(distinct coalesce(message_id, '') || ' ' || coalesce(technical_record_id, '')) as string) as status_count
    from {{ ref('fct_unmatched_replies') }}
    group by load_id, source_file
),

latest_states as (
    select coverage.side, coverage.part, max(coverage.state_date) as state_date
    from {{ ref('int_state_coverage') }} as coverage
    inner join {{ ref('int_as_of') }} as as_of on coverage.state_date <= as_of.as_of_date
    where coverage.part <> 'MARGIN'
    group by coverage.side, coverage.part
),

-- A repository sends no file for a class that is empty, and that looks the same as a file that went astray.
uncovered as (
    select
        latest_states.part,
        cast(max(latest_states.state_date) as string) as state_date,
        cast(count(*) as string) as side_count
    from latest_states
    inner join {{ ref('int_outstanding_periods') }} as periods
        on latest_states.side = periods.side and latest_states.part = periods.asset_class and periods.is_current
    where latest_states.state_date < (select max(any_class.state_date) from latest_states as any_class)
    group by latest_states.part
),

incomplete as (
    select
        min(gaps.load_id) as load_id,
        min(loads.source_file) as source_file,
        cast(gaps.state_date as string) as state_date,
        substr(min({{ list_text('gaps.missing_pages', ', ') }}), 1, 100) as pages
    from {{ ref('int_state_gaps') }} as gaps
    inner join loads on gaps.load_id = loads.load_id
    inner join {{ ref('int_as_of') }} as as_of on gaps.state_date <= as_of.as_of_date
    group by gaps.state_date, gaps.series
),

unnamed_alleges as (
    select loads.load_id, loads.source_file, cast(count(*) as string) as row_count, cast(min(landed._source_row) as string) as source_row
    from {{ source('raw', 'alleges') }} as landed
    inner join loads on landed._load_id = loads.load_id
    where landed._unreadable_reason is null and (landed.uti is null or landed.counterparty_1 is null or landed.counterparty_2 is null)
    group by loads.load_id, loads.source_file
),

confirmed_trades as (
    select
        confirmed.source_file,
        bool_or(
            confirmed.event_action is null or confirmed.event_timestamp is null or confirmed.is_malformed
            or (confirmed.product is not null and not confirmed.is_known_product)
        ) as is_not_understood,
        count(sides.confirmation_id) = 0 as is_of_others
    from {{ ref('int_confirmations') }} as confirmed
    left join {{ ref('int_confirmed_sides') }} as sides on confirmed.confirmation_id = sides.confirmation_id
    where confirmed.event_action is distinct from 'EROR'
    group by confirmed.load_id, confirmed.source_file
),

idle_confirmations as (
    select is_of_others, cast(count(*) as string) as file_count, min(source_file) as source_file from confirmed_trades
    where is_not_understood or is_of_others
    group by is_of_others
),

appearances as (
    select side, min(state_date) as first_date, max(state_date) as last_date, max(case when lists_party then state_date end) as last_listed_date
    from {{ ref('int_state_coverage') }} as coverage
    inner join {{ ref('int_as_of') }} as as_of on coverage.state_date <= as_of.as_of_date
    group by side
),

vanished as (
    select cast(count(*) as string) as party_count, min(side) as side from appearances
    where
        last_listed_date < last_date
        and exists (
            select 1 from {{ ref('int_state_coverage') }} as coverage
            where coverage.side = appearances.side and coverage.state_date = appearances.last_date and coverage.previous_date = appearances.last_listed_date
        )
),

-- One report of the first state's day is enough to keep that state from opening its trades.
not_started as (
    select pairs.side, cast(pairs.state_date as string) as state_date, cast(min(first_reports.first_report_date) as string) as report_date
    from {{ ref('int_state_pairs') }} as pairs
    inner join appearances on pairs.side = appearances.side and pairs.state_date = appearances.first_date
    inner join {{ ref('int_first_reports') }} as first_reports on pairs.side = first_reports.side
    group by pairs.side, pairs.state_date
    having count(case when pairs.report_id is null then 1 end) > count(*) / 2
),

left_out as (
    select cast(count(*) as string) as row_count, max(source_file) as source_file from {{ ref('fct_unreadable_rows') }}
    where reason like 'left out by %'
),

changed_checks as (
    select cast(count(*) as string) as check_count, min(check_id) as check_id from {{ ref('dim_checks') }}
    where severity <> default_severity and severity <> 'error'
),

own_columns_read as (
    select check_id, unnest(regexp_extract_all(condition, 'extra_columns.''([^'']+)', 1)) as name from {{ ref('dim_checks') }}
    where is_own and severity <> 'off'
),

own_columns as (
    select unnest(map_keys(extra_columns)) as name from {{ ref('int_reports') }}
    where exists (select 1 from own_columns_read)
),

current_waivers as (
    select * from {{ ref('int_waivers') }}
    where is_current
),

known_ids as (
    select unnest(list_value(exception_id, fault_id, group_id, trade_id)) as id from {{ ref('int_exceptions') }}
    union
    select trade_id as id from {{ ref('int_trades') }}
    where trade_id in (select current_waivers.trade_id from current_waivers)
),

stray_waivers as (
    select load_id, source_file, cast(count(*) as string) as waiver_count, cast(min(source_row) as string) as source_row
    from current_waivers
    inner join {{ ref('int_as_of') }} as as_of on current_waivers.expires_on >= as_of.as_of_date
    left join known_ids on coalesce(current_waivers.exception_id, current_waivers.trade_id) = known_ids.id
    where coalesce(current_waivers.exception_id, current_waivers.trade_id) is not null and known_ids.id is null
    group by load_id, source_file
),

-- Until the same thing has been waived again with an approver.
unapproved_waivers as (
    select waivers.load_id, waivers.source_file, cast(count(*) as string) as waiver_count, cast(min(waivers.source_row) as string) as source_row
    from {{ ref('int_waivers') }} as waivers
    where not waivers.is_approved and waivers.is_last
    group by waivers.load_id, waivers.source_file
),

-- Only of the latest day's files, since an exception can leave the list long after its comment.
stray_comments as (
    select load_id, source_file, cast(count(*) as string) as comment_count, cast(min(source_row) as string) as source_row
    from {{ ref('int_comments') }} as comments
    left join known_ids on comments.exception_id = known_ids.id and comments.exception_id like '_-%'
    where loaded_at > (select max(loads.loaded_at) - interval 12 hour from loads) and known_ids.id is null
    group by load_id, source_file
),

-- Nothing says whether these had come by known_at.
untimed_replies as (
    select cast(count(distinct landed._load_id) as string) as file_count
    from {{ source('raw', 'replies') }} as landed
    inner join loads on landed._load_id = loads.load_id
    where
        landed.replied_at is null and not {{ was_at_hand() }}
        and landed.message_id in (select counts.message_id from {{ ref('fct_submissions') }} as counts)
    having count(*) > 0
),

idle_waivers as (
    select load_id, source_file, cast(count(*) as string) as waiver_count, cast(min(source_row) as string) as source_row
    from current_waivers
    where
        coalesce({{ input_keys()['waivers'] | join(', ') }}) is null
        or (rule_id not in ('REPOSITORY', 'SUSPECT') and rule_id not in (select rules.rule_id from {{ ref('dim_rules') }} as rules))
        or metric_id not in (select metrics.metric_id from {{ ref('metrics') }} as metrics)
        or (
            (rule_id is distinct from 'REPOSITORY') and check_id not in (
                select checks.check_id from {{ ref('dim_checks') }} as checks
                union all
                select suspects.check_id from {{ ref('suspect_checks') }} as suspects
                union all
                select upper(coalesce(cited.repository_rule_id, cited.reply_status)) from {{ ref('fct_repository_rejections') }} as cited
            )
        )
        or column_name not in (
            select elements.column_name from {{ ref('dim_elements') }} as elements
            union all
            select checks.column_name from {{ ref('dim_checks') }} as checks where checks.is_own and checks.column_name is not null
        )
    group by load_id, source_file
),

warnings (topic, load_id, message, message_ja) as (
    select
        'files', load_id,
        source_file || ': ' || replace(warnings, chr(10), '; ') || '.',
        source_file || '：' || replace(warnings_ja, chr(10), '。') || '。'
    from loads where warnings is not null
    union all
    select
        'files', null,
        'Files that an older reader may have misread: ' || file_count || ', such as ' || source_file || '. Load them again to replace their rows.',
        '旧版の読込処理が誤読した可能性のあるファイルが' || file_count || '件あります（' || source_file || 'など）。再度読み込むと置き換わります。'
    from doubtful where source_file is not null
    union all
    select
        'files', null,
        'Rows that a mapping left out, and that nothing is compared with: ' || row_count || ', as in ' || source_file || '. fct_unreadable_rows lists them.',
        'マッピングの結果に含まれず、照合していない行が' || row_count || '行あります（' || source_file || 'など）。fct_unreadable_rowsを参照してください。'
    from left_out where source_file is not null
    union all
    select
        'rates', null,
        'The exchange rates in ' || source_files || ' are contradictory, as for ' || currencies
        || ', so converted amounts may be wrong. Check the currency and direction of each file, and unload the one at fault.',
        source_files || 'の為替レートに矛盾があり（' || currencies || 'など）、換算額が誤っている可能性があります。通貨と建値の向きを確認し、誤ったファイルを取り下げてください。'
    from contradictions
    union all
    select
        'reports', null,
        'Reports with no usable time are in no day of the metrics: ' || report_count || '.',
        '有効な時刻のない報告' || report_count || '件は、どの日の指標にも含まれません。'
    from undated where report_count is not null
    union all
    select
        'repository', load_id,
        source_file || ': statuses that match no loaded report: ' || status_count || '. Load what was sent; fct_unmatched_replies lists them.',
        source_file || '：対応する報告がない応答が' || status_count || '件あります。送信したファイルを読み込んでください。'
    from unmatched
    union all
    select
        'repository', null,
        'The last state of ' || part || ' is of ' || state_date || ', and later states do not cover these outstanding sides: ' || side_count
        || '. Load its file, or an empty state if they have all ended.',
        part || 'の残高報告は' || state_date || 'が最後で、残存取引' || side_count || '件はその後の残高報告の対象外です。該当するファイルを読み込んでください。'
    from uncovered
    union all
    select
        'repository', load_id,
        'The state of ' || state_date || ' in ' || source_file || ' lacks page ' || pages
        || '. Until that is loaded, this state ends no trade and misses none.',
        state_date || 'の残高報告（' || source_file || '）はページ' || pages || 'が不足しています。読み込むまで、この残高報告では取引の終了も欠落も判定しません。'
    from incomplete
    union all
    select
        'repository', load_id,
        source_file || ': alleges with no UTI or party, which are not compared: ' || row_count || ', the first on row ' || source_row || '.',
        source_file || '：UTIまたは当事者がなく照合できない行が' || row_count || '件あります（最初は' || source_row || '行目）。'
    from unnamed_alleges
    union all
    select
        'confirmations', null,
        'FpML files that name no party of the loaded reports or books by its LEI, and so are not compared: ' || file_count
        || ', such as ' || source_file || '.',
        '読み込んだ報告・帳簿の当事者のLEIがなく、照合していないFpMLファイルが' || file_count || '件あります（' || source_file || 'など）。'
    from idle_confirmations where is_of_others
    union all
    select
        'confirmations', null,
        'FpML files with a product, event or value that is not understood: ' || file_count || ', such as ' || source_file
        || '. fct_confirmations says why.',
        '商品・イベント・値を解釈できないFpMLファイルが' || file_count || '件あります（' || source_file || 'など）。理由はfct_confirmationsにあります。'
    from idle_confirmations where not is_of_others
    union all
    select 'book', load_id, message, message_ja from {{ ref('int_book_warnings') }}
    union all
    select
        'repository', null,
        'Parties that the latest state no longer lists at all: ' || party_count || ', such as ' || side || '. Check that none of its files is missing.',
        '最新の残高報告に記載がなくなった報告主体が' || party_count || '社あります（' || side || 'など）。ファイルの不足がないか確認してください。'
    from vanished where side is not null
    union all
    select
        'repository', null,
        side || ' has a report of ' || report_date || ', so its first state, of ' || state_date
        || ', opens no trade, and most of it is in no report. Load the older reports, or unload those made by that day to start from the state.',
        side || 'には' || report_date || 'の報告があるため、最初の残高報告（' || state_date
        || '）は取引の起点になりません。過去の報告を読み込むか、その日までの報告を取り下げてください。'
    from not_started
    union all
    select
        'checks', null,
        'Checks that checks.csv turns off or down: ' || check_count || ', such as ' || check_id || '. No figure counts their findings as errors.',
        'checks.csvで無効または警告に変更した検証が' || check_count || '件あります（' || check_id || 'など）。その指摘はエラーとして数えていません。'
    from changed_checks where check_id is not null
    union all
    select
        'checks', null,
        'The check ' || check_id || ' reads the column ' || name || ', which no report fills. Its name must be the header exactly.',
        '検証' || check_id || 'が参照する列' || name || 'は、どの報告にもありません。列名は見出しと完全に一致させてください。'
    from own_columns_read where name not in (select own_columns.name from own_columns)
    union all
    select
        'waivers', load_id,
        source_file || ': waivers that name nothing, or no known rule, check, metric or column: ' || waiver_count || ', the first on row ' || source_row || '.',
        source_file || '：対象の指定がない、または規則・検証・指標・項目が不明な適用除外が' || waiver_count || '件あります（最初は' || source_row || '行目）。'
    from idle_waivers
    union all
    select
        'waivers', load_id,
        source_file || ': waivers that do not count, since they have no approver other than their owner: ' || waiver_count
        || ', the first on row ' || source_row || '.',
        source_file || '：担当者以外の承認者がないため無効な適用除外が' || waiver_count || '件あります（最初は' || source_row || '行目）。'
    from unapproved_waivers
    union all
    select
        'waivers', load_id,
        source_file || ': waivers whose exception_id is no whole id, or whose trade_id is no known UTI: ' || waiver_count
        || ', the first on row ' || source_row || '.',
        source_file || '：要対応事項IDまたは取引IDに該当するものがない適用除外が' || waiver_count || '件あります（最初は' || source_row
        || '行目）。IDは省略せず、取引IDにはUTIを記入してください。'
    from stray_waivers
    union all
    select
        'comments', load_id,
        source_file || ': comments on an id that no exception or group has: ' || comment_count || ', the first on row ' || source_row || '.',
        source_file || '：どの要対応事項にもグループにも該当しないIDへのコメントが' || comment_count || '件あります（最初は' || source_row || '行目）。'
    from stray_comments
    union all
    select
        'replay', null,
        'Files of replies that give no time and were loaded after the time shown are left out, so a rejected report may show as accepted: '
        || file_count || '.',
        '時刻の記載がなく、表示時点より後に読み込んだ応答ファイル' || file_count || '件を除いています。拒否された報告が受理と表示される場合があります。'
    from untimed_replies
    union all
    select
        'compression', null,
        'Compression proposals are optimistic: the swaps lack matching terms, which fct_compression_gains lists.',
        '清算済みスワップに一致条件の不足があり（fct_compression_gainsに一覧）、コンプレッションの提案は過大です。'
    from {{ ref('fct_compression_gains') }} where missing_terms is not null
    union all
    select
        'compression', null,
        'No compression is proposed, since JSCC compresses only on business days. Give one with --as-of.',
        '基準日が営業日ではないため、コンプレッションは提案しません。--as-of で営業日を指定してください。'
    from {{ ref('fct_compression_swaps') }} where left_out_reason = 'the as-of date is no business day'
    union all
    select
        'compression', null,
        'Some swaps are left out of compression because their next payment date is past. Load a current file.',
        '次回支払日が過去のスワップをコンプレッションの対象外としました。最新のファイルを読み込んでください。'
    from {{ ref('fct_compression_swaps') }} where left_out_reason = 'its next payment date is past, so the row is out of date'
)

select distinct message, message_ja, topic, cast(load_id as string) as load_id from warnings
