"""ISO 20022 reports and states: finds the documents in a file, bare or in any envelope, and the records in each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from lxml import etree

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import Batch, ReadAgain, Reading, ReadOptions, batch_of_records, batches_of_records
from daicho.ingest.readers.xml import replies, xml_pieces, xml_stream
from daicho.ingest.readers.xml.envelope import Header, header_of
from daicho.ingest.readers.xml.iso20022_records import NAMESPACES, message_of, rows_of
from daicho.ingest.readers.xml.xml_mapping import Record, whole_number
from daicho.ingest.readers.xml.xml_shapes import shapes_of
from daicho.ingest.readers.xml.xml_structure import MISSING, UNEXPECTED, faults_in
from daicho.language import stored, tr


@dataclass
class _Tally:
    """What a document says of itself, and what it holds."""

    kind: str
    envelope: Header
    state_date: str = ""
    announced: str = ""
    page: str = ""
    header_faults: str = ""
    new_repository: str = ""
    records: int = 0
    is_nil: bool = False

    @property
    def shared_columns(self) -> Record:
        column, value = (
            ("message_id", self.envelope.message_id) if self.kind == "reports" else ("state_date", self.state_date)
        )
        return {column: value} if value else {}


def _is_document(element: Any) -> bool:
    """Whether it is one of ISO's, and not something that one of those carries as supplementary data."""
    outer = (above.tag.startswith(NAMESPACES) for above in element.iterancestors("{*}Document"))
    return element.tag.startswith(NAMESPACES) and element.tag.endswith("}Document") and not any(outer)


def _is_trade_data(element: Any) -> bool:
    body = None if element is None else element.getparent()
    document = None if body is None else body.getparent()
    return document is not None and element.tag.endswith("}TradData") and _is_document(document)


def _first_document(path: Path) -> Any | None:
    starts = xml_stream.events(path, "start", ["{*}Document"], chunk_size=1024, give_up_quietly=True)
    return next(filter(_is_document, starts), None)


def read(path: Path, options: ReadOptions) -> Reading:
    document = _first_document(path)
    name = xml_stream.root_name(path) if document is None else etree.QName(document)
    if name.localname != "Document":
        raise RefusedError(
            tr(
                "not recognised: XML with the root element <{localname}> holds no ISO 20022 Document, and is not "
                "FpML, GLEIF's LEI-CDF or the ECB's rates.",
                localname=name.localname,
            )
        )
    if document is not None and str(name.namespace).endswith(replies.VERSION):
        return replies.read(path)
    message = message_of(name.text)
    columns = [*(column.name for column in kinds()[message.kind].columns), UNEXPECTED, MISSING]
    is_alleged = (message.kind, options.kind) == ("states", "alleges")
    reading = Reading("alleges" if is_alleged else message.kind, message.version, columns)
    if path.stat().st_size > 4 * xml_pieces.PIECE_BYTES and options.settled is None:
        reading.batches = _batches_in_parallel(path, message.record_name, options, reading)
    else:
        reading.batches = batches_of_records(_rows_in_order(path, message.kind, reading))
    return reading


def _rows_in_order(path: Path, kind: str, reading: Reading) -> Iterator[Record]:
    tally, trade_data, root = _Tally(kind, Header()), None, None
    for element in xml_stream.events(path, "end", ["{*}Rpt", "{*}Stat", "{*}Document"]):
        if _is_document(element):
            yield from _last_rows(element, tally)
            _close(tally, reading)
            tally = _Tally(kind, tally.envelope)
            element.clear(keep_tail=True)
            for root in (element, *element.iterancestors()):
                for earlier in root.itersiblings(preceding=True):
                    _refuse_strays(earlier)
                xml_stream.release_earlier(root)
        elif (parent := element.getparent()) is not None and (parent is trade_data or _is_trade_data(parent)):
            # The latest record waits for the next, since the parser may still be adding to the text after it.
            trade_data = parent
            yield from _take_rows(parent, parent.index(element), tally)
    if root is not None:
        _refuse_strays(root)


def _refuse_strays(envelope: Any) -> None:
    """Refuses reports that stand outside every Document that was read, which would otherwise be lost."""
    for element in envelope.iter():
        if element.tag.endswith("Document") and element.find("{*}*/{*}TradData") is not None:
            message_of(element.tag)
        is_record = element.tag.startswith(NAMESPACES) and element.tag.endswith(("}Rpt", "}Stat"))
        if is_record or "TradData>" in f"{element.text} {element.tail}":
            if is_record:
                raise RefusedError(
                    tr("line {line}: the envelope holds a report outside any Document.", line=element.sourceline)
                )
            raise RefusedError(
                tr("line {line}: the envelope holds a report as text, and not as XML.", line=element.sourceline)
            )


