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


def joined(upper: Sequence[str], lower: Sequence[str], is_name: Callable[[str], bool]) -> list[str] | None:
    """The header that the two rows make, or None if the upper is a title or the lower is data."""
    header: list[str] = []
    uses_upper = uses_lower = False
    # An unknown column to the right of a known one is hardly under the same upper cell.
    labels, known_group = [], ""
    for top, bottom, over in _pairs(upper, lower):
        # A unit by itself in the upper row may be for the whole table, and counts as a title.
        over = "" if is_only_a_unit(over) else over
        both = [f"{over} {bottom}", f"{bottom} {over}"] if over and bottom and re.search(r"\w|%", bottom) else []
        name = next(filter(is_name, filter(None, (*both, bottom, top))), None)
        uses_upper |= bool(name) and (name != bottom or is_name(top))
        uses_lower |= bool(name) and name != top
        if bottom and name == top != bottom:
            labels.append(bottom)
        elif bottom and _is_value(bottom):
            return None
        unit = split_header(over if name == bottom else bottom)[1]
        if name and unit and not split_header(name)[1] and is_name(f"{name} ({unit.text})"):
            name = f"{name} ({unit.text})"
        if name and top:
            known_group = top
        header.append(name or " ".join(filter(None, (top or (over if over != known_group else ""), bottom))))
    # Under a known name, only its translation is not data.
    if not all(_JAPANESE.search(label) and not _is_value(label) for label in labels):
        return None
    is_translation = len(labels) >= max(2, sum(bool(top.strip()) for top in upper) // 2)
    return header if uses_upper and (uses_lower or is_translation) else None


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
