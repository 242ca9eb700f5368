"""`daicho sql`."""

import re
import sys
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import duckdb

from daicho.errors import UsageError, is_warehouse_damaged
from daicho.language import tr
from daicho.outputs.exports.delivery import whole_file
from daicho.outputs.text import WRITERS, Rows
from daicho.progress import say
from daicho.workspace import Workspace, warehouse

_TABLE_ROWS = 1000


def streamed(result: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while rows := result.fetchmany(10_000):
        yield from rows


def write_result(output_format: str, names: Sequence[str], rows: Rows, path: Path | None) -> None:
    """Writes to the file, or else to stdout."""
    if path is None:
        WRITERS[output_format](names, rows, sys.stdout)
        return
    if output_format == "table" or path.is_dir():
        raise UsageError(tr("--out takes the name of a file here, with --format csv or json."))
    with whole_file(path, is_csv=output_format == "csv") as file:
        WRITERS[output_format](names, rows, file)
    say(tr("Wrote {path}", path=path))


def run_query(workspace: Workspace, query: str, output_format: str, out: Path | None = None) -> None:
    """Runs one query and prints its rows.

    DuckDB keeps it from writing: the database is read-only, its settings are locked, and files are closed to it.

    No setting opens files for reading alone. So a query that needs one, as raw does, gets a second try once DuckDB has
    accepted it as a subquery, where nothing that writes can stand.
    """
    try:
        try:
            _run(workspace, query, output_format, out, opens_files=False)
        except duckdb.PermissionException:
            _run(workspace, query, output_format, out, opens_files=True)
    except duckdb.Error as error:
        if is_warehouse_damaged(error):  # which is no fault of the query
            raise
        raise UsageError(str(error)) from error


def _run(workspace: Workspace, query: str, output_format: str, out: Path | None, opens_files: bool) -> None:
    with warehouse.connect(workspace) as connection:
        connection.execute("set search_path = 'marts,main'")
        if not opens_files:
            connection.execute("set enable_external_access = false")
        connection.execute("set lock_configuration = true")
        if len(connection.extract_statements(query)) != 1 or (opens_files and not _is_subquery(connection, query)):
            raise UsageError(tr("daicho sql runs one read-only query. --format csv --out FILE saves its result."))
        result = connection.execute(query)
        names, rows = [column[0] for column in result.description or []], streamed(result)
        write_result(output_format, names, islice(rows, _TABLE_ROWS if output_format == "table" else None), out)
        if next(rows, None):
            say(tr("Only the first {count:,} rows are shown. --format csv gives them all.", count=_TABLE_ROWS))


def _is_subquery(connection: duckdb.DuckDBPyConnection, query: str) -> bool:
    text = query.encode()
    end = next((start for start, _ in duckdb.tokenize(query) if text[start : start + 1] == b";"), len(text))
    inner = re.sub(r"(?i)^\s*explain(\s+analy[sz]e)?\s", "", text[:end].decode())
    try:
        plan = connection.execute(f"explain (format json) from ({inner}\n)").fetchall()
    except duckdb.ParserException:
        return False
    # The one function that runs a statement of its own.
    return (
        not text[end:].strip(b"; \t\r\n").partition(b"--")[0] and "json_execute_serialized_sql" not in str(plan).lower()
    )
