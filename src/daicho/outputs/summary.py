"""The short closing summaries that stand in for dbt's and GX's logs."""

import sys
from collections import Counter

from daicho import language
from daicho.checks.expectations.results import CheckResult
from daicho.language import N_, ngettext, pgettext, tr, translated
from daicho.outputs.report import reasons
from daicho.outputs.terminal import print_facts
from daicho.outputs.text import printable, write_table
from daicho.progress import say
from daicho.workspace import Workspace, warehouse
from daicho.workspace.warehouse import Row, fetch

_MOST_WARNINGS = 20
_WARNINGS = """select message from marts.fct_build_warnings union all from marts.fct_jgb_warnings
    union all from marts.fct_gc_repo_warnings order by 1"""
_JGB_FAULTS = """select (select count(*) from marts.fct_jgb_fails) as fails, (select count(*) from marts.fct_jgb_findings) as findings,
    (select count(*) from marts.fct_jgb_notice_matches where status <> 'MATCHED')
        + (select count(*) from marts.fct_jgb_netting_reconciliation where status not in ('AGREED', 'NO_NOTICE')) as breaks"""

_REPLIES = """select sum(report_count) filter (verdict = 'ACCEPTED') as accepted,
        sum(report_count) filter (verdict = 'REJECTED') as rejected, sum(report_count) filter (verdict is null) as no_reply
    from intermediate.int_report_counts
    where has_message_id and not is_duplicate and exists (from intermediate.int_reply_presence where has_replies)"""
_STATES = """select (select coalesce(sum(report_count), 0) from intermediate.int_report_counts where is_state) as state_rows,
        count(distinct state_date) as state_days, max(state_date) filter (part <> 'MARGIN') as latest_state_date
    from intermediate.int_state_coverage, marts.dim_build where state_date <= as_of_date"""
_LATEST_STATE = (
    "marts.fct_state_reconciliation where state_date = (select max(state_date) from marts.fct_state_reconciliation)"
)
# What a SQL mapping leaves out has a warning of its own, and a total is no loss.
_UNREADABLE = "select count(*) as n from marts.fct_unreadable_rows where reason not like '%mapping%'"
_LATEST_BOOKS = """marts.fct_book_reconciliation semi join (
        select counterparty_1, max(book_date) as book_date from intermediate.int_book_extracts group by counterparty_1
    ) using (counterparty_1, book_date)"""
_LATEST_LEDGER = (
    "(from marts.fct_ledger_reconciliation qualify ledger_date = max(ledger_date) over (partition by counterparty_1))"
)
_COUNTED = {
    "trade_reports": N_("{count:,} trade_reports"),
    "valuation_reports": N_("{count:,} valuation_reports"),
    "margin_reports": N_("{count:,} margin_reports"),
    "accepted": N_("{count:,} accepted"),
    "rejected": N_("{count:,} rejected"),
    "duplicate": N_("{count:,} duplicate"),
    "no_reply": N_("{count:,} with no reply"),
    "matched": N_("{count:,} matched"),
    "different": N_("{count:,} different"),
    "only_ours": N_("{count:,} only ours"),
    "only_repository": N_("{count:,} only in the repository"),
    "pending": N_("{count:,} pending"),
    "not_reported": N_("{count:,} not reported"),
    "unreported": N_("{count:,} unreported"),
    "not_reportable": N_("{count:,} not reportable"),
    "not_checked": N_("{count:,} not checked"),
    "outstanding": N_("{count:,} outstanding"),
    "terminated": N_("{count:,} terminated"),
    "expired": N_("{count:,} expired"),
    "errored": N_("{count:,} errored"),
    "transferred": N_("{count:,} transferred"),
    "open": N_("{count:,} open"),
    "waived": N_("{count:,} waived"),
    "resolved": N_("{count:,} resolved"),
    "red": N_("{count:,} red"),
    "amber": N_("{count:,} amber"),
    "green": N_("{count:,} green"),
    "not_applicable": N_("{count:,} not measured"),
    "gross": N_("{count:,} gross"),
    "pair_off": N_("{count:,} pair-off"),
    "one_to_one": N_("{count:,} one-to-one"),
    "aggregate": N_("{count:,} aggregate"),
    "eligible": N_("{count:,} eligible"),
    "ineligible": N_("{count:,} ineligible"),
}


