"""A table as text under its own headers: what a SQL mapping is given, and what raw keeps of it."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from daicho.ingest.readers import limits
from daicho.ingest.readers.reading import OWN_ROWS
from daicho.ingest.readers.tables import totals
from daicho.ingest.readers.tables.delimited import refusal_of_long_field, refusal_of_open_quote, swallows_rows
from daicho.ingest.readers.tables.grid import Grid
from daicho.language import stored

TOTAL = stored("a total, which no mapping is given")


@dataclass
class OwnTable:
    file_name: str
    source_format: str
    delimiter: str
    titles: list[str]
    # The row numbers, ascending, and the cells of each header.
    rows: Any
    columns: dict[str, pa.Array]
    # Row number, reason and text of the rows that no mapping is given: totals, and those that could not be split.
    set_aside: list[tuple[int, str, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def layout(self) -> str:
        names = ("source_format", "delimiter", "titles")
        return json.dumps({"headers": list(self.columns), **{name: getattr(self, name) for name in names}})

    def texts(self, places: Any) -> pa.Array:
        """The rows at these places, each as one line."""
        cells = (column.take(places).fill_null("") for column in self.columns.values())
        return pc.binary_join_element_wise(*cells, self.delimiter or ",")

    def packed(self, places: Any, offsets: Any) -> pa.Array:
        """The rows at these places for the column _own_rows, in lists that start at the offsets."""
        width = len(self.columns)
        cells = pa.concat_arrays([column.take(places) for column in self.columns.values()])
        by_row = cells.take(np.arange(width * len(places)).reshape(width, len(places)).T.ravel())
        lists = pa.ListArray.from_arrays(np.arange(len(places) + 1, dtype=np.int32) * width, by_row)
        rows = pa.StructArray.from_arrays([pa.array(self.rows[places], pa.int64()), lists], ["source_row", "cells"])
        return pa.ListArray.from_arrays(np.asarray(offsets, np.int32), rows, OWN_ROWS)


def from_grid(grid: Grid, file_name: str) -> OwnTable:
    headers = grid.layout.unknown
    numbers, blocks, is_total = [np.zeros(0, np.int64)], [], [np.zeros(0, bool)]
    for rows, cells in grid.blocks:
        for position in headers:
            _refuse_overlong(rows, cells[position], headers[position], grid)
        numbers.append(rows)
        blocks.append([cells[position].cast(pa.string()) for position in headers])
        is_total.append(totals.labelled_totals([cells[position] for position in headers]))
    columns = {
        header: pa.chunked_array([block[index] for block in blocks], pa.string()).combine_chunks()
        for index, header in enumerate(headers.values())
    }
    # Each row of the title stands whole among its cells.
    by_row = dict(sorted(grid.layout.titles, key=lambda title: (title[0], len(title[1]))))
    table = OwnTable(
        file_name, grid.source_format, grid.delimiter, [*by_row.values()], np.concatenate(numbers), columns
    )
    table.notes = [*grid.layout.notes]
    places = np.flatnonzero(np.concatenate(is_total))
    found = zip(table.rows[places].tolist(), table.texts(places).to_pylist(), strict=True)
    table.set_aside = [*grid.unreadable, *((row, TOTAL, text) for row, text in found)]
    is_kept = np.logical_or.reduce([column.is_valid().to_numpy(zero_copy_only=False) for column in columns.values()])
    is_kept[places] = False
    if not is_kept.all():
        table.rows, table.columns = table.rows[is_kept], {name: c.filter(is_kept) for name, c in columns.items()}
    return table


def _refuse_overlong(rows: Any, cells: pa.Array, header: str, grid: Grid) -> None:
    is_long = pc.greater(pc.binary_length(cells.dictionary), limits.FIELD_CHARACTERS)
    for text in cells.dictionary.filter(pc.or_(is_long, pc.match_substring(cells.dictionary, "\n"))).to_pylist():
        if (is_over := len(text) > limits.FIELD_CHARACTERS) or swallows_rows(text, grid.delimiter, grid.layout.width):
            row = rows[pc.index(cells.cast(pa.string()), text).as_py()]
            raise (refusal_of_long_field if is_over else refusal_of_open_quote)(row, header)


def from_raw(path: Path, layout: str, file_name: str) -> OwnTable:
    facts = json.loads(layout)
    with path.open("rb") as file:
        raw = pq.ParquetFile(file).read(["_source_row", "_unreadable_reason", "_raw_text", "_own_rows"])
    packed = pc.list_flatten(raw["_own_rows"].combine_chunks())
    numbers, places = np.unique(packed.field("source_row").to_numpy(), return_index=True)
    cells = packed.field("cells").take(places)
    columns = {header: pc.list_element(cells, index) for index, header in enumerate(facts.pop("headers"))}
    unmapped = raw.filter(pc.equal(pc.list_value_length(raw["_own_rows"]), 0)).drop_columns("_own_rows")
    set_aside = [tuple(row.values()) for row in unmapped.to_pylist()]
    return OwnTable(file_name, rows=numbers, columns=columns, set_aside=set_aside, **facts)
