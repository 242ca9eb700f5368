"""Joins a header that takes two rows into one."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest

from daicho.ingest.readers.tables.numbers import spell_number
from daicho.ingest.readers.tables.times import spell_timestamp
from daicho.ingest.readers.tables.units import is_only_a_unit, split_header

_JAPANESE = re.compile("[ぁ-ヿ一-鿿]")


def _is_value(text: str) -> bool:
    return bool(spell_number(text, "decimal", False)[0] or spell_timestamp(text, "dmy", "UTC")[0])


def _pairs(upper: Sequence[str], lower: Sequence[str]) -> Iterator[tuple[str, str, str]]:
    """Each column's upper and lower cell, and the upper cell that stands over it, which may be merged from the left."""
    over = ""
    for top, bottom in zip_longest(upper[:2000], lower[:2000], fillvalue=""):
        top, bottom = top.strip(), bottom.strip()
        over = (top or over) if bottom else ""
        yield top, bottom, over


def _name(top: str, bottom: str, over: str, is_name: Callable[[str], bool]) -> str:
    """The known name that a column's cells give, together or alone. Empty if they give none."""
    both = [f"{over} {bottom}", f"{bottom} {over}"] if over and re.search(r"\w|%", bottom) else []
    return next(filter(is_name, filter(None, (*both, bottom, top))), "")


def joined(upper: Sequence[str], lower: Sequence[str], is_name: Callable[[str], bool]) -> list[str] | None:
    """The header that the two rows make, or None if the upper is a title or the lower is data."""
    # A unit by itself in the upper row may be for the whole table, and counts as a title.
    pairs = [(top, bottom, "" if is_only_a_unit(over) else over) for top, bottom, over in _pairs(upper, lower)]
    if any(_is_value(bottom) for _, bottom, _ in pairs if bottom):
        return None
    names = [_name(*pair, is_name) for pair in pairs]
    named = [(name, top, bottom) for name, (top, bottom, _) in zip(names, pairs, strict=True) if name]
    # Under a known name, only its translation is not data.
    labels = [bottom for name, top, bottom in named if bottom and name == top != bottom]
    if not all(map(_JAPANESE.search, labels)):
        return None
    has_labels_below = len(labels) >= max(2, sum(bool(top) for top, *_ in pairs) // 2)
    has_labels_above = all(top for _, top, _ in named) and any(split_header(top)[1] for _, top, _ in named)
    uses_upper = has_labels_above or any(name != bottom or is_name(top) for name, top, bottom in named)
    if not (uses_upper and (has_labels_below or any(name != top for name, top, _ in named))):
        return None

    has_names_below = sum(name == bottom for name, _, bottom in named) >= 2
    known_groups = {top for _, top, _ in named}
    header = []
    for name, (top, bottom, over) in zip(names, pairs, strict=True):
        unit = split_header(over if name == bottom else bottom)[1]
        if name and unit and not split_header(name)[1] and is_name(f"{name} ({unit.text})"):
            header.append(f"{name} ({unit.text})")
        elif name or has_names_below or has_labels_below:
            header.append(name or (top or bottom if has_labels_below else bottom or top))
        else:
            # An unknown column to the right of a known one is hardly under the same upper cell.
            header.append(" ".join(filter(None, (top or over * (over not in known_groups), bottom))))
    return header


def joined_by_shape(upper: Sequence[str], lower: Sequence[str]) -> list[str] | None:
    """The same for a table of unknown names: the lower row has no value, and only divides upper cells or gives their units."""
    pairs = list(_pairs(upper, lower))
    if sum(bool(top) for top, *_ in pairs) < 2 or any(_is_value(cell) for pair in pairs for cell in pair if cell):
        return None
    bottoms = [bottom for _, bottom, _ in pairs if bottom]
    is_divided = any(bottom and over and not top for top, bottom, over in pairs)
    if not (is_divided or (bottoms and all(map(is_only_a_unit, bottoms)))):
        return None
    return [" ".join(filter(None, (over or top, bottom))) for top, bottom, over in pairs]
