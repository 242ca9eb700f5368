"""Reads the sheets of an .xls workbook."""

import io
from collections import defaultdict
from itertools import count, repeat
from pathlib import Path
from typing import Any

import numpy as np
import xlrd

from daicho.errors import RefusedError
from daicho.ingest.readers.tables.cell_errors import NO_RESULT
from daicho.ingest.readers.tables.sheets.number_formats import built_in
from daicho.ingest.readers.tables.sheets.sheet import EMPTY, Cell, Merge, Sheet, empty_places
from daicho.language import tr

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
        raise RefusedError(
            tr("the workbook is damaged, protected or not a spreadsheet ({error}).", error=str(error)[:200])
        ) from error


def _sheet(book: Any, sheet: Any, empty_text: Cell) -> Sheet:
    distinct: dict[tuple[int, Any, int], int] = defaultdict(count(1).__next__)
    places, columns = empty_places(sheet.nrows, sheet.ncols), range(sheet.ncols)
    for row in range(sheet.nrows):
        styles = map(sheet.cell_xf_index, repeat(row), columns)
        places[row] = [
            *map(distinct.__getitem__, zip(sheet.row_types(row), sheet.row_values(row), styles, strict=True))
        ]
    cells = [EMPTY, *(_cell(book, *stored, empty_text) for stored in distinct)]
    places[np.array([cell is EMPTY for cell in cells])[places]] = 0
    return Sheet(sheet.name, cells, places, [Merge(*merge) for merge in sheet.merged_cells], bool(book.datemode))


def _cell(book: Any, kind: int, value: Any, style: int, empty_text: Cell) -> Cell:
    if value == "":
        return empty_text if kind == xlrd.XL_CELL_TEXT else EMPTY
    if kind == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(value, "#N/A"), ""
    if kind == xlrd.XL_CELL_BOOLEAN:
        return bool(value), ""
    number = book.xf_list[style].format_key
    return value, (book.format_map[number].format_str if number in book.format_map else "") or built_in(number)
