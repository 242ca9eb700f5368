unit_tests:
  - name: a_report_is_flagged_for_a_finding_or_for_how_it_was_judged
    model: int_flagged_reports
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_judgements')
        format: csv
        rows: |
          report_id,may_have_finding,disposition,has_bad_uti,changes_party,has_lapsed,follows_termination,has_idle_termination_date
          clean,true,ACCEPTED,false,false,false,false,false
          repeated,true,DUPLICATE,false,false,false,false,false
          new_party,true,ACCEPTED,false,true,false,false,false
          bad_value,false,ACCEPTED,false,false,false,false,false
      - {input: ref('int_report_findings'), rows: [{report_id: bad_value}]}
      - {input: ref('int_reports'), rows: [{report_id: clean}, {report_id: repeated}, {report_id: new_party}, {report_id: bad_value}]}
      - {input: ref('int_uti_findings'), rows: []}
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,is_judged_amiss
        repeated,true
        new_party,true
        bad_value,false

  - name: a_rejection_says_what_to_send_first
    model: int_findings
    overrides: {macros: {checks_table: intermediate.int_checks}}
    given:
      - input: ref('int_flagged_reports')
        format: csv
        rows: |
          report_id,is_judged_amiss,disposition,rejecting_rule,status_before,is_dtcc,action_type
          early,true,REJECTED,LIFECYCLE_STATE,NOT_REPORTED,false,VALU
          cancelled,true,REJECTED,LIFECYCLE_STATE,ERRORED,false,MODI
      - {input: ref('int_checks'), format: sql, rows: select * from intermediate.int_checks}
      - {input: ref('int_report_findings'), rows: []}
      - {input: ref('int_uti_findings'), rows: []}
      - {input: ref('int_elements'), rows: []}
      - {input: ref('int_verdicts'), rows: []}
      - {input: ref('int_first_reports'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,message
        early,VALU is rejected because the trade is not reported. Send its NEWT first.
        cancelled,MODI is rejected because the trade is errored. Send a REVI first.
