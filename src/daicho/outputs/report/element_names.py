"""Puts the elements' Japanese names in place of their columns, inside DuckDB."""

import duckdb

from daicho.outputs.headings import japanese_elements


def name_of(column: str) -> str:
    """SQL for the Japanese name of the element whose column an expression gives. It is null for any other text."""
    pairs = (map(duckdb.ConstantExpression, pair) for pair in japanese_elements().items())
    return f"(map {{{', '.join(f'{key}: {name}' for key, name in pairs)}}})[{column}]"


def define_with_names(connection: duckdb.DuckDBPyConnection, language: str) -> None:
    """Makes the SQL macro with_names(text), for lists such as `a, b` and differences such as `a: 1 ours, 2 theirs; b: …`."""
    named = "text"
    if language == "ja":
        connection.execute(f"create temp macro element_name(name) as coalesce({name_of('name')}, name)")
        named = """case
            when regexp_full_match(text, '[a-z0-9_, ]+')
                then array_to_string(list_transform(split(text, ', '), lambda part: element_name(part)), ', ')
            when contains(text, ': ') then array_to_string(list_transform(
                split(text, '; '), lambda part: element_name(split_part(part, ': ', 1)) || part[length(split_part(part, ': ', 1)) + 1:]
            ), '; ')
            else text end"""
    connection.execute(f"create temp macro with_names(text) as {named}")
