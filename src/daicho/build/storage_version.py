"""Keeps the warehouse in a storage version that desktop clients read. profiles.yml names the same one for dbt."""

from pathlib import Path

import duckdb

from daicho.errors import is_disk_full
from daicho.language import tr
from daicho.progress import say
from daicho.workspace.warehouse import OFFLINE

# It applies to a new file. One that exists keeps its version.
FOR_NEW_FILE = OFFLINE | {"storage_compatibility_version": "v1.4.0"}


def is_widely_readable(connection: duckdb.DuckDBPyConnection) -> bool:
    query = "select tags['storage_version'] from duckdb_databases() where database_name = current_database()"
    return bool(connection.execute(query).fetchall() == [(f"{FOR_NEW_FILE['storage_compatibility_version']}+",)])


def migrate(source: Path, copy: Path) -> bool:
    """Copies all that a database holds into a new file. Gives False, and leaves none, if that version cannot hold it."""
    try:
        with duckdb.connect(copy, config=FOR_NEW_FILE) as connection:
            (name,) = connection.execute("select current_database()").fetchall()[0]
            literal = str(source).replace("'", "''")
            connection.execute(f"attach '{literal}' as earlier (read_only)")
            connection.execute(f'set enable_progress_bar = false; copy from database earlier to "{name}"; checkpoint')
    except duckdb.Error as error:
        if is_disk_full(error):
            raise
        for path in (copy, Path(f"{copy}.wal")):
            path.unlink(missing_ok=True)
        say(
            tr(
                "The warehouse stays in a version that DuckDB 1.4 and 1.5 cannot open, because of something that was added "
                "to it. Drop that, and build again. DuckDB says: {cause}",
                cause=str(error).splitlines()[0],
            )
        )
        return False
    return True
