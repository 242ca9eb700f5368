"""Parquet tables, whose typed columns become text like any other table's."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from daicho.errors import RefusedError
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.tables.grid import Grid, cell_text
from daicho.ingest.readers.tables.headers import find_layout
from daicho.language import tr

_FAULTS = (pa.ArrowException, OSError, UnicodeError)


def open_grid(path: Path, options: ReadOptions | None = None) -> Grid:
    try:
        with path.open("rb") as file:
            names = pq.read_schema(file).names
    except _FAULTS as error:
        raise RefusedError(tr("the Parquet file is truncated or damaged ({error}).", error=error)) from error
    return Grid("parquet", find_layout([[names]], options)[1], _blocks(path))


def _blocks(path: Path) -> Iterator[tuple[Any, list[pa.Array]]]:
    first = 1
    with path.open("rb") as file:
        try:
            # In nanoseconds, Spark's times after 2262 would wrap around.
            table = pq.ParquetFile(file, coerce_int96_timestamp_unit="us", page_checksum_verification=True)
            in_utc = {leaf.path.partition(".")[0] for leaf in table.schema if leaf.physical_type == "INT96"}
            for block in table.iter_batches(50_000):
                columns = zip(block.schema.names, block.columns, strict=True)
                yield (
                    np.arange(first, first + block.num_rows),
                    [_as_text(cells, name in in_utc) for name, cells in columns],
                )
                first += block.num_rows
        except _FAULTS as error:
            raise RefusedError(
                tr("the Parquet file is damaged after row {row} ({error}).", row=first - 1, error=error)
            ) from error


def _as_text(column: pa.Array, is_utc: bool = False) -> pa.Array:
    """The column's cells as text. `is_utc` gives the zone of its times, where its type names none."""
    column.validate(full=True)
    if isinstance(column, pa.ExtensionArray) and column.type != pa.uuid():
        column = column.storage
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    kind = column.type
    if pa.types.is_list(kind) or pa.types.is_large_list(kind):
        offsets = pc.subtract(column.offsets, column.offsets[0])
        items = _as_text(column.values[column.offsets[0].as_py() : column.offsets[-1].as_py()], is_utc)
        joined = pc.binary_join(type(column).from_arrays(offsets, items.cast(pa.string()).fill_null("")), ";")
        column = pc.if_else(pc.equal(joined, ""), None, joined)
    elif pa.types.is_nested(kind) or pa.types.is_null(kind) or kind == pa.uuid():
        column = pa.array([*map(_scalar_text, column)], pa.string())
    elif pa.types.is_floating(kind) or pa.types.is_temporal(kind) or pa.types.is_decimal(kind):
        encoded = _as_python_holds_it(column, is_utc).dictionary_encode()
        column = pa.array([*map(_scalar_text, encoded.dictionary)], pa.string()).take(encoded.indices)
    return column.cast(pa.string()).dictionary_encode()


def _as_python_holds_it(column: pa.Array, is_utc: bool) -> pa.Array:
    kind = column.type
    if pa.types.is_float32(kind) or pa.types.is_float16(kind):
        return column.cast(pa.string()).cast(pa.float64())  # keeps 0.1 from becoming 0.100000001490116
    if pa.types.is_timestamp(kind):
        unit = "us" if kind.unit == "ns" else kind.unit
        return column.cast(pa.timestamp(unit, kind.tz or ("UTC" if is_utc else None)), safe=False)
    return column.cast(pa.time64("us"), safe=False) if pa.types.is_time64(kind) else column


def _scalar_text(scalar: pa.Scalar) -> str | None:
    try:
        return cell_text(scalar.as_py())
    except (OverflowError, ValueError, LookupError):  # beyond Python's years in its zone, or in an unknown zone
        if pa.types.is_timestamp(scalar.type) and scalar.type.tz:
            return f"{scalar.cast(pa.timestamp(scalar.type.unit)).cast(pa.string()).as_py().replace(' ', 'T')}Z"
        return str(scalar.cast(pa.string()).as_py())
