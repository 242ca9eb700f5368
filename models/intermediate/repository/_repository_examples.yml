unit_tests:
  - name: a_record_id_means_something_only_within_its_message
    model: int_verdicts
    description: A corrupt file takes all its records with it. A record that an accepted file's reply leaves out has no verdict.
    overrides: {macros: {is_incremental: false}}
    given:
      - input: ref('int_reports')
        format: csv
        rows: |
          load_sequence,report_id,content_hash,message_id,technical_record_id,reported_id,sequence_number
          1,accepted,1,M1,R1,T1,1
          1,left_out,2,M1,R2,T2,1
          1,corrupt,3,M2,R1,T3,1
      - input: ref('stg_replies')
        format: csv
        rows: |
          load_id,message_id,technical_record_id,verdict,voids_records
          L,M1,R1,ACCEPTED,false
          L,M2,,REJECTED,true
    expect:
      format: csv
      rows: |
        report_id,verdict
        accepted,ACCEPTED
        left_out,
        corrupt,REJECTED

  - name: states_imply_only_the_changes_between_them
    model: int_state_events
    description: The second state repeats the first. The third changes the terms, and the fourth no longer lists the side.
    given:
      - input: ref('int_state_rows')
        format: csv
        rows: |
          report_id,trade_id,side,state_part,state_date,terms_hash,is_history,is_held
          monday,T,A,INTR,2026-03-02,1,true,true
          tuesday,T,A,INTR,2026-03-03,1,true,true
          wednesday,T,A,INTR,2026-03-04,2,true,true
      - input: ref('int_state_coverage')
        format: csv
        rows: |
          side,part,state_date,next_complete_date,is_history
          A,INTR,2026-03-02,2026-03-03,true
          A,INTR,2026-03-03,2026-03-04,true
          A,INTR,2026-03-04,2026-03-05,true
    expect:
      format: csv
      rows: |
        action_type,state_date
        NEWT,2026-03-02
        MODI,2026-03-04
        TERM,2026-03-05

  - name: a_state_covers_its_own_classes_and_feed
    model: int_state_coverage
    description: A and B share files, so Tuesday's covers B too, though it lacks a page. C has files of its own. Wednesday's state is empty, and covers all.
    given:
      - input: ref('stg_loads')
        format: csv
        rows: |
          load_id,kind,state_date,rows_read,column_names,source_format
          shared,states,2026-03-02,2,asset_class,csv
          own,states,2026-03-02,1,asset_class,csv
          next,states,2026-03-03,1,asset_class,csv
          empty,states,2026-03-04,0,asset_class,csv
      - input: ref('int_state_rows')
        format: csv
        rows: |
          load_id,side,state_date,state_part
          shared,A,2026-03-02,INTR
          shared,B,2026-03-02,CURR
          own,C,2026-03-02,INTR
          next,A,2026-03-03,INTR
      - {input: ref('int_options'), rows: [{is_strict: false}]}
      - {input: ref('code_lists'), rows: [{code_list: asset_class, code: INTR}, {code_list: asset_class, code: CURR}]}
      - {input: ref('int_first_reports'), rows: []}
      - {input: ref('int_state_gaps'), rows: [{load_id: next, state_date: 2026-03-03}]}
    expect:
      format: sql
      rows: |
        with days as (
          select unnest(sides) as side, parts, make_date(2026, 3, day) as state_date from (values
            (2, ['A', 'B'], ['', 'INTR', 'CURR']), (2, ['C'], ['', 'INTR']), (3, ['A', 'B'], ['', 'INTR']), (4, ['A', 'B', 'C'], ['', 'INTR', 'CURR'])
          ) as listed (day, sides, parts)
        )
        select side, part, state_date, true as is_history, state_date = '2026-03-02' or (side = 'A' and state_date = '2026-03-03') as lists_party,
          lag(state_date) over by_day as previous_date, lead(state_date) over by_day as next_date,
          state_date <> '2026-03-03' as is_complete, case when next_date is not null then date '2026-03-04' end as next_complete_date,
          coalesce(next_date, date '9999-12-31') as to_date
        from (select side, unnest(parts) as part, state_date from days)
        window by_day as (partition by side, part order by state_date)
