"""The views that the page and the CSVs read. Narrowing them here is what keeps one firm's report to its own rows."""

from datetime import date
from hashlib import md5

import duckdb

from daicho.errors import UsageError
from daicho.language import tr
from daicho.outputs.report.element_names import define_with_names
from daicho.outputs.report.reasons import define_in_language
from daicho.workspace.warehouse import define_own_columns

_OWN = "(getvariable('entity') is null or counterparty_1 = getvariable('entity'))"
_SUMMARY = "counterparty_1 is not distinct from getvariable('entity')"
_WHOLE_ONLY = "getvariable('entity') is null"
_OWN_UTI = (
    f"({_WHOLE_ONLY} or uti in (select trade_id from marts.dim_trades where counterparty_1 = getvariable('entity')))"
)
_IN_PERIOD = "(select scorecard_start from marts.dim_build) and (select as_of_date from marts.dim_build)"
_TODAY = "statistics_date = getvariable('as_of')"
_IS_JAPANESE = "getvariable('language') = 'ja'"
# This message names the parties to another trade.
_NAMES_OTHERS = "(check_id = 'UTI_OF_OTHER_PARTIES' and getvariable('entity') is not null)"
_MIRRORED_FLOWS = [
    (f"{margin}_margin_{ours}", f"their_{margin}_margin_{theirs}")
    for margin in ("initial", "variation")
    for ours, theirs in (("posted", "collected"), ("collected", "posted"))
]
_ONLY_WHAT_BREAKS = ", ".join(
    f"if({_WHOLE_ONLY} or contains(differences, '{ours}'), {theirs}, null) as {theirs}"
    for ours, theirs in [*_MIRRORED_FLOWS, ("collateralisation_category", "their_category")]
)
_METRIC_CASES = f"""
    select cases.* from marts.fct_quality_evidence as cases join marts.dim_metrics using (metric_id), marts.dim_build
    where {_OWN} and to_date > if(grain = 'day', scorecard_start, as_of_date)"""


def _translated(column: str, mart: str) -> str:
    return f"select * replace (in_language({column}) as {column}) from marts.{mart}"


def _differences(column: str = "differences") -> str:
    return f"with_names(in_language({column})) as {column}"


_BOOK_DAYS = f"select * replace ({_differences()}) from marts.fct_book_reconciliation where {_OWN} and book_date between {_IN_PERIOD}"
_LEDGER_DAYS = f"""
    select * replace ({_differences()}, in_language(scope_reason) as scope_reason)
    from marts.fct_ledger_reconciliation where {_OWN} and ledger_date between {_IN_PERIOD}"""


def _faults_and_last_day(days: str, day: str, *source: str) -> str:
    """A book or ledger lists the same things each day, so those that are in order are given only for its last."""
    keys = ", ".join(source)
    return f"""from ({days}) where status not in ('MATCHED', 'NOT_REPORTABLE')
        or ({keys}, {day}) in (select ({keys}, max({day})) from ({days}) group by {keys})"""


