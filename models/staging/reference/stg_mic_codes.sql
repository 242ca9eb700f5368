{{ config(materialized='table') }}

{{ latest_input('mic_codes') }}
