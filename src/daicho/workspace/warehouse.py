"""Read-only access to the published warehouse."""

import glob
from typing import Any

import duckdb

from daicho.errors import DaichoError, UsageError
from daicho.workspace import Workspace

OFFLINE: dict[str, Any] = {"autoinstall_known_extensions": False, "autoload_known_extensions": False}

Row = dict[str, Any]


def connect(workspace: Workspace) -> duckdb.DuckDBPyConnection:
    if not workspace.warehouse.exists():
        raise UsageError(f"There is no warehouse in {workspace.root} yet. Run daicho run PATH, or daicho demo.")
    try:
        connection = duckdb.connect(workspace.warehouse, read_only=True, config=OFFLINE)
    except duckdb.Error as error:
        is_locked = "lock" in str(error).lower().replace("block", "")
        raise DaichoError(
            f"Another program has {workspace.warehouse} open for writing. Close it, or reopen it read-only."
            if is_locked
            else f"{workspace.warehouse} cannot be opened ({error}). daicho build makes it again from raw."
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