# Each is also written out as a CSV, and a sheet, of this name.
EVIDENCE_VIEWS = {
    "exception_groups": f"""
        select row_number() over (order by groups.rank) as rank, if({_IS_JAPANESE}, title_ja, title_en) as title,
            * exclude (rank, title_en, title_ja, advice_en, advice_ja),
            case when {_NAMES_OTHERS} then null when {_IS_JAPANESE} then advice_ja else advice_en end as advice
        from marts.fct_exception_groups as groups where {_OWN}""",
    "exceptions": f"""
        select status, * exclude (status) replace (own_columns(extra_columns) as extra_columns) from marts.fct_exceptions
        where {_OWN} and coalesce(resolved_date >= (select least(scorecard_start, getvariable('since')) from marts.dim_build), true)""",
    "suspect_values": f"""
        select * exclude (reason_ja) replace (if({_IS_JAPANESE}, reason_ja, reason) as reason)
        from marts.fct_suspect_values where {_OWN}""",
    "suspect_checks": f"""
        select check_id, if({_IS_JAPANESE}, name_ja, name_en) as name, evidence, threshold, status, checked_count, not_checked_count,
            suspect_count, if({_IS_JAPANESE}, not_checked_reason_ja, not_checked_reason) as not_checked_reason
        from marts.fct_suspect_checks where {_SUMMARY}""",
    "scorecard": f"from marts.fct_quality_scorecard where {_OWN}",
    "months": f"from marts.fct_monthly_quality where {_OWN}",
    "metrics_by_day": f"from marts.fct_quality_metrics where {_OWN} and denominator > 0",
    "metric_evidence": f"""
        select * replace (if(contains(detail, ': '), with_names(in_language(detail)), detail) as detail) from ({_METRIC_CASES})""",
    "findings": f"""
        select source_file, source_row, report_date, counterparty_1, trade_id, action_type, disposition, rule_id, severity,
            authority, element_number, column_name, reported_value,
            case when {_NAMES_OTHERS} then rule_id when {_IS_JAPANESE} then message_ja else message end as message, report_id
        from intermediate.int_findings
        where {_OWN} and is_known and not is_in_copy and (report_date is null or report_date between {_IN_PERIOD})""",
    "elements": f"""
        select element_number, column_name, sum(filled_count) as filled_count, sum(missing_count) as missing_count,
            sum(invalid_count) as invalid_count
        from marts.fct_element_quality where {_OWN} and report_date between {_IN_PERIOD} group by all""",
    "reconciliation": f"select * exclude (their_report_id) from marts.fct_reconciliation where {_OWN}",
    "breaks": f"from marts.fct_reconciliation_breaks where {_OWN}",
    "pairing_suggestions": f"{_translated('reason', 'fct_pairing_suggestions')} where {_WHOLE_ONLY}",
    "margin_reconciliation": f"""
        select * replace ({_differences()}, {_ONLY_WHAT_BREAKS})
        from marts.fct_margin_reconciliation where {_OWN} and margin_date between {_IN_PERIOD}""",
    "book_reconciliation": _faults_and_last_day(_BOOK_DAYS, "book_date", "counterparty_1", "book_name"),
    "ledger_reconciliation": _faults_and_last_day(_LEDGER_DAYS, "ledger_date", "counterparty_1"),
    "confirmation_reconciliation": f"""
        select * replace (
            {_differences()}, {_differences("book_differences")},
            in_language(scope_reason) as scope_reason
        ) from marts.fct_confirmation_reconciliation where {_OWN} and coalesce(event_date <= getvariable('as_of'), true)""",
    "confirmation_breaks": f"from marts.fct_confirmation_breaks where {_OWN}",
    "alleged_trades": f"select * replace ({_differences('detail')}) from marts.fct_alleged_trades where {_OWN}",
    "market_statistics": f"from marts.fct_market_statistics where {_WHOLE_ONLY} and {_TODAY}",
    "market_relationships": f"from marts.fct_market_relationships where {_WHOLE_ONLY} and {_TODAY}",
    "market_concentration": f"from marts.fct_market_concentration where {_WHOLE_ONLY} and {_TODAY}",
    "submissions": f"from marts.fct_submissions where {_OWN} and report_date between {_IN_PERIOD}",
    "repository_rejections": f"""
        from marts.fct_repository_rejections where {_OWN} and (resend_report_id is null or report_date between {_IN_PERIOD})""",
    "unmatched_replies": f"from marts.fct_unmatched_replies where {_WHOLE_ONLY}",
    "trade_trail": f"select * replace (with_names(detail) as detail) from marts.fct_trade_trail where {_OWN}",
    "state_breaks": f"from marts.fct_state_breaks where {_OWN} and state_date between {_IN_PERIOD}",
    "margin_state_differences": f"""
        from marts.fct_margin_state_reconciliation where {_OWN} and status <> 'MATCHED' and state_date between {_IN_PERIOD}""",
    "margin_state_breaks": f"from marts.fct_margin_state_breaks where {_OWN} and state_date between {_IN_PERIOD}",
    "exposures": f"from marts.fct_collateral_exposures where {_OWN} and exposure_date = getvariable('as_of')",
    "counterparty_exposures": f"""
        from marts.fct_counterparty_exposures where {_OWN} and exposure_date = getvariable('as_of')""",
    "uti_responsibility": f"{_translated('reading', 'fct_uti_responsibility')} where {_OWN_UTI}",
    "provisional_utis": f"from marts.fct_provisional_utis where {_OWN}",
    "lineage_faults": f"from marts.fct_uti_lineage_faults where {_OWN_UTI}",
    "compression_events": f"from marts.fct_compression_events where {_OWN}",
    "compression_proposals": f"from marts.fct_compression_proposals where {_WHOLE_ONLY}",
    "compression_swaps": f"{_translated('left_out_reason', 'fct_compression_swaps')} where {_WHOLE_ONLY}",
    **{
        name: f"from marts.fct_{name} where {_WHOLE_ONLY}"
        for name in (
            "jgb_netting_savings",
            "jgb_notice_matches",
            "jgb_notice_breaks",
            "jgb_netting_reconciliation",
            "jgb_netting_breaks",
            "jgb_fail_totals",
            "jgb_timeliness",
        )
    },
    "gc_repo_result_reconciliation": f"from marts.fct_gc_repo_allocation_reconciliation where {_WHOLE_ONLY}",
    "jgb_findings": f"""
        select * replace (if({_IS_JAPANESE}, message_ja, message) as message) from marts.fct_jgb_findings where {_WHOLE_ONLY}""",
    **{
        name: f"{_translated('reason', f'fct_{name}')} where {_WHOLE_ONLY}"
        for name in ("gc_repo_eligibility", "gc_repo_unused_rows")
    },
    **{
        name: f"{_translated('missing_reason', f'fct_{name}')} where {_WHOLE_ONLY}"
        for name in (
            "jgb_fails",
            "gc_repo_pairs",
            "gc_repo_positions",
            "gc_repo_fails",
            "jscc_initial_margin",
            "jscc_margin_gaps",
            "jscc_clearing_fund",
            "jscc_fees",
        )
    },
    **{
        name: f"{_translated('explanation', f'fct_{name}')} where {_WHOLE_ONLY}"
        for name in ("jscc_margin_reconciliation", "jscc_fee_reconciliation")
    },
    "warnings": f"""
        from marts.fct_build_warnings where {_WHOLE_ONLY} or topic in ('rates', 'checks', 'replay')
        or load_id in (select load_id from intermediate.int_reports where reporting_party = getvariable('entity'))
        union all
        select message, nullif(in_language(message), message), topic, null from (
            select message, 'jgb' as topic from marts.fct_jgb_warnings union all select message, 'gc_repo' from marts.fct_gc_repo_warnings
        ) where {_WHOLE_ONLY}""",
    "changed_checks": """
        select check_id, rule_id, column_name, default_severity, severity, actions, condition from marts.dim_checks
        where severity is distinct from default_severity""",
    "unreadable_rows": f"{_translated('reason', 'fct_unreadable_rows')} where {_WHOLE_ONLY}",
    "files": f"""
        select source_file, kind, sha256, rows_read, rows_unreadable, withdrawn_at from marts.dim_source_files
        where {_WHOLE_ONLY} and load_id not in (
            select load_id from intermediate.int_judgements where getvariable('known_at') is not null
            group by load_id having not bool_or(is_known)
        )
        union all
        select source_file, kind, sha256, own_rows, null, null from marts.dim_source_files join (
            select load_id, count(*) as own_rows from intermediate.int_reports
            where reporting_party = getvariable('entity') group by 1
        ) using (load_id)""",
}
_OTHER_VIEWS = {
    "book_days": _BOOK_DAYS,
    "ledger_days": _LEDGER_DAYS,
    "own_exceptions": f"from marts.fct_exceptions where {_OWN}",
    # A firm's own sides each count in full, and the market's trades once.
    "positions": f"""
        select coalesce(asset_class, 'UNKNOWN') as asset_class, maturity_bucket, cleared, count(*) as side_count,
            sum(notional_base * if({_WHOLE_ONLY}, trade_share, 1)) as notional,
            count(*) filter (left_out_reason = 'UNKNOWN') as unknown_count, count(*) filter (left_out_reason = 'CAPPED') as capped_count,
            count(*) filter (left_out_reason = 'NO_RATE') as no_rate_count
        from market_sides group by all""",
    "verdicts": f"from marts.fct_quality_scorecard join marts.dim_metrics using (metric_id) where {_SUMMARY}",
    "metric_cases": _METRIC_CASES,
    "own_months": f"from months where {_SUMMARY}",
    "trend": f"from marts.fct_quality_metrics where {_SUMMARY} and denominator > 0",
    "links": f"from marts.fct_uti_links where {_OWN_UTI}",
    "compression_gains": f"from marts.fct_compression_gains where {_WHOLE_ONLY}",
    "states_compared": f"""
        select state_date, 'state_trades' as held_kind, status from marts.fct_state_reconciliation where {_OWN}
        union all select state_date, 'state_margins', status from marts.fct_margin_state_reconciliation where {_OWN}""",
    "unsplit_rows": f"{_translated('reason', 'fct_unreadable_rows')} where {_WHOLE_ONLY} and reason not like '%mapping%'",
    "has_replies": "from intermediate.int_reply_presence where has_replies",
    "report_counts": f"from intermediate.int_report_counts where {_OWN}",
    # All firms together name none of them, so each firm may see that row.
    "compared": f"from marts.fct_quality_scorecard where {_OWN} or counterparty_1 is null",
}


