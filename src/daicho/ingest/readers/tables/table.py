"""Turns a grid of any format into rows of a known kind, with their spellings normalised."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers import notes
from daicho.ingest.readers.kinds import Column
from daicho.ingest.readers.reading import Batch, ReadAgain, Reading, ReadOptions, map_array, text_array
from daicho.ingest.readers.reference import gleif, jsda_prices, rate_tables
from daicho.ingest.readers.tables import stated_units, totals
from daicho.ingest.readers.tables.column_reader import ColumnReader
from daicho.ingest.readers.tables.conventions import settle
from daicho.ingest.readers.tables.grid import Grid
from daicho.language import ngettext, retold, stored, tr
from daicho.rulebook.catalogue import elements

_MOST_TOTALS_NAMED = 20
_LEDGER_VALUES = {
    "collateralisation_category",
    *(e.column for e in elements() if e.subject == "margin" and e.format.value_type == "decimal"),
}


def read(grid: Grid, options: ReadOptions) -> Reading:
    if grid.layout.quotes:
        grid = rate_tables.as_rates(grid)
    elif grid.layout.kind.source_format in gleif.FORMATS:
        grid = gleif.as_entities(grid)
    elif grid.layout.kind.name == jsda_prices.KIND:
        grid = jsda_prices.as_prices(grid)
    layout = grid.layout
    stated_units.refuse_unit_in_notes(layout.titles, layout)
    names = [column.name for column in layout.columns.values()] + stated_units.notations_to_add(layout)
    layout.notes += [
        stored("{column} is read in {unit}", column=column.name, unit=column.unit.text)
        for column in layout.columns.values()
        if column.unit
    ]
    reading = Reading(layout.kind.name, layout.kind.source_format or grid.source_format, names, notes=layout.notes)
    reading.mapping, reading.own_columns = layout.mapping, list(layout.unknown.values())
    reading.batches = _batches(grid, options, reading)
    return reading


def _batches(grid: Grid, options: ReadOptions, reading: Reading) -> Iterator[Batch]:
    layout = grid.layout
    readers: dict[int, ColumnReader] = {}
    headless: set[int] = set()
    total_rows: list[int] = []
    filled: set[str] = set()
    for rows, cells in grid.blocks:
        for position in range(len(readers) - len(layout.derived), len(cells)):
            other = Column(layout.unknown.get(position, f"column {position + 1}"), "text")
            source = layout.source_of(position)
            place = source if isinstance(source, int) and not grid.is_reshaped else None
            readers[position] = ColumnReader(layout.columns.get(position, other), grid, options, place)
        if not grid.is_result:
            stated_units.refuse_unit_in_notes(totals.footnotes(rows, cells), layout)
            rows, cells = _without_totals(rows, cells, grid, total_rows)
        derived = [_derived(source, cells) for source in reversed(layout.derived)]
        batch = _read_block(rows, [*cells, *derived], readers, grid)
        headless.update(
            position + 1
            for position, column in enumerate(cells)
            if position not in layout.columns and position not in layout.unknown and column.null_count < len(column)
        )
        filled.update(name for name, values in batch.columns.items() if values.null_count < len(values))
        yield batch

    stated_units.refuse_unit_in_notes(((row, text) for row, _, text in grid.unreadable[-10:]), layout)
    reading.notes += [
        stored("row {row} is a total and is not read", row=row) for row in total_rows[:_MOST_TOTALS_NAMED]
    ]
    if len(total_rows) > _MOST_TOTALS_NAMED:
        reading.notes.append(stored("and so are {count:,} more rows", count=len(total_rows) - _MOST_TOTALS_NAMED))
    known = [reader for position, reader in readers.items() if position in layout.columns]
    if options.settled is None and (settled := settle(known, grid, options)):
        raise ReadAgain(replace(options, settled=settled))
    for reader in known:
        reader.raise_first_fault()
    # Every row would match any report.
    if layout.kind.name == "collateral_ledger" and filled and filled.isdisjoint(_LEDGER_VALUES):
        raise RefusedError(tr("it is a collateral ledger, and has no amount of margin and no category to compare."))
    _add_notes(reading, known, headless)
    if grid.unreadable:
        numbers, reasons, texts = zip(*grid.unreadable, strict=True)
        if not layout.kind.keeps_bad_values:
            raise ColumnReader.refusal(numbers[0], tr("it has {reason}", reason=retold(reasons[0])))
        yield Batch(np.array(numbers), {"_unreadable_reason": text_array(reasons), "_raw_text": text_array(texts)})


def _derived(source: int | str, cells: list[pa.Array]) -> pa.Array:
    if isinstance(source, int):
        return cells[source]
    is_blank = np.logical_and.reduce([column.is_null().to_numpy(zero_copy_only=False) for column in cells])
    return pa.DictionaryArray.from_arrays(pa.array(np.zeros(len(is_blank), np.int32), mask=is_blank), [source])


def _without_totals(rows: Any, cells: list[pa.Array], grid: Grid, found: list[int]) -> tuple[Any, list[pa.Array]]:
    if (is_total := totals.total_rows(cells, grid.layout)) is None:
        return rows, cells
    for index in np.flatnonzero(is_total):
        found.append(int(rows[index]))
        if grid.layout.kind.keeps_bad_values:
            grid.unreadable.append(
                (int(rows[index]), stored("a total"), ",".join(c[index].as_py() or "" for c in cells))
            )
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
    for position, reader in readers.items():
        column = reader.column
        has_unit = column.unit or "unit" in reader.evidence
        if has_unit and (column.notation_column or column.currency_column):
            if fault := stated_units.fit_to_rows(column, cells[position], columns, rows):
                reader.note_fault(*fault)
            originals[column.name] = cells[position]
    for name, kept in (("_original", originals), ("_extra", extras)):
        if kept:
            columns[name] = map_array(kept, len(rows))
    if not is_filled.all():
        rows, columns = rows[is_filled], {name: values.filter(is_filled) for name, values in columns.items()}
    for position, column in grid.layout.columns.items():
        readers[position].require_values(columns[column.name], rows)
    if one_of := [name for name in grid.layout.kind.one_of if name in columns]:
        is_unnamed = np.logical_and.reduce([_is_absent(columns[name]) for name in one_of])
        for row in rows[is_unnamed][:1]:
            reader = readers[next(iter(grid.layout.columns))]
            names = tr(" and ").join(one_of)
            reader.note_fault(int(row), ngettext("{names} is empty", "{names} are empty", len(one_of), names=names))
    return Batch(rows, columns)


def _is_absent(values: pa.Array) -> Any:
    """For each row, whether it has no identifier. NOAP is the code for no portfolio."""
    return pc.equal(values.cast(pa.string()), "NOAP").fill_null(True).to_numpy(zero_copy_only=False)


def _add_notes(reading: Reading, readers: list[ColumnReader], headless: set[int]) -> None:
    counts = Counter[str]()
    for reader in readers:
        counts[reader.column.value_type] += reader.normalised
        reading.notes += reader.notes()
    reading.values_normalised = counts.total()
    if counts.total() and not reading.source_format.startswith(("dtcc", "jsda")):  # whose own spellings these are
        reading.notes.append(notes.normalised(counts))
    reading.notes += [
        stored("column {position} has values but no header; it is kept in raw and not used", position=position)
        for position in sorted(headless)
    ]
