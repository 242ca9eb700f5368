{{ config(materialized='table', tags=['every_build']) }}
{%- set known_at = utc_text(var('known_at', env_var('DAICHO_KNOWN_AT', ''))) %}

select cast(nullif('{{ known_at }}', '') as timestamp) as known_at
