"""CSV and its tab, semicolon and bar variants, streamed from UTF-8."""

import codecs
import csv
import io
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa

from daicho.errors import RefusedError
from daicho.ingest.readers import limits
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.tables import csv_parts
from daicho.ingest.readers.tables.grid import Grid
from daicho.ingest.readers.tables.headers import find_layout
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED
from daicho.language import retold, tr

_DELIMITERS = ",\t;|"
_SAMPLE_BYTES = 2**19


@limits.long_csv_fields()
def open_grid(path: Path, options: ReadOptions | None = None) -> Grid:
    with path.open("rb") as file:
        sample = file.read(_SAMPLE_BYTES)
    bom = len(codecs.BOM_UTF8) if sample.startswith(codecs.BOM_UTF8) else 0
    lines = list(io.StringIO(sample[bom:].decode("utf-8", "ignore"), newline=""))
    readings = [list(islice(csv.reader(lines, delimiter=d), 4 * ROWS_SEARCHED)) for d in _DELIMITERS]
    position, layout = find_layout(readings, options)
    delimiter, rows = _DELIMITERS[position], readings[position]

    before = csv.reader(lines, delimiter=delimiter)
    list(islice(before, layout.rows_before))
    offset = bom + len("".join(lines[: before.line_num]).encode())
    data = rows[layout.rows_before : None if len(sample) < _SAMPLE_BYTES else -1]
    width = _width(
        max(len(rows[layout.rows_before - 1]) if layout.rows_before else 0, layout.width), layout.width, data
    )

    grid = Grid("tsv" if delimiter == "\t" else "csv", layout, iter(()), delimiter=delimiter)
    grid.blocks = _read_ahead(_blocks(path, offset, width, grid))
    return grid


def _read_ahead(blocks: Iterator[tuple[Any, list[pa.Array]]]) -> Iterator[tuple[Any, list[pa.Array]]]:
    """Parses the next block while this one is normalised and written, which puts a second core to use."""
    parser = ThreadPoolExecutor(1)
    try:
        coming = parser.submit(next, blocks, None)
        while block := coming.result():
            coming = parser.submit(next, blocks, None)
            yield block
    finally:
        # After a refusal the collector may close this generator on the parser's own thread, which cannot wait for itself.
        parser.shutdown(wait=False)


def _width(header_width: int, named_width: int, rows: list[list[str]]) -> int:
    """The number of fields in a row. Trailing separators count only when every row has them; else they may mean shifted fields."""
    filled = [row for row in rows if any(row)]
    widths = {len(row) for row in filled}
    if len(widths) == 1 and min(widths) >= named_width and not any(any(row[header_width:]) for row in filled):
        return widths.pop()
    return header_width


def _blocks(path: Path, offset: int, width: int, grid: Grid) -> Iterator[tuple[Any, list[pa.Array]]]:
    size = path.stat().st_size
    if offset >= size:
        return
    next_row = grid.layout.rows_before + 1
    names = [str(position) for position in range(width)]
    parsed = names if grid.layout.keeps_unknown else [str(position) for position in grid.layout.columns]
    with path.open("rb") as file:
        file.seek(offset)
        for part in csv_parts.parts(file, grid.delimiter, names, parsed):
            done, noted = 0, 0
            try:
                for block in chain(part.blocks, [None]):
                    grid.unreadable += [
                        (next_row + number, reason, text) for number, reason, text in part.unreadable[noted:]
                    ]
                    noted = len(part.unreadable)
                    if len(grid.unreadable) > limits.UNREADABLE_ROWS:
                        raise _too_many(grid.unreadable[0])
                    if block is not None:
                        good = np.arange(done, done + block.num_rows)
                        done += block.num_rows
                        by_name = dict(zip(parsed, block.columns, strict=True))
                        rows = next_row + good + np.searchsorted(part.skipped, good, side="right")
                        yield rows, [by_name.get(name) for name in names]
            except pa.ArrowInvalid as error:
                if len(part.unreadable) > limits.UNREADABLE_ROWS:
                    number, *rest = part.unreadable[0]
                    raise _too_many(grid.unreadable[0] if grid.unreadable else (next_row + number, *rest)) from error
                raise RefusedError(
                    tr(
                        "after row {row}, a quote is never closed or a row is over the limit of {limit} MiB.",
                        row=next_row + done + len(part.skipped) - 1,
                        limit=limits.ROW_BYTES // 2**20,
                    )
                ) from error
            next_row += done + len(part.skipped)
        file.seek(max(offset, size - limits.FIELD_CHARACTERS))
        _refuse_if_cut(file.read(), next_row - 1, width, grid)


def _too_many(first: tuple[Any, ...]) -> RefusedError:
    return RefusedError(
        tr(
            "over the limit of {limit:,} rows cannot be split. The first, row {row}, has {reason}.",
            limit=limits.UNREADABLE_ROWS,
            row=first[0],
            reason=retold(first[1]),
        )
    )


@limits.long_csv_fields()
def _refuse_if_cut(tail: bytes, last_row: int, width: int, grid: Grid) -> None:
    for row, _, text in grid.unreadable:
        if len(text) > limits.FIELD_CHARACTERS:
            raise RefusedError(
                tr(
                    "row {row} is over the limit of {limit:,} characters for a field.",
                    row=row,
                    limit=limits.FIELD_CHARACTERS,
                )
            )
        if swallows_rows(text, grid.delimiter, width):
            raise RefusedError(
                tr("row {row} opens a quote that runs on into the rows after it. Close or double it.", row=row)
            )
    last_line = tail.splitlines()[-1]
    is_short = any(row == last_row for row, *_ in grid.unreadable)
    is_short = (
        is_short and len(next(csv.reader([last_line.decode("utf-8", "ignore")], delimiter=grid.delimiter))) < width
    )
    ends_in_quote = last_line.count(b'"') % 2 == 1 and last_line.rpartition(b'"')[0].endswith(grid.delimiter.encode())
    if not tail.endswith((b"\n", b"\r")) and (is_short or ends_in_quote):
        raise RefusedError(
            tr("it ends in the middle of row {row}, so it looks truncated. Fetch it again.", row=last_row)
        )


def refusal_of_long_field(row: int, column: str) -> RefusedError:
    return RefusedError(
        tr(
            "row {row}: {column} is over the limit of {limit:,} characters.",
            row=row,
            column=column,
            limit=limits.FIELD_CHARACTERS,
        )
    )


def refusal_of_open_quote(row: int, column: str) -> RefusedError:
    return RefusedError(
        tr("row {row}: {column} opens a quote that runs on into the rows after it.", row=row, column=column)
    )


def swallows_rows(text: str, delimiter: str, width: int) -> bool:
    """Whether a later line of this text has enough separators to be a row of its own."""
    return bool(delimiter) and any(line.count(delimiter) >= width - 1 for line in text.splitlines()[1:])
