"""The rows that each suite is run on: views of the reports as text, before any typing has hidden a bad value."""

import re

import duckdb
import pyarrow as pa

from daicho.checks.expectations.suites import (
    BY_HISTORY_SUFFIX,
    CHECK_DIGITS_SUFFIX,
    LONGEST_UTI,
    REGIME_START,
    SUITE_WITH_TERMS,
)
from daicho.rulebook import identifiers, jsda
from daicho.rulebook.catalogue import Element, elements

_REPORT_FILTERS = {
    # A trade's state has all its terms, whatever its last action.
    "trade_reports": "coalesce(action_type, '') not in ('VALU', 'MARU') or (action_type = 'VALU' and state_date is not null)",
    "valuation_reports": "action_type = 'VALU' and state_date is null",
    "margin_reports": "action_type = 'MARU'",
}
# GX makes dozens of queries, and below this size planning the view for each costs more than one copy.
_MOST_ROWS_TO_COPY = 200_000
_CHECKED = [element for element in elements() if element.format.check_digits]


def create_views(connection: duckdb.DuckDBPyConnection, load_ids: list[str]) -> dict[str, int]:
    """Make a view named after each suite over these loads of the attached warehouse, and count their rows."""
    connection.execute("create table loads as select unnest(?::string[]) as load_id", [load_ids])
    connection.execute("set parquet_metadata_cache = true")
    # With the loads named, DuckDB opens only their files.
    named = ", ".join(str(duckdb.ConstantExpression(load_id)) for load_id in load_ids or [""])
    size = connection.execute(
        "select sum(rows_read) from warehouse.marts.dim_source_files semi join loads using (load_id)"
    )
    connection.execute(
        f"""create {"table" if (size.fetchall()[0][0] or 0) <= _MOST_ROWS_TO_COPY else "view"} reports as
        from warehouse.intermediate.int_suite_rows where load_id in ({named})"""
    )
    _find_failing_check_digits(connection)
    counts = ", ".join(f"count(*) filter ({condition})" for condition in _REPORT_FILTERS.values())
    rows = dict(zip(_REPORT_FILTERS, connection.execute(f"select {counts} from reports").fetchall()[0], strict=True))
    for suite, condition in _REPORT_FILTERS.items():
        form = "table" if 0 < rows[suite] <= _MOST_ROWS_TO_COPY else "view"
        added = [*map(_failing_column, _CHECKED), *(_by_history(e, suite) for e in _CHECKED if e.format.name == "uti")]
        connection.execute(
            f"create {form} {suite} as select * exclude (extra_columns), {', '.join(added)} from reports where {condition}"
        )
    for layout, kind in jsda.KINDS.items():
        connection.execute(
            f"""create table jsda_{layout} as select columns(lambda name: name[1] <> '_') from warehouse.raw.{kind}
            where _unreadable_reason is null and _load_id in (from loads)
                and _load_id in (select load_id from warehouse.marts.dim_source_files where source_format = 'jsda-{layout}')"""
        )
        rows[f"jsda_{layout}"] = connection.execute(f"select count(*) from jsda_{layout}").fetchall()[0][0]
    return rows


def _checked_text(element: Element) -> str:
    return f"left({element.column}, 20)" if element.format.check_digits == "lei_prefix" else element.column


def _failing_column(element: Element) -> str:
    fails = f"{_checked_text(element)} in (select text from failing where column_name = '{element.column}')"
    if element.column == "counterparty_2":
        fails += " and lower(counterparty_2_identifier_type) is distinct from 'false'"
    return f"case when {fails} then {element.column} end as {element.column}{CHECK_DIGITS_SUFFIX}"


def _by_history(element: Element, suite: str) -> str:
    """SQL for a column of the UTIs that the stored suite tests only for length, and that pass that test."""
    is_judged = f"coalesce(execution_timestamp >= '{REGIME_START}', false)" if suite == SUITE_WITH_TERMS else "false"
    is_left = f"not {is_judged} and length({element.column}) <= {LONGEST_UTI}"
    return f"case when {is_left} then {element.column} end as {element.column}{BY_HISTORY_SUFFIX}"


def _fails(element: Element, text: str) -> bool:
    if not re.fullmatch(element.whole(element.format.pattern), text):
        return False  # the format's own expectation has it
    standard = element.format.check_digits
    if standard in ("isin", "upi"):
        return not (identifiers.is_isin(text) if standard == "isin" else identifiers.is_upi(text))
    return any(re.fullmatch(identifiers.LEI_SHAPE, part) and not identifiers.is_lei(part) for part in text.split(";"))


def _find_failing_check_digits(connection: duckdb.DuckDBPyConnection) -> None:
    lists = ", ".join(f"coalesce(list(distinct {_checked_text(element)}), [])" for element in _CHECKED)
    (distinct,) = connection.execute(f"select {lists} from reports").fetchall()
    rows = [
        {"column_name": element.column, "text": text}
        for element, texts in zip(_CHECKED, distinct, strict=True)
        for text in texts
        if text and _fails(element, text)
    ]
    table = pa.Table.from_pylist(rows, pa.schema([("column_name", pa.string()), ("text", pa.string())]))
    connection.from_arrow(table).create("failing")