def build_facts(workspace: Workspace) -> Row:
    with warehouse.connect(workspace) as connection:

        def counts(column: str, table: str) -> dict[str, int]:
            query = f"select lower({column}), count(*) from {table} group by 1 order by 2 desc, 1"
            return dict(connection.execute(query).fetchall())

        return fetch(connection, "select * from marts.dim_build")[0] | {
            "reports": counts("disposition", "intermediate.int_judgements where is_known and not is_state"),
            "repository": {
                "replies": fetch(connection, _REPLIES)[0],
                **fetch(connection, _STATES)[0],
                "latest_state": counts("status", _LATEST_STATE),
                "alleges": counts("status", "marts.fct_alleged_trades"),
            },
            "books": counts("status", _LATEST_BOOKS),
            "ledger": counts("status", _LATEST_LEDGER),
            "confirmations": counts("status", "marts.fct_confirmation_reconciliation"),
            "unreadable_rows": fetch(connection, _UNREADABLE)[0]["n"],
            "findings": counts("severity", "intermediate.int_findings where is_known"),
            "trades": counts("status", "marts.dim_trades"),
            "exceptions": counts("status", "marts.fct_exceptions"),
            "suspects": counts("status", "marts.fct_suspect_values"),
            "warnings": [row["message"] for row in fetch(connection, _WARNINGS)],
            "jgb": {
                "trades": counts(
                    "method", "(select distinct our_account, trade_id, method from marts.fct_jgb_netting_items)"
                ),
                **fetch(connection, _JGB_FAULTS)[0],
            },
            "gc_repo": counts("if(is_eligible, 'eligible', 'ineligible')", "marts.fct_gc_repo_eligibility"),
            "metrics": fetch(
                connection,
                "select * exclude (counterparty_1) from marts.fct_quality_scorecard where counterparty_1 is null order by 1",
            ),
        }


def verdict_of(metrics: list[Row]) -> str:
    statuses = {metric["standing_status"] for metric in metrics}
    return next((status for status in ("RED", "AMBER", "GREEN") if status in statuses), "NOT_APPLICABLE")


def _listed(counts: dict[str, int]) -> str:
    parts = (translated(_COUNTED.get(name, "{count:,} " + name)).format(count=count) for name, count in counts.items())
    return tr(", ").join(parts) or tr("none")


def _agreement(counts: dict[str, int], matched: str) -> str:
    differing = sum(counts.get(status, 0) for status in ("different", "unreported", "over_reported"))
    pending = [_listed({"pending": counts["pending"]})] if "pending" in counts else []
    return tr(", ").join([tr("{matched} matched, {differing:,} not", matched=matched, differing=differing), *pending])


def print_build(workspace: Workspace, facts: Row) -> None:
    if not facts["as_of_date"]:
        print(tr("Built {path} with no dated input", path=workspace.latest))
    else:
        known_at = tr(", as known at {moment} UTC", moment=facts["known_at"]) if facts["known_at"] else ""
        print(
            tr(
                "Built {path} as of {day}{known_at}",
                path=workspace.latest,
                day=facts["as_of_date"],
                known_at=known_at,
            )
        )
    jgb, repository = facts["jgb"], facts["repository"]
    has_jgb = any(jgb.values())
    has_derivatives = facts["reports"] or facts["unreadable_rows"] or repository["state_rows"] or repository["alleges"]
    lines = _derivatives(facts) if has_derivatives or not (has_jgb or facts["gc_repo"]) else {}
    jgb_faults = (
        ngettext("{count:,} fail", "{count:,} fails", jgb["fails"]),
        ngettext("{count:,} break", "{count:,} breaks", jgb["breaks"]),
        ngettext("{count:,} finding", "{count:,} findings", jgb["findings"]),
    )
    lines[tr("JGB")] = f"{_listed(jgb['trades'])}; {tr(', ').join(jgb_faults)}" if has_jgb else None
    lines[tr("GC repo")] = _listed(facts["gc_repo"]) if facts["gc_repo"] else None
    print_facts(lines)
    for warning in _warnings_in_language(workspace, facts["warnings"][:_MOST_WARNINGS]):
        say(tr("Warning: {text}", text=printable(warning)))
    if (more := len(facts["warnings"]) - _MOST_WARNINGS) > 0:
        say(tr("{count:,} more warnings are in the marts whose names end in _warnings.", count=more))
    if workspace.demo.is_dir():
        print(
            "  " + tr("These figures include the demo's synthetic data. Your own files belong in another --workspace.")
        )


