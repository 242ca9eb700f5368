"""Collects the cells and merges of one .xlsx sheet, as its XML stores them."""

import re
from array import array
from collections import defaultdict
from functools import cache, reduce
from itertools import count
from operator import add
from typing import Any

from daicho.ingest.readers.tables.sheets.sheet import Merge
from daicho.ingest.readers.tables.sheets.xlsx_parts import Piece, rich_text
from daicho.language import tr

_DIGITS = "0123456789"
# A cell as Excel and the usual libraries write it.
_PLAIN_CELL = re.compile(
    r'<c r="([A-Z]++)([1-9][0-9]*+)"(?: s="([0-9]++)")?(?: t="([A-Za-z]++)")?(?: ?/>|></c>'
    r"|>(?:<(f)(?: [^<>]*+)?+(?:(?<=/)>|/>|>[^<]*+</f>))?<v>([^<&\r]*+)</v></c>"
    r'|(?<=inlineStr")><is><t>([^<\r]*+)</t></is></c>)'
)
# A cell's type, the number of its style, "f" if it has a formula, and its text.
Stored = tuple[str | None, str | None, str, str | None]


class SheetCells:
    def __init__(self) -> None:
        self.distinct: dict[Stored, int] = defaultdict(count(1).__next__, {(None, None, "", None): 0})
        # Of each cell: its row and column, counted from 0, and its place among the distinct ones.
        self.rows, self.columns, self.places = array("i"), array("i"), array("i")
        self.merges: list[Merge] = []

    def add(self, piece: Piece) -> None:
        """Adds a piece's cells. One that has only plain cells is not parsed, which is much quicker."""
        text = piece.records.decode() if piece.closing and b"<!" not in piece.records else ""
        found = _PLAIN_CELL.findall(text)
        if not found or len(found) != text.count("<c"):
            self._add_parsed(piece.parse())
            return
        letters, rows, styles, kinds, formulas, values, texts = zip(*found, strict=True)
        self.rows.extend(map({row: _row_number(row) for row in set(rows)}.__getitem__, rows))
        self.columns.extend(map(_column_number, letters))
        self.places.extend(
            map(self.distinct.__getitem__, zip(kinds, styles, formulas, map(add, values, texts), strict=True))
        )

    def _add_parsed(self, root: Any) -> None:
        self.merges += [_merge(element.get("ref", "")) for element in root.iter("{*}mergeCell")]
        for row in root.iter("{*}row"):
            # Rows and cells need not say where they are, and then each follows the last.
            column, reference = -1, ""
            for cell in row.iterchildren("{*}c"):
                reference = cell.get("r")
                column = _column_number(reference.rstrip(_DIGITS)) if reference else column + 1
                self.columns.append(column)
                self.places.append(self.distinct[_stored(cell)] if len(cell) else 0)
            if column < 0:
                self.columns.append(0)
                self.places.append(0)
            stated = row.get("r") or reference
            number = _row_number(stated) if stated else self.rows[-1] + 1 if self.rows else 0
            self.rows.extend([number] * (len(self.columns) - len(self.rows)))


def _stored(cell: Any) -> Stored:
    parts = {part.tag.rpartition("}")[2]: part for part in cell.iterchildren("*")}
    if "is" in parts:
        return "text", cell.get("s"), "", rich_text(parts["is"])
    return cell.get("t"), cell.get("s"), "f" * ("f" in parts), (parts["v"].text or "") if "v" in parts else None


@cache
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(tr("{letters!r} is no column", letters=letters))
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, letters, 0) - 1


def _row_number(reference: str) -> int:
    if (number := int(reference[len(reference.rstrip(_DIGITS)) :])) < 1:
        raise ValueError(tr("{reference!r} is no row", reference=reference))
    return number - 1


def _merge(reference: str) -> Merge:
    corners = reference.split(":")
    rows, columns = [*map(_row_number, corners)], [_column_number(corner.rstrip(_DIGITS)) for corner in corners]
    return Merge(min(rows), max(rows) + 1, min(columns), max(columns) + 1)
