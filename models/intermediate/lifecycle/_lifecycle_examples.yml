unit_tests:
  - name: a_rejected_action_changes_nothing
    model: int_action_exceptions
    description: The second NEWT is rejected, and the TERM still finds the trade outstanding. A second TERM does not.
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_queue')
        format: sql
        rows: |
          select *, 'T' as trade_id, 'A' as side, event_date::timestamp as event_at, event_date as sent_date,
            action_type = 'NEWT' as starts_life, false as is_repeat, false as is_refused, false as may_start_mid_life, null::string as verdict
          from (values
            (1, 'NEWT', date '2026-03-02', 'B', date '2031-03-04'),
            (2, 'NEWT', date '2026-03-03', 'C', date '2031-03-04'),
            (3, 'TERM', date '2026-03-04', 'B', null),
            (4, 'TERM', date '2026-03-05', 'B', null)
          ) as actions (step, action_type, event_date, counterparty_2, expiration_date)
          inner join rulebook.transitions using (action_type)
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        step,is_rejected
        2,true
        4,true

  - name: only_an_amendment_may_change_the_counterparty
    model: int_action_exceptions
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_queue')
        format: sql
        rows: |
          select *, 'T' as trade_id, 'A' as side, event_date::timestamp as event_at, event_date as sent_date,
            action_type = 'NEWT' as starts_life, false as is_repeat, false as is_refused, false as may_start_mid_life, null::string as verdict
          from (values
            (1, 'NEWT', date '2026-03-02', 'B', date '2031-03-04'),
            (2, 'TERM', date '2026-03-03', 'C', null),
            (3, 'CORR', date '2026-03-03', 'C', date '2031-03-04'),
            (4, 'TERM', date '2026-03-04', 'C', null)
          ) as actions (step, action_type, event_date, counterparty_2, expiration_date)
          inner join rulebook.transitions using (action_type)
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        step,is_rejected
        2,true

  - name: a_back_dated_amendment_leaves_the_later_terms_current
    model: int_action_exceptions
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_queue')
        format: sql
        rows: |
          select *, 'T' as trade_id, 'A' as side, event_date::timestamp as event_at, event_date as sent_date,
            action_type = 'NEWT' as starts_life, false as is_repeat, false as is_refused, false as may_start_mid_life, null::string as verdict
          from (values
            (1, 'NEWT', date '2026-03-02', 'B', date '2031-03-04'),
            (2, 'MODI', date '2026-03-05', 'B', date '2031-03-04'),
            (3, 'MODI', date '2026-03-03', 'B', date '2031-03-04')
          ) as actions (step, action_type, event_date, counterparty_2, expiration_date)
          inner join rulebook.transitions using (action_type)
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        step,is_rejected,is_superseded
        3,false,true

  - name: only_a_revival_reopens_an_expired_trade
    model: int_action_exceptions
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_queue')
        format: sql
        rows: |
          select *, 'T' as trade_id, 'A' as side, event_date::timestamp as event_at, event_date as sent_date,
            action_type = 'NEWT' as starts_life, false as is_repeat, false as is_refused, false as may_start_mid_life, null::string as verdict
          from (values
            (1, 'NEWT', date '2026-03-02', 'B', date '2026-03-03'),
            (2, 'MODI', date '2026-03-05', 'B', date '2031-03-04'),
            (3, 'TERM', date '2026-03-06', 'B', null),
            (4, 'REVI', date '2026-03-09', 'B', date '2031-03-04'),
            (5, 'TERM', date '2026-03-10', 'B', null)
          ) as actions (step, action_type, event_date, counterparty_2, expiration_date)
          inner join rulebook.transitions using (action_type)
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        step,is_rejected,has_lapsed
        2,false,true
        3,true,false

  - name: each_action_has_the_state_before_and_after_it
    model: int_action_judgements
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_queue')
        format: csv
        rows: |
          trade_id,side,step,action_type,next_status,carries_terms,is_repeat,is_refused
          T,A,1,NEWT,OUTSTANDING,true,false,false
          T,A,2,NEWT,OUTSTANDING,true,true,false
          T,A,3,EROR,ERRORED,false,false,false
          T,A,4,MODI,,true,false,false
      - input: ref('int_action_exceptions')
        format: csv
        rows: |
          trade_id,side,step,is_rejected
          T,A,4,true
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        step,disposition,status_before,status_after
        1,ACCEPTED,NOT_REPORTED,OUTSTANDING
        2,DUPLICATE,OUTSTANDING,OUTSTANDING
        3,ACCEPTED,OUTSTANDING,ERRORED
        4,REJECTED,ERRORED,ERRORED

  - name: a_revival_leaves_no_gap
    model: int_trade_periods
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_judgements')
        format: csv
        rows: |
          report_id,step,action_type,event_at,status_after,carries_terms,is_opening,trade_id,side,disposition,is_known,report_kind
          new,1,NEWT,2026-03-02 02:00:00,OUTSTANDING,true,true,T,A,ACCEPTED,true,ACTION
          end,2,TERM,2026-03-03 02:00:00,TERMINATED,false,false,T,A,ACCEPTED,true,ACTION
          revival,3,REVI,2026-03-06 02:00:00,OUTSTANDING,true,false,T,A,ACCEPTED,true,ACTION
      - input: ref('int_reports')
        format: csv
        rows: |
          report_id,report_kind
          new,ACTION
          revival,ACTION
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,valid_from,valid_to
        new,2026-03-02 02:00:00,2026-03-06 02:00:00
        revival,2026-03-06 02:00:00,

  - name: a_back_dated_termination_voids_the_later_amendment
    model: int_trade_periods
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_judgements')
        format: csv
        rows: |
          report_id,step,action_type,event_at,status_after,carries_terms,is_opening,trade_id,side,disposition,is_known,report_kind
          new,1,NEWT,2026-03-02 02:00:00,OUTSTANDING,true,true,T,A,ACCEPTED,true,ACTION
          amendment,2,MODI,2026-03-05 02:00:00,OUTSTANDING,true,false,T,A,ACCEPTED,true,ACTION
          end,3,TERM,2026-03-04 02:00:00,TERMINATED,false,false,T,A,ACCEPTED,true,ACTION
      - input: ref('int_reports')
        format: csv
        rows: |
          report_id,report_kind
          new,ACTION
          amendment,ACTION
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,valid_to,ended_status
        new,2026-03-04 02:00:00,TERMINATED

  - name: an_errored_trade_never_held
    model: int_trade_periods
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_action_judgements')
        format: csv
        rows: |
          report_id,step,action_type,event_at,status_after,carries_terms,is_opening,trade_id,side,disposition,is_known,report_kind
          new,1,NEWT,2026-03-02 02:00:00,OUTSTANDING,true,true,T,A,ACCEPTED,true,ACTION
          error,2,EROR,2026-03-09 02:00:00,ERRORED,false,false,T,A,ACCEPTED,true,ACTION
      - input: ref('int_reports')
        format: csv
        rows: |
          report_id,report_kind
          new,ACTION
      - {input: ref('int_changes'), rows: []}
    expect:
      format: csv
      rows: |
        report_id,is_errored,has_held
        new,true,false

  - name: a_valuation_is_judged_against_the_state_when_it_was_reported
    model: int_update_judgements
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_keyed_reports')
        format: csv
        rows: |
          report_id,content_hash,trade_id,side,report_kind,action_type,sequence_number,allowed_from,is_strict
          before_the_newt,1,T,A,UPDATE,VALU,10,OUTSTANDING TERMINATED EXPIRED,false
          while_open,2,T,A,UPDATE,VALU,30,OUTSTANDING TERMINATED EXPIRED,false
          after_the_eror,3,T,A,UPDATE,VALU,50,OUTSTANDING TERMINATED EXPIRED,false
      - input: ref('int_action_judgements')
        format: csv
        rows: |
          report_id,trade_id,side,step,sequence_number,status_after
          new,T,A,1,20,OUTSTANDING
          error,T,A,2,40,ERRORED
      - {input: ref('int_report_findings'), rows: []}
      - {input: ref('int_changes'), rows: []}
      - input: ref('regime_dates')
    expect:
      format: csv
      rows: |
        report_id,disposition,status_before
        before_the_newt,REJECTED,NOT_REPORTED
        while_open,ACCEPTED,OUTSTANDING
        after_the_eror,REJECTED,ERRORED

  - name: a_position_follows_the_notional_schedule
    model: int_position_spans
    given:
      - input: ref('int_outstanding_periods')
        format: csv
        rows: |
          report_id,counterparty_1,from_date,to_date,notional_amount_leg1,notional_schedule_effective_date_leg1,notional_schedule_amount_leg1
          r,A,2026-03-02,9999-12-31,1000,"[2026-03-04, 2026-03-06]","[900, 600]"
      - input: ref('maturity_buckets')
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date
          2026-03-10
    expect:
      format: csv
      rows: |
        from_date,to_date,notional_amount
        2026-03-02,2026-03-04,1000
        2026-03-04,2026-03-06,900
        2026-03-06,9999-12-31,600

  - name: a_faulty_newt_is_refused_once_it_is_sent_again
    model: int_action_queue
    description: All but the resend have an error. The trade that was amended instead keeps its NEWT.
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_actions')
        format: csv
        rows: |
          report_id,content_hash,trade_id,sequence_number,action_type,report_kind,is_known,is_dtcc,is_strict,has_odd_identifier
          typo,1,T1,1,NEWT,ACTION,true,false,false,false
          resend,2,T1,2,NEWT,ACTION,true,false,false,false
          kept,3,T2,1,NEWT,ACTION,true,false,false,false
          amendment,4,T2,2,MODI,ACTION,true,false,false,false
      - input: ref('int_report_findings')
        format: csv
        rows: |
          report_id,severity
          typo,error
          kept,error
          amendment,error
      - {input: ref('int_resent_trades'), rows: []}
      - {input: ref('int_changes'), rows: []}
      - input: ref('regime_dates')
    expect:
      format: csv
      rows: |
        report_id,is_refused
        typo,true
        resend,false
        kept,false
        amendment,false

  - name: the_status_is_that_at_the_end_of_the_as_of_date
    model: int_trades
    description: A trade is expired on its expiration date, and an ending after the as-of date has not happened yet.
    given:
      - input: ref('int_trade_periods')
        format: csv
        rows: |
          trade_id,valid_from,expires_on,ended_at,ended_status,is_errored
          expiring,2026-03-02 02:00:00,2026-03-04,,,false
          ended,2026-03-02 02:00:00,2031-03-04,2026-03-04 14:59:59,TERMINATED,false
          ends_later,2026-03-02 02:00:00,2031-03-04,2026-03-04 15:00:00,TERMINATED,false
          not_yet,2026-03-04 15:00:00,2031-03-04,,,false
      - input: ref('int_as_of')
        format: csv
        rows: |
          as_of_date,as_of_end
          2026-03-04,2026-03-04 15:00:00
    expect:
      format: csv
      rows: |
        trade_id,status
        expiring,EXPIRED
        ended,TERMINATED
        ends_later,OUTSTANDING