def _warnings_in_language(workspace: Workspace, warnings: list[str]) -> list[str]:
    if language.current() == "en" or not warnings:
        return warnings
    with warehouse.connect(workspace) as connection:
        japanese = dict(connection.execute("select message, message_ja from marts.fct_build_warnings").fetchall())
    return [japanese.get(warning) or reasons.in_language(warning) for warning in warnings]


def _derivatives(facts: Row) -> dict[str, str | None]:
    repository, findings, exceptions = facts["repository"], facts["findings"], facts["exceptions"]
    unreadable = ngettext("; {count:,} row unreadable", "; {count:,} rows unreadable", facts["unreadable_rows"])
    replies = {name: count for name, count in repository["replies"].items() if count}
    states = tr(
        "{rows} of {days}",
        rows=ngettext("{count:,} row", "{count:,} rows", repository["state_rows"]),
        days=ngettext("{count:,} day", "{count:,} days", repository["state_days"]),
    )
    if repository["latest_state"]:
        states += tr(
            "; on {day}, {counts}", day=repository["latest_state_date"], counts=_listed(repository["latest_state"])
        )
    matched = {
        "books": ngettext("{count:,} trade", "{count:,} trades", facts["books"].get("matched", 0)),
        "ledger": ngettext("{count:,} margin", "{count:,} margins", facts["ledger"].get("matched", 0)),
    }
    records = "; ".join(_agreement(facts[name], count) for name, count in matched.items() if facts[name])
    severities = {
        "error": ngettext("{count:,} error", "{count:,} errors", findings.get("error", 0)),
        "warning": ngettext("{count:,} warning", "{count:,} warnings", findings.get("warning", 0)),
    }
    faults = _listed({name: exceptions[name] for name in ("open", "waived", "resolved") if name in exceptions})
    if suspects := facts["suspects"].get("open"):
        faults += ngettext(
            "; the open ones include {count:,} suspect value",
            "; the open ones include {count:,} suspect values",
            suspects,
        )
    statuses = Counter(metric["standing_status"].lower() for metric in facts["metrics"])
    return {
        tr("Reports"): _listed(facts["reports"]) + unreadable * bool(facts["unreadable_rows"]),
        tr("Replies"): _listed(replies) if replies else None,
        tr("States"): states if repository["state_days"] else None,
        tr("Alleges"): _listed(repository["alleges"]) if repository["alleges"] else None,
        tr("Books"): tr("on the last day, {counts}", counts=records) if records else None,
        tr("Confirmed"): _listed(facts["confirmations"]) if facts["confirmations"] else None,
        tr("Findings"): tr(", ").join(severities[name] for name in findings) or tr("none"),
        tr("Trades"): _listed(facts["trades"]),
        tr("Faults"): faults if exceptions else None,
        tr("Metrics"): _listed(
            {name: statuses[name] for name in ("red", "amber", "green", "not_applicable") if statuses[name]}
        ),
    }


def print_check(result: CheckResult, examples: bool) -> None:
    if not result.outcomes:
        print(tr("Checked nothing: no rows are loaded for any suite."))
        return
    print(
        ngettext(
            "Checked {count:,} expectation on {rows}: {failed} failed.",
            "Checked {count:,} expectations on {rows}: {failed} failed.",
            len(result.outcomes),
            rows=_listed({suite: count for suite, count in result.rows_by_suite.items() if count}),
            failed=len(result.failures),
        )
    )
    if examples and result.failures:
        table = [
            (
                failure.suite,
                failure.expectation,
                failure.unexpected_count,
                ", ".join(e[:30] for e in failure.examples[:3]),
            )
            for failure in result.failures
        ]
        write_table((tr("suite"), tr("expectation"), pgettext("list", "rows"), tr("for example")), table, sys.stdout)
