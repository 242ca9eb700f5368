"""A small language for saying which column each XML element fills.

A mapping is a dict from a path to a column name, a nested mapping, or a function of the element and the record.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

Record = dict[str, Any]
Handler = Callable[[Any, Record], None]
Mapping = dict[str, Any]


@dataclass
class Marked:
    """An element whose mere presence sets columns."""

    constants: dict[str, str]
    inside: Mapping = field(default_factory=dict)

    def handle(self, element: Any, record: Record) -> None:
        record.update(self.constants)
        walk(element, self.inside, record)


@dataclass
class Repeated:
    """Each occurrence is a record of its own, added to the list under this key."""

    key: str
    inside: Mapping

    def handle(self, element: Any, record: Record) -> None:
        item: Record = {}
        walk(element, self.inside, item)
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
    return target


def walk(element: Any, tree: Mapping, record: Record) -> None:
    for child in element:
        target = tree.get(child.tag)
        if type(target) is dict:
            walk(child, target, record)
        elif type(target) is str:
            if (text := child.text) and (text := text.strip()):
                record[target] = text
        elif target is not None:
            target(child, record)


def converted(column: str, convert: Callable[[str], str], **constants: str) -> Handler:
    def handle(element: Any, record: Record) -> None:
        if text := (element.text or "").strip():
            record[column] = convert(text)
            record.update(constants)

    return handle


def appended(column: str, separator: str = "") -> Handler:
    def handle(element: Any, record: Record) -> None:
        if text := (element.text or "").strip():
            record[column] = f"{record[column]}{separator}{text}" if column in record else text

    return handle


def money(column: str, currency_column: str | None) -> Handler:
    def handle(element: Any, record: Record) -> None:
        if text := (element.text or "").strip():
            record[column] = text
        if currency_column and (currency := element.get("Ccy")):
            record[currency_column] = currency

    return handle


def signed_money(column: str, currency_column: str | None) -> Mapping:
    def sign(element: Any, record: Record) -> None:
        text = (element.text or "").strip()
        if column not in record or text in ("true", "1"):
            return
        # A sign that is neither true nor false spoils the amount, so that it is found instead of read as positive.
        record[column] = f"-{record[column]}" if text in ("false", "0") else f"{record[column]} (Sgn {text})"

    return {"Amt": money(column, currency_column), "Sgn": sign}


def from_percent(text: str) -> str:
    return f"{Decimal(text + 'E-2'):f}" if re.fullmatch(r"-?[0-9]+([.][0-9]+)?", text) else text
