unit_tests:
  - name: a_group_leaves_one_swap_for_its_net_or_none
    model: fct_compression_proposals
    given:
      - input: ref('fct_compression_swaps')
        format: csv
        rows: |
          group_id,trade_id,direction,notional
          G1,S1,PAY,100
          G1,S2,REC,30
          G2,S3,PAY,50
          G2,S4,REC,50
    expect:
      format: csv
      rows: |
        action,trade_id,direction,notional
        TERMINATE,S1,PAY,100
        TERMINATE,S2,REC,30
        TERMINATE,S3,PAY,50
        TERMINATE,S4,REC,50
        CREATE,NEW-G1,PAY,70
