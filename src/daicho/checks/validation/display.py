"""The findings as an analyst reads them: each fault once, with the rows that have it, and then each file's tally."""

import textwrap
from collections.abc import Iterator
from itertools import groupby

from daicho.checks.validation.judge import Outcome
from daicho.outputs.text import printable
from daicho.progress import plural
from daicho.workspace.ledger import Load
from daicho.workspace.warehouse import Row

_MOST_EXAMPLES, _WIDTH = 5, 116


def lines(outcome: Outcome) -> Iterator[str]:
    def fault(finding: Row) -> tuple[str, ...]:
        return finding["severity"], finding["rule_id"], finding["check_id"] or "", finding["column_name"] or ""

    groups = [list(group) for _, group in groupby(sorted(outcome.findings, key=fault), fault)]
    groups.sort(key=lambda group: (group[0]["severity"] != "error", -len(group)))
    for group in groups:
        yield from _fault(group, names_files=len(outcome.files) > 1)
        yield ""
    if any(len(group) > _MOST_EXAMPLES for group in groups):
        yield from ("--format csv lists every finding.", "")
    if any(finding["rule_id"] == "SUSPECT" for finding in outcome.findings):
        yield from ("A suspect value breaks no rule, but is probably false. Check it before you send.", "")
    for load in outcome.files:
        yield _tally(load, [finding for finding in outcome.findings if finding["load_id"] == load.load_id])
    history = f"{plural(outcome.history_rows, 'earlier row')}" if outcome.history_rows else "no history"
    verdict = "Not ready to send." if outcome.has_errors or outcome.is_any_refused else "Ready to send."
    if not outcome.has_errors and not any(load.kind == "reports" and load.rows_read for load in outcome.files):
        verdict = "No reports to send."
    yield f"{verdict} Judged against {history}; nothing was stored."


def _fault(group: list[Row], names_files: bool) -> Iterator[str]:
    first = group[0]
    number = f" (element {first['element_number']})" if first["element_number"] else ""
    element = f", {first['column_name']}{number}" if first["column_name"] else ""
    rule = f"SUSPECT {first['check_id']}" if first["rule_id"] == "SUSPECT" else first["rule_id"]
    yield f"{first['severity'].upper()}  {rule}{element}: {plural(len(group), 'row')}"
    shown = group[:_MOST_EXAMPLES]
    is_one_message = len({finding["message"] for finding in group}) == 1
    if is_one_message:
        yield _wrapped(first["message"], "  ")
    for finding in shown:
        place = [finding["source_file"]] * names_files + [f"row {finding['source_row']}"] * bool(finding["source_row"])
        if about := "  ".join(filter(None, (", ".join(place), finding["action_type"], finding["trade_id"]))):
            yield printable(f"    {about}")
        if not is_one_message:
            yield _wrapped(finding["message"], "      ")
    if len(group) > len(shown):
        yield f"    … and {len(group) - len(shown):,} more"


def _wrapped(message: str, indent: str) -> str:
    text = printable(message[:1000])
    return textwrap.fill(text, _WIDTH, initial_indent=indent, subsequent_indent=indent, break_long_words=False)


def _tally(load: Load, findings: list[Row]) -> str:
    rows = {
        severity: {finding["source_row"] for finding in findings if finding["severity"] == severity}
        for severity in ("error", "warning")
    }
    failing, warned = len(rows["error"] - {None}), len(rows["warning"] - rows["error"])
    unreadable = sum(finding["rule_id"] == "UNREADABLE" for finding in findings)
    total = load.rows_read - load.rows_unreadable + unreadable
    counts = {"with errors": failing, "with warnings only": warned, "clean": total - failing - warned}
    parts = [f"{count:,} {name}" for name, count in counts.items() if count]
    parts += ["and an error in the file as a whole"] * (None in rows["error"])
    return printable(
        f"{load.source_file}: {', '.join([plural(total, 'report' if load.kind == 'reports' else 'state row'), *parts])}"
    )
