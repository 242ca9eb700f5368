"""The evidence as one Excel workbook, in which text stays text and no digit is lost."""

from collections.abc import Mapping
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb

from daicho.output import as_text
from daicho.query import streamed

NAME = "evidence.xlsx"
USUAL_ROWS, MOST_ROWS = 10_000, 1_048_575
_EXCEL_DIGITS, _EXCEL_CHARACTERS = 15, 32_767


def write_workbook(
    connection: duckdb.DuckDBPyConnection,
    folder: Path,
    counts: Mapping[str, int],
    words: Mapping[str, str],
    most_rows: int,
) -> None:
    """A sheet for each CSV in `counts`, after one that says how many of its rows the sheet has."""
    import xlsxwriter

    draft = folder / f".{NAME}"
    with draft.open("wb") as file, xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": str(folder)}) as book:
        book.use_zip64()
        styles = {
            "header": book.add_format({"bold": True, "bottom": 1}),
            "text": book.add_format({"num_format": "@"}),
            "date": book.add_format({"num_format": "yyyy-mm-dd"}),
        }
        contents = [
            (Path(name).stem, min(rows, most_rows), rows, words["cut_short"].format(name) * (rows > most_rows))
            for name, rows in counts.items()
        ]
        header = [words[name] for name in ("sheet", "rows_here", "rows_in_all", "note")]
        _write_sheet(book.add_worksheet(words["contents"]), header, contents, styles)
        for view, *_ in contents:
            result = connection.execute(f"from {view} order by all limit {most_rows}")
            _write_sheet(
                book.add_worksheet(view), [column[0] for column in result.description], streamed(result), styles
            )
    draft.replace(folder / NAME)


def _write_sheet(sheet: Any, header: list[str], rows: Any, styles: dict[str, Any]) -> None:
    widths = [len(name) + 3 for name in header]
    sheet.write_row(0, 0, header, styles["header"])
    number = 0
    for number, row in enumerate(rows, start=1):
        for place, value in enumerate(row):
            if value is not None:
                _write_cell(sheet, number, place, value, styles)
                if number <= 50:
                    widths[place] = max(widths[place], len(as_text(value)) + 3)
    for place, width in enumerate(widths):
        sheet.set_column(place, place, min(width, 60))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, number, len(header) - 1)


def _write_cell(sheet: Any, row: int, column: int, value: object, styles: dict[str, Any]) -> None:
    if isinstance(value, bool):
        sheet.write_boolean(row, column, value)
    elif isinstance(value, date) and not isinstance(value, datetime) and value.year > 1900:
        sheet.write_datetime(row, column, value, styles["date"])
    elif isinstance(value, int | Decimal) and len(as_text(value).replace(".", "").lstrip("-0")) <= _EXCEL_DIGITS:
        sheet.write_number(row, column, float(value))
    else:
        text = as_text(value)
        text = text if len(text) <= _EXCEL_CHARACTERS else text[: _EXCEL_CHARACTERS - 1] + "…"
        if text.startswith("<r>") and text.endswith("</r>"):  # which the library would take for markup of its own
            sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:], styles["text"])
        else:
            sheet.write_string(row, column, text, styles["text"])
