"""The short closing summaries that stand in for dbt's and GX's logs."""

import sys
from collections import Counter

from daicho.checks.expectations.results import CheckResult
from daicho.outputs.text import printable, write_table
from daicho.progress import plural, say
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
    where has_message_id and not is_duplicate and exists (from marts.dim_source_files where kind = 'replies' and withdrawn_at is null)"""
_STATES = """select (select coalesce(sum(report_count), 0) from intermediate.int_report_counts where is_state) as state_rows,
        count(distinct state_date) as state_days, max(state_date) filter (part <> 'MARGIN') as latest_state_date
    from intermediate.int_state_coverage, marts.dim_build where state_date <= as_of_date"""
_LATEST_STATE = (
    "marts.fct_state_reconciliation where state_date = (select max(state_date) from marts.fct_state_reconciliation)"
)
# What a SQL mapping leaves out has a warning of its own, and a total is no loss.
_UNREADABLE = "select count(*) as n from marts.fct_unreadable_rows where reason not like '%mapping%'"
_LATEST_BOOKS = (
    "(from marts.fct_book_reconciliation qualify book_date = max(book_date) over (partition by counterparty_1))"
)
_LATEST_LEDGER = (
    "(from marts.fct_ledger_reconciliation qualify ledger_date = max(ledger_date) over (partition by counterparty_1))"
)


def build_facts(workspace: Workspace) -> Row:
    with warehouse.connect(workspace) as connection:

        def counts(column: str, table: str) -> dict[str, int]:
            query = f"select lower({column}), count(*) from {table} group by 1 order by 2 desc, 1"
            return dict(connection.execute(query).fetchall())

        return fetch(connection, "select * from marts.dim_build")[0] | {
            "reports": counts("disposition", "intermediate.int_judgements where not is_state"),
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
            "findings": counts("severity", "marts.fct_findings"),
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
    return ", ".join(f"{count:,} {name}" for name, count in counts.items()) or "none"


def _agreement(counts: dict[str, int], noun: str) -> str:
    differing = sum(counts.get(status, 0) for status in ("different", "unreported", "over_reported"))
    pending = f", {counts['pending']:,} pending" if "pending" in counts else ""
    return f"{plural(counts.get('matched', 0), noun)} matched, {differing:,} not{pending}"


def print_build(workspace: Workspace, facts: Row) -> None:
    known_at = f", as known at {facts['known_at']} UTC" if facts["known_at"] else ""
    as_of = f"as of {facts['as_of_date']}{known_at}" if facts["as_of_date"] else "with no dated input"
    print(f"Built {workspace.latest} {as_of}")
    jgb = facts["jgb"]
    has_jgb = any(jgb.values())
    if (
        facts["reports"]
        or facts["unreadable_rows"]
        or facts["repository"]["state_rows"]
        or facts["repository"]["alleges"]
        or not (has_jgb or facts["gc_repo"])
    ):
        _print_derivatives(facts)
    if has_jgb:
        faults = ", ".join(plural(jgb[f"{name}s"], name) for name in ("fail", "break", "finding"))
        print(f"  JGB       {_listed(jgb['trades']).replace('_', '-')}; {faults}")
    if facts["gc_repo"]:
        print(f"  GC repo   {_listed(facts['gc_repo'])}")
    for warning in facts["warnings"][:_MOST_WARNINGS]:
        say(f"Warning: {printable(warning)}")
    if len(facts["warnings"]) > _MOST_WARNINGS:
        say(f"{len(facts['warnings']) - _MOST_WARNINGS:,} more warnings are in the marts whose names end in _warnings.")
    if workspace.demo.is_dir():
        print("  These figures include the demo's synthetic data. Your own files belong in another --workspace.")


def _print_derivatives(facts: Row) -> None:
    unreadable = f"; {plural(facts['unreadable_rows'], 'row')} unreadable" if facts["unreadable_rows"] else ""
    print(f"  Reports   {_listed(facts['reports'])}{unreadable}")
    repository = facts["repository"]
    if replies := {name.replace("no_reply", "with no reply"): n for name, n in repository["replies"].items() if n}:
        print(f"  Replies   {_listed(replies)}")
    if repository["state_days"]:
        latest = _listed(repository["latest_state"]).replace("only_ours", "only ours").replace("only_", "only in the ")
        compared = f"; on {repository['latest_state_date']}, {latest}" if repository["latest_state"] else ""
        print(
            f"  States    {plural(repository['state_rows'], 'row')} of {plural(repository['state_days'], 'day')}{compared}"
        )
    if repository["alleges"]:
        print(f"  Alleges   {_listed(repository['alleges']).replace('_', ' ')}")
    if records := [
        _agreement(facts[name], noun) for name, noun in (("books", "trade"), ("ledger", "margin")) if facts[name]
    ]:
        print(f"  Books     on the last day, {'; '.join(records)}")
    if facts["confirmations"]:
        print(f"  Confirmed {_listed(facts['confirmations']).replace('_', ' ')}")
    print(f"  Findings  {', '.join(plural(count, name) for name, count in facts['findings'].items()) or 'none'}")
    print(f"  Trades    {_listed(facts['trades'])}")
    if exceptions := facts["exceptions"]:
        faults = _listed({name: exceptions[name] for name in ("open", "waived", "resolved") if name in exceptions})
        suspects = facts["suspects"].get("open")
        print(
            f"  Faults    {faults}"
            + (f"; the open ones include {plural(suspects, 'suspect value')}" if suspects else "")
        )
    statuses = Counter(
        metric["standing_status"].lower().replace("not_applicable", "not measured") for metric in facts["metrics"]
    )
    print(
        f"  Metrics   {_listed({name: statuses[name] for name in ('red', 'amber', 'green', 'not measured') if statuses[name]})}"
    )


def print_check(result: CheckResult, examples: bool) -> None:
    if not result.outcomes:
        print("Checked nothing: no rows are loaded for any suite.")
        return
    rows = ", ".join(f"{count:,} {suite}" for suite, count in result.rows_by_suite.items() if count)
    print(f"Checked {plural(len(result.outcomes), 'expectation')} on {rows}: {len(result.failures)} failed.")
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
        write_table(("suite", "expectation", "rows", "for example"), table, sys.stdout)
