"""The evidence as one Excel workbook, in which text stays text and no digit is lost."""

import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import duckdb

from daicho import language
from daicho.outputs.headings import heading, sheet_name
from daicho.outputs.report.element_names import define_with_names
from daicho.outputs.report.evidence import as_text
from daicho.outputs.report.scope import in_order
from daicho.outputs.text import display_width

NAME = "evidence.xlsx"
USUAL_ROWS, MOST_ROWS = 10_000, 1_048_575
_EXCEL_DIGITS, _EXCEL_CHARACTERS, _EXCEL_DAY_ZERO = 15, 32_767, "date '1899-12-30'"
# What XML cannot hold is written as _xHHHH_, and so is the underscore of a text that looks like that.
_NEEDS_A_CODE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_ROWS_MEASURED, _ROWS_AT_ONCE, _WIDEST = 50, 2048, 60


@dataclass(frozen=True)
class _Sheet:
    name: str
    header: list[str]
    row_count: int
    query: str
    types: list[str]


@dataclass(frozen=True)
class _Styles:
    text: int
    day: int


def write_workbook(
    connection: duckdb.DuckDBPyConnection,
    folder: Path,
    counts: Mapping[str, int],
    words: Mapping[str, str],
    most_rows: int,
) -> None:
    """Writes a sheet for each CSV in `counts`, after a first sheet that says how many rows each has."""
    define_with_names(connection, language.current())
    sheets = [_contents(counts, words, most_rows)]
    for name, rows in counts.items():
        view, row_count = Path(name).stem, min(rows, most_rows)
        columns, types, *_ = zip(*connection.execute(f"describe {view}").fetchall(), strict=True)
        header, query = list(map(heading, columns)), f"{in_order(view)} limit {row_count}"
        if "column_name" in columns and language.current() == "ja":
            # The column stays beside its name, since a waiver or a check is written with it.
            named = "coalesce(nullif(with_names(column_name), column_name) || ' (' || column_name || ')', column_name)"
            query = f"select * replace ({named} as column_name) from ({query})"
        sheets.append(_Sheet(sheet_name(view), header, row_count, query, list(types)))
    frame, styles = _frame(sheets)
    by_part = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, start=1)}
    draft = folder / f".{NAME}"
    with ZipFile(frame) as empty, ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=2) as book:
        for part in empty.namelist():
            text, sheet = empty.read(part).decode(), by_part.get(part)
            pieces = _filled(connection, text, sheet, styles) if sheet and sheet.row_count else [text]
            with book.open(part, "w", force_zip64=bool(sheet and sheet.row_count > 10 * USUAL_ROWS)) as file:
                file.writelines(piece.encode() for piece in pieces)
    draft.replace(folder / NAME)


def _contents(counts: Mapping[str, int], words: Mapping[str, str], most_rows: int) -> _Sheet:
    lines = [
        (
            sheet_name(Path(name).stem),
            min(rows, most_rows),
            rows,
            words["cut_short"].format(name) * (rows > most_rows),
            name,
        )
        for name, rows in counts.items()
    ]
    columns = {"sheet": "VARCHAR", "rows_here": "BIGINT", "rows_in_all": "BIGINT", "note": "VARCHAR"}
    if any(line[0] != Path(line[-1]).stem for line in lines):
        columns["source_file"] = "VARCHAR"
    values = ", ".join(
        f"({', '.join(str(duckdb.ConstantExpression(value)) for value in line[: len(columns)])})" for line in lines
    )
    return _Sheet(
        words["contents"], [words[name] for name in columns], len(lines), f"values {values}", [*columns.values()]
    )


def _frame(sheets: list[_Sheet]) -> tuple[io.BytesIO, _Styles]:
    """Makes the workbook with only its headers. DuckDB writes the cells, twenty times faster than the library."""
    import xlsxwriter

    frame = io.BytesIO()
    with xlsxwriter.Workbook(frame, {"in_memory": True}) as book:
        bold, text, day = map(
            book.add_format, ({"bold": True, "bottom": 1}, {"num_format": "@"}, {"num_format": "yyyy-mm-dd"})
        )
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            page.write_row(0, 0, sheet.header, bold)
            page.freeze_panes(1, 0)
            page.autofilter(0, 0, sheet.row_count, len(sheet.header) - 1)
        return frame, _Styles(text._get_xf_index(), day._get_xf_index())


