"""Reads what a SQL mapping makes of a table as any table of its kind, and accounts for each row of the file."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers import notes
from daicho.ingest.readers.reading import Batch, Reading, ReadOptions, text_array
from daicho.ingest.readers.sql import doubts, running
from daicho.ingest.readers.sql.own_table import TOTAL, OwnTable
from daicho.ingest.readers.sql.statement import SqlMapping
from daicho.ingest.readers.tables import table as tables
from daicho.ingest.readers.tables.grid import Grid
from daicho.ingest.readers.tables.headers import layout_of_result
from daicho.language import retold, stored, tr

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
    layout.notes[:0] = [
        *table.notes,
        stored("read as {kind} under mappings/{mapping}", kind=mapping.kind.name, mapping=mapping.name),
    ]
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
                        tr("row {row}: every column is empty.", row=np.setdiff1d(numbers[bounds[:-1]], batch.rows)[0])
                    )
                batch.columns["_own_rows"] = table.packed(places[bounds[0] : bounds[-1]], bounds - bounds[0])
                yield batch
        except RefusedError as error:
            cause = str(error) + "".join(" " + tr("{sentence}.", sentence=retold(note)) for note in lacking)
            # Only English runs on into the cause.
            if cause.startswith("row"):
                raise RefusedError(
                    tr("in what mappings/{mapping} makes of {cause}", mapping=mapping.name, cause=cause)
                ) from error
            raise RefusedError(
                tr("in what mappings/{mapping} makes of it: {cause}", mapping=mapping.name, cause=cause)
            ) from error
        yield from _left_out(mapping, table, places, reading)

    reading.batches = batches(reading.batches)
    return reading


def _places(mapping: SqlMapping, table: OwnTable, numbers: Any, offsets: Any) -> Any:
    """Where in the table each named row is."""
    if (np.diff(offsets) == 0).any():
        raise RefusedError(tr("mappings/{mapping} gives a result whose source_row is empty.", mapping=mapping.name))
    for number in numbers[~np.isin(numbers, table.rows)][:1]:
        raise RefusedError(
            tr(
                "mappings/{mapping} gives the source_row {row}, which is no row of the table.",
                mapping=mapping.name,
                row=number,
            )
        )
    is_repeat = np.diff(numbers) == 0
    is_repeat[offsets[1:-1] - 1] = False
    for number in numbers[1:][is_repeat][:1]:
        raise _doubled(mapping, number)
    return np.searchsorted(table.rows, numbers)


def _doubled(mapping: SqlMapping, row: int) -> RefusedError:
    return RefusedError(
        tr(
            "mappings/{mapping} has doubled row {row}. Look for a key that a lookup has twice.",
            mapping=mapping.name,
            row=row,
        )
    )


def _refuse_doubled(mapping: SqlMapping, results: pa.Table, named: pa.Array, rows: Any) -> None:
    """A row may make several results where a key tells them apart, as the two legs of an FX swap do."""
    repeated = rows[1:][np.diff(rows) == 0]
    if not len(repeated):
        return
    if not mapping.kind.key_columns:
        raise RefusedError(
            tr(
                "mappings/{mapping} makes two results that begin with row {row}, and a row of {kind} is known by its "
                "number. Look for a key that a lookup has twice.",
                mapping=mapping.name,
                row=repeated[0],
                kind=mapping.kind.name,
            )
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
        reasons = text_array([stored("left out by mappings/{mapping}", mapping=mapping.name)] * len(places))
        own_rows = table.packed(places, np.arange(len(places) + 1))
        texts = table.texts(places).dictionary_encode()
        yield Batch(table.rows[places], {"_unreadable_reason": reasons, "_raw_text": texts, "_own_rows": own_rows})
        reading.notes.append(
            stored(
                "Warning: the mapping left out {count}: {rows}",
                count=notes.rows(len(places)),
                rows=_some(table.rows[places]),
            )
        )
    if table.set_aside:
        numbers, reasons, texts = zip(*table.set_aside, strict=True)
        columns = {"_unreadable_reason": text_array(reasons), "_raw_text": text_array(texts)}
        yield Batch(np.array(numbers), columns | {"_own_rows": table.packed(places[:0], np.zeros(len(numbers) + 1))})
        if totals := [row for row, reason, _ in table.set_aside if reason == TOTAL]:
            reading.notes.append(stored("totals, which are not read: row {rows}", rows=_some(totals)))
        if unsplit := [row for row, reason, _ in table.set_aside if reason != TOTAL]:
            reading.notes.append(stored("Warning: rows that cannot be split: row {rows}", rows=_some(unsplit)))


def _some(rows: Any) -> str:
    listed = ", ".join(map(str, rows[:10]))
    return stored("{rows} and more", rows=listed) if len(rows) > 10 else listed
