"""Recognises an FpML file, and gives the rows of its messages."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from daicho.errors import RefusedError
from daicho.ingest.readers import limits
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import Reading, batches_of_records
from daicho.ingest.readers.xml import xml_stream
from daicho.ingest.readers.xml.fpml.events import rows_of_message
from daicho.ingest.readers.xml.xml_mapping import Record
from daicho.language import stored, tr

KIND, FORMAT = "confirmations", "fpml-5"
_VIEWS = tuple(f"http://www.fpml.org/FpML-5/{view}" for view in ("confirmation", "recordkeeping"))
_DECLARATION = re.compile(rb"""xmlns(:[\w.-]+)?\s*=\s*["']http://www\.fpml\.org/(\d+/)?FpML-""")


def is_fpml(start: bytes) -> bool:
    """Whether XML that begins this way declares an FpML namespace, and is no ISO 20022 message that only carries some."""
    text = start.replace(b"\0", b"") if b"\0" in start[:8] else start
    return bool(xml_stream.is_markup(text) and _DECLARATION.search(text)) and b"urn:iso:std:iso:20022" not in text


def reading_of(rows: list[Record]) -> Reading:
    return Reading(KIND, FORMAT, list(_columns()), batches_of_records(iter(rows)))


@cache
def _columns() -> dict[str, None]:
    return dict.fromkeys(column.name for column in kinds()[KIND].columns)


def rows_of(content: bytes, timezone: str | None) -> list[Record]:
    """The rows of a file in UTF-8. A message with no trade is a row that says so."""
    rows, columns = [], _columns()
    for message in _messages(xml_stream.parse_whole(content)):
        namespace, _, name = message.tag[1:].partition("}")
        if namespace not in _VIEWS:
            raise RefusedError(
                tr(
                    "line {line}: it is in the namespace {namespace}. Daicho reads FpML 5 in the confirmation and "
                    "record-keeping views.",
                    line=message.sourceline,
                    namespace=namespace[:100],
                )
            )
        view = namespace.rpartition("/")[2]
        rows += [
            {key: value for key, value in row.items() if key in columns and value} | {"fpml_view": view}
            for row in rows_of_message(message, namespace, timezone)
        ] or [{"_unreadable_reason": stored("an FpML message that names no trade"), "_raw_text": f"<{name}>"}]
    if not rows:
        raise RefusedError(tr("it declares an FpML namespace, and holds no FpML message."))
    if len(content) > limits.FIELD_CHARACTERS:
        _refuse_long_values(rows)
    return rows


def _messages(element: Any) -> Iterator[Any]:
    """The outermost elements of FpML, in any envelope."""
    if element.tag.startswith("{http://www.fpml.org/"):
        yield element
    else:
        for child in element:
            yield from _messages(child)


def _refuse_long_values(rows: list[Record]) -> None:
    for number, row in enumerate(rows, 1):
        for name in (name for name, value in row.items() if len(value) > limits.FIELD_CHARACTERS):
            raise RefusedError(
                tr(
                    "trade {number}: {name} is over the limit of {limit:,} characters.",
                    number=number,
                    name=name,
                    limit=limits.FIELD_CHARACTERS,
                )
            )
