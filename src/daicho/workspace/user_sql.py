"""What holds for all SQL in a workspace's settings: it reads no file, and gives the same answer every day."""

import difflib
import re
from collections.abc import Iterable
from functools import cache

import duckdb

from daicho.language import tr
from daicho.workspace.warehouse import OFFLINE

_CLOCK = r"current_\w+|localtime\w*"


def closed_connection() -> duckdb.DuckDBPyConnection:
    """An empty database in memory, which can reach no file and no Python object."""
    return duckdb.connect(config=OFFLINE | {"enable_external_access": False, "python_enable_replacements": False})


@cache
def _changing_functions() -> set[str]:
    # Some forms of - and year depend on the time zone, which is fixed. But age of one date reads the clock.
    query = """select function_name from duckdb_functions() group by all
        having bool_and(stability <> 'CONSISTENT') or bool_or(has_side_effects or stability = 'VOLATILE')"""
    with closed_connection() as connection:
        return {"age", *(name for (name,) in connection.execute(query).fetchall())} - {"error"}


def changing(names: Iterable[str]) -> list[str]:
    """Those of these names of functions and columns that read the clock or are random."""
    return sorted(name for name in names if name in _changing_functions() or re.fullmatch(_CLOCK, name))


def _nodes(query: str, connection: duckdb.DuckDBPyConnection) -> list[tuple[str, str]]:
    # The tree of a long sum is too deep for Python's JSON parser, so DuckDB walks it.
    walk = """select key, value ->> '$' from json_tree(json_serialize_sql(?))
        where type = 'VARCHAR' and (key in ('error_message', 'class', 'function_name') or fullkey like '%.column_names[0]')"""
    return connection.execute(walk, [query]).fetchall()


def names_read(condition: str, connection: duckdb.DuckDBPyConnection) -> set[str]:
    """The columns that a condition reads, in lower case."""
    nodes = _nodes(f"select 1 where {condition}\n", connection)
    return {text.lower() for key, text in nodes if key not in ("error_message", "class", "function_name")}


def fault_in(condition: str, connection: duckdb.DuckDBPyConnection, subject: str, day: str) -> str:
    """What is wrong with a condition, if anything. It must be one expression on one row of the table named `subject`."""
    nodes, bracketed = (_nodes(f"select 1 where {text}", connection) for text in (f"{condition}\n", f"({condition}\n)"))
    thing = tr("the trade") if subject == "trade" else tr("the report")
    if failure := next((text for key, text in (*nodes, *bracketed) if key == "error_message"), None):
        return tr("is not one SQL expression: {failure}.", failure=failure[:300])
    if ("class", "SUBQUERY") in nodes:
        return tr("has a subquery. It can read only {thing} itself.", thing=thing)
    if found := changing({text.lower() for key, text in nodes if key != "class"}):
        return tr(
            "uses {name}, which would give another answer in the next build. {day} is {thing}'s day.",
            name=found[0],
            day=day,
            thing=thing,
        )
    try:
        connection.execute(f"select 1 from {subject} where ({condition}\n)")
        result_type = str(connection.sql(f"select ({condition}\n) from {subject}").types[0])
    except duckdb.Error as error:
        return tr("cannot be run: {cause} A column of your own is read as extra_columns['desk'].", cause=gist(error))
    return "" if result_type == "BOOLEAN" else tr("gives a {type}, not true or false.", type=result_type)


def gist(error: Exception) -> str:
    text = " ".join(str(error).partition("\n\nLINE")[0].partition("Error: ")[2].splitlines()[:2])
    return text[:300].rstrip("!. ") + "." * (not text.endswith("?"))


def nearest(name: str, known: Iterable[str]) -> str:
    return "".join(
        tr(" Did you mean {name}?", name=match) for match in difflib.get_close_matches(name, list(known), n=1)
    )
