"""Turns a grid of any format into rows of a known kind, with their spellings normalised."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.ingest.readers.kinds import Column
from daicho.ingest.readers.reading import Batch, ReadAgain, Reading, ReadOptions, map_array, text_array
from daicho.ingest.readers.reference import gleif, rate_tables
from daicho.ingest.readers.tables.column_reader import ColumnReader
from daicho.ingest.readers.tables.conventions import settle
from daicho.ingest.readers.tables.grid import Grid

_TOTAL_LABEL = "(?i)^ *((grand )?totals?|合計|総計|合计):? *$"


def read(grid: Grid, options: ReadOptions) -> Reading:
    if grid.layout.quotes:
        grid = rate_tables.as_rates(grid)
    elif grid.layout.kind.source_format in gleif.FORMATS:
        grid = gleif.as_entities(grid)
    layout = grid.layout
    names = [column.name for column in layout.columns.values()]
    reading = Reading(layout.kind.name, layout.kind.source_format or grid.source_format, names, notes=layout.notes)
    reading.mapping = layout.mapping
    reading.batches = _batches(grid, options, reading)
    return reading


def _batches(grid: Grid, options: ReadOptions, reading: Reading) -> Iterator[Batch]:
    layout = grid.layout
    readers: dict[int, ColumnReader] = {}
    headless: set[str] = set()
    for rows, cells in grid.blocks:
        for position in range(len(readers) - len(layout.derived), len(cells)):
            other = Column(layout.unknown.get(position, f"column {position + 1}"), "text")
            readers[position] = ColumnReader(layout.columns.get(position, other), grid, options)
        rows, cells = _without_totals(rows, cells, grid)
        derived = [_derived(source, cells) for source in reversed(layout.derived)]
        batch = _read_block(rows, [*cells, *derived], readers, grid)
        headless.update(
            readers[position].column.name
            for position, column in enumerate(cells)
            if position not in layout.columns and position not in layout.unknown and column.null_count < len(column)
        )
        yield batch

    known = [reader for position, reader in readers.items() if position in layout.columns]
    if options.settled is None and (settled := settle(known, grid, options)):
        raise ReadAgain(replace(options, settled=settled))
    for reader in known:
        reader.raise_first_fault()
    _add_notes(reading, known, headless)
    if grid.unreadable:
        numbers, reasons, texts = zip(*grid.unreadable, strict=True)
        if not layout.kind.keeps_bad_values:
            raise ColumnReader.refusal(numbers[0], f"it has {reasons[0]}")
        yield Batch(np.array(numbers), {"_unreadable_reason": text_array(reasons), "_raw_text": text_array(texts)})


def _derived(source: int | str, cells: list[pa.Array]) -> pa.Array:
    if isinstance(source, int):
        return cells[source]
    is_blank = np.logical_and.reduce([column.is_null().to_numpy(zero_copy_only=False) for column in cells])
    return pa.DictionaryArray.from_arrays(pa.array(np.zeros(len(is_blank), np.int32), mask=is_blank), [source])


def _without_totals(rows: Any, cells: list[pa.Array], grid: Grid) -> tuple[Any, list[pa.Array]]:
    is_label = pc.match_substring_regex(cells[0].dictionary, _TOTAL_LABEL)
    if not is_label.true_count:
        return rows, cells
    is_total = is_label.take(cells[0].indices).fill_null(False).to_numpy(zero_copy_only=False)
    for index in np.flatnonzero(is_total):
        grid.layout.notes.append(f"row {rows[index]} is a total and is not read")
        if grid.layout.kind.keeps_bad_values:
            grid.unreadable.append((int(rows[index]), "a total", ",".join(c[index].as_py() or "" for c in cells)))
    return rows[~is_total], [column.filter(~is_total).dictionary_decode().dictionary_encode() for column in cells]


def _read_block(rows: Any, cells: list[pa.Array], readers: dict[int, ColumnReader], grid: Grid) -> Batch:
    columns, originals, extras = {}, {}, {}
    is_filled = np.zeros(len(rows), bool)
    for position, reader in readers.items():
        values, original = reader.read(cells[position], rows)
        if values.null_count < len(values) and not is_filled.all():
            is_filled |= values.is_valid().to_numpy(zero_copy_only=False)
        if position not in grid.layout.columns:
            extras[reader.column.name] = cells[position]
            continue
        columns[reader.column.name] = values
        if original is not None:
            originals[reader.column.name] = original
    for name, kept in (("_original", originals), ("_extra", extras)):
        if kept:
            columns[name] = map_array(kept, len(rows))
    if not is_filled.all():
        rows, columns = rows[is_filled], {name: values.filter(is_filled) for name, values in columns.items()}
    for position, column in grid.layout.columns.items():
        readers[position].require_values(columns[column.name], rows)
    return Batch(rows, columns)


def _add_notes(reading: Reading, readers: list[ColumnReader], headless: set[str]) -> None:
    counts = Counter[str]()
    for reader in readers:
        counts[reader.column.value_type] += reader.normalised
        reading.notes += reader.notes()
    reading.values_normalised = counts.total()
    if counts.total() and not reading.source_format.startswith(("dtcc", "jsda")):  # whose own spellings these are
        reading.notes.append("normalised " + ", ".join(f"{n:,} {kind}" for kind, n in counts.items() if n) + " values")
    reading.notes += [f"{name} has values but no header; it is kept in raw and not used" for name in sorted(headless)]
