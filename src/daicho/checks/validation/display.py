"""The findings as an analyst reads them: each fault once, with the rows that have it, and then each file's tally."""

from collections.abc import Iterator
from itertools import groupby

from daicho.checks.validation.judge import Outcome
from daicho.language import ngettext, pgettext, tr
from daicho.outputs.headings import heading
from daicho.outputs.text import printable
from daicho.workspace.ledger import Load
from daicho.workspace.warehouse import Row
from daicho.wrapping import wrapped

_MOST_EXAMPLES = 5


def lines(outcome: Outcome) -> Iterator[str]:
    def fault(finding: Row) -> tuple[str, ...]:
        return finding["severity"], finding["rule_id"], finding["check_id"] or "", finding["column_name"] or ""

    groups = [list(group) for _, group in groupby(sorted(outcome.findings, key=fault), fault)]
    groups.sort(key=lambda group: (group[0]["severity"] != "error", -len(group)))
    for group in groups:
        yield from _fault(group, names_files=len(outcome.files) > 1)
        yield ""
    if any(len(group) > _MOST_EXAMPLES for group in groups):
        yield from (tr("--format csv lists every finding."), "")
    if any(finding["rule_id"] == "SUSPECT" for finding in outcome.findings):
        yield from (tr("A suspect value breaks no rule, but is probably false. Check it before you send."), "")
    for load in outcome.files:
        yield _tally(load, [finding for finding in outcome.findings if finding["load_id"] == load.load_id])
    history = ngettext("{count:,} earlier row", "{count:,} earlier rows", outcome.history_rows)
    verdict = tr("Not ready to send.") if outcome.has_errors or outcome.is_any_refused else tr("Ready to send.")
    if not outcome.has_errors and not any(load.kind == "reports" and load.rows_read for load in outcome.files):
        verdict = tr("No reports to send.")
    if outcome.history_rows:
        yield tr("{verdict} Judged against {history}; nothing was stored.", verdict=verdict, history=history)
    else:
        yield tr("{verdict} Judged against no history; nothing was stored.", verdict=verdict)


def _fault(group: list[Row], names_files: bool) -> Iterator[str]:
    first = group[0]
    severity = pgettext("severity", "ERROR") if first["severity"] == "error" else pgettext("severity", "WARNING")
    rule = f"SUSPECT {first['check_id']}" if first["rule_id"] == "SUSPECT" else first["rule_id"]
    yield f"{severity}  {rule}{_element(first)}: {ngettext('{count:,} row', '{count:,} rows', len(group))}"
    shown = group[:_MOST_EXAMPLES]
    is_one_message = len({finding["message"] for finding in group}) == 1
    if is_one_message:
        yield _wrapped(first["message"], "  ")
    for finding in shown:
        row = finding["source_row"]
        place = [finding["source_file"]] * names_files + [tr("row {row}", row=row)] * bool(row)
        if about := "  ".join(filter(None, (", ".join(place), finding["action_type"], finding["trade_id"]))):
            yield printable(f"    {about}")
        if not is_one_message:
            yield _wrapped(finding["message"], "      ")
    if len(group) > len(shown):
        yield "    …" + tr(" and {count:,} more", count=len(group) - len(shown))


def _element(finding: Row) -> str:
    if not (column := finding["column_name"]):
        return ""
    if not finding["element_number"]:
        return f", {column}"
    # In English the column is its own heading.
    names = " ".join(dict.fromkeys((heading(column), column)))
    return tr(", {names} (element {number})", names=names, number=finding["element_number"])


def _wrapped(message: str, indent: str) -> str:
    return wrapped(printable(message[:1000]), indent, indent)


def _tally(load: Load, findings: list[Row]) -> str:
    rows = {
        severity: {finding["source_row"] for finding in findings if finding["severity"] == severity}
        for severity in ("error", "warning")
    }
    failing, warned = len(rows["error"] - {None}), len(rows["warning"] - rows["error"])
    unreadable = sum(finding["rule_id"] == "UNREADABLE" for finding in findings)
    total = load.rows_read - load.rows_unreadable + unreadable
    clean = total - failing - warned
    parts = (
        ngettext("{count:,} report", "{count:,} reports", total)
        if load.kind == "reports"
        else ngettext("{count:,} state row", "{count:,} state rows", total),
        tr(", {count:,} with errors", count=failing) * bool(failing),
        tr(", {count:,} with warnings only", count=warned) * bool(warned),
        tr(", {count:,} clean", count=clean) * bool(clean),
        tr(", and an error in the file as a whole") * (None in rows["error"]),
    )
    return printable(f"{load.source_file}: {''.join(parts)}")
