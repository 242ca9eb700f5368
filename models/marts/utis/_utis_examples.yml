unit_tests:
  - name: the_last_step_sorts_the_reversed_identifiers
    model: fct_uti_responsibility
    given:
      - input: ref('int_uti_answers')
        format: csv
        rows: |
          uti,answers,is_japan,our_party,their_party
          AAAAAAAAAAAAAAAAAA99T1,last,true,AAAAAAAAAAAAAAAAAA99,ZZZZZZZZZZZZZZZZZZ11
      - input: ref('int_uti_paths')
        format: csv
        rows: |
          answers,deciding_step,answer
          last,13,N
    expect:
      format: csv
      rows: |
        expected_generator,is_compliant
        ZZZZZZZZZZZZZZZZZZ11,false
