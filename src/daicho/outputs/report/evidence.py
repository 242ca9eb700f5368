"""The CSV files beside the report, written by DuckDB so that their size does not matter."""

from collections.abc import Collection
from pathlib import Path

import duckdb

from daicho.outputs.report.scope import EVIDENCE_VIEWS, in_order
from daicho.outputs.text import FORMULA_START, PLAIN_NUMBER, mark_for_excel


def as_text(name: str, sql_type: str) -> str:
    """SQL for a column's values as the evidence shows them."""
    if sql_type.startswith("DECIMAL") and not sql_type.endswith(",0)"):
        return f"rtrim(rtrim({name}::string, '0'), '.')"
    return f"strftime({name}, '%Y-%m-%dT%H:%M:%SZ')" if sql_type == "TIMESTAMP" else f"{name}::string"


def _as_field(name: str, sql_type: str) -> str:
    if sql_type == "VARCHAR":
        is_formula = f"regexp_matches({name}, '{FORMULA_START}') and not regexp_full_match({name}, '{PLAIN_NUMBER}')"
        # Nearly all text starts with a letter or a digit, and is spared the patterns.
        is_plain = f"{name} between 'A' and 'z' or {name} between '0' and ':'"
        return f"case when {is_plain} then {name} when {is_formula} then '''' || {name} else {name} end"
    return as_text(name, sql_type)


def count_rows(connection: duckdb.DuckDBPyConnection, views: Collection[str] = EVIDENCE_VIEWS) -> dict[str, int]:
    """The row count of each view that has rows, by the name of its file."""
    counts = {f"{view}.csv": connection.execute(f"select count(*) from {view}").fetchall()[0][0] for view in views}
    return {name: rows for name, rows in counts.items() if rows}


def write_csvs(
    connection: duckdb.DuckDBPyConnection,
    folder: Path,
    has_bom: bool,
    views: Collection[str] = EVIDENCE_VIEWS,
    counts: dict[str, int] | None = None,
) -> dict[str, int]:
    """Writes the CSVs, and gives their row counts. A view with no rows leaves no file, not even an earlier report's.

    A file that is not all ASCII starts with a byte order mark. With `has_bom`, every file does.
    """
    counts = counts or count_rows(connection, views)
    for view in views:
        target, draft = folder / f"{view}.csv", folder / f".{view}.csv"
        target.unlink(missing_ok=True)
        if target.name not in counts:
            continue
        columns = connection.execute(f"describe {view}").fetchall()
        select = ", ".join(f"{_as_field(name, sql_type)} as {name}" for name, sql_type, *_ in columns)
        connection.execute(
            f"copy (select {select} from ({in_order(view)})) to ? (format csv, header)",
            [str(draft.absolute())],
        ).fetchall()
        mark_for_excel(draft, always=has_bom)
        draft.replace(target)
    return counts
