with code_lists as (
    select
        code_list,
        {{ list_text('array_sort(array_agg(code))', ', ') }} as codes
    from {{ ref('code_lists') }}
    group by code_list
)

select
    elements.element_number,
    elements.column_name,
    elements.name_en,
    elements.name_ja,
    elements.repeats,
    elements.format,
    coalesce(formats.description, 'one of ' || code_lists.codes) as expected_value,
    code_lists.codes is not null as is_code_list,
    code_lists.codes,
    {{ spelled_out('elements.mandatory_for') }} as mandatory_for,
    elements.in_force_from,
    elements.dtcc_header is not null as is_in_dtcc,
    coalesce(formats.description_ja, code_lists.codes || 'のいずれか') as expected_value_ja,
    elements.in_force_to
from {{ ref('elements') }} as elements
inner join {{ ref('formats') }} as formats on elements.format = formats.format and formats.notation is null
left join code_lists on elements.format = code_lists.code_list
