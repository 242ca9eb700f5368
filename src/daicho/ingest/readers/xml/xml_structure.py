"""Compares an element with the structure that ISO's schema gives its type. Values are judged later, in SQL."""

import difflib
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from lxml import etree

TABLE = Path(__file__).with_name("iso20022_structure.txt")
UNEXPECTED, MISSING = "_unexpected_paths", "_missing_paths"

_CHILD = re.compile(r"(@?[\w*#]+)(?:\{(\d+),(\d*)\})?(?::(\w+))?")
# Blank text stays in the shape, since it counts as missing. \s is what str.strip takes off, a full-width space too.
_VALUE = re.compile(r">(?:\s|&#13;)*+[^<]++<")
_SCHEMA_HINT = "{http://www.w3.org/2001/XMLSchema-instance}"
_MOST_PATHS, _MOST_SHAPES = 10, 50_000
_faults_by_shape: dict[int, dict[str, str]] = {}


@dataclass(frozen=True)
class Child:
    position: int
    least: int
    most: float
    type_name: str


@dataclass(frozen=True)
class Type:
    children: dict[str, Child]
    # The type of each.
    attributes: dict[str, str] = field(default_factory=dict)
    is_choice: bool = False
    # Of the value of an element that has attributes.
    value_type: str = ""


@cache
def types() -> dict[str, Type]:
    found: dict[str, Type] = {}
    for name, content in re.findall(r"^(\S+) = (.*)$", TABLE.read_text(encoding="utf-8"), re.MULTILINE):
        parts = _CHILD.findall(content)
        children = {
            tag: Child(position, int(least or 1), int(most) if most else math.inf if least else 1, type_name)
            for position, (tag, least, most, type_name) in enumerate(parts)
            if tag[0] not in "@#"
        }
        attributes = {tag[1:]: type_name for tag, _, _, type_name in parts if tag[0] == "@"}
        value_type = next((type_name for tag, _, _, type_name in parts if tag == "#"), "")
        found[name] = Type(children, attributes, "|" in content, value_type)
    named = [
        name
        for kind in found.values()
        for name in (*(c.type_name for c in kind.children.values()), *kind.attributes.values())
    ]
    # A type that the table does not define holds a value.
    return dict.fromkeys(named, Type({})) | found


def faults_in(element: Any, type_name: str, namespace: str) -> dict[str, str]:
    """The paths under it that are UNEXPECTED, and those that are MISSING."""
    # A file's records come in few shapes, so each shape is examined once.
    shape = hash(
        (type_name, namespace, _VALUE.sub(">x<", etree.tostring(element, encoding="unicode", with_tail=False)))
    )
    if shape not in _faults_by_shape:
        if len(_faults_by_shape) > _MOST_SHAPES:
            _faults_by_shape.clear()
        paths: dict[str, list[str]] = {}
        for fault, path in _faults(element, types()[type_name], namespace, ""):
            paths.setdefault(fault, []).append(path)
        _faults_by_shape[shape] = {fault: _listed(found) for fault, found in paths.items()}
    return _faults_by_shape[shape]


def _listed(paths: list[str]) -> str:
    return ", ".join([path[:300] for path in paths[:_MOST_PATHS]] + ["…"] * (len(paths) > _MOST_PATHS))


def _faults(element: Any, kind: Type, namespace: str, path: str) -> Iterator[tuple[str, str]]:
    for name in element.attrib:
        if name not in kind.attributes and not name.startswith(_SCHEMA_HINT):
            yield UNEXPECTED, f"{path}@{name}"
    yield from ((MISSING, f"{path}@{name}") for name in kind.attributes if name not in element.attrib)
    has_text = any(text and text.strip() for text in (element.text, *(child.tail for child in element)))
    if kind.children and has_text:
        yield UNEXPECTED, f"{path}text()"
    elif not kind.children and not has_text and len(element) == 0:
        yield MISSING, f"{path}text()"
    if "*" not in kind.children:
        yield from _faults_of_children(element, kind, namespace, path)
    elif len(element) != 1:
        yield (UNEXPECTED, f"{path}*[2]") if len(element) else (MISSING, f"{path}*")


def _faults_of_children(element: Any, kind: Type, namespace: str, path: str) -> Iterator[tuple[str, str]]:
    seen, allowed = Counter[str](), list[tuple[int, str]]()
    for child in element:
        name = child.tag.removeprefix(namespace) if child.tag.startswith("{") else f"{{}}{child.tag}"
        seen[name] += 1
        place = path + name + (f"[{seen[name]}]" if seen[name] > 1 else "")
        rule = kind.children.get(name)
        if not rule or seen[name] > rule.most or (kind.is_choice and allowed and allowed[0][0] != rule.position):
            yield UNEXPECTED, place
            continue
        allowed.append((rule.position, place))
        yield from _faults(child, types()[rule.type_name], namespace, f"{place}/")
    yield from ((UNEXPECTED, place) for place in _out_of_order(allowed))
    # A misspelt element is one fault, though it also leaves the right one missing.
    if seen.keys() <= kind.children.keys():
        if not kind.is_choice:
            yield from ((MISSING, path + name) for name, rule in kind.children.items() if seen[name] < rule.least)
        elif not seen and all(rule.least for rule in kind.children.values()):
            yield MISSING, f"{path}({'|'.join(kind.children)})"


def _out_of_order(children: list[tuple[int, str]]) -> list[str]:
    """The fewest children that would have to move to put all in order."""
    in_order = sorted(children, key=lambda child: child[0])
    if in_order == children:
        return []
    changes = difflib.SequenceMatcher(None, children, in_order, autojunk=False).get_opcodes()
    return [place for change, start, end, *_ in changes if change != "equal" for _, place in children[start:end]]
