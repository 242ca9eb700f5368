"""Reads the records of a large file without parsing each one.

A file's records come in few shapes: the same markup around other values. A shape that recurs is read once more, with a
marker for each value, to learn which columns its values are copied to. Values that do more than that, such as a sign or
two that meet in one column, count as a part of the shape.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import itemgetter
from typing import Any
from xml.sax.saxutils import quoteattr

from daicho.ingest.readers.xml.iso20022_records import message_of, rows_of
from daicho.ingest.readers.xml.xml_mapping import Mapping, Record
from daicho.ingest.readers.xml.xml_pieces import NotDivisibleError, parse

# Text that is well-formed whatever it says, and has nothing to unescape or strip. Any other stays in the shape.
_CHARACTER = r"[^\x00-\x20<>&\x7f-\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ue000\ufffe\uffff]"
_VALUE = re.compile(rf">({_CHARACTER}++(?: ++{_CHARACTER}++)*+)</")
_MARK = "\ue000"
# Learning a shape costs about as much as parsing this many records.
_SIGHTINGS = 5
_MOST_SHAPES = 5_000

Convert = Callable[[str], str]
Picker = Callable[[Sequence[str]], Sequence[str]]


class _NotCopiedError(Exception):
    """Raised for a shape whose records have to be parsed."""


def _picker(places: Sequence[int]) -> Picker:
    return itemgetter(*places) if len(places) > 1 else lambda values: tuple(values[place] for place in places)


@dataclass
class _Template:
    """How to make rows from a record of one shape. Its pickers choose among the record's values, then the converted ones."""

    # The sign, function and place of each converted value.
    conversions: list[tuple[str, Convert, int]] = field(default_factory=list)
    # Each row's constants, and its other columns.
    rows: list[tuple[Record, list[str], Picker]] = field(default_factory=list)
    # The path of each value that is kept, and its place or its text.
    kept: list[tuple[str, int | str]] | None = None

    def fill(self, values: list[str]) -> list[Record]:
        values = values + [sign + convert(values[place]) for sign, convert, place in self.conversions]
        rows = []
        for constants, columns, pick in self.rows:
            rows.append(row := constants.copy())
            row.update(zip(columns, pick(values), strict=True))
            if self.kept is not None:
                row["_extra"] = [(path, values[kept] if type(kept) is int else kept) for path, kept in self.kept]
        return rows


@dataclass
class _Shape:
    # How each value that is only copied is converted, by its place.
    copied: dict[int, Convert]
    pick_others: Picker


