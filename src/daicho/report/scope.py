"""The views that the page and the CSVs read. Narrowing them here is what keeps one firm's report to its own rows."""

import duckdb

from daicho.errors import UsageError

_OWN = "(getvariable('entity') is null or counterparty_1 = getvariable('entity'))"
_SUMMARY = "counterparty_1 is not distinct from getvariable('entity')"
_WHOLE_ONLY = "getvariable('entity') is null"
_OWN_UTI = (
    f"({_WHOLE_ONLY} or uti in (select trade_id from marts.dim_trades where counterparty_1 = getvariable('entity')))"
)
_IN_PERIOD = "(select scorecard_start from marts.dim_build) and (select as_of_date from marts.dim_build)"

# Each is also written out as a CSV of this name.
EVIDENCE_VIEWS = {
    "scorecard": f"from marts.fct_quality_scorecard where {_OWN}",
    "metrics_by_day": f"from marts.fct_quality_metrics where {_OWN} and denominator > 0",
    "metric_evidence": f"""
        select cases.* from marts.fct_quality_evidence as cases join marts.dim_metrics using (metric_id), marts.dim_build
        where {_OWN} and to_date > if(grain = 'day', scorecard_start, as_of_date)""",
    "findings": f"""
        select source_file, source_row, report_date, counterparty_1, trade_id, action_type, disposition, rule_id, severity,
            authority, element_number, column_name, reported_value, message, report_id
        from intermediate.int_dated_findings
        where {_OWN} and not is_in_copy and (report_date is null or report_date between {_IN_PERIOD})""",
    "elements": f"""
        select element_number, column_name, sum(filled_count) as filled_count, sum(missing_count) as missing_count,
            sum(invalid_count) as invalid_count
        from marts.fct_element_quality where {_OWN} and report_date between {_IN_PERIOD} group by all""",
    "reconciliation": f"select * exclude (their_report_id) from marts.fct_reconciliation where {_OWN}",
    "breaks": f"from marts.fct_reconciliation_breaks where {_OWN}",
    "pairing_suggestions": f"from marts.fct_pairing_suggestions where {_WHOLE_ONLY}",
    "margin_reconciliation": f"from marts.fct_margin_reconciliation where {_OWN} and margin_date between {_IN_PERIOD}",
    "book_reconciliation": f"from marts.fct_book_reconciliation where {_OWN} and book_date between {_IN_PERIOD}",
    "submissions": f"from marts.fct_submissions where {_OWN} and report_date between {_IN_PERIOD}",
    "repository_rejections": f"""
        from marts.fct_repository_rejections where {_OWN} and (resend_report_id is null or report_date between {_IN_PERIOD})""",
    "unmatched_replies": f"from marts.fct_unmatched_replies where {_WHOLE_ONLY}",
    "trade_trail": f"from marts.fct_trade_trail where {_OWN}",
    "state_breaks": f"from marts.fct_state_breaks where {_OWN} and state_date between {_IN_PERIOD}",
    "margin_state_differences": f"""
        from marts.fct_margin_state_reconciliation where {_OWN} and status <> 'MATCHED' and state_date between {_IN_PERIOD}""",
    "margin_state_breaks": f"from marts.fct_margin_state_breaks where {_OWN} and state_date between {_IN_PERIOD}",
    "exposures": f"from marts.fct_collateral_exposures where {_OWN} and exposure_date = (select as_of_date from marts.dim_build)",
    "counterparty_exposures": f"""
        from marts.fct_counterparty_exposures where {_OWN} and exposure_date = (select as_of_date from marts.dim_build)""",
    "uti_responsibility": f"from marts.fct_uti_responsibility where {_OWN_UTI}",
    "lineage_faults": f"from marts.fct_uti_lineage_faults where {_OWN_UTI}",
    "compression_events": f"from marts.fct_compression_events where {_OWN}",
    "compression_proposals": f"from marts.fct_compression_proposals where {_WHOLE_ONLY}",
    "compression_swaps": f"from marts.fct_compression_swaps where {_WHOLE_ONLY}",
    **{
        name: f"from marts.fct_{name} where {_WHOLE_ONLY}"
        for name in (
            "jgb_netting_savings",
            "jgb_notice_matches",
            "jgb_notice_breaks",
            "jgb_netting_reconciliation",
            "jgb_netting_breaks",
            "jgb_findings",
            "jgb_fails",
            "jgb_fail_totals",
            "jgb_timeliness",
            "gc_repo_eligibility",
            "gc_repo_pairs",
            "jscc_initial_margin",
            "jscc_clearing_fund",
            "jscc_fees",
        )
    },
    "warnings": f"""
        from marts.fct_build_warnings where {_WHOLE_ONLY} or topic = 'rates'
        or load_id in (select load_id from intermediate.int_reports where reporting_party = getvariable('entity'))""",
    "unreadable_rows": f"from marts.fct_unreadable_rows where {_WHOLE_ONLY}",
    "files": f"""
        select source_file, kind, sha256, rows_read, rows_unreadable, withdrawn_at from marts.dim_source_files where {_WHOLE_ONLY}
        union all
        select source_file, kind, sha256, own_rows, null, null from marts.dim_source_files join (
            select load_id, count(*) as own_rows from intermediate.int_reports
            where reporting_party = getvariable('entity') group by 1
        ) using (load_id)""",
}
_OTHER_VIEWS = {
    "verdicts": f"from marts.fct_quality_scorecard join marts.dim_metrics using (metric_id) where {_SUMMARY}",
    "trend": f"from marts.fct_quality_metrics where {_SUMMARY} and denominator > 0",
    "links": f"from marts.fct_uti_links where {_OWN_UTI}",
    "compression_gains": f"from marts.fct_compression_gains where {_WHOLE_ONLY}",
    "states_compared": f"""
        select state_date, 'state_trades' as held_kind, status from marts.fct_state_reconciliation where {_OWN}
        union all select state_date, 'state_margins', status from marts.fct_margin_state_reconciliation where {_OWN}""",
    "has_replies": "from marts.dim_source_files where kind = 'replies' and withdrawn_at is null",
    "report_counts": f"from intermediate.int_report_counts where {_OWN}",
    # All firms together name none of them, so each firm may see that row.
    "compared": f"from marts.fct_quality_scorecard where {_OWN} or counterparty_1 is null",
}


def narrow_to(connection: duckdb.DuckDBPyConnection, entity: str | None) -> None:
    connection.execute("set variable entity = ?::string", [entity])
    for name, query in (EVIDENCE_VIEWS | _OTHER_VIEWS).items():
        connection.execute(f"create temp view {name} as {query}")
    if entity is not None and not connection.execute("from verdicts limit 1").fetchall():
        raise UsageError(f"{entity} is not counterparty 1 of any report. marts.dim_counterparties lists the parties.")
