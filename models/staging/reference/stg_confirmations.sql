{%- set derived = elements() | selectattr('subject', 'eq', 'terms') | list + [elements_by_name()['uti']] %}
{%- set made_at -%}
    coalesce(
        try_cast(landed.created_at as timestamp), try_cast(landed.event_timestamp as timestamp),
        {{ last_second_of('try_cast(coalesce(landed.event_effective_date, landed.trade_date) as date)') }}
    )
{%- endset %}

with landed as (
    select landed.*, loads.load_sequence
    from {{ source('raw', 'confirmations') }} as landed
    inner join {{ ref('stg_loads') }} as loads on landed._load_id = loads.load_id and loads.withdrawn_at is null
    where landed._unreadable_reason is null and {{ was_at_hand(made_at) }}
    -- A file is in two loads for a moment, while a newer reader lands it again.
    qualify row_number() over (partition by landed.file_sha256, landed._source_row order by loads.load_sequence desc) = 1
),

typed as (
    select
        landed.*,
        {%- for element in derived %}
        {%- if element.repeats %}
        case
            when landed.{{ element.column }} not like '?%'
                then list_transform(split(landed.{{ element.column }}, ';'), lambda item: {{ fpml_value(element, 'item') }})
        end
        {%- else %}
        {{ fpml_value(element, element.column) }}
        {%- endif %} as typed_{{ element.column }}{{ ',' if not loop.last }}
        {%- endfor %}
    from landed
)

select
    substr(file_sha256, 1, 16) || '-' || cast(_source_row as string) as record_id,
    _load_id as load_id,
    load_sequence,
    _source_file as source_file,
    _source_row as source_row,
    fpml_view,
    message_name,
    try_cast(created_at as timestamp) as created_at,
    coalesce(is_correction in ('true', '1'), false) as is_correction,
    correlation_id,
    try_cast(sequence_number as bigint) as sequence_number,
    product,
    by_convention,
    event,
    event_reason,
    remains,
    try_cast(unit_count as decimal(25, 5)) as unit_count,
    try_cast(event_timestamp as timestamp) as event_timestamp,
    try_cast(event_effective_date as date) as event_effective_date,
    try_cast(trade_date as date) as trade_date,
    issued_id,
    reference_1,
    reference_2,
    counterparty_1,
    counterparty_2,
    {{ fpml_code('cleared', 'clearing_status') }} as clearing_status,
    intends_to_clear in ('true', '1') as intends_to_clear,
    clearing_house,
    {{ fpml_code('venue', 'venue_type') }} as venue,
    {%- for element in derived %}
    typed_{{ element.column }} as {{ element.column }},
    {%- endfor %}
    -- What the trade has, and what cannot be typed.
    list_filter(
        list_value(
            {%- for element in derived %}
            case
                when
                    {{ element.column }} is not null and (typed_{{ element.column }} is null
                    {%- if element.repeats and element.sql_type != 'string' %}
                    or len(list_filter(typed_{{ element.column }}, lambda item: item is null)) > 0
                    {%- endif %})
                    then struct_pack(column_name := '{{ element.column }}', given := {{ element.column }})
            end{{ ',' if not loop.last }}
            {%- endfor %}
        ),
        lambda item: item is not null
    ) as unknowns
from typed
