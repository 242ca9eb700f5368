"""Reads mappings/NAME.sql, and finds the headers and lookups that it needs without running it."""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import duckdb

from daicho.errors import RefusedError, UsageError, refusing_on_any_fault
from daicho.ingest import readers
from daicho.ingest.readers.kinds import Kind
from daicho.ingest.readers.mappings import GUESS, header_key, mappable_kinds, text_of
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.sql import own_table
from daicho.ingest.readers.sql.own_table import OwnTable
from daicho.ingest.readers.tables.headers import columns_named
from daicho.language import retold, tr
from daicho.workspace import ledger, user_sql

# What a draft has until the user fills it in.
OWN_LEI = "'YOUR LEI'"
_Node = dict[str, Any]
_TABLE_FUNCTIONS = ("unnest", "range", "generate_series")
_LOOKUP_SUFFIXES = (".csv", ".xlsx", ".xls", ".tsv", ".parquet")


@dataclass
class SqlMapping:
    name: str
    kind: Kind
    text: str
    digest: str = ""
    first_guess: int | None = None
    lookups: dict[str, OwnTable] = field(default_factory=dict)
    # By header_key: how the select spells each name that may be a header, and the line of each that must be one.
    spellings: dict[str, str] = field(default_factory=dict)
    lines: dict[str, int] = field(default_factory=dict)
    # By function, the keys of the headers that it is given.
    arguments: dict[str, set[str]] = field(default_factory=dict)
    # By key: 1 if the select makes the header's number larger by a constant, and -1 if smaller.
    scalings: dict[str, int] = field(default_factory=dict)
    # Each header's key, with the lookup and the key of its column that a join sets it equal to.
    joins: list[tuple[str, str, str]] = field(default_factory=list)

    @property
    def headers(self) -> set[str]:
        return set(self.lines)

    @property
    def foreign_headers(self) -> set[str]:
        return {header for header in self.headers if not columns_named(self.kind, header)}

    def keys_in(self, row: Sequence[str]) -> set[str]:
        """A header in another unit is another header, since the select converts it."""
        cells = [cell.strip() for cell in row[:2000]]
        repeated = [f"{cell} ({place + 1})" for place, cell in enumerate(cells) if cell in cells[:place]]
        return set(map(header_key, cells + repeated))

    def lacks(self, row: Sequence[str]) -> str:
        lacking = sorted(self.headers - self.keys_in(row), key=self.lines.__getitem__)[:10]
        return ", ".join(
            tr("{header!r} (line {line})", header=self.spellings[key], line=self.lines[key]) for key in lacking
        )

    def line_of(self, node: _Node) -> int:
        return self.text.encode()[: int(node.get("query_location") or node.get("position") or 0)].count(b"\n") + 1


def read_statements(paths: Sequence[Path], lookups: Path, scratch: Path) -> list[SqlMapping]:
    @cache
    def lookup(path: Path) -> tuple[OwnTable, str]:
        try:
            with refusing_on_any_fault():
                table = own_table.from_grid(readers.open_table(path, ReadOptions(is_sample=True), scratch), path.name)
        except RefusedError as error:
            raise UsageError(f"{path}: {error}") from error
        for row, reason, _ in (row for row in table.set_aside if row[1] != own_table.TOTAL):
            raise UsageError(tr("{path}: row {row} has {reason}.", path=path, row=row, reason=retold(reason)))
        return table, ledger.checksum(path)

    found = []
    with user_sql.closed_connection() as connection:
        for path in paths:
            mapping = _headed(path, text_of(path, scratch))
            nodes = list(_walk(_tree(path, mapping, connection)))
            used = {name: lookup(file) for name, file in _lookup_files(path, mapping, nodes, lookups).items()}
            mapping.lookups = {name: table for name, (table, _) in used.items()}
            checksums = [checksum for _, checksum in used.values()]
            mapping.digest = hashlib.sha256(repr([mapping.text, checksums]).encode()).hexdigest()[:16]
            _refuse_what_it_may_not_use(path, mapping, nodes)
            _find_headers(mapping, nodes)
            _find_arguments(mapping, nodes)
            mapping.joins = list(_joins(mapping, nodes))
            found.append(mapping)
    return found


