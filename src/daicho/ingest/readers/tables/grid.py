"""A table before its cells are interpreted: what the CSV, Excel and Parquet readers have in common."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time
from decimal import Decimal
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa

from daicho.ingest.readers.reading import text_array
from daicho.ingest.readers.tables.layout import Layout
from daicho.language import tr

BLOCK_ROWS = 20_000
# A double, and so a spreadsheet cell, holds this many decimal digits faithfully.
DOUBLE_DIGITS = 15


@dataclass
class Grid:
    source_format: str
    layout: Layout
    # Row numbers, and the text of every column by position.
    blocks: Iterator[tuple[Any, list[pa.Array]]]
    # Row number, reason and text of rows that could not be split, complete once the blocks are exhausted.
    unreadable: list[tuple[int, str, str]] = field(default_factory=list)
    delimiter: str = ""
    sheet_name: str | None = None
    # Its columns are no longer where the file has them.
    is_reshaped: bool = False
    # A SQL mapping made its rows, so none is a total or a note.
    is_result: bool = False

    def place(self, row: int, position: int) -> str:
        """Where a cell is, as its user would look for it."""
        from xlsxwriter.utility import xl_col_to_name

        cell = f"{xl_col_to_name(position)}{row}"
        if self.source_format == "parquet":
            return tr("row {row}", row=row)
        if self.sheet_name is None:
            return tr("row {row}, cell {cell}", row=row, cell=cell)
        return tr("row {row}, cell {cell} of sheet {sheet!r}", row=row, cell=cell, sheet=self.sheet_name)


def cell_text(value: object) -> str | None:
    """A typed cell as text that cannot be mistaken for another value."""
    if value is None or value == "":
        return None
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        if value != value:
            return None
        if abs(value) >= 10**DOUBLE_DIGITS:
            return f"{value:.{DOUBLE_DIGITS - 1}E}"  # digits are lost already, and this spelling says so
        value = Decimal(f"{value:.{DOUBLE_DIGITS}g}")
    if isinstance(value, Decimal):
        text = f"{value:f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
        # 1.234 could be a thousand in a column of decimal commas; 1.2340 cannot.
        return text + "0" if text[-4:-3] == "." else text
    if isinstance(value, datetime | date | time):
        return value.isoformat().replace("+00:00", "Z")
    if isinstance(value, list):
        return ";".join(cell_text(item) or "" for item in value) or None
    return value.decode("utf-8", "replace") if isinstance(value, bytes) else str(value)


def blocks_of_rows(rows: Iterable[Sequence[Any]], rows_before: int, width: int) -> Iterator[tuple[Any, list[pa.Array]]]:
    remaining = islice(rows, rows_before, None)
    first = rows_before + 1
    while block := list(islice(remaining, BLOCK_ROWS)):
        columns = [text_array([cell_text(cell) for cell in cells]) for cells in zip(*block, strict=True)]
        columns += [text_array([None] * len(block))] * (width - len(columns))  # a sheet ends at its last filled column
        yield np.arange(first, first + len(block)), columns
        first += len(block)
