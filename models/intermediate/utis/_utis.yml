models:
  - name: int_known_periods
    description: "One row per period of submitted terms whose event is by the as-of date. DTCC rows have no UTI, and are left out."
  - name: int_prior_links
    description: "One row per side that names a prior UTI."
  - name: int_compression_moves
    description: "One row per side that a reported compression ended, changed or created."
  - name: int_link_edges
    description: "One row per pair of links where a trade comes out of the first and goes into the second."
  - name: int_link_paths
    description: "One row per pair of links that a path joins, with its shortest length."
  - name: int_uti_answers
    description: "One row per well-formed UTI, with its answers to the 13 questions."
  - name: int_uti_paths
    description: "One row per distinct set of answers, with the step that decides and the way there."
  - {name: int_compression_events, description: "One row per row of fct_compression_events, which publishes it."}
  - {name: int_uti_replacements, description: "One row per row of fct_uti_replacements, which publishes it."}
  - {name: int_uti_links, description: "One row per row of fct_uti_links, which publishes it."}
  - {name: int_uti_responsibility, description: "One row per row of fct_uti_responsibility, which publishes it."}
