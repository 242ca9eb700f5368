{{ config(materialized='table') }}

{{ typed_notices('jgb_execution_notices', ['gensaki', 'repo', 'outright']) }}
