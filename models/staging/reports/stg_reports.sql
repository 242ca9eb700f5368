{%- set not_available = '^-?(9[.]9{8,}|9{5,}[.]9{5,}|9{18,})$' %}
{%- set older_headers = ['call_amount', 'call_currency', 'put_amount', 'put_currency'] %}
{%- set feed_codes = dtcc_codes() %}

with reports as (
    select
        landed.*,
        loads.load_sequence,
        loads.source_format = 'dtcc' as is_dtcc
    from {{ source('raw', 'reports') }} as landed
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
    proprietary_id,
    {#- A cast would take 1.54545E+18 for a number. With either identifier damaged, the row has no place in a chain. #}
    {%- for name in ['dissemination_id', 'original_dissemination_id'] %}
    case
        when regexp_matches(dissemination_id || coalesce(original_dissemination_id, ''), '^[0-9,]+$')
            then try_cast(replace({{ name }}, ',', '') as bigint)
    end as {{ name }},
    {%- endfor %}
    case when not regexp_matches(dissemination_id || coalesce(original_dissemination_id, ''), '^[0-9,]+$') then dissemination_id end as unchained_id,
    {%- for element in elements() %}
    {%- set name = element.column %}
    {%- set text %}{% if name in older_headers %}coalesce({{ name }}, {{ name }}_leg1){% else %}{{ name }}{% endif %}{% endset %}
    {%- if name in feed_codes %}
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
                split(replace({{ text }}, '+', ''), ';'), lambda item: case when regexp_matches(item, '{{ not_available }}') then '' else item end
            ),
            ';'
        )
        {%- else %}
        when not regexp_matches({{ text }}, '{{ not_available }}') then replace({{ text }}, '+', '')
        {%- endif %}
    end as {{ name }},
    {%- elif element.format == 'portfolio_code' %}
    nullif({{ name }}, 'NOAP') as {{ name }},
    {%- else %}
    {{ text }} as {{ name }},
    {%- endif %}
    {%- endfor %}
    coalesce(product_name, upi_fisn) as product_name,
    is_dtcc and coalesce(notional_amount_leg1 like '%+' or notional_amount_leg2 like '%+', false) as is_notional_capped,
    is_dtcc and coalesce(regexp_matches(notional_amount_leg1, '{{ not_available }}'), false) as is_notional_withheld
from reports
