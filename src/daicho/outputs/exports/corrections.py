"""`daicho export corrections`: drafts of the reports that would close the gaps, and a list of those that need a person."""

import sys
import tempfile
import textwrap
from collections import Counter
from pathlib import Path
from typing import TextIO

from daicho.checks.expectations.results import built_loads, refuse_if_unbuilt
from daicho.checks.validation.judge import judge
from daicho.errors import UsageError
from daicho.ingest.readers.reading import ReadOptions
from daicho.outputs.text import printable, write_csv
from daicho.progress import plural
from daicho.rulebook.catalogue import elements
from daicho.workspace import Workspace, ledger, warehouse
from daicho.workspace.warehouse import Row, fetch

_MOST_LISTED = 10
_FIRST = ("action_type", "uti", "proprietary_id", "counterparty_1", "counterparty_2", "reporting_timestamp")
_COLUMNS = tuple(dict.fromkeys((*_FIRST, *(element.column for element in elements()))))


def export_corrections(workspace: Workspace, target: Path | None, to_do: Path | None, reported_at: str | None) -> None:
    with warehouse.connect(workspace) as connection:
        refuse_if_unbuilt(workspace, built_loads(connection))
        if not fetch(
            connection,
            "from marts.dim_source_files where withdrawn_at is null and kind in ('book', 'replies', 'states')",
        ):
            raise UsageError("There is nothing to correct against. Load a book, or the repository's replies or states.")
        query = "from exports.exp_correction_drafts order by counterparty_1, trade_id, sequence_number, action_type, event_timestamp"
        rows = fetch(connection, query)
    moment = f"{reported_at[:10]}T{reported_at[11:19]}Z" if reported_at else ledger.now()
    drafts = [row | {"reporting_timestamp": moment} for row in rows if row["action_type"] or row["need"] == "REJECTED"]
    _note_what_each_lacks(workspace, drafts)
    ready = [draft for draft in drafts if not draft["lacks"]]
    listed = [draft for draft in drafts if draft["lacks"]]
    listed += [
        {name: row[name] for name in ("trade_id", "counterparty_1", "need", "detail", "advice")}
        for row in rows
        if not row["action_type"] and row["need"] != "REJECTED"
    ]

    if target is None:
        _write(ready, _COLUMNS, sys.stdout)
    for path, table, names in (
        (target, ready, _COLUMNS),
        (to_do, listed, ("trade_id", "need", "detail", "advice", "lacks", *_COLUMNS)),
    ):
        if path:
            with path.open("w", encoding="utf-8", newline="") as file:
                _write(table, names, file)
    _summarise(ready, listed, target, to_do, sys.stdout if target else sys.stderr)


def _write(rows: list[Row], names: tuple[str, ...], file: TextIO) -> None:
    used = [name for name in names if name in ("action_type", "uti") or any(row.get(name) is not None for row in rows)]
    write_csv(used, ([row.get(name) for name in used] for row in rows), file)


def _note_what_each_lacks(workspace: Workspace, drafts: list[Row]) -> None:
    """Adds to each draft what daicho validate says of it. A draft that fails also stops the later ones of its trade."""
    errors: dict[int, list[Row]] = {}
    if drafts:
        with tempfile.TemporaryDirectory() as folder:
            with (path := Path(folder) / "corrections.csv").open("w", encoding="utf-8", newline="") as file:
                _write(drafts, _COLUMNS, file)
            outcome = judge(workspace, [path], ReadOptions(kind="reports", encoding="utf-8", decimal="dot"))
        if outcome.is_any_refused:
            raise UsageError(
                "The drafts cannot be read back, for the reason above. Mend that value where it was loaded from."
            )
        for finding in outcome.findings:
            if finding["severity"] == "error":
                errors.setdefault(finding["source_row"], []).append(finding)
    held_back = set()
    for row_number, draft in enumerate(drafts, start=2):
        side = draft["trade_id"], draft["counterparty_1"]
        draft["lacks"] = _in_short(errors.get(row_number, []))
        if side in held_back and not draft["lacks"]:
            draft["lacks"] = "It follows a draft that is incomplete."
        if draft["lacks"] and draft["trade_id"] and draft["action_type"] not in ("VALU", "MARU"):
            held_back.add(side)


def _in_short(errors: list[Row]) -> str:
    empty = [error for error in errors if error["column_name"] and error["reported_value"] is None]
    lacking = [f"It lacks {', '.join(error['column_name'] for error in empty)}."] * bool(empty)
    return " ".join([*lacking, *(error["message"] for error in errors if error not in empty)])


def _summarise(ready: list[Row], listed: list[Row], target: Path | None, to_do: Path | None, out: TextIO) -> None:
    def tell(text: str, indent: str) -> None:
        print(
            textwrap.fill(
                printable(text), 116, initial_indent=indent, subsequent_indent=indent + "  ", break_long_words=False
            ),
            file=out,
        )

    print(f"Drafted {plural(len(ready), 'report')}{f' in {target}' if target else ''}.", file=out)
    for (action, advice), count in sorted(Counter((row["action_type"], row["advice"]) for row in ready).items()):
        tell(f"{count:,} {action}: {advice}", "  ")
    groups: dict[str, list[Row]] = {}
    for row in listed:
        groups.setdefault("Its draft would not pass validate." if row.get("lacks") else row["advice"], []).append(row)
    for advice, group in groups.items():
        print(file=out)
        tell(f"Not drafted, {len(group):,}: {advice}", "")
        for row in group[:_MOST_LISTED]:
            name = " ".join(filter(None, (row.get("action_type"), row["trade_id"] or row["counterparty_1"])))
            tell(f"{name}: {row['lacks']}" if row.get("lacks") else name, "  ")
        if len(group) > _MOST_LISTED:
            print(f"  … and {len(group) - _MOST_LISTED:,} more", file=out)
    if listed:
        print(
            f"\n{f'{to_do} lists' if to_do else '--to-do FILE lists'} these, with each incomplete draft to fill in.",
            file=out,
        )
