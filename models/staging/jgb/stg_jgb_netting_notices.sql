{{ config(materialized='table') }}

{{ typed_notices('jgb_netting_notices', ['netting']) }}