@dataclass
class Shapes:
    tag: str
    opening: str
    new_repository: str
    shared: Record
    _shapes: dict[str, _Shape | None] = field(default_factory=dict)
    _templates: dict[Any, _Template | None] = field(default_factory=dict)
    _sightings: Counter[int] = field(default_factory=Counter)

    def read(self, text: str) -> tuple[int, list[Record]]:
        """The number of records in the text, which is nearly always one, and their rows."""
        parts = _VALUE.split(text)
        markup, values = "\0".join(parts[::2]), parts[1::2]
        if "\0" not in text and (shape := self._known(self._shapes, markup, self._learn_shape, parts)):
            key = markup, shape.pick_others(values)
            if template := self._known(self._templates, key, self._learn_template, parts, shape):
                return 1, template.fill(values)
        records = self._parse(text)
        return len(records), self._rows(records)

    def _known(self, known: dict[Any, Any], key: Any, learn: Callable[..., Any], *evidence: Any) -> Any:
        if (found := known.get(key, False)) is not False:
            return found
        for memory, most in ((known, _MOST_SHAPES), (self._sightings, 20 * _MOST_SHAPES)):
            if len(memory) > most:
                memory.clear()
        self._sightings[hash(key)] += 1
        if self._sightings[hash(key)] >= _SIGHTINGS:
            try:
                known[key] = learn(*evidence)
            except _NotCopiedError:
                known[key] = None
        return known.get(key)

    def _parse(self, text: str) -> Any:
        records = parse(f"{self.opening}{text}</records>".encode())
        if records.find("{*}DataSetActn") is not None:
            raise NotDivisibleError
        return records

    def _rows(self, records: Any) -> list[Record]:
        message = message_of(self.tag)
        return [row | self.shared for record in records for row in rows_of(record, message, self.new_repository)]

    def _marked(self, parts: list[str], places: Any) -> Any:
        """The record parsed, with a marker for the value at each of the places."""
        values = [f">{f'{_MARK}{place}' if place in places else value}</" for place, value in enumerate(parts[1::2])]
        return self._parse("".join(markup + value for markup, value in zip(parts[::2], [*values, ""], strict=True)))

    def _learn_shape(self, parts: list[str]) -> _Shape:
        places, message = range(len(parts) // 2), message_of(self.tag)
        if re.search(f"{_MARK}|&#|<[!?]", "".join(parts)) or len(records := self._marked(parts, places)) != 1:
            raise _NotCopiedError
        actions = records[0] if message.actions else records
        copies = {
            int(leaf.text[1:]): (target, convert)
            for action in actions
            for leaf, target, convert in _copies(action, message.tree)
            if len(leaf) == 0 and (leaf.text or "").startswith(_MARK)
        }
        landed = {
            value for row in self._rows(self._marked(parts, copies)) for value in row.values() if type(value) is str
        }
        # A value that did not land by itself met another, so all that go the same way are taken as they are.
        met = {
            target
            for place, (target, convert) in copies.items()
            if target and not {sign + convert(f"{_MARK}{place}") for sign in ("", "-")} & landed
        }
        copied = {place: convert for place, (target, convert) in copies.items() if target not in met}
        return _Shape(copied, _picker([place for place in places if place not in copied]))

    def _learn_template(self, parts: list[str], shape: _Shape) -> _Template:
        template, values, rows = _Template(), parts[1::2], self._rows(self._marked(parts, shape.copied))
        places = {f"{_MARK}{place}": place for place in shape.copied}
        sources = {
            sign + convert(marker): (sign, convert, place)
            for marker, place in places.items()
            for convert in [shape.copied[place]]
            for sign in ("", "-")
        }
        for row in rows:
            if (kept := row.pop("_extra", None)) is not None:
                template.kept = [(path, places.get(text, text)) for path, text in kept]
            picks = {}
            for column, (sign, convert, place) in [(c, sources[text]) for c, text in row.items() if text in sources]:
                del row[column]
                if sign or convert is not str:
                    template.conversions.append((sign, convert, place))
                    place = len(values) + len(template.conversions) - 1
                picks[column] = place
            template.rows.append((row, list(picks), _picker(list(picks.values()))))
        if template.fill(values) != self._rows(self._marked(parts, ())):
            raise _NotCopiedError
        return template


def _copies(element: Any, tree: Mapping) -> Iterator[tuple[Any, Any, Convert]]:
    """Each element whose text is only copied, with where it goes and how. The walk of xml_mapping, without the values."""
    for child in element:
        target = tree.get(child.tag)
        if target is None:
            yield from ((kept, None, str) for kept in child.iter())
        elif type(target) is str:
            yield child, target, str
        elif type(target) is dict or hasattr(target, "__self__"):
            yield from _copies(child, target if type(target) is dict else target.__self__.inside)
        elif not (copying := getattr(target, "copying", None)):
            raise _NotCopiedError
        elif copying.convert:
            leaves = child.findall("{*}" + copying.child) if copying.child else [child]
            yield from ((leaf, target, copying.convert) for leaf in leaves)


@lru_cache(1)
def shapes_of(tag: str, namespaces: tuple[Any, ...], new_repository: str, shared: tuple[Any, ...]) -> Shapes:
    """The known shapes for a Document of this tag, whose records are under these namespaces and share these columns."""
    declared = "".join(f" xmlns{f':{prefix}' if prefix else ''}={quoteattr(uri)}" for prefix, uri in namespaces)
    return Shapes(tag, f"<records{declared}>", new_repository, dict(shared))
