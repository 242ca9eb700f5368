"""ISO 20022 auth.031, a repository's reply: one row for the status of a file or record, and each rule cited for it."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import Reading, batches_of_records
from daicho.ingest.readers.tables.times import spell_timestamp
from daicho.ingest.readers.xml import xml_stream
from daicho.ingest.readers.xml.envelope import Header, header_of
from daicho.ingest.readers.xml.xml_mapping import Record
from daicho.language import stored, tr

VERSION = "auth.031.001.01"
_COLUMNS = {column.name: column for column in kinds()["replies"].columns}
# A verdict under a misspelt tag would pass for silence, so such a file is refused.
_CHILDREN = {
    "Document": ("FinInstrmRptgStsAdvc",),
    "FinInstrmRptgStsAdvc": ("StsAdvc", "SplmtryData"),
    "StsAdvc": ("MsgRptIdr", "MsgSts", "RcrdSts", "SplmtryData"),
}
_SINGLE = {"StsAdvc": ("MsgRptIdr", "MsgSts"), "MsgSts": ("Sts",), "RcrdSts": ("OrgnlRcrdId", "Sts")}
_PARENTS = {
    "MsgSts": "StsAdvc",
    "RcrdSts": "StsAdvc",
    "StsAdvc": "FinInstrmRptgStsAdvc",
    "FinInstrmRptgStsAdvc": "Document",
}


def read(path: Path) -> Reading:
    reading = Reading("replies", VERSION, list(_COLUMNS))
    reading.batches = batches_of_records(_rows(path, reading))
    return reading


def _name(element: Any) -> str:
    return "" if element is None else str(element.tag.rpartition("}")[2])


def _text(element: Any, path: str) -> str:
    return (element.findtext("{*}" + path.replace("/", "/{*}")) or "").strip()


def _rows(path: Path, reading: Reading) -> Iterator[Record]:
    header, about, announced, records, statuses = Header(), None, "", 0, 0
    for element in xml_stream.events(path, "end", [f"{{*}}{name}" for name in ("Document", *_PARENTS)]):
        name, parent = _name(element), element.getparent()
        if next(element.iterancestors("{*}SplmtryData"), None) is not None:
            continue
        _refuse_misplaced(element)
        if name in ("MsgSts", "RcrdSts"):
            if about is None:
                header = header_of(parent.getparent().getparent(), header)
                about = _message_answered(parent, header, reading)
            announced = _text(element, "Sttstcs/TtlNbOfRcrds") if name == "MsgSts" else announced
            records, statuses = records + (name == "RcrdSts"), statuses + 1
            yield from _status_rows(element, about)
            # The latest one stays, since the parser may still be adding to the text after it.
            element.clear(keep_tail=True)
            if _name(element.getprevious()) == "RcrdSts":
                parent.remove(element.getprevious())
        elif name == "StsAdvc":
            if records and announced.isdecimal() and Decimal(announced) > records:
                reading.notes.append(
                    stored(
                        "it counts {announced} records and gives the status of {records}",
                        announced=announced[:40],
                        records=records,
                    )
                )
            about, announced, records = None, "", 0
            element.clear(keep_tail=True)
        elif name == "Document":
            # Or each later document would look through all of these for its header.
            header = header_of(element, header)
            element.clear(keep_tail=True)
            for level in (element, *element.iterancestors()):
                xml_stream.release_earlier(level)
    if not statuses:
        raise RefusedError(tr("the reply holds no status, of a file or of a record."))


def _refuse_misplaced(element: Any) -> None:
    name = _name(element)
    if name == "Document" and element.find("{*}*/{*}TradData") is not None:
        raise RefusedError(
            tr("line {line}: it holds both replies and reports. Save them as two files.", line=element.sourceline)
        )
    if name == "Document" and VERSION not in element.tag:
        return
    for tag in _SINGLE.get(name, ()):
        for second in element.findall(f"{{*}}{tag}")[1:]:
            raise RefusedError(
                tr(
                    "line {line}: <{name}> has a second <{tag}>, so its verdict cannot be told. Ask the repository for "
                    "it again.",
                    line=second.sourceline,
                    name=name,
                    tag=tag,
                )
            )
    strays = [child for child in element if _name(child) not in _CHILDREN[name]] if name in _CHILDREN else []
    if name in _PARENTS and _name(element.getparent()) != _PARENTS[name]:
        strays = [element]
    for stray in strays:
        raise RefusedError(
            tr(
                "line {line}: {version} has no <{stray}> there.",
                line=stray.sourceline,
                version=VERSION,
                stray=_name(stray)[:200],
            )
        )


def _message_answered(advice: Any, header: Header, reading: Reading) -> Record:
    message_id = _text(advice, "MsgRptIdr") or header.related_id
    if not message_id:
        reading.notes.append(
            stored("line {line}: the reply names no message, so it can match no report", line=advice.sourceline)
        )
    # It only orders the replies to one message, so a time that cannot be read is done without.
    replied_at, _ = spell_timestamp(header.created_at or _text(advice, "MsgSts/MsgDt"), None, "UTC")
    return {name: value for name, value in (("message_id", message_id), ("replied_at", replied_at)) if value}


def _status_rows(status: Any, about: Record) -> Iterator[Record]:
    row = about | {"status": _text(status, "Sts")}
    if row["status"] not in _COLUMNS["status"].codes:
        raise RefusedError(
            tr(
                "line {line}: the status {status!r} is not one of {version}'s.",
                line=status.sourceline,
                status=row["status"][:40],
                version=VERSION,
            )
        )
    if _name(status) == "RcrdSts":
        row["technical_record_id"] = _text(status, "OrgnlRcrdId")
        if not row["technical_record_id"]:
            raise RefusedError(
                tr("line {line}: a record's status has no OrgnlRcrdId to say whose it is.", line=status.sourceline)
            )
    rules = [
        {"repository_rule_id": _text(rule, "Id"), "description": _text(rule, "Desc")}
        for rule in status.iterfind("{*}VldtnRule")
    ]
    for rule in rules or [{}]:
        yield row | {name: value for name, value in rule.items() if value}
