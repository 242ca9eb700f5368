"""A small language for saying which column each XML element fills.

A mapping is a dict from a path to a column name, a nested mapping, or a function of the element and the record. An
element that fills no column goes to the record's list under KEPT.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from daicho.rulebook.catalogue import elements

Record = dict[str, Any]
Handler = Callable[[Any, Record], None]
Mapping = dict[str, Any]

KEPT = "kept"
_NUMBER_TYPES = {
    element.column: element.format.value_type
    for element in elements()
    if element.format.value_type in ("decimal", "integer")
}
_PLAIN_DECIMAL = re.compile(r"(?:0|[1-9][0-9]*)(?:\.[0-9]+)?")
_DECIMAL = re.compile(r"([-+]?)(?=\.?[0-9])0*([0-9]*)(?:\.([0-9]*))?")


@dataclass(frozen=True)
class Copying:
    """Marks a handler that only puts an element's text through `convert`, so that xml_shapes may skip parsing."""

    # None if what it does depends on the text.
    convert: Callable[[str], str] | None
    child: str = ""

    def __call__(self, handler: Handler) -> Handler:
        vars(handler)["copying"] = self
        return handler


def put(record: Record, column: str, value: str) -> None:
    """Sets a column. Two values for one column are both kept, as one bad value, since neither can be preferred."""
    earlier = record.setdefault(column, value)
    if earlier != value and value not in earlier.split(";"):
        record[column] = f"{earlier};{value}"


def text_of(element: Any) -> str:
    return text.strip() if (text := element.text) else ""


@dataclass
class Marked:
    """An element whose mere presence sets columns."""

    constants: dict[str, str]
    inside: Mapping = field(default_factory=dict)

    def handle(self, element: Any, record: Record) -> None:
        for column, value in self.constants.items():
            put(record, column, value)
        walk(element, self.inside, record)


@dataclass
class Repeated:
    """An element of which each occurrence is a record of its own, added to the list under this key."""

    key: str
    inside: Mapping

    def handle(self, element: Any, record: Record) -> None:
        item: Record = {KEPT: record[KEPT]}
        walk(element, self.inside, item)
        del item[KEPT]
        record.setdefault(self.key, []).append(item)


def compile_mapping(mapping: Mapping, namespace: str) -> Mapping:
    """A tree keyed by qualified tag, so that a walk costs one lookup an element."""
    tree: Mapping = {}
    for path, target in mapping.items():
        *parents, last = (f"{{{namespace}}}{name}" for name in path.split("/"))
        branch = tree
        for parent in parents:
            branch = branch.setdefault(parent, {})
        branch[last] = _compile_target(target, namespace)
    return tree


def _compile_target(target: Any, namespace: str) -> Any:
    if isinstance(target, dict):
        return compile_mapping(target, namespace)
    if isinstance(target, Marked | Repeated):
        return replace(target, inside=compile_mapping(target.inside, namespace)).handle
    if target in _NUMBER_TYPES:
        return converted(target, whole_number if _NUMBER_TYPES[target] == "integer" else plain_decimal)
    return target


def walk(element: Any, tree: Mapping, record: Record) -> None:
    for child in element:
        target = tree.get(child.tag)
        if type(target) is dict:
            walk(child, target, record)
        elif type(target) is str:
            if (text := child.text) and (text := text.strip()):
                put(record, target, text)
        elif target is None:
            record[KEPT].append(child)
        else:
            target(child, record)


def converted(column: str, convert: Callable[[str], str], **constants: str) -> Handler:
    @Copying(convert)
    def handle(element: Any, record: Record) -> None:
        if text := text_of(element):
            put(record, column, convert(text))
            record.update(constants)

    return handle


def appended(column: str, separator: str = "") -> Handler:
    @Copying(None)
    def handle(element: Any, record: Record) -> None:
        if text := text_of(element):
            record[column] = f"{record[column]}{separator}{text}" if column in record else text

    return handle


def money(column: str, currency_column: str) -> Handler:
    @Copying(plain_decimal)
    def handle(element: Any, record: Record) -> None:
        if text := text_of(element):
            put(record, column, plain_decimal(text))
        if currency := element.get("Ccy"):
            put(record, currency_column, currency)

    return handle


def signed_money(column: str, currency_column: str, **constants: str) -> Handler:
    @Copying(plain_decimal, "Amt")
    def handle(element: Any, record: Record) -> None:
        amount, sign, doubts = "", "", ""
        for child in element:
            name, text = child.tag.rpartition("}")[2], text_of(child)
            if name == "Amt" and not amount:
                amount = plain_decimal(text)
                if currency := child.get("Ccy"):
                    put(record, currency_column, currency)
            elif name == "Sgn" and not sign and text in ("true", "1", "false", "0"):
                sign = text
            else:  # which spoils the amount, so that it is found instead of read as positive
                doubts += f" ({name} {text})"
        if amount:
            put(record, column, f"{'-' if sign in ('false', '0') else ''}{amount}{doubts}")
        else:
            record[KEPT].append(element)
        record.update(constants)

    return handle


def plain_decimal(text: str) -> str:
    """A decimal in its plain form. XML Schema also writes one as +5, 05, 5. and .5."""
    if _PLAIN_DECIMAL.fullmatch(text) or not (match := _DECIMAL.fullmatch(text)):
        return text
    sign, whole, fraction = match.groups("")
    is_negative = sign == "-" and (whole or fraction.strip("0"))
    return f"{'-' if is_negative else ''}{whole or 0}{'.' if fraction else ''}{fraction}"


def whole_number(text: str) -> str:
    whole, _, fraction = (plain := plain_decimal(text)).partition(".")
    return plain if fraction.strip("0") else whole


def from_percent(text: str) -> str:
    return f"{Decimal(plain_decimal(text) + 'E-2'):f}" if _DECIMAL.fullmatch(text) else text