# These are worked out and sorted once, for the page, the CSV and the sheet.
_KEPT = (
    *(
        "exposures",
        "reconciliation",
        "book_reconciliation",
        "ledger_reconciliation",
        "uti_responsibility",
        "positions",
        "elements",
        "months",
        "metrics_by_day",
        "warnings",
        "files",
    ),
    *("market_statistics", "market_relationships", "market_concentration"),
)


def in_order(view: str) -> str:
    return f"from {view}" if view in _KEPT else f"from {view} order by all"


def _on_market_sides(connection: duckdb.DuckDBPyConnection, query: str) -> str:
    """Rewrites a query so that the statistics views share one table of the day's sides, instead of each computing it."""
    views = "select view_name, sql from duckdb_views() where schema_name = 'marts' and view_name like 'fct_market_%' order by 1"
    for name, definition in connection.execute(views).fetchall():
        query = query.replace(f"marts.{name}", f"({definition.partition(' AS ')[2].rstrip(';')})")
    return query.replace("intermediate.int_market_sides", "market_sides")


def narrow_to(
    connection: duckdb.DuckDBPyConnection, entity: str | None, language: str = "en", since: date | None = None
) -> None:
    connection.execute("set variable entity = ?::string", [entity])
    connection.execute("set variable language = ?", [language])
    connection.execute("set variable since = ?::date", [since])
    connection.execute("set variable as_of = (select as_of_date from marts.dim_build)")
    connection.execute("set variable known_at = (select known_at from marts.dim_build)")
    define_in_language(connection, language)
    define_with_names(connection, language)
    define_own_columns(connection)
    # Unlike temporary tables, these serve the connection's cursors too.
    kept = f"kept_{md5(repr((entity, language, since)).encode(), usedforsecurity=False).hexdigest()}"
    connection.execute(f"attach if not exists ':memory:' as {kept} (read_write)")

    def keep(name: str, query: str) -> None:
        connection.execute(f"create table if not exists {kept}.{name} as {query}")
        connection.execute(f"create temp view {name} as from {kept}.{name}")

    keep("market_sides", f"select * exclude (trade_id) from intermediate.int_market_sides where {_OWN} and {_TODAY}")
    for name, query in (EVIDENCE_VIEWS | _OTHER_VIEWS).items():
        if name in _KEPT:
            keep(
                name, f"from ({_on_market_sides(connection, query) if 'fct_market_' in query else query}) order by all"
            )
        else:
            connection.execute(f"create temp view {name} as {query}")
    if entity is not None and not connection.execute("from verdicts limit 1").fetchall():
        raise UsageError(
            tr(
                "{entity} is not counterparty 1 of any report. marts.dim_counterparties lists the parties.",
                entity=entity,
            )
        )
