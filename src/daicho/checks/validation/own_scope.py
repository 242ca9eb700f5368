"""Reads the workspace's scope.csv as dbt will, and refuses a bad row before anything is built from it."""

import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import duckdb

from daicho.checks.validation.own_checks import Line, empty_table, read_lines
from daicho.ingest.readers.limits import long_csv_fields
from daicho.language import tr
from daicho.rulebook.catalogue import elements
from daicho.workspace import Workspace
from daicho.workspace.ledger import Load
from daicho.workspace.user_sql import closed_connection, fault_in, gist, names_read, nearest
from daicho.workspace.warehouse import OFFLINE, find_raw_in

COLUMNS = ["scope_id", "condition", "reason"]
_FACTS = {
    "book_date": "date",
    "book_name": "string",
    "trade_reference": "string",
    "extra_columns": "map(string, string)",
}


def read(workspace: Workspace, loads: Sequence[Load] = ()) -> list[Line]:
    if not workspace.scope.exists():
        return []
    with long_csv_fields():
        lines = list(read_lines(workspace, workspace.scope, COLUMNS, ["scope_id"]))
    books = [load for load in loads if load.kind == "book"]
    in_books = {name.lower() for load in books for name in json.loads(load.own_columns or "[]")}
    # An earlier release did not record the names.
    is_any_name_known = books and all(load.own_columns for load in books)
    seen = set()
    for line in lines:
        if empty := [name for name in COLUMNS if not line.values[name]]:
            raise line.error(tr("give its {empty}.", empty=empty[0]))
        if line.values["scope_id"] in seen:
            raise line.error(tr("an earlier line has the same id."))
        seen.add(line.values["scope_id"])
        own = _own_columns(line)
        if is_any_name_known and (unknown := sorted(own - in_books)):
            hint = nearest(unknown[0], [*in_books, *_known_columns()])
            raise line.error(
                tr("its condition reads {unknown}, which no loaded book has.{hint}", unknown=unknown[0], hint=hint)
            )
        with empty_table("trade", _FACTS | dict.fromkeys(own, "string")) as connection:
            if fault := fault_in(line.values["condition"], connection, "trade", "book_date"):
                raise line.error(tr("its condition {fault}", fault=fault))
    return lines


def explain_failure(workspace: Workspace, database: Path) -> None:
    """Raises for the line that made a build fail, if one did. Only the data can show some faults."""
    for line in read(workspace):
        own = "".join(
            f""", [item.value for item in map_entries(extra_columns) if lower(item.key) = ?][1] as "{name.replace('"', '""')}" """
            for name in sorted(_own_columns(line))
        )
        query = f"select count_if({line.values['condition']}\n) from (select *{own} from staging.stg_book)"
        with suppress(duckdb.Error), duckdb.connect(database, config=OFFLINE) as connection:
            find_raw_in(connection, workspace)
            try:
                connection.execute(query, sorted(_own_columns(line)))
            except (duckdb.DataError, duckdb.InvalidInputException) as error:
                raise line.error(
                    tr("its condition fails on a trade: {error} Use try_cast on text.", error=gist(error))
                ) from error


def _known_columns() -> set[str]:
    return {*_FACTS, *(element.column for element in elements())}


def _own_columns(line: Line) -> set[str]:
    with closed_connection() as connection:
        names = names_read(line.values["condition"], connection) - _known_columns()
    return {
        name for name in names if not name.startswith("current_") and f"lambda {name}" not in line.values["condition"]
    }
