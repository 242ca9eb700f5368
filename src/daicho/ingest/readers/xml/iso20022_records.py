"""One <Rpt> or <Stat> of an ISO 20022 message as rows. Each of its values fills a column or is kept under its path."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from lxml import etree

from daicho.errors import RefusedError
from daicho.ingest.readers.xml import iso20022_paths as paths
from daicho.ingest.readers.xml.xml_mapping import KEPT, Mapping, Record, compile_mapping, put, walk
from daicho.ingest.readers.xml.xml_structure import UNEXPECTED, faults_in, types
from daicho.language import tr
from daicho.rulebook.catalogue import elements

NAMESPACES = ("{urn:iso:std:iso:20022:tech:xsd:", "{urn:swift:xsd:")
# Each version's paths, its actions, and the version whose structure it is held to. A state has no tag for its action.
_VERSIONS = {
    **dict.fromkeys(("auth.030.001.03", "auth.030.001.04"), (paths.TRADE, paths.TRADE_ACTIONS, "auth.030.001.04")),
    **dict.fromkeys(("auth.108.001.01", "auth.108.001.02"), (paths.MARGIN, paths.MARGIN_ACTIONS, "auth.108.001.02")),
    **dict.fromkeys(("auth.107.001.01", "auth.107.001.02"), (paths.TRADE_STATE, {}, "auth.107.001.02")),
    **dict.fromkeys(("auth.109.001.01", "auth.109.001.02"), (paths.MARGIN_STATE, {}, "auth.109.001.02")),
}
_REPEATED_COLUMNS = frozenset(element.column for element in elements() if element.repeats)


@dataclass(frozen=True)
class Message:
    version: str
    # In braces, as it starts each tag.
    namespace: str
    body_name: str
    header_type: str
    record_type: str
    actions: dict[str, str]
    tree: Mapping

    @property
    def kind(self) -> str:
        return "reports" if self.actions else "states"

    @property
    def record_name(self) -> str:
        return "Rpt" if self.actions else "Stat"


@cache
def message_of(tag: str) -> Message:
    namespace = etree.QName(tag).namespace or ""
    version = namespace.rpartition(":")[2] if tag.startswith(NAMESPACES) else namespace
    if version not in _VERSIONS:
        raise RefusedError(
            tr(
                "its message version is {version}, and Daicho reads {versions} and auth.031.001.01.",
                version=version or tr("no namespace"),
                versions=", ".join(_VERSIONS),
            )
        )
    mapping, actions, structure = _VERSIONS[version]
    ((body_name, body),) = types()[structure].children.items()
    parts = types()[body.type_name].children
    record_type = types()[parts["TradData"].type_name].children["Rpt" if actions else "Stat"].type_name
    tree = compile_mapping(mapping, namespace)
    return Message(version, f"{{{namespace}}}", body_name, parts["RptHdr"].type_name, record_type, actions, tree)


def message_named(version: str) -> Message:
    return message_of(f"{NAMESPACES[0]}{version}}}Document")


def rows_of(report: Any, message: Message, new_repository: str) -> list[Record]:
    """One row for each reporting side: a delegated report may carry both."""
    faults = faults_in(report, message.record_type, message.namespace)
    if report.tag != message.namespace + message.record_name:
        faults = faults | {UNEXPECTED: report.tag.removeprefix(message.namespace)}
    rows, kept = [], list[Any]()
    for action in report if message.actions else [report]:
        name = action.tag.rpartition("}")[2]
        record: Record = {KEPT: kept}
        if message.actions:
            record["action_type"] = message.actions.get(name, name)
        if name == "PortOut" and new_repository:
            record["new_sdr_identifier"] = new_repository
        walk(action, message.tree, record)
        del record[KEPT]
        sides = record.pop(paths.SIDES, [{}])
        for key in [key for key, value in record.items() if type(value) is list]:
            _join_repeated(record, record.pop(key))
        rows += [record | side for side in sides]
    rows = rows or [{"action_type": "Rpt"}]  # an empty report is rejected, not skipped
    # In a faulty structure nothing is sure to have been understood, so all of it is kept.
    if kept or faults:
        extra = list(_values(report, [report] if faults else kept, message.namespace))
        for row in rows:
            row.update(faults, _extra=extra)
    return rows


def _join_repeated(record: Record, items: list[Record]) -> None:
    for column in set().union(*items):
        if column in _REPEATED_COLUMNS:
            record[column] = ";".join(item.get(column, "") for item in items)
            continue
        for item in items:  # a schedule's currency, notation or unit, which the guideline reports once
            if column in item:
                put(record, column, item[column])


def _values(report: Any, branches: list[Any], namespace: str) -> Iterator[tuple[str, str]]:
    path_of = etree.ElementTree(report).getelementpath
    for branch in branches:
        for element in branch.iter():
            texts = (element.text, *(child.tail for child in element))
            text = " ".join(filter(None, (text and text.strip() for text in texts)))
            if text or element.attrib:
                path = path_of(element).replace(namespace, "")
                yield from [(path, text)] if text else []
                yield from ((f"{path}/@{name}", value) for name, value in element.items())
