"""The Derivatives Service Bureau's UPI records in JSON: one record, one a line, or a list of them."""

import json
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from daicho.errors import RefusedError
from daicho.ingest.readers import encodings, limits
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import Reading, ReadOptions, batches_of_records
from daicho.language import tr

KIND = "upi_records"
_SECTIONS = ("Header", "Identifier", "Derived", "Attributes")
_BETWEEN_RECORDS = re.compile(r"[\s,\[\]\ufeff]*")
_CHUNK_CHARACTERS = 2**20


def is_json(start: bytes) -> bool:
    return bool(re.match(rb'[\xef\xbb\xbf\xff\xfe\s]*(\[\s*)?\{\s*"', start.replace(b"\0", b"")))


def read(path: Path, options: ReadOptions, scratch: Path) -> Reading:
    text, notes = encodings.as_utf8(path, options.encoding, scratch)
    return Reading(KIND, "dsb-json", list(_columns().values()), batches_of_records(_records(text)), notes)


@cache
def _columns() -> dict[str, str]:
    return {column.name.replace("_", ""): column.name for column in kinds()[KIND].columns}


@lru_cache(1024)
def _column_of(section: str, name: str) -> str | None:
    return _columns().get((section + name).lower())


def _records(path: Path) -> Iterator[dict[str, str]]:
    for line, value in _values(path):
        # The Bureau's API wraps what it returns.
        wrapped = value.get("records", value.get("record", value)) if isinstance(value, dict) else value
        for record in wrapped if isinstance(wrapped, list) else [wrapped]:
            row: dict[str, str] = {}
            for section in _SECTIONS if isinstance(record, dict) else ():
                _take(section, record.get(section), row)
            if not {"identifier_upi", "header_asset_class"} <= row.keys():
                raise RefusedError(
                    tr(
                        "line {line}: the JSON here has no Identifier.UPI and Header.AssetClass, so it is no UPI record. "
                        "Daicho reads no other JSON.",
                        line=line,
                    )
                )
            yield row


def _take(section: str, values: object, row: dict[str, str]) -> None:
    """Adds the section's known values to the row. Some templates nest the underlier's a level deeper."""
    for name, value in values.items() if isinstance(values, dict) else ():
        if isinstance(value, dict):
            _take(section, value, row)
        elif isinstance(value, str) and (column := _column_of(section, name)) and (text := value.strip()):
            row.setdefault(column, text)


def _values(path: Path) -> Iterator[tuple[int, Any]]:
    """Each JSON object of the file with its line, holding only a chunk of the file at a time."""
    decoder, text, place, line = json.JSONDecoder(), "", 0, 1
    open_lists = 0
    with path.open(encoding="utf-8") as file:
        while True:
            gap = _BETWEEN_RECORDS.match(text, place)
            start = gap.end() if gap else place
            open_lists += text.count("[", place, start) - text.count("]", place, start)
            line, place = line + text.count("\n", place, start), start
            try:
                value, end = decoder.raw_decode(text, start)
            except RecursionError:
                raise RefusedError(tr("line {line}: the JSON is nested too deep.", line=line)) from None
            except json.JSONDecodeError as error:
                more = file.read(_CHUNK_CHARACTERS)
                if not more and start == len(text) and not open_lists:
                    return
                if not more or len(text) - start > limits.ROW_BYTES:
                    line += text.count("\n", start, error.pos)
                    size = tr("one record is over {limit} MB, or ", limit=limits.ROW_BYTES // 2**20) * bool(more)
                    raise RefusedError(
                        tr(
                            "line {line}: {size}the JSON is cut short or damaged ({cause}).",
                            line=line,
                            size=size,
                            cause=error.msg,
                        )
                    ) from None
                text, place = text[start:] + more, 0
                continue
            yield line, value
            line, place = line + text.count("\n", start, end), end
