"""Finds the table in an Excel workbook, .xlsx or .xls."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from daicho.errors import RefusedError, UnknownTableError
from daicho.ingest.readers.kinds import Column
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.tables.grid import BLOCK_ROWS, Grid, blocks_of_rows
from daicho.ingest.readers.tables.headers import find_layout
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED, Layout
from daicho.ingest.readers.tables.sheets import xls, xlsx
from daicho.ingest.readers.tables.sheets.sheet import Sheet
from daicho.ingest.readers.tables.sheets.shown import shown
from daicho.ingest.readers.tables.units import split_header
from daicho.language import speaking, stored, tr

_TEXT, _RATE = Column("", "text"), Column("", "decimal")


def open_grid(path: Path, options: ReadOptions | None = None) -> Grid:
    with path.open("rb") as file:
        source_format, read = ("xlsx", xlsx.read) if file.read(2) == b"PK" else ("xls", xls.read)
    tables, refusals, unknown = [], [], []
    for sheet in read(path):
        try:
            tables.append((sheet, _layout_of(sheet, options)))
        except UnknownTableError as error:
            unknown.append((sheet, error))
        except RefusedError as error:
            refusals.append((sheet, error))
    if not tables:
        # A sheet that is a known table, but cannot be read, is the one that the user meant.
        causes = (
            tr("sheet {sheet!r}: {cause}", sheet=sheet.name, cause=cause) for sheet, cause in (*refusals, *unknown)
        )
        raise RefusedError(next(causes, tr("the workbook has no sheets.")))
    if len(tables) > 1 and {layout.kind.name for _, layout in tables} == {"mic_codes"}:
        return _one_mic_list(source_format, tables)
    if len(tables) > 1:
        names = ", ".join(repr(sheet.name) for sheet, _ in tables)
        raise RefusedError(tr("sheets {names} each hold a table. Save each sheet as a file of its own.", names=names))
    ((sheet, layout),) = tables
    layout.notes += [_note_of_refused(other, options) for other, _ in refusals]
    layout.notes += [
        stored("sheet {sheet!r} is no known table and is not read", sheet=other.name) for other, _ in unknown
    ]
    positions = [position for position in (*layout.columns, *layout.quotes) if position >= 0]
    positions += layout.unknown if layout.statement else []
    layout.titles += (banners := sheet.take_banners(layout.rows_before, positions))
    layout.notes += [
        stored("row {row} is a note across the table and is not read: {note!r}", row=row, note=text[:80])
        for row, text in banners[:20]
    ]
    if merged := sheet.fill_merges(layout.rows_before, positions, [*layout.unknown]):
        layout.notes.append(stored("each merged cell fills its whole range ({merged:,} of them)", merged=merged))
    return Grid(source_format, layout, _blocks(sheet, layout), sheet_name=sheet.name)


def _layout_of(sheet: Sheet, options: ReadOptions | None) -> Layout:
    return find_layout([_rows(sheet, 0, ROWS_SEARCHED + 1)], options)[1]


def _note_of_refused(sheet: Sheet, options: ReadOptions | None) -> str:
    """A note is kept in English, so the sheet is refused once more, in that."""
    refusal = ""
    try:
        with speaking("en"):
            _layout_of(sheet, options)
    except RefusedError as error:
        refusal = str(error)
    return stored("not read: sheet {sheet!r}: {refusal}", sheet=sheet.name, refusal=refusal)


def _rows(sheet: Sheet, first: int, end: int | None) -> list[list[str]]:
    return [
        [shown(sheet.cells[place], _TEXT, sheet.counts_from_1904) or "" for place in row]
        for row in sheet.places[first:end].tolist()
    ]


def _blocks(sheet: Sheet, layout: Layout) -> Iterator[tuple[Any, list[pa.Array]]]:
    columns = dict.fromkeys(layout.quotes, _RATE) | layout.columns
    # A format may scale a number to the unit of its header, which a SQL mapping takes it to be in.
    for position, header in layout.unknown.items() if layout.statement else ():
        if (unit := split_header(header)[1]) and unit.exponent:
            columns[position] = replace(_RATE, unit=unit)
    for first in range(layout.rows_before, len(sheet.places), BLOCK_ROWS):
        block = sheet.places[first : first + BLOCK_ROWS]
        block = np.pad(block, ((0, 0), (0, max(layout.width - block.shape[1], 0))))
        texts = [_texts(sheet, places, columns.get(position, _TEXT)) for position, places in enumerate(block.T)]
        yield np.arange(first + 1, first + 1 + len(block)), texts


def _texts(sheet: Sheet, places: Any, column: Column) -> pa.Array:
    encoded = pa.array(np.ascontiguousarray(places)).dictionary_encode()
    texts = [
        shown(sheet.cells[place], column, sheet.counts_from_1904) or None for place in encoded.dictionary.to_pylist()
    ]
    return pa.array(texts, pa.string()).take(encoded.indices).dictionary_encode()


def _one_mic_list(source_format: str, tables: list[tuple[Sheet, Layout]]) -> Grid:
    """Joins the sheets of ISO's MIC workbook, which repeat the list in several orders. The longest sheet comes first."""
    kind = tables[0][1].kind
    by_code: dict[Any, list[Any]] = {}
    for sheet, layout in sorted(tables, key=lambda table: -len(table[0].places)):
        places = {column: place for place, column in layout.columns.items()}
        for row in _rows(sheet, layout.rows_before, None):
            cells = [row[places[column]] if column in places else None for column in kind.columns]
            by_code.setdefault(cells[0], cells)
    layout = Layout(
        kind, 0, dict(enumerate(kind.columns)), notes=[stored("{count} sheets are read as one list", count=len(tables))]
    )
    return Grid(source_format, layout, blocks_of_rows(list(by_code.values()), 0, layout.width))
