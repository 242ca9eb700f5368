{#- Identifiers in the pending loads that have the right shape and the wrong check digits. -#}
{%- set checked = elements() | selectattr('check_digits') | list %}

with reports as (
    select * from {{ ref('stg_reports') }}
    where {{ is_pending() }}
),

combinations as (
    select distinct
        {%- for element in checked %}
        {{ checked_part(element, element.column) }} as {{ element.column }}{{ ',' if not loop.last }}
        {%- endfor %}
    from reports
),

cells as (
    select {{ each(list_of(checked | map(attribute='column') | list)) }} as cell from combinations
),

parts as (
    select {{ each("split(cell, ';')") }} as identifier from (select distinct cell from cells) as distinct_cells
),

identifiers as (
    select distinct identifier from parts
)

select
    identifier,
    'lei' as standard
from identifiers
where case when {{ matches('identifier', '^[A-Z0-9]{18}[0-9]{2}$') }} then not {{ lei_passes('identifier') }} end
union all
select
    identifier,
    'isin' as standard
from identifiers
where case when {{ matches('identifier', '^[A-Z]{2}[A-Z0-9]{9}[0-9]$') }} then not {{ isin_passes('identifier') }} end
union all
select
    identifier,
    'upi' as standard
from identifiers
where case when {{ matches('identifier', '^QZ[0-9B-DF-HJ-NP-TV-XZ]{10}$') }} then not {{ upi_passes('identifier') }} end
