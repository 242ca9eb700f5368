"""Streams XML in constant memory, and never expands an entity or opens another file."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Literal

from lxml import etree

from daicho.errors import RefusedError
from daicho.ingest.readers import limits

SAFE: dict[str, Any] = {
    # xml.py has transcoded the file, whatever its declaration still says.
    "encoding": "utf-8",
    "resolve_entities": False,
    "load_dtd": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
    "remove_blank_text": True,
    "collect_ids": False,
}


def events(
    path: Path,
    event: Literal["start", "end"],
    tags: Sequence[str] | None,
    chunk_size: int = 2**16,
    give_up_quietly: bool = False,
) -> Iterator[Any]:
    parser: Any = etree.XMLPullParser(events=(event,), tag=tags, **SAFE)
    bytes_since_event = 0
    try:
        with path.open("rb") as file:
            while chunk := file.read(chunk_size):
                parser.feed(chunk)
                bytes_since_event += len(chunk)
                for _, element in parser.read_events():
                    bytes_since_event = 0
                    yield element
                if bytes_since_event > limits.XML_RECORD_BYTES:
                    if give_up_quietly:
                        return
                    raise RefusedError(f"one record is over the limit of {limits.XML_RECORD_BYTES // 2**20} MiB.")
        parser.close()
        yield from (element for _, element in parser.read_events())
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg.lower():
            raise RefusedError(f"line {error.lineno}: elements nest over the limit of {limits.XML_DEPTH}.") from error
        raise RefusedError(f"the XML is truncated or not well-formed: {error.msg}.") from error


def root_name(path: Path) -> etree.QName:
    root = next(events(path, "start", None, chunk_size=64))
    if root.getroottree().docinfo.doctype:
        raise RefusedError("it has a DOCTYPE, which these formats do not use. Daicho expands no entities.")
    return etree.QName(root)


def release(element: Any) -> None:
    """Free a record that has been read, and those before it."""
    element.clear()
    release_earlier(element)


def release_earlier(element: Any) -> None:
    while element.getprevious() is not None:
        del element.getparent()[0]
