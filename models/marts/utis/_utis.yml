models:
  - name: fct_uti_lineage
    description: "One row per ancestor and descendant, to any depth. It is expanded from fct_uti_links when queried, so filter on one end."
    data_tests:
      - grain: {arguments: {columns: [ancestor_uti, descendant_uti]}}
    columns:
      - {name: ancestor_uti, data_type: string, description: "The earlier trade, which may not be loaded."}
      - {name: descendant_uti, data_type: string, description: "The later trade."}
      - {name: depth, data_type: integer, description: "The fewest events between them."}
      - {name: event_type, data_type: string, description: "The event that created the descendant."}

  - name: fct_uti_lineage_faults
    description: "One row per trade whose lineage is broken, and the link at fault."
    data_tests:
      - grain: {arguments: {columns: [uti, fault, related_id]}}
    columns:
      - {name: uti, data_type: string, description: "The UTI."}
      - {name: fault, data_type: string, description: "ORPHAN when its parent is not loaded; CYCLE when it descends from itself."}
      - {name: related_id, data_type: string, description: "The missing prior UTI, or the link."}

  - name: fct_uti_links
    description: "One row per trade going into or coming out of a link: a compression, or one event on a prior UTI."
    data_tests:
      - grain: {arguments: {columns: [link_id, link_role, uti]}}
    columns:
      - {name: link_id, data_type: string, description: "The compression's event identifier, or the event and the prior UTI."}
      - {name: event_type, data_type: string, description: "The event. PROV is the replacement of a provisional UTI."}
      - {name: link_role, data_type: string, description: "PARENT goes in, and CHILD comes out."}
      - {name: uti, data_type: string, description: "The UTI."}

  - name: fct_uti_replacements
    description: "One row per provisional UTI that was replaced."
    data_tests:
      - grain: {arguments: {columns: [provisional_uti]}}
    columns:
      - {name: provisional_uti, data_type: string, description: "The provisional UTI."}
      - {name: uti, data_type: string, description: "Its replacement."}
      - {name: basis, data_type: string, description: "How the two were linked."}

  - name: fct_uti_responsibility
    description: "One row per well-formed UTI that is not errored."
    data_tests:
      - grain: {arguments: {columns: [uti]}}
    columns:
      - {name: uti, data_type: string, description: "The UTI."}
      - {name: regime, data_type: string, description: "JP or CN."}
      - {name: deciding_step, data_type: integer, description: "The step that decided, or that could not be answered. Null for an exempt trade."}
      - {name: expected_generator, data_type: string, description: "The LEI of the responsible party. Null when undetermined or exempt."}
      - {name: actual_generator, data_type: string, description: "The UTI's first 20 characters."}
      - {name: is_compliant, data_type: boolean, description: "Whether they agree, or under JP a stated delegate generated it. Null when undetermined or exempt."}
      - {name: outcome, data_type: string, description: "Decided or undetermined, and at which step; or exempt."}
      - {name: path, data_type: string, description: "The questions asked and their answers."}
      - {name: is_exempt, data_type: boolean, description: "Whether, under JP, it was executed before the regime began, so that any party may identify it."}
      - {name: reading, data_type: string, description: "Daicho's own reading on which is_compliant rests, where the guideline is silent."}

  - name: fct_provisional_utis
    description: "One row per outstanding side that is still reported under a provisional UTI, with its age."
    data_tests:
      - grain: {arguments: {columns: [trade_id, counterparty_1]}}
    columns:
      - {name: trade_id, data_type: string, description: "The provisional UTI."}
      - {name: counterparty_1, data_type: string, description: "The reporting party."}
      - {name: counterparty_2, data_type: string, description: "The other party."}
      - {name: basis, data_type: string, description: "OWN_LEI: the reporter generated it, though another party must. STATED: uti_facts says so. NOT_CANCELLED: uti_facts names its replacement."}
      - {name: expected_generator, data_type: string, description: "From whom the real UTI is due. Null when that is undetermined."}
      - {name: replacement_uti, data_type: string, description: "The UTI that uti_facts says replaced it."}
      - {name: execution_date, data_type: date, description: "The Tokyo day of execution, or else of its latest terms."}
      - {name: age_days, data_type: integer, description: "Calendar days from then to the as-of date."}
