"""Recognises a source from its content and hands it to the reader of that format."""

from pathlib import Path

from daicho.errors import RefusedError
from daicho.readers import delimited, encodings, parquet, spreadsheet, table, xml
from daicho.readers.reading import Reading, ReadOptions
from daicho.readers.sources import Source

# Raise it when a file could land differently than it did. Loading that file again then replaces its rows.
VERSION = 2
_OLE_MAGIC = b"\xd0\xcf\x11\xe0"


def read(source: Source, options: ReadOptions, scratch: Path) -> Reading:
    with source.path.open("rb") as file:
        start = file.read(4096)
    if not start.strip():
        raise RefusedError("the file is empty.")
    if start.startswith(b"PAR1"):
        return table.read(parquet.open_grid(source.path, options), options)
    if start.startswith((b"PK", _OLE_MAGIC)):
        return table.read(spreadsheet.open_grid(source.path, options), options)
    if start.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").startswith(b"<"):
        return xml.read(source.path, options, scratch)
    text, notes = encodings.as_utf8(source.path, options.encoding, scratch)
    reading = table.read(delimited.open_grid(text, options), options)
    reading.notes[:0] = notes
    return reading
