{#- Says why each bad value is bad. UTIs wait for int_history_findings, since their form depends on the trade's age. -#}
{%- set catalogue = elements() %}

with exploded as (
    select
        report_id,
        load_id,
        is_dtcc,
        {%- for name in catalogue | selectattr('notation_column') | map(attribute='notation_column') | unique %}
        {{ name }},
        {%- endfor %}
        {{ each('bad_values') }} as bad
    from {{ ref('int_pending_reports') }}
    where bad_values is not null
),

classified as (
    select
        exploded.report_id,
        exploded.load_id,
        exploded.is_dtcc,
        exploded.bad.column_name,
        exploded.bad.reported_value,
        elements.name_en,
        elements.format,
        elements.expected_value,
        case
            when {{ matches('bad.reported_value', '^[0-9]([.,][0-9]+)?E[+][0-9]+$') }} then 'VALUE_DAMAGED'
            when elements.is_code_list then 'VALUE_CODE'
            when
                case bad.column_name
                    {%- for element in catalogue if element.roundable_pattern %}
                    when '{{ element.column }}'
                        then {{ list_size(list_where(
                            "split(bad.reported_value, ';')" if element.repeats else list_of(['bad.reported_value']),
                            "item <> '' and not (" ~ has_format(element, 'item') ~ ') and not (' ~ is_roundable(element, 'item') ~ ')'
                        )) }} = 0
                    {%- endfor %}
                end
                then 'VALUE_DECIMALS'
            when
                case bad.column_name
                    {%- for element in catalogue if element.check_digits %}
                    when '{{ element.column }}'
                        then {{ has_format(element, "replace(bad.reported_value, ';', '')" if element.repeats else 'bad.reported_value') }}
                    {%- endfor %}
                end
                then 'VALUE_CHECK_DIGITS'
            else 'VALUE_FORMAT'
        end as rule_id
    from exploded
    inner join {{ ref('dim_elements') }} as elements on exploded.bad.column_name = elements.column_name
    where exploded.bad.column_name <> 'uti'
)

select
    report_id,
    load_id,
    is_dtcc,
    rule_id,
    column_name,
    reported_value,
    name_en || ' "' || substr(reported_value, 1, 80) || '" ' || case
        when rule_id = 'VALUE_DAMAGED'
            then 'was damaged by a spreadsheet, which dropped its last digits. Export the column as text.'
        when rule_id = 'VALUE_DECIMALS' then 'has too many decimals and was rounded. Report ' || expected_value || '.'
        when rule_id = 'VALUE_CHECK_DIGITS' then 'fails its check digits. Look for a mistyped character.'
        when format like 'currency%' and reported_value like '%CNH%' then 'is an offshore code. Report CNY.'
        else 'is not allowed. Report ' || expected_value || '.'
    end as message
from classified
