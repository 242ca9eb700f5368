"""The XML parts of an .xlsx workbook, and the text in them."""

import re
from collections.abc import Iterator
from typing import IO, Any, NamedTuple

from lxml import etree

PIECE_BYTES = 2**16
_SAFE: dict[str, Any] = {"resolve_entities": False, "no_network": True, "remove_comments": True, "remove_pis": True}
_ESCAPE = re.compile("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")


class Piece(NamedTuple):
    """Some records between the part's own opening and closing tags. The last piece has its own ending instead."""

    opening: bytes
    records: bytes
    closing: bytes

    def parse(self) -> Any:
        return parsed(b"".join(self))


def parsed(text: bytes) -> Any:
    return etree.fromstring(text, etree.XMLParser(**_SAFE))


def pieces(stream: IO[bytes], container: str, record: str) -> Iterator[Piece]:
    """Cuts a part between its records, so that a large one is never in memory whole."""
    rest = stream.read(PIECE_BYTES)
    root = re.search(rb"<([\w:]+)", rest)
    start = re.search(rb"<(\w+:|)%b(\s[^<>]*[^/<>])?>" % container.encode(), rest)
    if not (root and start):
        yield Piece(b"", rest + stream.read(), b"")
        return
    opening, rest, end_tag = rest[: start.end()], rest[start.end() :], b"</%b%b>" % (start[1], record.encode())
    closing = b"".join(b"</%b>" % tag for tag in dict.fromkeys((start[1] + container.encode(), root[1])))
    while more := stream.read(max(PIECE_BYTES, len(rest))):
        records, found, rest = rest.rpartition(end_tag)
        if found:
            yield Piece(opening, records + found, closing)
        rest += more
    yield Piece(opening, rest, b"")


def rich_text(element: Any) -> str:
    """The text, without the readings that Japanese Excel keeps beside it."""
    runs = (run.text or "" for run in element.iter("{*}t") if not run.getparent().tag.endswith("rPh"))
    return unescaped("".join(runs))


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
