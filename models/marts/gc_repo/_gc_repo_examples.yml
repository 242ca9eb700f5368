unit_tests:
  - name: the_largest_term_binds_unless_one_is_unknown
    model: fct_jscc_margin_terms
    given:
      - input: ref('int_jscc_risk_terms')
        format: csv
        rows: |
          component,term,amount
          PRICE,NET,700
          PRICE,FLOOR,100
          REPO_RATE,NET,50
          REPO_RATE,FLOOR,
      - {input: ref('int_jscc_fos_terms'), rows: []}
    expect:
      format: csv
      rows: |
        component,term,is_binding
        PRICE,NET,true
        PRICE,FLOOR,false
        REPO_RATE,NET,
        REPO_RATE,FLOOR,