def _cell(value: str, shown: str, sql_type: str, styles: _Styles) -> str:
    """SQL for a cell's XML from the end of its reference, or for null if it is empty."""

    def text(escaped: str) -> str:
        return f"""'" s="{styles.text}" t="inlineStr"><is><t xml:space="preserve">' || {escaped} || '</t></is></c>'"""

    if sql_type == "BOOLEAN":
        return f"""'" t="b"><v>' || {value}::integer || '</v></c>'"""
    if sql_type == "DATE":
        serial = f"""'" s="{styles.day}"><v>' || ({value} - {_EXCEL_DAY_ZERO}) || '</v></c>'"""
        return f"if(year({value}) > 1900, {serial}, {text(shown)})"
    if sql_type.startswith("DECIMAL") or sql_type.endswith(("INT", "INTEGER")):
        fits = f"length(ltrim(replace({shown}, '.', ''), '-0')) <= {_EXCEL_DIGITS}"
        return f"""if({fits}, '"><v>' || {shown} || '</v></c>', {text(shown)})"""
    # Excel counts a character beyond U+FFFF, such as an emoji or a rare kanji, as two.
    surely_fits, doubles = _EXCEL_CHARACTERS // 2, rf"len(regexp_extract_all({shown}, '[^\x00-\x{{FFFF}}]'))"
    room = f"greatest({surely_fits}, {_EXCEL_CHARACTERS} - {doubles})"
    cut = f"if(length({shown}) > {room}, left({shown}, {room} - 1) || '…', {shown})"
    cut = f"if(strlen({shown}) > {surely_fits}, {cut}, {shown})"
    return text(f"replace(replace(replace({cut}, '&', '&amp;'), '<', '&lt;'), '>', '&gt;')")


def _filled(connection: duckdb.DuckDBPyConnection, empty: str, sheet: _Sheet, styles: _Styles) -> Iterator[str]:
    """The sheet's XML, with its widths and rows."""
    from xlsxwriter.utility import xl_col_to_name

    types = {xl_col_to_name(place): sql_type for place, sql_type in enumerate(sheet.types)}
    result = connection.execute(
        f"""select
            concat('<row r="', number, '">', {", ".join(_cells(types, styles))}, '</row>'),
            if(number::integer <= {_ROWS_MEASURED + 1}, [{", ".join(f"left(shown_{letter}, {_WIDEST})" for letter in types)}], null)
        from (
            select *, (row_number() over () + 1)::string as number,
                {", ".join(f"{as_text(f'value_{letter}', kind)} as shown_{letter}" for letter, kind in types.items())}
            from ({sheet.query}) as sheet({", ".join(f"value_{letter}" for letter in types)})
        )"""
    )
    rows = result.fetchmany(_ROWS_AT_ONCE)
    texts = zip(sheet.header, *(row[1] for row in rows[:_ROWS_MEASURED]), strict=True)
    longest = (max(map(display_width, filter(None, column))) for column in texts)
    widths = "".join(
        f'<col min="{number}" max="{number}" width="{min(width + 4, _WIDEST)}" customWidth="1"/>'
        for number, width in enumerate(longest, start=1)
    )
    head, _, tail = empty.partition("</sheetData>")
    head = re.sub('(?<=<dimension ref=")[^"]*', f"A1:{[*types][-1]}{sheet.row_count + 1}", head)
    yield head.replace("<sheetData>", f"<cols>{widths}</cols><sheetData>")
    while rows:
        yield "".join(row if row.isprintable() and "_x" not in row else _coded(row) for row, _ in rows)
        rows = result.fetchmany(_ROWS_AT_ONCE)
    yield "</sheetData>" + tail


def _cells(types: Mapping[str, str], styles: _Styles) -> Iterator[str]:
    for letter, sql_type in types.items():
        yield f"""'<c r="{letter}' || number || {_cell(f"value_{letter}", f"shown_{letter}", sql_type, styles)}"""


def _coded(row: str) -> str:
    return _NEEDS_A_CODE.sub(lambda match: f"_x{ord(match[0]):04X}_", row)
