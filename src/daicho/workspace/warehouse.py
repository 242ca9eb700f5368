"""Read-only access to the published warehouse."""

import glob
import re
import sys
from pathlib import Path
from typing import Any

import duckdb

from daicho.errors import DaichoError, UsageError
from daicho.language import tr
from daicho.progress import say
from daicho.workspace import Workspace

OFFLINE: dict[str, Any] = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}

Row = dict[str, Any]


def open_read_only(path: Path) -> duckdb.DuckDBPyConnection:
    """Opens a warehouse. A log that belongs to an earlier one, which an analyst still has open for writing, is removed."""
    try:
        return duckdb.connect(path, read_only=True, config=OFFLINE)
    except duckdb.IOException as error:
        if not re.search("WAL (does not match|checkpoint iteration does not match)", str(error)):
            raise
    Path(f"{path}.wal").unlink(missing_ok=True)
    say(tr("Someone wrote to the warehouse that the last build replaced. Those changes are not in this one."))
    return duckdb.connect(path, read_only=True, config=OFFLINE)


def is_locked(error: duckdb.Error) -> bool:
    if sys.platform == "win32" and "Cannot open file" in str(error):  # the reason is in the system's language
        return True
    return "lock" in str(error).lower().replace("block", "")


def connect(workspace: Workspace) -> duckdb.DuckDBPyConnection:
    if not (path := workspace.latest).exists():
        raise UsageError(
            tr("There is no warehouse in {path} yet. Run daicho run PATH, or daicho demo.", path=workspace.root)
        )
    try:
        connection = open_read_only(path)
    except duckdb.Error as error:
        raise DaichoError(
            tr("Another program has {path} open for writing. Close it, or reopen it read-only.", path=path)
            if is_locked(error)
            else tr("{path} cannot be opened ({error}). daicho build makes it again from raw.", path=path, error=error)
        ) from error
    set_up(connection, workspace)
    return connection


def set_up(connection: duckdb.DuckDBPyConnection, workspace: Workspace) -> None:
    """Sets a connection's time zone and the place of raw. A cursor needs this too, since it inherits neither."""
    connection.execute("set TimeZone = 'UTC'")
    connection.execute("set enable_progress_bar = false")
    find_raw_in(connection, workspace)


def find_raw_in(connection: duckdb.DuckDBPyConnection, workspace: Workspace) -> None:
    """Points the raw views at this workspace, which may be a copy or may have moved since they were built."""
    connection.execute("set variable daicho_workspace = ?", [glob.escape(str(workspace.root))])


def fetch(connection: duckdb.DuckDBPyConnection, query: str, /, **parameters: object) -> list[Row]:
    """Rows as dicts. Parameters are written $name, and those the query does not use are ignored."""
    result = connection.execute(query, {name: value for name, value in parameters.items() if f"${name}" in query})
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def party_names(connection: duckdb.DuckDBPyConnection) -> dict[str, str]:
    return dict(
        connection.execute("select party_id, name from marts.dim_counterparties where name is not null").fetchall()
    )


def define_own_columns(connection: duckdb.DuckDBPyConnection) -> None:
    """Makes the SQL macro own_columns(map), which gives extra_columns as text for a file that has no maps."""
    connection.execute(
        "create temp macro own_columns(columns) as "
        "array_to_string([item.key || ' = ' || item.value for item in map_entries(columns)], '; ')"
    )
