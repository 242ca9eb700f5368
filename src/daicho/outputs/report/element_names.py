"""Puts the elements' Japanese names in place of their columns, inside DuckDB."""

import duckdb

from daicho.outputs.headings import japanese_elements

# A macro's argument is copied to each place that uses it. The outer lambda has it bound once, which saves seconds.
_WITH_NAMES = """list_transform([text], lambda whole: case
    when regexp_full_match(whole, '[a-z0-9_, ]+')
        then array_to_string(list_transform(split(whole, ', '), lambda part: element_name(part)), ', ')
    when contains(whole, ': ') then array_to_string(list_transform(
        split(whole, '; '), lambda part: element_name(split_part(part, ': ', 1)) || part[length(split_part(part, ': ', 1)) + 1:]
    ), '; ')
    else whole end)[1]"""


def define_with_names(connection: duckdb.DuckDBPyConnection, language: str) -> None:
    """Makes the SQL macro with_names(text), for a column, a list such as `a, b`, or differences such as `a: 1 ours, 2 theirs; b: …`."""
    if language == "ja":
        names = japanese_elements()
        connection.execute("set variable element_names = map(?, ?)", [[*names], [*names.values()]])
        connection.execute(
            "create temp macro if not exists element_name(name) as coalesce(getvariable('element_names')[name], name)"
        )
    connection.execute(
        f"create or replace temp macro with_names(text) as {_WITH_NAMES if language == 'ja' else 'text'}"
    )
