"""Parses a CSV on two cores for as long as it has no quote, since until then every line ending ends a row."""

from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any, BinaryIO

import pyarrow as pa
import pyarrow.csv as arrow_csv

from daicho.ingest.readers import limits
from daicho.ingest.readers.reading import TEXT
from daicho.language import stored

_AT_ONCE = 2


@dataclass
class Part:
    """Some rows that follow each other. Its lists grow as its blocks are taken."""

    blocks: Iterable[pa.RecordBatch] = ()
    # For each row that could not be split, how many good rows precede it, which is what numbering those needs.
    skipped: list[int] = field(default_factory=list)
    # The place in the part, reason and text of each of them that is not blank.
    unreadable: list[tuple[int, str, str]] = field(default_factory=list)


class _WholeLineEnds:
    """A file whose reads never end in a CR. Arrow drops an LF that follows one, even inside quotes."""

    closed = False

    def __init__(self, file: BinaryIO) -> None:
        self._file = file

    def read(self, size: int = -1) -> bytes:
        block = self._file.read(size)
        if len(block) == size and block.endswith(b"\r") and (shorter := block.rstrip(b"\r")):
            self._file.seek(len(shorter) - size, 1)
            return shorter
        return block

    def close(self) -> None:
        self.closed = True


def parts(file: BinaryIO, delimiter: str, names: list[str], parsed: list[str]) -> Iterator[Part]:
    def part_of(source: Any, may_quote: bool) -> Part:
        part = Part()

        def set_aside(row: Any) -> str:
            part.skipped.append(row.number - 1 - len(part.skipped))
            if row.text.strip(delimiter + ' \t"\x1a\u3000'):
                reason = stored(
                    "{count} fields where the header has {expected}",
                    count=row.actual_columns,
                    expected=row.expected_columns,
                )
                part.unreadable.append((row.number - 1, reason, row.text))
            return "skip" if len(part.unreadable) <= limits.UNREADABLE_ROWS else "error"

        def blocks() -> Iterator[pa.RecordBatch]:
            yield from arrow_csv.open_csv(
                source,
                arrow_csv.ReadOptions(column_names=names, use_threads=False, block_size=limits.ROW_BYTES),
                arrow_csv.ParseOptions(
                    delimiter=delimiter,
                    newlines_in_values=may_quote,
                    ignore_empty_lines=False,
                    invalid_row_handler=set_aside,
                ),
                arrow_csv.ConvertOptions(
                    column_types=dict.fromkeys(names, TEXT),
                    include_columns=parsed,
                    null_values=[""],
                    strings_can_be_null=True,
                    # The whole file has been decoded already, and checking each cell again takes a seventh of a load.
                    check_utf8=False,
                ),
            )

        part.blocks = blocks()
        return part

    def parsed_whole(lines: memoryview) -> Part:
        part = part_of(pa.BufferReader(lines), may_quote=False)
        try:
            part.blocks = list(part.blocks)
        except pa.ArrowInvalid:  # which its reader will meet in its turn
            return part_of(pa.BufferReader(lines), may_quote=False)
        return part

    parsers, running = ThreadPoolExecutor(_AT_ONCE), deque[Future[Part]]()
    try:
        for lines in _unquoted_lines(file):
            running.append(parsers.submit(parsed_whole, lines))
            if len(running) > _AT_ONCE:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        parsers.shutdown(wait=False, cancel_futures=True)
    start = file.tell()
    if file.read(1):
        file.seek(start)
        yield part_of(_WholeLineEnds(file), may_quote=True)


def _unquoted_lines(file: BinaryIO) -> Iterator[memoryview]:
    """Blocks of whole lines. It leaves the file at the first block that has a quote or no line feed."""
    while block := file.read(limits.ROW_BYTES):
        end = 0 if b'"' in block else block.rfind(b"\n") + 1
        file.seek(end - len(block), 1)
        if not end:
            return
        yield memoryview(block)[:end]
