"""Tells whether a warehouse is damaged. DuckDB notices a bad block only when it reads it, and a build reads few."""

import hashlib
from contextlib import suppress
from pathlib import Path

import duckdb
import numpy as np

from daicho.workspace import Workspace
from daicho.workspace.files import open_unobtrusively

_READ_AT_ONCE, _SUMMED_AT_ONCE = 2**20, 2**12


def checksum(path: Path) -> str:
    """A hash of each page's sum. Every build takes it twice, and hashing every byte would take much longer.

    It is empty for a file that cannot be read, as on Windows while a program has it open for writing.
    """
    digest, chunk = hashlib.sha256(), np.zeros(_READ_AT_ONCE, np.uint8)
    with suppress(PermissionError, FileNotFoundError), open_unobtrusively(path) as file:
        while size := file.readinto(chunk.data):
            chunk[size:] = 0
            digest.update(chunk.view(np.uint64).reshape(-1, _SUMMED_AT_ONCE // 8).sum(axis=1).tobytes())
        return digest.hexdigest()
    return ""


def note_sound(workspace: Workspace, warehouse: Path) -> None:
    workspace.write_sealed(workspace.warehouse_checksum, checksum(warehouse))


def is_as_published(workspace: Workspace) -> bool:
    """Call it before DuckDB opens the warehouse, since closing any handle of a file ends the process's lock on it."""
    noted = workspace.read_sealed(workspace.warehouse_checksum)
    return bool(noted) and noted == checksum(workspace.latest)


def can_be_read(connection: duckdb.DuckDBPyConnection) -> bool:
    """Whether every table can be read. A warehouse that is not as published may only have an analyst's table in it."""
    names = """select format('"{}"."{}"', replace(schema_name, '"', '""'), replace(table_name, '"', '""')) from duckdb_tables()"""
    try:
        for (name,) in connection.execute(names).fetchall():
            connection.execute(f"select max(hash(*columns(*))) from {name}").fetchall()
    except duckdb.Error:
        return False
    return True
