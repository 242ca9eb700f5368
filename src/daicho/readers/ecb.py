"""The ECB's history file, which has a column of euro rates for each currency, as one row for each rate."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.readers.grid import Grid
from daicho.readers.headers import Layout
from daicho.readers.kinds import kinds
from daicho.readers.reading import text_array


def as_rates(grid: Grid) -> Grid:
    kind = kinds()["fx_rates"]
    layout = Layout(kind, grid.layout.rows_before, dict(enumerate(kind.columns)))
    return replace(grid, source_format="ecb", layout=layout, blocks=_blocks(grid))


def _blocks(grid: Grid) -> Iterator[tuple[Any, list[pa.Array]]]:
    (date_position,) = grid.layout.columns
    for rows, cells in grid.blocks:
        for position, currency in grid.layout.unknown.items():
            rates = cells[position].dictionary_decode()
            is_quoted = pc.invert(pc.is_in(pc.utf8_trim_whitespace(rates).fill_null(""), pa.array(["", "N/A"])))
            count = is_quoted.true_count
            columns = [text_array(["EUR"] * count), text_array([currency] * count)]
            yield (
                rows[np.asarray(is_quoted)],
                [cells[date_position].filter(is_quoted), *columns, rates.filter(is_quoted).dictionary_encode()],
            )
