"""One row as an auth.030 or auth.108 record, which is read back to prove that it carries every value."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache

from lxml import etree

from daicho import language
from daicho.ingest.readers.xml.iso20022_paths import TRADE_ACTIONS
from daicho.ingest.readers.xml.iso20022_records import Message, message_named, rows_of
from daicho.ingest.readers.xml.xml_structure import MISSING, UNEXPECTED, types
from daicho.language import tr
from daicho.outputs.exports import iso20022_paths as paths
from daicho.outputs.exports.iso20022_values import faults_in_values
from daicho.outputs.exports.xml_writer import as_xml
from daicho.rulebook.catalogue import Element, elements, longest_legacy_identifier

_ELEMENTS = {element.column: element for element in elements()}
_IN_BOTH = {"action_type", "uti", "reporting_timestamp", "event_timestamp", "clearing_member"}
_IN_BOTH |= {column for column, element in _ELEMENTS.items() if element.number in (6, 7, 8, 9, 10, 11, 12, 44, 62, 63)}
_MARGIN_ONLY = {column for column, element in _ELEMENTS.items() if element.subject == "margin" or element.number == 61}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IDS = {"technical_record_id", "proprietary_id"}
_BARE_VALUATION = frozenset(
    column
    for column, element in _ELEMENTS.items()
    if element.subject == "valuation" or element.number in (4, 6, 7, 8, 9, 12, 25, 101)
)
# The guideline links a valuation to its margins by the portfolio codes.
_VALUATION = _BARE_VALUATION | {column for column, element in _ELEMENTS.items() if element.number in (44, 62, 63, 104)}


class UnwritableError(Exception):
    """The row cannot be written as it is."""


@dataclass(frozen=True)
class Format:
    version: str
    values: Callable[[paths.Row], paths.Values]
    tags: dict[str, str]
    # The elements for which the message has a place.
    columns: frozenset[str]
    valuation_columns: frozenset[str] = _VALUATION

    def kept(self, row: paths.Row) -> dict[str, str]:
        """The row's ids, and the elements that its record has a place for."""
        columns = self.valuation_columns if row["action_type"] == "VALU" else self.columns
        return {column: text for column, text in row.items() if column in columns or column in _IDS}

    @property
    def message(self) -> Message:
        return message_named(self.version)


FORMATS = {
    "auth030": Format(
        "auth.030.001.04",
        paths.trade,
        {action: tag for tag, action in TRADE_ACTIONS.items()},
        frozenset(_ELEMENTS.keys() - _MARGIN_ONLY),
    ),
    "auth108": Format("auth.108.001.02", paths.margin, {"MARU": "MrgnUpd"}, frozenset(_IN_BOTH | _MARGIN_ONLY)),
}


def for_ddrj(form: Format, version: str) -> Format:
    """The format as DTCC's Japanese repository takes it, in the version of the firm's usage guideline."""
    values = paths.margin_without_date if form.values is paths.margin else form.values
    return replace(form, version=version, values=values, valuation_columns=_BARE_VALUATION)


def record(row: paths.Row, form: Format) -> str:
    """Makes a row into a record. The row must have one of the format's actions, and only its columns and the ids."""
    if faults := list(_bad_values(row)):
        raise UnwritableError("; ".join(faults))
    message, tag = form.message, form.tags[row["action_type"]]
    body_type = types()[message.record_type].children[tag].type_name
    row = paths.with_implied_pair(row)
    values = [(path, text) for path, text in form.values(row) if text is not None]
    if faults := list(faults_in_values(values, body_type)):
        raise UnwritableError("; ".join(faults))
    body = f"<{tag}>{as_xml(values, body_type)}</{tag}>"
    parsed = etree.fromstring(f'<Rpt xmlns="{message.namespace[1:-1]}">{body}</Rpt>')
    (read,) = rows_of(parsed, message, row.get("new_sdr_identifier", ""))
    if MISSING in read:
        raise UnwritableError(
            tr("{version} needs {read}, for which the row has no value", version=form.version, read=read[MISSING])
        )
    if UNEXPECTED in read:
        raise UnwritableError(
            tr(
                "{version} cannot have {read} beside the row's other values",
                version=form.version,
                read=read[UNEXPECTED],
            )
        )
    # ISO has one place for both, and an identifier that is no UTI goes where a proprietary one does.
    read.setdefault("uti", read.get("proprietary_id"))
    wanted = (column for column in row if column != "proprietary_id")
    if lost := [column for column in wanted if not is_same(column, row[column], read.get(column))]:
        raise UnwritableError(
            tr("{version} cannot carry {lost} with the row's other values", version=form.version, lost=", ".join(lost))
        )
    return f"<Rpt>{body}</Rpt>"


def is_same(column: str, given: str, read: str | None) -> bool:
    if given == read:
        return True
    value_type = _ELEMENTS[column].format.value_type if column in _ELEMENTS else "code"
    if read is None:
        return not given.strip(";") or (given == "NOAP" and column.endswith("portfolio_code"))
    if value_type in ("decimal", "integer"):
        ours, theirs = ([Decimal(item) if item else None for item in text.split(";")] for text in (given, read))
        return ours == theirs
    return value_type == "boolean" and given.lower() == read


@cache
def _pattern(column: str, notation: str | None) -> re.Pattern[str]:
    element = _ELEMENTS[column]
    if element.format.name == "uti":  # a trade from before the regime may keep an identifier of any form
        return re.compile(f".{{1,{longest_legacy_identifier()}}}")
    return re.compile(element.whole(element.notation_formats.get(notation or "", element.format).pattern))


def _expected(element: Element, notation: str | None) -> str:
    form = element.notation_formats.get(notation or "", element.format)
    if language.current() == "en":
        return form.description
    return form.description_ja or tr("one of {codes}", codes=", ".join(form.codes))


def _bad_values(row: paths.Row) -> Iterator[str]:
    for column, text in row.items():
        element = _ELEMENTS.get(column)
        notation = row.get(element.notation_column) if element else None
        if _NOT_IN_XML.search(text):
            yield tr("{column} holds a control character, which XML cannot", column=column)
        elif element and not _pattern(column, notation).fullmatch(text):
            yield tr(
                "{column} {value!r} is not {expected}",
                column=column,
                value=text[:60],
                expected=_expected(element, notation),
            )
