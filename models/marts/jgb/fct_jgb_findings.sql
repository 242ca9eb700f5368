with bad_fields as (
    select load_id, source_file, source_row, layout, unnest(bad_fields) as bad from {{ ref('stg_jgb_execution_notices') }}
    union all
    select load_id, source_file, source_row, layout, unnest(bad_fields) as bad from {{ ref('stg_jgb_netting_notices') }}
),

described_fields as (
    select
        bad_fields.*,
        bad.reported_value as field_text,
        fields.name_ja as field_name,
        formats.description as expected_en,
        formats.description_ja as expected_ja,
        cast(null as string[]) as bad_columns
    from bad_fields
    inner join {{ ref('jsda_fields') }} as fields on bad_fields.layout = fields.layout and bad_fields.bad.column_name = fields.column_name
    inner join {{ ref('jsda_formats') }} as formats on fields.format = formats.format
),

failed_fields as (
    {{ failed_checks('described_fields', 'field', 'dim_jgb_checks') }}
),

isins as (
    select isin, {{ is_isin('isin') }} as is_isin from (select distinct isin from {{ ref('int_jgb_trades') }}) as held
),

trades as (
    select
        trades.*,
        isins.is_isin,
        cast(null as string[]) as bad_columns
    from {{ ref('int_jgb_trades') }} as trades
    inner join isins on trades.isin = isins.isin
),

failed_trades as (
    {{ failed_checks('trades', 'trade', 'dim_jgb_checks') }}
),

parts as (
    select *, cast(null as string[]) as bad_columns from {{ ref('int_jgb_reported_parts') }}
    where settled_date <= (select as_of.as_of_date from {{ ref('int_as_of') }} as as_of)
),

failed_parts as (
    {{ failed_checks('parts', 'settlement', 'dim_jgb_checks') }}
),

findings as (
    select load_id, source_file, source_row, layout, check_id, rule_id, bad.column_name, field_text as reported_value, message_en, message_ja
    from failed_fields
    union all
    select * from {{ ref('int_jgb_execution_findings') }}
    union all
    select * from {{ ref('int_jgb_netting_findings') }}
    union all
    select load_id, source_file, source_row, 'trades' as layout, check_id, rule_id, column_name, reported_value, message_en, message_ja
    from failed_trades
    union all
    select load_id, source_file, source_row, 'settlements' as layout, check_id, rule_id, column_name, reported_value, message_en, message_ja
    from failed_parts
)

select
    findings.source_file,
    findings.source_row,
    findings.layout,
    findings.rule_id,
    findings.column_name,
    findings.reported_value,
    findings.message_en as message,
    fields.field_number,
    findings.check_id,
    findings.message_ja,
    findings.load_id
from findings
left join {{ ref('jsda_fields') }} as fields on findings.layout = fields.layout and findings.column_name = fields.column_name
