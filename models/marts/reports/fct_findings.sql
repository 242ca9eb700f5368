{{ config(materialized='view') }}

select report_id, rule_id, severity, authority, element_number, column_name, reported_value, message, check_id, message_ja
from {{ ref('int_findings') }}
