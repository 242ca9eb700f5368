with bad_fields as (
    {%- for name in ['stg_jgb_execution_notices', 'stg_jgb_netting_notices'] %}
    select
        source_file,
        source_row,
        layout,
        {{ each('bad_fields') }} as bad
    from {{ ref(name) }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

odd_isins as (
    select isin from (select distinct isin from {{ ref('int_jgb_trades') }}) as isins
    where {{ isin_fails('isin') }}
),

trades as (
    select
        trades.*,
        'trades' as layout,
        cast({{ list_of([]) }} as {{ list_type('struct(column_name string)') }}) as bad_fields,
        trades.isin in (select odd_isins.isin from odd_isins) as has_odd_isin,
        trades.face_amount <= 0 or trades.face_amount % parameters.face_unit <> 0 or trades.face_amount > 100000 * parameters.lot_face as has_odd_face
    from {{ ref('int_jgb_trades') }} as trades
    {{ join_parameters('int_jgb_parameters', "greatest(trades.settlement_date, date '2000-01-01')") }}
),

findings as (
    select
        bad_fields.source_file,
        bad_fields.source_row,
        bad_fields.layout,
        case when bad.reported_value is null then 'JSDA_MISSING' else 'JSDA_FORMAT' end as rule_id,
        bad.column_name,
        bad.reported_value,
        fields.name_ja || case when bad.reported_value is null then ' is mandatory.' else ' must be ' || formats.description || '.' end as message
    from bad_fields
    inner join {{ ref('jsda_fields') }} as fields on bad_fields.layout = fields.layout and bad_fields.bad.column_name = fields.column_name
    inner join {{ ref('jsda_formats') }} as formats on fields.format = formats.format
    union all
    select * from {{ ref('int_jgb_execution_findings') }}
    union all
    select * from {{ ref('int_jgb_netting_findings') }}
    union all
    {{ notice_findings('trades', [
        ['JGB_TRADE', 'isin', 'has_odd_isin', "'This is not an ISIN with a valid check digit.'"],
        ['JGB_TRADE', 'face_amount', 'has_odd_face', "'The face is not a plausible, positive multiple of the face unit.'"],
        ['JGB_TRADE', 'settlement_amount', 'settlement_amount < 0', "'The amount is negative. The side gives the direction.'"],
        ['JGB_TRADE', 'settlement_date', 'settlement_date < trade_date or not coalesce(is_due_on_business_day, false)',
            "'It is due before it was traded, or on a day when the banks are closed.'"],
    ]) }}
)

select
    findings.*,
    fields.field_number
from findings
left join {{ ref('jsda_fields') }} as fields on findings.layout = fields.layout and findings.column_name = fields.column_name
