"""ISO 20022 auth.030 and auth.108, bare or inside a head.003 envelope."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from lxml import etree

from daicho.catalogue import elements
from daicho.errors import RefusedError
from daicho.readers import iso20022_paths as paths
from daicho.readers import xml_pieces, xml_stream
from daicho.readers.reading import Batch, ReadAgain, Reading, ReadOptions, batch_of_records, batches_of_records
from daicho.readers.xml_mapping import Mapping, Record, compile_mapping, walk

_NAMESPACE = "urn:iso:std:iso:20022:tech:xsd:"
_MESSAGES = {
    **dict.fromkeys(("auth.030.001.03", "auth.030.001.04"), (paths.TRADE, paths.TRADE_ACTIONS)),
    **dict.fromkeys(("auth.108.001.01", "auth.108.001.02"), (paths.MARGIN, paths.MARGIN_ACTIONS)),
}
_REPEATED_COLUMNS = frozenset(element.column for element in elements() if element.repeats)


def read(path: Path, options: ReadOptions) -> Reading:
    document = next(xml_stream.events(path, "start", ["{*}Document"], chunk_size=1024), None)
    if document is None:
        raise RefusedError("the envelope holds no Document.")
    columns = [*(element.column for element in elements()), "proprietary_id"]
    reading = Reading("reports", _message_name(document.tag), columns)
    is_large = path.stat().st_size > 4 * xml_pieces.PIECE_BYTES
    if is_large and document.getparent() is None and options.settled is None:
        reading.batches = _batches_in_parallel(path, options, reading.notes)
    else:
        reading.batches = batches_of_records(_records(path, reading.notes))
    return reading


@cache
def _message_name(tag: str) -> str:
    name = (etree.QName(tag).namespace or "no namespace").removeprefix(_NAMESPACE)
    if name not in _MESSAGES:
        raise RefusedError(f"its message version is {name}, and Daicho reads {', '.join(_MESSAGES)}.")
    return name


@cache
def _tree(message: str) -> Mapping:
    return compile_mapping(_MESSAGES[message][0], _NAMESPACE + message)


def _records(path: Path, notes: list[str]) -> Iterator[Record]:
    header: Record = {}
    declared, count, is_nil = "", 0, False
    for element in xml_stream.events(path, "end", ["{*}Rpt", "{*}RptHdr", "{*}DataSetActn", "{*}Document"]):
        name = element.tag.rpartition("}")[2]
        if name == "Rpt":
            count += 1
            yield from _reports_in(element, header)
            xml_stream.release(element)
        elif name == "RptHdr":
            declared, header = _read_header(element)
        elif name == "DataSetActn":
            is_nil = True
        else:
            _message_name(element.tag)
            if not count and not is_nil:
                raise RefusedError("the Document holds no reports, and no DataSetActn to say that there were none.")
            notes += _miscount(declared, count)
            header, declared, count, is_nil = {}, "", 0, False
            element.clear()


def _read_header(element: Any) -> tuple[str, Record]:
    """How many records it announces, and what it says of every transfer out."""
    new_repository = (element.findtext("{*}NewTradRpstryIdr/{*}LEI") or "").strip()
    return (element.findtext("{*}NbRcrds") or "").strip(), {
        "new_sdr_identifier": new_repository
    } if new_repository else {}


def _miscount(declared: str, count: int) -> list[str]:
    is_wrong = declared and declared.lstrip("0") != str(count).lstrip("0")
    return [f"the header announces {declared} records and the document holds {count}"] if is_wrong else []


def _read_piece(piece: xml_pieces.Piece) -> tuple[str, int, Batch]:
    document = piece.parse()
    declared, header = next(map(_read_header, document.iter("{*}RptHdr")), ("", {}))
    reports = list(document.iter("{*}Rpt"))
    return (
        declared,
        len(reports),
        batch_of_records(1, [record for report in reports for record in _reports_in(report, header)]),
    )


def _batches_in_parallel(path: Path, options: ReadOptions, notes: list[str]) -> Iterator[Batch]:
    declared, count, rows = "", 0, 0
    try:
        for announced, reports, batch in xml_pieces.in_parallel(_read_piece, xml_pieces.pieces(path, "Rpt")):
            yield Batch(batch.rows + rows, batch.columns)
            declared, count, rows = announced, count + reports, rows + len(batch.rows)
    except (xml_pieces.NotDivisibleError, RefusedError):  # only a reading from the start can name the place
        raise ReadAgain(replace(options, settled={})) from None
    notes += _miscount(declared, count)


def _reports_in(report: Any, header: Record) -> list[Record]:
    """One record for each reporting side of an <Rpt>: a delegated report may carry both."""
    message = _message_name(report.tag)
    records = []
    for action in report:
        name = action.tag.rpartition("}")[2]
        record: Record = {"action_type": _MESSAGES[message][1].get(name, name)}
        if name == "PortOut":
            record.update(header)
        walk(action, _tree(message), record)
        sides = record.pop(paths.SIDES, [{}])
        for key in [key for key, value in record.items() if type(value) is list]:
            _join_repeated(record, record.pop(key))
        records += [record | side for side in sides]
    return records or [{"action_type": "Rpt"}]  # an empty report is rejected, not skipped


def _join_repeated(record: Record, items: list[Record]) -> None:
    for column in set().union(*items):
        if column in _REPEATED_COLUMNS:
            record[column] = ";".join(item.get(column, "") for item in items)
        else:  # a schedule's currency or notation, which the guideline reports once
            record.setdefault(column, next(item[column] for item in items if column in item))
