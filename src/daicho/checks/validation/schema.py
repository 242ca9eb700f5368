"""Validation against the user's own XML schemas, a few records at a time so that a file of any size fits in memory."""

import copy
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from lxml import etree

from daicho.errors import UsageError
from daicho.ingest import readers
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.sources import Source
from daicho.ingest.readers.xml import xml_files, xml_stream
from daicho.language import tr
from daicho.progress import say
from daicho.workspace.warehouse import Row

_BATCH = 1000


class Schemas:
    def __init__(self, paths: Sequence[Path]) -> None:
        self._by_namespace: dict[str | None, etree.XMLSchema] = {}
        for path in paths:
            try:
                tree = etree.parse(path, etree.XMLParser(no_network=True, resolve_entities=False))
                self._by_namespace[tree.getroot().get("targetNamespace")] = etree.XMLSchema(tree)
            except (OSError, etree.XMLSyntaxError, etree.XMLSchemaParseError) as error:
                raise UsageError(
                    tr("--xsd {path} cannot be read as a schema: {error}", path=path, error=error)
                ) from error

    def findings(self, source: Source, options: ReadOptions, scratch: Path) -> Iterator[Row]:
        if not readers.is_xml(source.path):
            say(
                tr(
                    "{source} is a table, which no schema applies to. Export it as XML first to check that too.",
                    source=source.name,
                )
            )
            return
        seen, is_checked = set[tuple[int, str]](), False
        for part, record_numbers in _parts(xml_files.as_utf8(source.path, options.encoding, scratch)[0]):
            name = etree.QName(part)
            if (schema := self._by_namespace.get(name.namespace)) is None:
                continue
            is_checked |= name.localname == "Document"
            for error in [] if schema.validate(part) else list(schema.error_log):  # type: ignore[call-overload]
                place = re.match(r"(/[^/]+){4}", error.path or "")
                records = part.getroottree().xpath(place[0], namespaces=_prefixes(part)) if place else []
                row = record_numbers.get(records[0]) if records else None
                text = re.sub(r"\{urn:[^}]*\}", "", error.message)
                # Each batch repeats the frame, and with it the frame's faults.
                if row or (error.line, text) not in seen:
                    seen.add((error.line, text))
                    yield _finding(row, tr("Line {line}: {cause}", line=error.line, cause=text))
        if not is_checked:
            yield _finding(
                None, tr("No schema given with --xsd is for this file's Document. Its namespace is another.")
            )


def _finding(row: int | None, message: str) -> Row:
    return {"source_row": row, "severity": "error", "rule_id": "XSD", "message": message}


def _prefixes(part: Any) -> dict[str, str]:
    return {prefix: namespace for prefix, namespace in part.nsmap.items() if prefix}


def _parts(path: Path) -> Iterator[tuple[Any, dict[Any, int]]]:
    """Each header, and each Document with a batch of its records and their rows. A record of two sides is two rows."""
    numbers: dict[Any, int] = {}
    rows = 0
    for element in xml_stream.events(path, "end", ["{*}AppHdr", "{*}Rpt", "{*}Stat", "{*}Document"]):
        name, parent = etree.QName(element).localname, element.getparent()
        if next(element.iterancestors("{*}SplmtryData"), None) is not None:
            continue
        if name == "AppHdr":
            yield copy.deepcopy(element), {}
        elif name == "Document":
            yield _copied(element, numbers)
            numbers = {}
            element.clear(keep_tail=True)
        elif parent is not None and parent.tag.endswith("}TradData"):
            if len(numbers) >= _BATCH:
                yield _copied(parent.getparent().getparent(), numbers, up_to=parent.index(element))
                for done in numbers:
                    parent.remove(done)
                numbers = {}
            numbers[element] = rows + 1
            rows += max(1, sum(1 for _ in element.iter("{*}CtrPtySpcfcData")))


def _copied(document: Any, numbers: dict[Any, int], up_to: int | None = None) -> tuple[Any, dict[Any, int]]:
    """Copies a document up to the end of the batch. The parser reads ahead, so what follows may be half built."""
    twin = copy.deepcopy(document)
    originals, records = (root.findall("{*}*/{*}TradData/{*}*") for root in (document, twin))
    twins = {record: numbers[one] for one, record in zip(originals, records, strict=True) if one in numbers}
    if up_to is not None:
        trade_data = records[0].getparent()
        for later in (*records[up_to:], *trade_data.itersiblings()):
            later.getparent().remove(later)
    return twin, twins
