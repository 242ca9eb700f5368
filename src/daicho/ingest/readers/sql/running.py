"""Runs a SQL mapping on a table, in a database that can reach nothing else, and gives its results as text."""

import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import duckdb
import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers import limits
from daicho.ingest.readers.mappings import header_key
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.sql.functions import Conventions, Functions, Unread
from daicho.ingest.readers.sql.own_table import OwnTable
from daicho.ingest.readers.sql.statement import SqlMapping, line_in
from daicho.ingest.readers.tables.headers import columns_named
from daicho.language import tr, translated
from daicho.rulebook.catalogue import elements
from daicho.workspace import user_sql

# No element has more.
_MOST_DECIMALS = 13


def run(mapping: SqlMapping, table: OwnTable, options: ReadOptions) -> pa.Table:
    """The results in the order of the file: source_row as a sorted list, and every other column as text."""
    # Neither a workbook's numbers nor a Japanese file's have a decimal comma.
    has_dots = not table.delimiter or re.search("[ぁ-ヿ一-鿿]", "".join(table.columns))
    conventions: Conventions | None = Conventions(options.decimal or ("dot" if has_dots else None), options.date_order)
    while conventions:
        functions = Functions(conventions)
        try:
            with _database(mapping, table, functions) as connection:
                results = _results(mapping, table, connection, conventions.decimal == "comma")
        except duckdb.Error as error:
            if not functions.better:
                raise _explained(error, mapping, table, functions) from None
        conventions = functions.better
    if doubt := functions.doubt():
        raise _unread(doubt, mapping, table)
    return results


def _seconds_allowed(table: OwnTable) -> int:
    return limits.MAPPING_SECONDS + len(table.rows) // limits.MAPPING_ROWS_A_SECOND


def _trimmed(table: OwnTable, spellings: dict[str, str]) -> dict[str, pa.Array]:
    columns = {}
    for header, cells in table.columns.items():
        trimmed = pc.utf8_trim_whitespace(cells)
        is_empty = pc.equal(trimmed, "")
        columns[spellings.get(header_key(header), header)] = (
            pc.if_else(is_empty, None, trimmed) if is_empty.true_count else trimmed
        )
    return columns


@contextmanager
def _database(mapping: SqlMapping, table: OwnTable, functions: Functions) -> Iterator[duckdb.DuckDBPyConnection]:
    with user_sql.closed_connection() as connection:
        # With one thread, first and list give the same answer each time.
        connection.execute(
            f"set threads = 1; set TimeZone = 'UTC'; set enable_progress_bar = false; set max_temp_directory_size = '0B';"
            f"set memory_limit = '{limits.MAPPING_BYTES + 20 * sum(c.nbytes for c in table.columns.values())}B'; create schema lookups"
        )
        tables = {"source": _trimmed(table, mapping.spellings) | {"source_row": pa.array(table.rows)}}
        tables |= {f"lookups.{_quoted(name)}": _trimmed(lookup, {}) for name, lookup in mapping.lookups.items()}
        for name, columns in tables.items():
            connection.register("given", pa.table(columns))
            connection.execute(f"create table {name} as from given")
        connection.unregister("given")
        functions.define(connection)
        for name, text in (("file_name", table.file_name), ("file_title", "\n".join(table.titles))):
            connection.execute(f"create macro {name}() as {duckdb.ConstantExpression(text)}")
        connection.execute("set lock_configuration = true")
        timer = threading.Timer(_seconds_allowed(table), connection.interrupt)
        timer.start()
        try:
            yield connection
        finally:
            timer.cancel()


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def _results(mapping: SqlMapping, table: OwnTable, connection: duckdb.DuckDBPyConnection, has_commas: bool) -> pa.Table:
    # Each statement goes on the select's first line, so that an error names the line of the file.
    described = [row[:2] for row in connection.execute(f"describe {mapping.text}").fetchall()]
    names, types = [name.lower() for name, _ in described], dict(described)
    if twice := [name for name in names if names.count(name) > 1]:
        raise RefusedError(
            tr("mappings/{mapping} gives {twice} twice. Remove or rename one.", mapping=mapping.name, twice=twice[0])
        )
    row_type = next((types.pop(name) for name, _ in described if name.lower() == "source_row"), "")
    if not re.fullmatch(r"U?(\w*INT|INTEGER)(\[\d*\])?", row_type):
        raise RefusedError(
            tr(
                "mappings/{mapping} must give source_row: the number of its row, or list(source_row) for a group of rows.",
                mapping=mapping.name,
            )
        )
    listed = "daicho_results.source_row" if "[" in row_type else "[daicho_results.source_row]"
    rows = f"list_sort(list_filter(cast(coalesce({listed}, []) as bigint[]), lambda number: number is not null))"
    texts = [f"{_as_text(mapping, name, kind, has_commas)} as {_quoted(name)}" for name, kind in types.items()]
    most = limits.MAPPING_RESULTS_A_ROW * max(len(table.rows), 100)
    connection.execute(f"create temp table daicho_results as {mapping.text}")
    if connection.execute("select count(*) from daicho_results").fetchall()[0][0] > most:
        raise RefusedError(
            tr(
                "mappings/{mapping} makes over {most:,} results of it. Look for a join that lacks its key.",
                mapping=mapping.name,
                most=most,
            )
        )
    columns = ", ".join([f"{rows} as source_row", *texts])
    return connection.sql(f"select {columns} from daicho_results order by {rows}[1], rowid").to_arrow_table()


