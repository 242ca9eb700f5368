{#- UTIs wait for int_findings, since their form depends on the trade's age. -#}
{{ config(materialized='view') }}
{%- set catalogue = elements() %}

with exploded as (
    select
        report_id,
        load_sequence,
        report_date,
        {%- for name in catalogue | selectattr('notation_column') | map(attribute='notation_column') | unique %}
        {{ name }},
        {%- endfor %}
        unnest(bad_values) as bad
    from {{ ref('int_reports') }}
    where bad_values is not null
),

split_up as (
    select
        exploded.*,
        elements.format,
        list_filter(
            case when elements.repeats then split(bad.reported_value, ';') else list_value(bad.reported_value) end,
            lambda item: item <> ''
        ) as items
    from exploded
    inner join {{ ref('int_elements') }} as elements on exploded.bad.column_name = elements.column_name
    where exploded.bad.column_name <> 'uti' or {{ is_cell_error('exploded.bad.reported_value') }}
),

judged as (
    select
        *,
        -- A value that has its format is here for its check digits, or for being all nines.
        case bad.column_name
            {%- for element in catalogue if element.check_digits or element.nines_pattern %}
            when '{{ element.column }}' then len(list_filter(items, lambda item: not ({{ has_format(element, 'item') }}))) = 0
            {%- endfor %}
            else false
        end as has_format,
        case bad.column_name
            {%- for element in catalogue if element.roundable_pattern %}
            when '{{ element.column }}'
                then len(list_filter(
                    items, lambda item: not ({{ has_format(element, 'item') }}) and not ({{ has_format(element, 'item', 'roundable_pattern') }})
                )) = 0
            {%- endfor %}
            else false
        end as is_roundable
    from split_up
)

select
    report_id,
    load_sequence,
    report_date,
    bad.column_name,
    bad.reported_value,
    has_format,
    has_format or is_roundable as has_format_once_rounded,
    not has_format as has_check_digits,
    has_format and regexp_matches(bad.reported_value, '99999') as is_all_nines,
    regexp_matches(bad.reported_value, '^[0-9]([.,][0-9]+)?[Ee][+][0-9]+$') as is_e_notation,
    len(list_filter(items, lambda item: {{ is_cell_error('item') }})) > 0 as is_cell_error,
    format like 'currency%' and bad.reported_value like '%CNH%' as is_offshore_code
from judged
