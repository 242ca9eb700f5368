models:
  - name: int_findings
    description: "One row per finding of any stage, with the side and day that it counts against."
  - name: int_rejected_reports
    description: "One row per report that the repository rejected, with the errors that Daicho saw in it and the report that made it good."
  - name: int_uti_findings
    description: "One row per check of stage `uti` that a report fails: a UTI used for a second trade, or kept where a new one was due."
  - name: int_flagged_reports
    description: "One row per report that has a finding or is judged amiss, with its judgement and what the models of findings read of it."
  - {name: int_repository_rejections, description: "One row per row of fct_repository_rejections, which publishes it."}
