"""The evidence as one Excel workbook, in which text stays text and no digit is lost."""

import io
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

import duckdb

from daicho.output import as_text
from daicho.query import streamed

NAME = "evidence.xlsx"
USUAL_ROWS, MOST_ROWS = 10_000, 1_048_575
_EXCEL_DIGITS, _EXCEL_CHARACTERS, _EXCEL_DAY_ZERO = 15, 32_767, date(1899, 12, 30)
# What XML cannot hold is written as _xHHHH_, and so is the underscore of a text that looks like that.
_NEEDS_A_CODE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_IS_PLAIN = re.compile("[-0-9A-Za-z ]{0,200}").fullmatch
_ROWS_MEASURED = 50


@dataclass(frozen=True)
class _Sheet:
    name: str
    header: list[str]
    row_count: int
    rows: Iterator[Sequence[Any]]


def write_workbook(
    connection: duckdb.DuckDBPyConnection,
    folder: Path,
    counts: Mapping[str, int],
    words: Mapping[str, str],
    most_rows: int,
) -> None:
    """A sheet for each CSV in `counts`, after one that says how many of its rows the sheet has."""
    contents = [
        (Path(name).stem, min(rows, most_rows), rows, words["cut_short"].format(name) * (rows > most_rows))
        for name, rows in counts.items()
    ]
    header = [words[name] for name in ("sheet", "rows_here", "rows_in_all", "note")]
    sheets = [_Sheet(words["contents"], header, len(contents), iter(contents))]
    for view, row_count, *_ in contents:
        header = [column[0] for column in connection.execute(f"describe {view}").fetchall()]
        sheets.append(_Sheet(view, header, row_count, _first_rows(connection, view, row_count)))
    frame, cell = _frame(sheets)
    by_part = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in enumerate(sheets, start=1)}
    draft = folder / f".{NAME}"
    with ZipFile(frame) as empty, ZipFile(draft, "w", ZIP_DEFLATED, compresslevel=2) as book:
        for part in empty.namelist():
            text, sheet = empty.read(part).decode(), by_part.get(part)
            with book.open(part, "w", force_zip64=bool(sheet and sheet.row_count > 10 * USUAL_ROWS)) as file:
                file.writelines(piece.encode() for piece in (_filled(text, sheet, cell) if sheet else [text]))
    draft.replace(folder / NAME)


def _first_rows(connection: duckdb.DuckDBPyConnection, view: str, count: int) -> Iterator[Sequence[Any]]:
    yield from streamed(connection.execute(f"from {view} order by all limit {count}"))


def _frame(sheets: list[_Sheet]) -> tuple[io.BytesIO, Callable[[Any], str]]:
    """The workbook with only its headers, and what writes a cell for it. The library would take ten times as long."""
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
        text_style, day_style = text._get_xf_index(), day._get_xf_index()

    @lru_cache(2**16, typed=True)
    def cell(value: object) -> str:
        """From the end of the cell's reference."""
        if isinstance(value, bool):
            return f'" t="b"><v>{value:d}</v></c>'
        if isinstance(value, date) and not isinstance(value, datetime) and value.year > 1900:
            return f'" s="{day_style}"><v>{(value - _EXCEL_DAY_ZERO).days}</v></c>'
        if type(value) is str and _IS_PLAIN(value):
            return f'" s="{text_style}" t="inlineStr"><is><t xml:space="preserve">{value}</t></is></c>'
        shown = as_text(value)
        if isinstance(value, int | Decimal) and len(shown.replace(".", "").lstrip("-0")) <= _EXCEL_DIGITS:
            return f'"><v>{shown}</v></c>'
        shown = shown if len(shown) <= _EXCEL_CHARACTERS else shown[: _EXCEL_CHARACTERS - 1] + "…"
        shown = _NEEDS_A_CODE.sub(lambda match: f"_x{ord(match[0]):04X}_", escape(shown))
        return f'" s="{text_style}" t="inlineStr"><is><t xml:space="preserve">{shown}</t></is></c>'

    return frame, cell


def _filled(empty: str, sheet: _Sheet, cell: Callable[[Any], str]) -> Iterable[str]:
    """The sheet's XML, with its widths and rows."""
    from xlsxwriter.utility import xl_col_to_name

    letters = [xl_col_to_name(place) for place in range(len(sheet.header))]
    first = list(islice(sheet.rows, _ROWS_MEASURED))
    widths = "".join(
        f'<col min="{number}" max="{number}" width="{min(max(len(as_text(value)) for value in column) + 4, 60)}" customWidth="1"/>'
        for number, column in enumerate(zip(sheet.header, *first, strict=True), start=1)
    )
    head, _, tail = empty.partition("</sheetData>")
    head = re.sub('(?<=<dimension ref=")[^"]*', f"A1:{letters[-1]}{sheet.row_count + 1}", head)
    yield head.replace("<sheetData>", f"<cols>{widths}</cols><sheetData>")
    for number, row in enumerate(chain(first, sheet.rows), start=2):
        cells = [
            f'<c r="{letter}{number}{cell(as_text(value) if type(value) in (list, dict) else value)}'
            for letter, value in zip(letters, row, strict=True)
            if value is not None
        ]
        yield f'<row r="{number}">{"".join(cells)}</row>'
    yield "</sheetData>" + tail