def _take_rows(trade_data: Any, count: int, tally: _Tally) -> Iterator[Record]:
    """Reads a container's first children as records, whatever their tags are, and frees them."""
    body = trade_data.getparent()
    message = message_of(body.getparent().tag)
    if message.kind != tally.kind:
        raise RefusedError(
            tr("line {line}: it holds both reports and states. Save them as two files.", line=body.sourceline)
        )
    if not tally.records:
        tally.envelope = header_of(body.getparent(), tally.envelope)
        tally.new_repository, tally.state_date = (
            (body.findtext("{*}RptHdr/" + path) or "").strip()
            for path in ("{*}NewTradRpstryIdr/{*}LEI", "{*}RptExctnDt")
        )
        # XML Schema lets a date have a zone.
        tally.state_date = re.sub(r"(?<=^.{10})(Z|[-+]\d\d:\d\d)$", "", tally.state_date)
    shared = tally.shared_columns
    for child in trade_data[:count]:
        if child.tag == f"{message.namespace}DataSetActn":
            tally.is_nil = True
        else:
            tally.records += 1
            for row in rows_of(child, message, tally.new_repository):
                row.update(shared)
                yield row
        child.clear()
        trade_data.remove(child)


def _last_rows(document: Any, tally: _Tally) -> Iterator[Record]:
    """The records that a whole document still holds, once its frame has been checked."""
    message = message_of(document.tag)
    parts: dict[str, Any] = {}
    for part in (*document, *(part for body in document for part in body)):
        name = part.tag.removeprefix(message.namespace)
        allowed = (message.body_name,) if part.getparent() is document else ("RptHdr", "TradData", "SplmtryData")
        if name not in allowed or not part.tag.startswith("{") or (name in parts and name != "SplmtryData"):
            raise RefusedError(
                tr(
                    "line {line}: {version} has no <{name}> there, so its records cannot be told. A Document holds one "
                    "{body_name}, and that one RptHdr and one TradData.",
                    line=part.sourceline,
                    version=message.version,
                    name=name[:200],
                    body_name=message.body_name,
                )
            )
        parts[name] = part
    if "TradData" in parts:
        yield from _take_rows(parts["TradData"], len(parts["TradData"]), tally)
    if "RptHdr" in parts:
        tally.announced = (parts["RptHdr"].findtext("{*}NbRcrds") or "").strip()
        tally.page = _page(parts["RptHdr"].find("{*}MsgPgntn")) if tally.kind == "states" else ""
        tally.header_faults = ", ".join(faults_in(parts["RptHdr"], message.header_type, message.namespace).values())
    else:
        tally.header_faults = "RptHdr"


def _page(pagination: Any) -> str:
    if pagination is None:
        return ""
    number, is_last = ((pagination.findtext(f"{{*}}{tag}") or "").strip() for tag in ("PgNb", "LastPgInd"))
    if not re.fullmatch("[0-9]{1,5}", number) or is_last not in ("true", "false", "1", "0"):
        raise RefusedError(
            tr(
                "line {line}: MsgPgntn needs a number in PgNb and true or false in LastPgInd, or a missing page "
                "could not be noticed.",
                line=pagination.sourceline,
            )
        )
    return f"{int(number)}{'.' * (is_last in ('true', '1'))}"


def _close(tally: _Tally, reading: Reading) -> None:
    if not tally.records and not tally.is_nil:
        raise RefusedError(tr("the Document holds no reports, and no DataSetActn to say that there were none."))
    if tally.kind == "states":
        reading.state_date = max(reading.state_date, tally.state_date)
        reading.pages += filter(None, [tally.page])
    if tally.announced and whole_number(tally.announced) != str(tally.records):
        reading.warn(
            stored(
                "the header announces {announced} records and the document holds {count}",
                announced=tally.announced[:40],
                count=tally.records,
            )
        )
    if tally.header_faults:
        reading.warn(stored("the header departs from ISO's schema at {paths}", paths=tally.header_faults))


def _read_piece(record_name: str, piece: xml_pieces.Piece) -> tuple[_Tally, Batch]:
    records, root = piece.divide(record_name)
    documents = list(filter(_is_document, root.iter("{*}Document")))
    if len(documents) != 1:
        raise xml_pieces.NotDivisibleError
    tally = _Tally(message_of(documents[0].tag).kind, Header())
    last_rows, rows = list(_last_rows(documents[0], tally)), []
    namespaces = tuple(next(filter(_is_trade_data, root.iter("{*}TradData"))).nsmap.items())
    shapes = shapes_of(documents[0].tag, namespaces, tally.new_repository, tuple(tally.shared_columns.items()))
    for text in records:
        count, found = shapes.read(text)
        tally.records += count
        rows += found
    batch = batch_of_records(1, rows + last_rows)
    documents[0].clear(keep_tail=True)
    _refuse_strays(root)
    return tally, batch


def _batches_in_parallel(path: Path, record_name: str, options: ReadOptions, reading: Reading) -> Iterator[Batch]:
    whole, rows = _Tally(reading.kind, Header()), 0
    try:
        for tally, batch in xml_pieces.in_parallel(
            partial(_read_piece, record_name), xml_pieces.pieces(path, record_name, "TradData", _is_trade_data)
        ):
            yield Batch(batch.rows + rows, batch.columns)
            # The last piece has the whole frame.
            whole = replace(tally, records=whole.records + tally.records, is_nil=whole.is_nil or tally.is_nil)
            rows += len(batch.rows)
    except (xml_pieces.NotDivisibleError, RefusedError):  # only a reading from the start can name the place
        raise ReadAgain(replace(options, settled={})) from None
    _close(whole, reading)
