unit_tests:
  - name: a_cycle_of_links_ends
    model: int_link_paths
    given:
      - input: ref('int_link_edges')
        format: csv
        rows: |
          from_node,to_node
          a,b
          b,a
    expect:
      format: csv
      rows: |
        first_node,last_node,steps
        a,b,1
        b,a,1
        a,a,2
        b,b,2

  - name: the_steps_stop_at_the_first_answer_that_names_a_generator_or_is_unknown
    model: int_uti_paths
    given:
      - input: ref('int_uti_answers')
        format: csv
        rows: |
          answers
          Y????????????--
          NN???????????--
          NNNNYNYYN?NNN--
      - input: ref('uti_steps')
    expect:
      format: csv
      rows: |
        answers,deciding_step,answer
        Y????????????--,1,Y
        NN???????????--,3,?
        NNNNYNYYN?NNN--,13,N

  - name: the_last_step_sorts_the_reversed_identifiers
    model: int_uti_responsibility
    given:
      - input: ref('int_uti_answers')
        format: csv
        rows: |
          uti,answers,is_japan,is_exempt,our_party,their_party
          AAAAAAAAAAAAAAAAAA99T1,last,true,false,AAAAAAAAAAAAAAAAAA99,ZZZZZZZZZZZZZZZZZZ11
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