def _mistake(path: Path, line: int, cause: str) -> UsageError:
    return UsageError(tr("{path}, line {line}: {cause} Nothing was changed.", path=path, line=line, cause=cause))


def _headed(path: Path, text: str) -> SqlMapping:
    named = re.match(r"\s*--\s*kind\s*[:：]\s*(\w+)", text, re.IGNORECASE)
    if not named or named[1].lower() not in mappable_kinds():
        raise _mistake(
            path, 1, tr("it must be like '-- kind: book', with one of {kinds}.", kinds=", ".join(mappable_kinds()))
        )
    guesses = (number for number, line in enumerate(text.split("\n"), 1) if f"-- {GUESS}" in line or OWN_LEI in line)
    return SqlMapping(path.name, mappable_kinds()[named[1].lower()], text, first_guess=next(guesses, None))


def _tree(path: Path, mapping: SqlMapping, connection: duckdb.DuckDBPyConnection) -> _Node:
    try:
        connection.extract_statements(mapping.text)
        tree: _Node = json.loads(connection.execute("select json_serialize_sql(?)", [mapping.text]).fetchall()[0][0])
    except duckdb.Error as error:
        raise _mistake(path, line_in(error) or mapping.text.rstrip().count("\n") + 1, user_sql.gist(error)) from None
    except RecursionError:
        raise _mistake(path, 1, tr("it is nested too deeply.")) from None
    if tree["error"] or len(tree["statements"]) != 1:
        raise _mistake(path, 2, tr("a mapping is one select, and nothing else. A pivot must list its values."))
    return tree


def line_in(error: Exception) -> int | None:
    found = re.search(r"\nLINE (\d+):", str(error))
    return int(found[1]) if found else None


def _walk(tree: Any) -> Iterator[_Node]:
    """Each node of the tree, in the order of the text."""
    waiting = [tree]
    while waiting:
        if isinstance(node := waiting.pop(), dict):
            yield node
            waiting += reversed(node.values())
        elif isinstance(node, list):
            waiting += reversed(node)


def _tables(nodes: list[_Node], schema: str) -> list[_Node]:
    return [node for node in nodes if node.get("type") == "BASE_TABLE" and node["schema_name"].lower() == schema]


def _lookup_files(path: Path, mapping: SqlMapping, nodes: list[_Node], folder: Path) -> dict[str, Path]:
    files = [file for file in sorted(folder.glob("*")) if file.suffix.lower() in _LOOKUP_SUFFIXES]
    found = {}
    for node in _tables(nodes, "lookups"):
        name = node["table_name"].lower()
        named = [file for file in files if header_key(file.stem) == header_key(name)]
        if len(named) > 1:
            raise _mistake(
                path,
                mapping.line_of(node),
                tr(
                    "lookups/ has {named} and {other_named}. Remove one.",
                    named=named[0].name,
                    other_named=named[1].name,
                ),
            )
        if not named:
            hint = user_sql.nearest(name, [file.stem for file in files])
            raise _mistake(
                path,
                mapping.line_of(node),
                tr("the workspace has no lookups/{name}.csv or .xlsx.{hint}", name=name, hint=hint),
            )
        found[name] = named[0]
    return found


def _refuse_what_it_may_not_use(path: Path, mapping: SqlMapping, nodes: list[_Node]) -> None:
    steps = {entry["key"].lower() for node in nodes for entry in node.get("cte_map", {}).get("map", [])}
    for node in nodes:
        if node.get("type") == "TABLE_FUNCTION" and node["function"]["function_name"].lower() not in _TABLE_FUNCTIONS:
            name = node["function"]["function_name"]
        elif node.get("type") == "BASE_TABLE" and node["schema_name"].lower() != "lookups":
            name = "" if node["table_name"].lower() in {"source", *steps} else node["table_name"]
        else:
            name = ""
        if name:
            raise _mistake(
                path,
                mapping.line_of(node),
                tr("it reads {name}, and can read only source and lookups.NAME.", name=name),
            )
        name = node.get("function_name") or "".join(node.get("column_names", []))
        # A header may well be called current_notional.
        is_header = "column_names" in node and not re.fullmatch("(?i)current_(date|time|timestamp)|localtime.*", name)
        if name and not is_header and user_sql.changing([name.lower()]):
            raise _mistake(
                path, mapping.line_of(node), tr("it uses {name}, which would give another answer next time.", name=name)
            )


