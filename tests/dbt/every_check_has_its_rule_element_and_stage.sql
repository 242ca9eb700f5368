-- A check with a misspelt rule, column, stage or action would never give a finding, and nothing would say so.
select * from {{ ref('dim_checks') }}
where
    coalesce(severity, '') not in ('error', 'warning', 'off')
    or (is_own and (condition is null or message_en is null))
    or (
        not is_own and rule_id <> 'XML_STRUCTURE' and check_id <> 'RECORD_ID_CELL_ERROR'
        and coalesce(column_name, '') not in (select elements.column_name from {{ ref('dim_elements') }} as elements)
    )
    or coalesce(stage, '') not in ('value', 'report', 'history', 'uti')
    or not regexp_matches(coalesce(actions, ''), '^((NEWT|MODI|CORR|REVI|TERM|EROR|PRTO|VALU|MARU)( +|$))*$')
    or not regexp_matches(coalesce(check_id, ''), '^[A-Z0-9_]+$')
    or check_id in (select twins.check_id from {{ ref('dim_checks') }} as twins group by twins.check_id having count(*) > 1)
