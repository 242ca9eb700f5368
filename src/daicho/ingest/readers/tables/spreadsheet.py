"""Excel workbooks, .xlsx and .xls."""

import re
import zipfile
from pathlib import Path
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from daicho.errors import RefusedError
from daicho.ingest.readers import limits
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.tables.grid import Grid, blocks_of_rows, cell_text
from daicho.ingest.readers.tables.headers import find_layout
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED, Layout

_CELL_REFERENCE = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)([0-9]+)"')


def open_grid(path: Path, options: ReadOptions | None = None) -> Grid:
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
            tables[name] = find_layout([[[cell_text(c) or "" for c in row] for row in rows[:ROWS_SEARCHED]]], options)[
                1
            ]
        except RefusedError as error:
            refusal = RefusedError(f"sheet {name!r}: {error}")
    if not tables:
        raise refusal
    if len(tables) > 1 and {layout.kind.name for layout in tables.values()} == {"mic_codes"}:
        return _one_mic_list(source_format, sheets, tables)
    if len(tables) > 1:
        names = ", ".join(map(repr, reversed(tables)))
        raise RefusedError(f"sheets {names} each hold a table. Save each sheet as a file of its own.")
    name, layout = tables.popitem()
    layout.notes += [f"sheet {other!r} is no known table and is not read" for other in sheets if other != name]
    return Grid(source_format, layout, blocks_of_rows(sheets[name], layout.rows_before, layout.width))


def _one_mic_list(source_format: str, sheets: dict[str, list[list[Any]]], tables: dict[str, Layout]) -> Grid:
    """Joins the sheets of ISO's MIC workbook, which repeat the list in several orders. The longest sheet comes first."""
    longest_first = sorted((name for name in sheets if name in tables), key=lambda name: -len(sheets[name]))
    kind = tables[longest_first[0]].kind
    by_code: dict[Any, list[Any]] = {}
    for name in longest_first:
        places = {column: place for place, column in tables[name].columns.items()}
        for row in sheets[name][tables[name].rows_before :]:
            cells = [row[places[column]] if column in places else None for column in kind.columns]
            by_code.setdefault(cells[0], cells)
    layout = Layout(kind, 0, dict(enumerate(kind.columns)), notes=[f"{len(tables)} sheets are read as one list"])
    return Grid(source_format, layout, blocks_of_rows(list(by_code.values()), 0, layout.width))


def _refuse_vast_sheets(path: Path) -> None:
    """Refuses a sheet with too many cells. It is held as a full rectangle, so one distant cell could exhaust memory."""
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
