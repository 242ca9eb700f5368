{{ config(materialized='incremental', pre_hook="{{ make_room() }}", post_hook="{{ note_progress() }}") }}
{%- set checked = elements() | selectattr('check_digits') | list %}

with combinations as (
    select distinct
        {%- for element in checked %}
        {{ checked_part(element) }} as {{ element.column }}{{ ',' if not loop.last }}
        {%- endfor %}
    from {{ ref('stg_reports') }} as reports
    where {{ is_new_in_raw('reports') }}
),

cells as (
    select unnest(list_value({{ checked | join(', ', attribute='column') }})) as cell from combinations
),

parts as (
    select unnest(split(cell, ';')) as identifier from (select distinct cell from cells) as distinct_cells
),

identifiers as (
    select distinct identifier from parts
)

select identifier, 'lei' as standard from identifiers
where case when regexp_matches(identifier, '^[A-Z0-9]{18}[0-9]{2}$') then not {{ lei_passes('identifier') }} end
union all
select identifier, 'isin' as standard from identifiers
where case when regexp_matches(identifier, '^[A-Z]{2}[A-Z0-9]{9}[0-9]$') then not {{ isin_passes('identifier') }} end
union all
select identifier, 'upi' as standard from identifiers
where case when regexp_matches(identifier, '^QZ[0-9B-DF-HJ-NP-TV-XZ]{10}$') then not {{ upi_passes('identifier') }} end
