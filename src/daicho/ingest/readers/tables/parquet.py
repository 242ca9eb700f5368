"""Parquet tables, whose typed columns become text like any other table's."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from daicho.errors import RefusedError
from daicho.ingest.readers.reading import ReadOptions, text_array
from daicho.ingest.readers.tables.grid import Grid, cell_text
from daicho.ingest.readers.tables.headers import find_layout


def open_grid(path: Path, options: ReadOptions | None = None) -> Grid:
    try:
        with path.open("rb") as file:
            names = pq.read_schema(file).names
    except (pa.ArrowException, OSError) as error:
        raise RefusedError(f"the Parquet file is truncated or damaged ({error}).") from error
    return Grid("parquet", find_layout([[names]], options)[1], _blocks(path))


def _blocks(path: Path) -> Iterator[tuple[Any, list[pa.Array]]]:
    first = 1
    with path.open("rb") as file:
        try:
            for block in pq.ParquetFile(file).iter_batches(50_000):
                yield np.arange(first, first + block.num_rows), [_as_text(column) for column in block.columns]
                first += block.num_rows
        except (pa.ArrowException, OSError) as error:
            raise RefusedError(f"the Parquet file is damaged after row {first - 1} ({error}).") from error


def _as_text(column: pa.Array) -> pa.Array:
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    if pa.types.is_nested(column.type) or pa.types.is_null(column.type):
        return text_array([cell_text(value) for value in column.to_pylist()])
    if pa.types.is_float32(column.type):
        column = column.cast(pa.string()).cast(pa.float64())  # keeps 0.1 from becoming 0.100000001490116
    if pa.types.is_floating(column.type) or pa.types.is_temporal(column.type) or pa.types.is_decimal(column.type):
        encoded = column.dictionary_encode()
        column = pa.array([cell_text(v) for v in encoded.dictionary.to_pylist()], pa.string()).take(encoded.indices)
    return column.cast(pa.string()).dictionary_encode()
