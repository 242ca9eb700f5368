"""Reads what a SQL mapping makes of a table as any table of its kind, and accounts for each row of the file."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers.reading import Batch, Reading, ReadOptions, text_array
from daicho.ingest.readers.sql import doubts, running
from daicho.ingest.readers.sql.own_table import TOTAL, OwnTable
from daicho.ingest.readers.sql.statement import SqlMapping
from daicho.ingest.readers.tables import table as tables
from daicho.ingest.readers.tables.grid import Grid
from daicho.ingest.readers.tables.headers import layout_of_result
from daicho.progress import plural

_BLOCK_ROWS = 50_000


def read(mapping: SqlMapping, table: OwnTable, options: ReadOptions) -> Reading:
    doubts.refuse_double_conversion(mapping, table)
    results = running.run(mapping, table, options)
    named, results = results["source_row"].combine_chunks(), results.drop_columns("source_row")
    layout = layout_of_result(mapping.kind, results.column_names, mapping.name)
    numbers, offsets = named.flatten().to_numpy(), named.offsets.to_numpy()
    places = _places(mapping, table, numbers, offsets)
    rows = numbers[offsets[:-1]]
    _refuse_doubled(mapping, results, named, rows)
    doubts.refuse_repeated_legs(mapping, table, places, np.diff(offsets))
    lacking = list(doubts.lookup_notes(mapping, table))

    layout.mapping = f"{mapping.digest} {mapping.name}"
    layout.notes[:0] = [*table.notes, f"read as {mapping.kind.name} under mappings/{mapping.name}"]
    layout.notes += [*doubts.unit_notes(mapping, table), *doubts.code_notes(layout, results, rows)]
    layout.notes += [*lacking, *doubts.group_notes(mapping, rows, np.diff(offsets))]
    starts = range(0, len(rows), _BLOCK_ROWS)
    blocks = (
        (
            rows[at : at + _BLOCK_ROWS],
            [c.slice(at, _BLOCK_ROWS).combine_chunks().dictionary_encode() for c in results.columns],
        )
        for at in starts
    )
    grid = Grid(table.source_format, layout, blocks, is_reshaped=True, is_result=True)
    reading = tables.read(grid, replace(options, decimal="dot"))
    reading.own_layout = table.layout

    def batches(mapped: Iterator[Batch]) -> Iterator[Batch]:
        try:
            for index, batch in enumerate(mapped):
                bounds = offsets[starts[index] : starts[index] + _BLOCK_ROWS + 1]
                if len(batch.rows) < len(bounds) - 1:
                    raise RefusedError(
                        f"row {np.setdiff1d(numbers[bounds[:-1]], batch.rows)[0]}: every column is empty."
                    )
                batch.columns["_own_rows"] = table.packed(places[bounds[0] : bounds[-1]], bounds - bounds[0])
                yield batch
        except RefusedError as error:
            place = "makes of" if str(error).startswith("row") else "makes of it:"
            hints = "".join(f" {note}." for note in lacking)
            raise RefusedError(f"in what mappings/{mapping.name} {place} {error}{hints}") from error
        yield from _left_out(mapping, table, places, reading)

    reading.batches = batches(reading.batches)
    return reading


def _places(mapping: SqlMapping, table: OwnTable, numbers: Any, offsets: Any) -> Any:
    """Where in the table each named row is."""
    if (np.diff(offsets) == 0).any():
        raise RefusedError(f"mappings/{mapping.name} gives a result whose source_row is empty.")
    for number in numbers[~np.isin(numbers, table.rows)][:1]:
        raise RefusedError(f"mappings/{mapping.name} gives the source_row {number}, which is no row of the table.")
    is_repeat = np.diff(numbers) == 0
    is_repeat[offsets[1:-1] - 1] = False
    for number in numbers[1:][is_repeat][:1]:
        raise _doubled(mapping, number)
    return np.searchsorted(table.rows, numbers)


def _doubled(mapping: SqlMapping, row: int) -> RefusedError:
    return RefusedError(f"mappings/{mapping.name} has doubled row {row}. Look for a key that a lookup has twice.")


def _refuse_doubled(mapping: SqlMapping, results: pa.Table, named: pa.Array, rows: Any) -> None:
    """A row may make several results where a key tells them apart, as the two legs of an FX swap do."""
    repeated = rows[1:][np.diff(rows) == 0]
    if not len(repeated):
        return
    if not mapping.kind.key_columns:
        raise RefusedError(
            f"mappings/{mapping.name} makes two results that begin with row {repeated[0]}, and a row of "
            f"{mapping.kind.name} is known by its number. Look for a key that a lookup has twice."
        )
    names = [name for name in results.column_names if name.lower() != "uti"]
    listed = results.append_column("source_row", pc.binary_join(named.cast(pa.list_(pa.string())), " "))
    counts = (
        listed.append_column("_first", pa.array(rows))
        .group_by([*names, "source_row", "_first"])
        .aggregate([([], "count_all")])
    )
    for row in sorted(counts.filter(pc.field("count_all") > 1)["_first"].to_pylist())[:1]:
        raise _doubled(mapping, row)


def _left_out(mapping: SqlMapping, table: OwnTable, named: Any, reading: Reading) -> Iterator[Batch]:
    is_left_out = np.ones(len(table.rows), bool)
    is_left_out[named] = False
    if len(places := np.flatnonzero(is_left_out)):
        reasons = text_array([f"left out by mappings/{mapping.name}"] * len(places))
        own_rows = table.packed(places, np.arange(len(places) + 1))
        texts = table.texts(places).dictionary_encode()
        yield Batch(table.rows[places], {"_unreadable_reason": reasons, "_raw_text": texts, "_own_rows": own_rows})
        reading.notes.append(f"Warning: the mapping left out {plural(len(places), 'row')}: {_some(table.rows[places])}")
    if table.set_aside:
        numbers, reasons, texts = zip(*table.set_aside, strict=True)
        columns = {"_unreadable_reason": text_array(reasons), "_raw_text": text_array(texts)}
        yield Batch(np.array(numbers), columns | {"_own_rows": table.packed(places[:0], np.zeros(len(numbers) + 1))})
        for is_total, words in ((True, "totals, which are not read"), (False, "Warning: rows that cannot be split")):
            if found := [row for row, reason, _ in table.set_aside if (reason == TOTAL) == is_total]:
                reading.notes.append(f"{words}: row {_some(found)}")


def _some(rows: Any) -> str:
    return ", ".join(map(str, rows[:10])) + " and more" * (len(rows) > 10)
