"""Recognises a source from its content and hands it to the reader of that format."""

from pathlib import Path

from daicho.errors import RefusedError
from daicho.ingest.readers import encodings, state_dates
from daicho.ingest.readers.reading import Reading, ReadOptions
from daicho.ingest.readers.reference import upi_records
from daicho.ingest.readers.sources import Source, start_of
from daicho.ingest.readers.tables import delimited, parquet, spreadsheet, table
from daicho.ingest.readers.tables.grid import Grid
from daicho.ingest.readers.xml import xml_files, xml_stream
from daicho.language import tr

# Raise it when a file could land differently than it did. Loading that file again then replaces its rows.
VERSION = 7
_OLE_MAGIC = b"\xd0\xcf\x11\xe0"


def read(source: Source, options: ReadOptions, scratch: Path) -> Reading:
    start = start_of(source.path)
    if xml_stream.is_markup(start):
        reading = xml_files.read(source.path, options, scratch)
    elif upi_records.is_json(start):
        reading = upi_records.read(source.path, options, scratch)
    elif (grid := open_table(source.path, options, scratch)).layout.statement:
        from daicho.ingest.readers.sql import mapped, own_table

        reading = mapped.read(grid.layout.statement, own_table.from_grid(grid, source.name), options)
    else:
        reading = table.read(grid, options)
    return dated(reading, options)


def dated(reading: Reading, options: ReadOptions) -> Reading:
    if reading.kind in ("states", "alleges"):
        reading.batches = state_dates.dated(reading.batches, reading, options.state_date)
    return reading


def is_xml(path: Path) -> bool:
    return xml_stream.is_markup(start_of(path))


def open_table(path: Path, options: ReadOptions, scratch: Path) -> Grid:
    start = start_of(path)
    if not start.strip():
        raise RefusedError(tr("the file is empty."))
    if start.startswith(b"PAR1"):
        return parquet.open_grid(path, options)
    if start.startswith((b"PK", _OLE_MAGIC)):
        return spreadsheet.open_grid(path, options)
    text, notes = encodings.as_utf8(path, options.encoding, scratch)
    grid = delimited.open_grid(text, options)
    grid.layout.notes[:0] = notes
    return grid
