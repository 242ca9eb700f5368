"""`daicho export corrections`: drafts of the reports that would close the gaps, and a list of those that need a person."""

import sys
from collections import Counter
from pathlib import Path
from typing import TextIO

from daicho.checks.expectations.results import built_landings, refuse_if_unbuilt
from daicho.errors import UsageError
from daicho.language import ngettext, tr, translated
from daicho.outputs.exports.delivery import whole_file
from daicho.outputs.exports.details import detail_in_language, scope_reason_in_language
from daicho.outputs.exports.draft_trial import Excuses, note_what_each_lacks
from daicho.outputs.text import printable, write_csv
from daicho.rulebook.catalogue import elements
from daicho.workspace import Workspace, ledger, warehouse
from daicho.workspace.warehouse import Row, fetch
from daicho.wrapping import wrapped

_MOST_LISTED = 10
_FIRST = ("action_type", "uti", "proprietary_id", "counterparty_1", "counterparty_2", "reporting_timestamp")
_COLUMNS = tuple(dict.fromkeys((*_FIRST, *(element.column for element in elements()))))
_OUT_OF_SCOPE = """select scope_reason, count(distinct (trade_id, counterparty_1)) as trades from marts.fct_book_reconciliation
    where status = 'NOT_REPORTABLE' group by 1 order by 1"""


def export_corrections(workspace: Workspace, target: Path | None, to_do: Path | None, reported_at: str | None) -> None:
    with warehouse.connect(workspace) as connection:
        refuse_if_unbuilt(workspace, built_landings(connection))
        kinds = "'book', 'collateral_ledger', 'confirmations', 'replies', 'states', 'alleges'"
        if not fetch(connection, f"from marts.dim_source_files where withdrawn_at is null and kind in ({kinds})"):
            raise UsageError(
                tr(
                    "There is nothing to correct against. Load a book, a ledger, confirmations, or the repository's "
                    "replies, states or alleges."
                )
            )
        rows = fetch(connection, "from exports.exp_correction_drafts order by position")
        excuses, out_of_scope = Excuses.of(connection), fetch(connection, _OUT_OF_SCOPE)
    for row in rows:
        row["advice"] = translated(row["advice"])
        row["detail"] = row["detail"] and detail_in_language(row["detail"])
    moment = f"{reported_at[:10]}T{reported_at[11:19]}Z" if reported_at else ledger.now()
    drafts = [row | {"reporting_timestamp": moment} for row in rows if row["action_type"] or row["need"] == "REJECTED"]
    note_what_each_lacks(workspace, drafts, _used(drafts, _COLUMNS), excuses)
    ready = [draft for draft in drafts if not draft["lacks"]]
    listed = [draft for draft in drafts if draft["lacks"]]
    listed += [
        {name: row[name] for name in ("trade_id", "counterparty_1", "counterparty_2", "need", "detail", "advice")}
        for row in rows
        if not row["action_type"] and row["need"] != "REJECTED"
    ]

    if target is None:
        _write(ready, _COLUMNS, sys.stdout)
    for path, table, names in (
        (to_do, listed, ("trade_id", "need", "detail", "advice", "lacks", *_COLUMNS)),
        (target, ready, _COLUMNS),
    ):
        if path:
            with whole_file(path) as file:
                _write(table, names, file)
    out = sys.stdout if target else sys.stderr
    _summarise(ready, listed, target, to_do, out)
    for row in out_of_scope:
        trades, reason = (
            ngettext("{count:,} trade", "{count:,} trades", row["trades"]),
            scope_reason_in_language(row["scope_reason"]),
        )
        print(tr("Nothing is drafted for {trades} of the book: {reason}.", trades=trades, reason=reason), file=out)


def _used(rows: list[Row], names: tuple[str, ...]) -> list[str]:
    return [name for name in names if name in ("action_type", "uti") or any(row.get(name) is not None for row in rows)]


def _write(rows: list[Row], names: tuple[str, ...], file: TextIO) -> None:
    used = _used(rows, names)
    write_csv(used, ([row.get(name) for name in used] for row in rows), file)


def _summarise(ready: list[Row], listed: list[Row], target: Path | None, to_do: Path | None, out: TextIO) -> None:
    def tell(text: str, indent: str) -> None:
        print(wrapped(printable(text), indent, indent + "  "), file=out)

    if target:
        drafted = ngettext(
            "Drafted {count:,} report in {path}.", "Drafted {count:,} reports in {path}.", len(ready), path=target
        )
    else:
        drafted = ngettext("Drafted {count:,} report.", "Drafted {count:,} reports.", len(ready))
    print(drafted, file=out)
    for (action, advice), count in sorted(Counter((row["action_type"], row["advice"]) for row in ready).items()):
        tell(tr("{count:,} {action}: {advice}", count=count, action=action, advice=advice), "  ")
    groups: dict[str, list[Row]] = {}
    for row in listed:
        groups.setdefault(tr("Its draft cannot be sent as it is.") if row.get("lacks") else row["advice"], []).append(
            row
        )
    for advice, group in groups.items():
        print(file=out)
        tell(tr("Not drafted, {count:,}: {advice}", count=len(group), advice=advice), "")
        for row in group[:_MOST_LISTED]:
            name = " ".join(
                filter(
                    None,
                    (row.get("action_type"), row["trade_id"] or row["counterparty_2"], str(row.get("on_date") or "")),
                )
            )
            tell(f"{name}: {row['lacks']}" if row.get("lacks") else name, "  ")
        if len(group) > _MOST_LISTED:
            print("  …" + tr(" and {count:,} more", count=len(group) - _MOST_LISTED), file=out)
    if listed:
        print(file=out)
        print(
            tr("{path} lists these, with each incomplete draft to fill in.", path=to_do)
            if to_do
            else tr("--to-do FILE lists these, with each incomplete draft to fill in."),
            file=out,
        )