def _columns(tree: Any) -> list[_Node]:
    return [node for node in _walk(tree) if node.get("class") == "COLUMN_REF"]


def _find_headers(mapping: SqlMapping, nodes: list[_Node]) -> None:
    """Takes each name for a header unless the select or a lookup could be giving it."""
    in_lookups = {header_key(name) for table in mapping.lookups.values() for name in table.columns}
    of_source = {
        (node["alias"] or "source").lower() for node in _tables(nodes, "") if node["table_name"].lower() == "source"
    }
    of_lookups = {(node["alias"] or node["table_name"]).lower() for node in _tables(nodes, "lookups")}
    given = {"source_row", *in_lookups, *_TABLE_FUNCTIONS}
    for node in nodes:
        named = [*node.get("column_name_alias", []), *node.get("aliases", []), *node.get("unpivot_names", [])]
        named += (
            [column["column_names"][0] for column in _columns(node.get("lhs"))] if node.get("class") == "LAMBDA" else []
        )
        # In `trim(desk) as desk`, the first desk is a header.
        alias = node.get("alias", "")
        if alias and all(header_key(column["column_names"][-1]) != header_key(alias) for column in _columns(node)):
            named.append(alias)
        given.update(map(header_key, named))
    for node in _columns(nodes[0]):
        *qualifiers, name = node["column_names"]
        key, qualifier = header_key(name), "".join(qualifiers[-1:]).lower()
        if qualifier not in of_lookups:
            mapping.spellings.setdefault(key, name)
            # The file is not to be refused for want of a struct's field or a column of another step.
            if key != "source_row" and (qualifier in of_source or (not qualifier and key not in given)):
                mapping.lines.setdefault(key, mapping.line_of(node))


def _find_arguments(mapping: SqlMapping, nodes: list[_Node]) -> None:
    for node in nodes:
        name = node.get("function_name", "").lower()
        if name in ("as_number", "as_date", "as_time"):
            keys = {header_key(column["column_names"][-1]) for column in _columns(node)}
            mapping.arguments.setdefault(name, set()).update(keys)
        elif name in ("*", "/") and len(operands := [argument["expression"] for argument in node["arguments"]]) == 2:
            for factor, other in (operands[::-1], operands)[: 1 if name == "/" else 2]:
                text = factor.get("literal", {}).get("text", "")
                if re.fullmatch(r"[0-9._]+([eE]-?[0-9]+)?", text) and (size := Decimal(text)) != 1:
                    calls = (call for call in _walk(other) if call.get("function_name", "").lower() == "as_number")
                    for given in (call["arguments"][0]["expression"] for call in calls if call["arguments"]):
                        if "column_names" in given:
                            mapping.scalings[header_key(given["column_names"][-1])] = (
                                1 if (size > 1) == (name == "*") else -1
                            )


def _joins(mapping: SqlMapping, nodes: list[_Node]) -> Iterator[tuple[str, str, str]]:
    for join in (node for node in nodes if node.get("type") == "JOIN"):
        for name in (table["table_name"].lower() for table in _tables([join["right"]], "lookups")):
            columns = set(map(header_key, mapping.lookups[name].columns))
            for node in (node for node in _walk(join["condition"]) if node.get("type") == "COMPARE_EQUAL"):
                keys = [header_key(node[side].get("column_names", [""])[-1]) for side in ("left", "right")]
                yield from (
                    (ours, name, theirs)
                    for ours, theirs in {(*keys,), (*keys[::-1],)}
                    if ours in mapping.lines and theirs in columns
                )
