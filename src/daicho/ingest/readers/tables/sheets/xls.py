"""Reads the sheets of an .xls workbook."""

import io
from pathlib import Path
from typing import Any

import xlrd

from daicho.errors import RefusedError
from daicho.ingest.readers.tables.cell_errors import NO_RESULT
from daicho.ingest.readers.tables.sheets.number_formats import built_in
from daicho.ingest.readers.tables.sheets.sheet import EMPTY, Cell, Merge, Sheet, empty_places

# The format cannot say that a formula has no result. xlwt stores empty text for each, and writes this record of the author.
_WRITTEN_BY_XLWT = b"\x5c\x00\x70\x00None "


def read(path: Path) -> list[Sheet]:
    content = path.read_bytes()
    empty_text = (NO_RESULT, "") if _WRITTEN_BY_XLWT in content[:4096] else EMPTY
    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, logfile=io.StringIO())
        return [_sheet(book, sheet, empty_text) for sheet in book.sheets()]
    except RefusedError:
        raise
    except Exception as error:  # xlrd has no one class for what damage makes it raise
        raise RefusedError(f"the workbook is damaged, protected or not a spreadsheet ({str(error)[:200]}).") from error


def _sheet(book: Any, sheet: Any, empty_text: Cell) -> Sheet:
    distinct: dict[tuple[int, Any, int], int] = {}
    cells, places = [EMPTY], empty_places(sheet.nrows, sheet.ncols)
    for row in range(sheet.nrows):
        found = []
        for column, (kind, value) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                found.append(0)
                continue
            if (place := distinct.get(stored := (kind, value, sheet.cell_xf_index(row, column)))) is None:
                cells.append(empty_text if value == "" else _cell(book, *stored))
                place = distinct[stored] = 0 if cells[-1] is EMPTY else len(cells) - 1
            found.append(place)
        places[row] = found
    return Sheet(sheet.name, cells, places, [Merge(*merge) for merge in sheet.merged_cells], bool(book.datemode))


def _cell(book: Any, kind: int, value: Any, style: int) -> Cell:
    if kind == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(value, "#N/A"), ""
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value), ""
    number = book.xf_list[style].format_key
    return value, (book.format_map[number].format_str if number in book.format_map else "") or built_in(number)
