{%- set not_available = '^-?(9[.]9{8,}|9{5,}[.]9{5,}|9{18,})$' %}
{#- DTCC's files from before 2024-01-27 give these under a leg. #}
{%- set older_headers = ['call_amount', 'call_currency', 'put_amount', 'put_currency'] %}
{%- set feed_codes = dtcc_codes() %}

{%- set tables = raw_tables() %}

-- A state row has a report's elements, and is typed and checked with them.
with landed as (
    {%- for kind in ['reports', 'states'] %}
    select
        {%- for name in tables.reports.keys() | list + ['state_date'] %}
        {%- if name not in tables[kind] %}
        cast(null as string) as {{ name }}{{ ',' if not loop.last }}
        {%- elif kind == 'reports' and name in older_headers %}
        coalesce({{ name }}, {{ name }}_leg1) as {{ name }},
        {%- else %}
        {{ name }}{{ ',' if not loop.last }}
        {%- endif %}
        {%- endfor %}
    from {{ source('raw', kind) }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
),

reports as (
    select
        landed.*,
        loads.load_sequence,
        loads.source_format = 'dtcc' as is_dtcc,
        coalesce(cast(landed.state_date as date), loads.state_date) as day_of_state,
        loads.kind = 'states' and landed.asset_class is null and (
            loads.source_format like 'auth.109%'
            or coalesce(landed.collateralisation_category, {{ element_list('landed', ['margin']) }}) is not null
        ) as is_margin_state,
        {#- A cast would take 1.54545E+18 for a number. With either identifier damaged, the row has no place in a chain. #}
        regexp_matches(landed.dissemination_id || coalesce(landed.original_dissemination_id, ''), '^[0-9,]+$') as is_chained
    from landed
    inner join {{ ref('stg_loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at is null
    where landed._unreadable_reason is null
)

select
    _load_id || '-' || lpad(cast(_source_row as string), 10, '0') as report_id,
    _load_id as load_id,
    load_sequence,
    _source_file as source_file,
    _source_row as source_row,
    is_dtcc,
    _unexpected_paths as unexpected_paths,
    _missing_paths as missing_paths,
    day_of_state as state_date,
    message_id,
    technical_record_id,
    case when cardinality(_extra) > 0 and not is_dtcc then _extra end as extra_columns,
    proprietary_id,
    case when is_chained then try_cast(replace(dissemination_id, ',', '') as bigint) end as dissemination_id,
    case when is_chained then try_cast(replace(original_dissemination_id, ',', '') as bigint) end as original_dissemination_id,
    case when not is_chained then reports.dissemination_id end as unchained_id,
    {%- for element in elements() %}
    {%- set name = element.column %}
    {%- if name == 'action_type' %}
    case when is_margin_state then 'MARU' else action_type end as action_type,
    {%- elif name in feed_codes %}
    case
        when not is_dtcc then {{ name }}
        {%- for feed_code, code in feed_codes[name].items() %}
        when upper({{ name }}) = '{{ feed_code }}' then '{{ code }}'
        {%- endfor %}
        else {{ name }}
    end as {{ name }},
    {%- elif element.is_in_dtcc and element.sql_type.startswith('decimal') %}
    case
        when not is_dtcc then {{ name }}
        {%- if element.repeats %}
        else array_to_string(
            list_transform(
                split(replace({{ name }}, '+', ''), ';'), lambda item: case when regexp_matches(item, '{{ not_available }}') then '' else item end
            ),
            ';'
        )
        {%- else %}
        when not regexp_matches({{ name }}, '{{ not_available }}') then replace({{ name }}, '+', '')
        {%- endif %}
    end as {{ name }},
    {%- elif element.format == 'portfolio_code' %}
    nullif({{ name }}, 'NOAP') as {{ name }},
    {%- else %}
    {{ name }},
    {%- endif %}
    {%- endfor %}
    coalesce(product_name, upi_fisn) as product_name,
    case when is_dtcc then {{ own_column('_extra', "'UPI Underlier Name'") }} end as underlier_name,
    is_dtcc and coalesce(notional_amount_leg1 like '%+' or notional_amount_leg2 like '%+', false) as is_notional_capped,
    is_dtcc and coalesce(regexp_matches(notional_amount_leg1, '{{ not_available }}'), false) as is_notional_withheld
from reports
