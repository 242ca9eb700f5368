"""Streams XML in constant memory, and never expands an entity or opens another file."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Literal

from lxml import etree

from daicho.errors import RefusedError
from daicho.ingest.readers import limits
from daicho.language import tr

SAFE: dict[str, Any] = {
    # xml_files.py has transcoded the file, whatever its declaration still says.
    "encoding": "utf-8",
    "resolve_entities": False,
    "load_dtd": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
    "remove_blank_text": True,
    "collect_ids": False,
}
_PARSER = etree.XMLParser(**SAFE)


def is_markup(start: bytes) -> bool:
    return start[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<")


def parse_whole(content: bytes) -> Any:
    """The root of a document that is one record."""
    try:
        return _without_doctype(etree.fromstring(content, _PARSER))
    except etree.XMLSyntaxError as error:
        raise _refusal(error) from error


def _refusal(error: etree.XMLSyntaxError) -> RefusedError:
    if "depth" in error.msg.lower():
        return RefusedError(
            tr(
                "line {line}: elements nest over the limit of {limit}.",
                line=error.lineno,
                limit=limits.XML_DEPTH,
            )
        )
    return RefusedError(tr("the XML is truncated or not well-formed: {cause}.", cause=error.msg))


def _without_doctype(root: Any) -> Any:
    if root.getroottree().docinfo.internalDTD is not None:
        raise RefusedError(tr("it has a DOCTYPE, which these formats do not use. Daicho expands no entities."))
    return root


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
                    raise RefusedError(
                        tr(
                            "one record is over the limit of {limit} MiB.",
                            limit=limits.XML_RECORD_BYTES // 2**20,
                        )
                    )
        parser.close()
        yield from (element for _, element in parser.read_events())
    except etree.XMLSyntaxError as error:
        raise _refusal(error) from error


def root_name(path: Path) -> etree.QName:
    return etree.QName(_without_doctype(next(events(path, "start", None, chunk_size=64))))


def release(element: Any) -> None:
    """Free a record that has been read, and those before it."""
    element.clear()
    release_earlier(element)


def release_earlier(element: Any) -> None:
    while element.getprevious() is not None:
        del element.getparent()[0]
