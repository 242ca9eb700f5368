{{ config(materialized='view') }}

with later as (
    select cast(min(on_date) as string) as on_date from (
        select book_date as on_date from {{ ref('stg_book_extracts') }}
        union all
        select ledger_date as on_date from {{ ref('stg_collateral_ledger') }}
    ) as records
    inner join {{ ref('int_as_of') }} as as_of on records.on_date > as_of.as_of_date
),

out_of_scope as (
    select cast(count(distinct trade_id) as string) as trade_count, min(trade_id) as trade_id from {{ ref('int_book_comparisons') }}
    where scope_reason is not null and report_id is not null and withdrawn_date is null
),

doubled as (
    select cast(count(distinct trade_id) as string) as trade_count, min(trade_id) as trade_id from {{ ref('int_book_rows') }}
    where is_in_two_books
),

unnamed as (
    select cast(count(*) as string) as trade_count, min(trade_id) as trade_id from {{ ref('int_book_rows') }}
    where
        counterparty_2 is null and array_contains(split(column_names, ' '), 'counterparty_2')
        and book_date = (select max(extracts.book_date) from {{ ref('int_book_extracts') }} as extracts)
),

replaced as (
    select * from {{ ref('int_book_extracts') }}
    where replaced_by is not null
),

-- A corrected extract has most of the same trades. One with none of them is probably another book.
displaced as (
    select replaced.load_id, replaced.replaced_by, replaced.counterparty_1, replaced.book_date, replaced.book
    from replaced
    inner join {{ ref('stg_book') }} as earlier
        on
            replaced.load_id = earlier.load_id and replaced.counterparty_1 = earlier.counterparty_1 and replaced.book_date = earlier.book_date
            and replaced.book = coalesce(earlier.book_name, '')
    left join {{ ref('int_book_rows') }} as kept
        on
            earlier.counterparty_1 = kept.counterparty_1 and earlier.book_date = kept.book_date
            and coalesce(earlier.uti, earlier.trade_reference) = kept.trade_id
    left join {{ ref('int_book_rows') }} as renamed
        on earlier.counterparty_1 = renamed.counterparty_1 and earlier.book_date = renamed.book_date and earlier.trade_reference = renamed.trade_reference
    group by replaced.load_id, replaced.replaced_by, replaced.counterparty_1, replaced.book_date, replaced.book
    having count(coalesce(kept.trade_id, case when earlier.uti is null then renamed.trade_id end)) = 0
),

last_displaced as (
    select
        displaced.replaced_by, earlier.source_file as earlier_file, later.source_file as later_file, cast(displaced.book_date as string) as book_date,
        cast(count(*) over () as string) as extract_count
    from displaced
    inner join {{ ref('stg_loads') }} as earlier on displaced.load_id = earlier.load_id and earlier.withdrawn_at is null
    inner join {{ ref('stg_loads') }} as later on displaced.replaced_by = later.load_id and later.withdrawn_at is null
    qualify row_number() over (order by displaced.book_date desc, displaced.load_id, displaced.counterparty_1, displaced.book) = 1
),

last_days as (
    select counterparty_1, book, max(book_date) as book_date, max(max(book_date)) over (partition by counterparty_1) as last_date
    from {{ ref('int_book_extracts') }}
    group by counterparty_1, book
),

-- It is no longer missed once its trades have ended or are in another book.
absent as (
    select distinct nullif(last_days.book, '') as book, cast(last_days.book_date as string) as book_date
    from last_days
    inner join {{ ref('int_book_rows') }} as booked
        on last_days.counterparty_1 = booked.counterparty_1 and last_days.book_date = booked.book_date and last_days.book = coalesce(booked.book_name, '')
    inner join {{ ref('int_book_comparisons') }} as compared
        on {{ same_side('booked', 'compared') }} and last_days.last_date = compared.book_date and compared.withdrawn_date is null and not compared.is_booked
    where last_days.book_date < last_days.last_date
),

warnings as (
    select
        cast(null as string) as load_id,
        'Book extracts or ledgers from ' || on_date || ' on are after the as-of date, and are not compared.' as message,
        on_date || '以降の帳簿または担保台帳は基準日より後のため、照合していません。' as message_ja
    from later where on_date is not null
    union all
    select
        null,
        'Trades that were reported though the firm need not report them: ' || trade_count || ', such as ' || trade_id
        || '. See scope_reason in fct_book_reconciliation.',
        '報告対象外であるのに報告された取引が' || trade_count || '件あります（' || trade_id || 'など）。fct_book_reconciliationのscope_reasonを参照してください。'
    from out_of_scope where trade_id is not null
    union all
    select
        null,
        'Trades whose terms are in two books of one day: ' || trade_count || ', such as ' || trade_id || '. Only the book that was loaded last is compared.',
        '同じ日の二つの帳簿に条件がある取引が' || trade_count || '件あります（' || trade_id || 'など）。後に読み込んだ帳簿のみ照合しています。'
    from doubled where trade_id is not null
    union all
    select
        null,
        'Trades of the latest extracts whose counterparty_2 is empty, and so not compared: ' || trade_count || ', such as ' || trade_id
        || '. A lookup may lack their codes.',
        '最新の帳簿でcounterparty_2が空欄のため、取引相手を照合していない取引が' || trade_count || '件あります（' || trade_id || 'など）。対応表にコードがない可能性があります。'
    from unnamed where trade_id is not null
    union all
    select
        replaced_by,
        later_file || ' replaces ' || earlier_file || ' as the book of ' || book_date || ', but they share no trade. If they are different books, '
        || 'give each its own book_name. Extracts replaced in this way: ' || extract_count || '.',
        later_file || 'は' || book_date || 'の帳簿として' || earlier_file || 'を置き換えましたが、共通の取引がありません。別の帳簿であれば、それぞれにbook_nameを付けてください（該当'
        || extract_count || '件）。'
    from last_displaced
    union all
    select
        null,
        'The last extract of the book ' || coalesce(book, '(no name)') || ' is of ' || book_date
        || ', so its trades are not compared on the later days of other books.',
        '帳簿' || coalesce(book, '（名称なし）') || 'は' || book_date || 'が最後のため、その取引は以降の日には照合していません。'
    from absent
)

select * from warnings
