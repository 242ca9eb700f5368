"""`daicho sql`."""

import sys
from collections.abc import Iterator
from itertools import islice
from typing import Any

import duckdb

from daicho import warehouse
from daicho.errors import UsageError
from daicho.output import WRITERS
from daicho.progress import say
from daicho.workspace import Workspace

_TABLE_ROWS = 1000


def streamed(result: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while rows := result.fetchmany(10_000):
        yield from rows


def run_query(workspace: Workspace, query: str, output_format: str) -> None:
    with warehouse.connect(workspace) as connection:
        connection.execute("set search_path = 'marts,main'")
        try:
            statements = connection.extract_statements(query)
            allowed = (duckdb.StatementType.SELECT, duckdb.StatementType.EXPLAIN)
            if len(statements) != 1 or statements[0].type not in allowed:
                raise UsageError("daicho sql runs one read-only query. Redirect --format csv to save its result.")
            result = connection.execute(query)
            names, rows = [column[0] for column in result.description], streamed(result)
            WRITERS[output_format](names, islice(rows, _TABLE_ROWS if output_format == "table" else None), sys.stdout)
            if next(rows, None):
                say(f"Only the first {_TABLE_ROWS:,} rows are shown. --format csv gives them all.")
        except duckdb.Error as error:
            raise UsageError(str(error)) from error