def _as_text(mapping: SqlMapping, name: str, sql_type: str, has_commas: bool) -> str:
    column = next(iter(columns_named(mapping.kind, name)), None)
    formats = {element.column: element.format.decimal_digits for element in elements()}
    decimals = (formats.get(column.name) if column else None) or _MOST_DECIMALS
    is_number = bool(column and column.has_decimals)

    def plain(value: str) -> str:
        return f"rtrim(rtrim(cast({value} as varchar), '0'), '.')"

    def without_noise(value: str) -> str:
        """A double holds 15 digits. What lies beyond them, or beyond the element's decimals, is left from a division."""
        exact = f"try_cast(printf('%.15g', cast({value} as double)) as decimal(38, {decimals}))"
        return f"coalesce({plain(exact)}, cast({value} as varchar))"

    def one(value: str, kind: str) -> str:
        if kind in ("DOUBLE", "FLOAT"):
            return without_noise(f"cast({value} as varchar)" if kind == "FLOAT" else value)
        if re.fullmatch(r"DECIMAL\(\d+, ?[1-9]\d*\)", kind):
            return plain(value)
        if kind == "TIMESTAMP WITH TIME ZONE":
            return f"strftime(make_timestamp(epoch_us({value})), '%Y-%m-%dT%H:%M:%SZ')"
        if kind == "VARCHAR" and is_number:
            if has_commas:
                raise RefusedError(
                    tr(
                        "it has decimal commas, so mappings/{mapping} must read {name} with as_number.",
                        mapping=mapping.name,
                        name=name,
                    )
                )
            is_noisy = (
                "length(part) > 16 and regexp_full_match(part, '-?[0-9]+[.][0-9]*(0{6}|9{6})[0-9]{1,2}(e-[0-9]+)?')"
            )
            return (
                f"array_to_string([if({is_noisy}, {without_noise('part')}, part) for part in split({value}, ';')], ';')"
            )
        return f"cast({value} as varchar)"

    value = f"daicho_results.{_quoted(name)}"
    if item_type := re.fullmatch(r"(.+)\[\d*\]", sql_type):
        return f"nullif(array_to_string([coalesce({one('item', item_type[1])}, '') for item in {value}], ';'), '')"
    return f"nullif({one(value, sql_type)}, '')"


def _explained(error: duckdb.Error, mapping: SqlMapping, table: OwnTable, functions: Functions) -> RefusedError:
    name = f"mappings/{mapping.name}"
    if isinstance(error, duckdb.InterruptException):
        return RefusedError(
            tr("{name} ran for over {seconds} seconds, and was stopped.", name=name, seconds=_seconds_allowed(table))
        )
    if isinstance(error, duckdb.OutOfMemoryException):
        return RefusedError(tr("{name} needs too much memory. Look for a join that lacks its key.", name=name))
    if functions.unread and functions.unread.cause in str(error):
        return _unread(functions.unread, mapping, table)
    cause = user_sql.gist(error)
    # DuckDB gives no place for some faults, but names what it could not find.
    named = [word for word in re.findall('"([^"]+)"', cause.partition("Did you")[0])[:1] if word in mapping.text]
    line = line_in(error) or next((mapping.text[: mapping.text.index(word)].count("\n") + 1 for word in named), None)
    value = re.search("convert string ['\"](.*)['\"] to", cause)
    place = value and _place(value[1], table, set())
    where = tr("{path}, line {line}", path=name, line=line) if line else name
    return RefusedError(": ".join(filter(None, (place, where, cause))))


def _unread(unread: Unread, mapping: SqlMapping, table: OwnTable) -> RefusedError:
    place = _place(unread.text, table, mapping.arguments.get(unread.function, set())) or _place(
        unread.text, table, set()
    )
    return RefusedError(
        tr(
            "{value} {cause} ({function} in mappings/{mapping}).",
            value=f"{place} {unread.text[:60]!r}".lstrip(),
            cause=translated(unread.cause),
            function=unread.function,
            mapping=mapping.name,
        )
    )


def _place(text: str, table: OwnTable, keys: set[str]) -> str:
    """The first row and header that has this text, whole or else in part, among these headers or else all."""
    columns = {name: cells for name, cells in _trimmed(table, {}).items() if not keys or header_key(name) in keys}
    for matches in (pc.equal, pc.match_substring) if text else ():
        found = [(pc.index(matches(cells, text), True).as_py(), name) for name, cells in columns.items()]
        for index, name in sorted(pair for pair in found if pair[0] >= 0)[:1]:
            return tr("row {row}: {name}", row=table.rows[index], name=name)
    return ""
