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
doubtful as (
    select cast(count(*) as string) as file_count, min(source_file) as source_file from loads
    where reader_version = 1 and (source_format = 'ecb' or source_format like 'auth%')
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
        'compression', null,
        'The compression proposals are optimistic, because the cleared swaps lack these matching terms: ' || missing_terms || '.',
        '清算済みスワップに次の一致条件がないため、コンプレッションの提案は過大です：' || missing_terms || '。'
    from {{ ref('fct_compression_gains') }} where missing_terms is not null
)

select distinct message, message_ja, topic, cast(load_id as string) as load_id from warnings
