"""Recognises an XML file by its namespaces."""

import codecs
import re
import shutil
from pathlib import Path

from daicho.errors import RefusedError
from daicho.ingest.readers import encodings, limits
from daicho.ingest.readers.reading import Reading, ReadOptions
from daicho.ingest.readers.reference import ecb, gleif
from daicho.ingest.readers.sources import start_of
from daicho.ingest.readers.tables import table
from daicho.ingest.readers.xml import iso20022, xml_stream
from daicho.ingest.readers.xml.fpml import files as fpml
from daicho.language import stored, tr

_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([^\"']+)")
_LATE_DECLARATION = re.compile(rb"(?:\xef\xbb\xbf)?(\s+)(<\?xml\s[^>]*\?>)")


def read(path: Path, options: ReadOptions, scratch: Path) -> Reading:
    path, notes = as_utf8(path, options.encoding, scratch)
    root = xml_stream.root_name(path)
    if root.localname == "LEIData" and re.search("gleif.org|leiroc.org", root.namespace or ""):
        reading = gleif.read(path)
    elif fpml.is_fpml(start_of(path)):
        reading = fpml.reading_of(fpml.rows_of(whole_content(path), options.timezone))
    elif ecb.holds_rates(path, root):
        reading = table.read(ecb.open_grid(path), options)
    else:
        reading = iso20022.read(path, options)
    reading.notes[:0] = notes
    return reading


def whole_content(path: Path) -> bytes:
    """A file that is read as one record."""
    if path.stat().st_size > limits.XML_RECORD_BYTES:
        raise RefusedError(
            tr(
                "it is over the limit of {limit} MiB for one FpML file. Split it.",
                limit=limits.XML_RECORD_BYTES // 2**20,
            )
        )
    return path.read_bytes()


def is_plain_utf8(content: bytes) -> bool:
    """Whether as_utf8 would leave it as it is."""
    start = content[:200].removeprefix(codecs.BOM_UTF8)
    declared = _DECLARED_ENCODING.match(start)
    return start.startswith(b"<") and b"\0" not in start and (not declared or declared[1].lower() == b"utf-8")


def as_utf8(path: Path, given: str | None, scratch: Path) -> tuple[Path, list[str]]:
    """The file as UTF-8 that a parser takes, with a note if it was transcoded."""
    path, notes = _transcoded(path, given, scratch)
    with path.open("rb") as file:
        start = file.read(4096)
        if late := _LATE_DECLARATION.match(start):
            # XML allows nothing before its declaration. After it, the blank lines keep the numbers of the others.
            path = scratch / "declared.xml"
            with path.open("wb") as mended:
                mended.write(late[2] + late[1] + start[late.end() :])
                shutil.copyfileobj(file, mended)
            notes.append(stored("it has blank space before its XML declaration, which a repository would refuse"))
    return path, notes


def _transcoded(path: Path, given: str | None, scratch: Path) -> tuple[Path, list[str]]:
    """A declared encoding other than UTF-8 overrides the option."""
    with path.open("rb") as file:
        start = file.read(4096)
    match = _DECLARED_ENCODING.match(start)
    declared = match[1].decode("ascii", "replace") if match else "utf-8"
    try:
        encoding = encodings.codec_named(declared)
    except LookupError:
        if not given:
            raise RefusedError(
                tr(
                    "line 1 declares the unknown encoding {declared!r}. Name it with --encoding.",
                    declared=declared[:40],
                )
            ) from None
        encoding = given
    # Text that can be read as ASCII is not UTF-16, whatever the program that wrote it says.
    if encoding.startswith(("utf-8", "utf-16")):
        if b"\0" not in start and (not given or start.startswith(codecs.BOM_UTF8) or encodings.is_utf8(path)):
            return path, []
        encoding = given or "utf-8"
    return encodings.as_utf8(path, encoding, scratch)
