{#- Each fact comes from the latest file that states it, so GLEIF's statuses and the user's own flags combine. -#}
{{ config(materialized='table') }}

with entities as (
    {{ typed_input('entities') }}
),

latest as (
    select
        lei,
        {%- for name in input_kinds()['entities'] if name != 'lei' %}
        max_by({{ name }}, case when {{ name }} is not null then load_sequence * 1000000000 + source_row end) as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from entities
    group by lei
)

select *, upper(registration_status) not in ('ISSUED', 'PENDING_TRANSFER', 'PENDING_ARCHIVAL') as has_lapsed from latest
