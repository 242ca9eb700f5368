"""Cuts a large XML file between its records, so that every core can parse a piece."""

import gc
import multiprocessing
import operator
import os
import re
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from lxml import etree

from daicho import language
from daicho.ingest.readers.xml.xml_stream import SAFE

PIECE_BYTES = 4 * 2**20
_PARSER = etree.XMLParser(**SAFE)
_Work = TypeVar("_Work")
_Result = TypeVar("_Result")


class NotDivisibleError(Exception):
    """Raised when the cuts are not between records, or the file is malformed. The file is then read from start to end."""


@dataclass(frozen=True)
class Piece:
    """Some records, between the file's own opening and closing tags: a document that stands by itself."""

    path: Path
    opening: bytes
    start: int
    end: int
    closing: bytes

    def divide(self, record: str) -> tuple[list[str], Any]:
        """The text of each record but the last, and the document without those, parsed."""
        with self.path.open("rb") as file:
            file.seek(self.start)
            content = file.read(self.end - self.start)
        try:
            text = content.decode()
        except UnicodeDecodeError:
            raise NotDivisibleError from None
        # Of the tags that would close a record, the first shows how this file spells it.
        first = re.search(rf"</((?:[^\s<>:]+:)?{record})\s*>", text)
        *parts, rest = re.split(rf"(</{re.escape(first[1] if first else record)}\s*>)", text)
        records = list(map(operator.add, parts[::2], parts[1::2]))
        return records[:-1], parse(self.opening + "".join([*records[-1:], rest]).encode() + self.closing)


def parse(text: bytes) -> Any:
    try:
        return etree.fromstring(text, _PARSER)
    except etree.XMLSyntaxError:
        raise NotDivisibleError from None


def pieces(path: Path, record: str, container: str, is_container: Callable[[Any], bool]) -> Iterator[Piece]:
    """Cuts a file into pieces of records. A cut in a comment or inside a record gives a piece that does not parse."""
    size = path.stat().st_size
    end_tag = re.compile(rb".*</(?:[^\s<>:]+:)?%b\s*>" % record.encode(), re.DOTALL)
    with path.open("rb") as file:
        head = file.read(PIECE_BYTES)
        start_tag = re.search(
            rb"""<(?:[^\s<>:/]+:)?%b(?:\s+[^\s=>]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*>""" % container.encode(), head
        )
        if not start_tag:
            raise NotDivisibleError
        opening, start = head[: start_tag.end()], start_tag.end()
        closing = _closing_tags(opening, is_container)
        while size - start > PIECE_BYTES:
            file.seek(start)
            if not (cut := end_tag.match(file.read(PIECE_BYTES))):
                raise NotDivisibleError
            yield Piece(path, opening, start, start := start + cut.end(), closing)
    yield Piece(path, opening, start, size, b"")


def _closing_tags(opening: bytes, is_container: Callable[[Any], bool]) -> bytes:
    """The tags that close a piece's opening. The opening must end where the container's content begins."""
    parser: Any = etree.XMLPullParser(events=("start",), **SAFE)
    try:
        parser.feed(opening + b"<probe/>")
    except etree.XMLSyntaxError:
        raise NotDivisibleError from None
    started = [element for _, element in parser.read_events()]
    if len(started) < 2 or started[-1].getparent() is not started[-2] or not is_container(started[-2]):
        raise NotDivisibleError
    if etree.QName(started[-1]).localname != "probe":
        raise NotDivisibleError
    above = started[-1].iterancestors()
    return "".join(f"</{':'.join(filter(None, (one.prefix, etree.QName(one).localname)))}>" for one in above).encode()


def _start_worker(collector_thresholds: tuple[int, int, int], spoken: str) -> None:
    language.use(spoken)
    gc.set_threshold(*collector_thresholds)

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


def in_parallel(read: Callable[[_Work], _Result], todo: Iterator[_Work], helps: bool = False) -> Iterator[_Result]:
    """Maps a function over the pieces in several processes. It gives results in order, and holds only a few pieces at a time.

    If this process `helps`, it is one of those, and reads a piece whenever the others have enough to do.
    """
    workers = max(min(os.cpu_count() or 1, 8) - helps, 1)
    # Spawned, since a forked worker would keep the workspace's lock after its parent was killed.
    with ProcessPoolExecutor(
        workers, multiprocessing.get_context("spawn"), _start_worker, (gc.get_threshold(), language.current())
    ) as pool:
        running: deque[Future[_Result]] = deque()
        for piece in todo:
            if helps and sum(not future.done() for future in running) > 2 * workers:
                running.append(Future())
                running[-1].set_result(read(piece))
            else:
                running.append(pool.submit(read, piece))
            while running and (running[0].done() or len(running) > (16 if helps else 2) * workers):
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
