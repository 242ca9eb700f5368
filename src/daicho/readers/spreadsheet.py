"""Excel workbooks, .xlsx and .xls."""

import re
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
from python_calamine import CalamineError, CalamineWorkbook

from daicho.errors import RefusedError
from daicho.readers import limits
from daicho.readers.grid import Grid, cell_text
from daicho.readers.headers import ROWS_SEARCHED, Layout, find_layout
from daicho.readers.reading import text_array

_BLOCK_ROWS = 20_000
_CELL_REFERENCE = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)([0-9]+)"')


def open_grid(path: Path) -> Grid:
    source_format = "xlsx" if zipfile.is_zipfile(path) else "xls"
    try:
        if source_format == "xlsx":
            _refuse_vast_sheets(path)
        with path.open("rb") as file:
            workbook = CalamineWorkbook.from_filelike(file)
        sheets = {n: workbook.get_sheet_by_name(n).to_python(skip_empty_area=False) for n in workbook.sheet_names}
    except (CalamineError, zipfile.BadZipFile) as error:
        raise RefusedError(f"the workbook is damaged, protected or not a spreadsheet ({error}).") from error

    tables: dict[str, Layout] = {}
    refusal = RefusedError("the workbook has no sheets.")
    for name, rows in reversed(sheets.items()):
        try:
            tables[name] = find_layout([[[cell_text(c) or "" for c in row] for row in rows[:ROWS_SEARCHED]]])[1]
        except RefusedError as error:
            refusal = RefusedError(f"sheet {name!r}: {error}")
    if not tables:
        raise refusal
    if len(tables) > 1:
        names = ", ".join(map(repr, reversed(tables)))
        raise RefusedError(f"sheets {names} each hold a table. Save each sheet as a file of its own.")
    name, layout = tables.popitem()
    layout.notes += [f"sheet {other!r} is no known table and is not read" for other in sheets if other != name]
    return Grid(source_format, layout, _blocks(sheets[name], layout.rows_before, layout.width))


def _refuse_vast_sheets(path: Path) -> None:
    """A sheet is held as a full rectangle, so one stray cell in the far corner would exhaust memory."""
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            if "worksheets/" not in name:
                continue
            rows = columns = 0
            with archive.open(name) as sheet:
                while chunk := sheet.read(2**22):
                    if cells := _CELL_REFERENCE.findall(chunk):
                        rows = max(rows, int(cells[-1][1]))
                        columns = max(columns, *map(_column_number, {letters for letters, _ in cells}))
            if rows * columns > limits.SHEET_CELLS:
                raise RefusedError(
                    f"a sheet spans {rows:,} rows by {columns:,} columns, over the limit of "
                    f"{limits.SHEET_CELLS:,} cells. Clear stray cells, or save it as CSV."
                )


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))


def _blocks(rows: list[list[Any]], rows_before: int, width: int) -> Iterator[tuple[Any, list[pa.Array]]]:
    remaining = islice(rows, rows_before, None)
    first = rows_before + 1
    while block := list(islice(remaining, _BLOCK_ROWS)):
        columns = [text_array([cell_text(cell) for cell in cells]) for cells in zip(*block, strict=True)]
        columns += [text_array([None] * len(block))] * (width - len(columns))  # a sheet ends at its last filled column
        yield np.arange(first, first + len(block)), columns
        first += len(block)
