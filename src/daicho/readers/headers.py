"""Finds a table's header row, and from it the kind of table."""

import difflib
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from daicho import jsda
from daicho.errors import RefusedError
from daicho.readers.kinds import ECB, Column, Kind, dtcc, kinds

ROWS_SEARCHED = 50


@dataclass
class Layout:
    kind: Kind
    # How many rows come before the first row of data.
    rows_before: int
    columns: dict[int, Column]
    unknown: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @property
    def width(self) -> int:
        return max([*self.columns, *self.unknown]) + 1


def _key(header: str) -> str:
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", header[:200]).casefold())


@cache
def _columns_by_key(kind: Kind) -> dict[str, list[Column]]:
    lookup = defaultdict(list)
    for column in kind.columns:
        for key in {_key(alias) for alias in column.aliases}:
            lookup[key].append(column)
    return {**lookup, **{_key(column.name): [column] for column in kind.columns}}


def _closest(rows: Sequence[Sequence[str]]) -> tuple[Kind, int, set[str]] | None:
    """The first row that has every required column of a kind, else the row and kind with most names in common."""
    lookups = [
        (kind, _columns_by_key(kind)) for kind in (dtcc(), *kinds().values()) if kind.name not in jsda.KINDS.values()
    ]
    best: tuple[tuple[bool, int, int], Kind, int, set[str]] | None = None
    for index, row in enumerate(rows[:ROWS_SEARCHED]):
        keys = {_key(cell) for cell in row[:2000]}
        for kind, lookup in lookups:
            found = {column.name for key in keys & lookup.keys() for column in lookup[key]}
            required = {column.name for column in kind.columns if column.is_required}
            is_complete = required <= found
            rank = (is_complete, is_complete and kind is dtcc(), len(found))
            if len(found) >= 2 and (best is None or rank > best[0] or (rank == best[0] and best[1] is dtcc())):
                best = (rank, kind, index, required - found)
        if best and best[0][0]:
            break
    return best[1:] if best else None


def find_layout(readings: Sequence[Sequence[Sequence[str]]]) -> tuple[int, Layout]:
    """Which of several readings of a file's first rows (by delimiter or sheet) is a known table, and its layout."""
    near_miss = ""
    for position, rows in enumerate(readings):
        if layout := _ecb_layout(rows) or _notice_layout(rows):
            return position, layout
        if closest := _closest(rows):
            kind, index, missing = closest
            if not missing:
                return position, _layout(kind, index, rows[index])
            near_miss = near_miss or f"row {index + 1} looks like {kind.name} but lacks {', '.join(sorted(missing))}"
    raise RefusedError(
        f"not recognised: {near_miss or f'none of the first {ROWS_SEARCHED} rows is the header of a known table'}. "
        "docs/inputs.md lists each kind and its columns."
    )


def _ecb_layout(rows: Sequence[Sequence[str]]) -> Layout | None:
    for index, row in enumerate(rows[:ROWS_SEARCHED]):
        names = {position: name for position, cell in enumerate(row) if (name := cell.strip().upper())}
        first = min(names, default=0)
        is_dated = names.pop(first, "") == "DATE"
        if is_dated and {"USD", "JPY"} & set(names.values()) and all(len(name) == 3 for name in names.values()):
            return Layout(ECB, index + 1, {first: ECB.columns[0]}, names)
    return None


def _notice_name(row: Sequence[str]) -> str | None:
    """JSDA's notices go by position, and may have no header."""
    cells = [unicodedata.normalize("NFKC", cell).strip() for cell in row[:30]] + [""] * 30
    if cells[0].upper() == "SEQ" and cells[1] == "取引業者":
        marks = {"現先レート": "gensaki", "担保金額": "repo", "照会番号": "netting", "受渡金額": "outright"}
        return next((name for mark, name in marks.items() if mark in cells), None)
    if not re.fullmatch("[0-9]{1,4}", cells[0]):
        return None
    if cells[8] in ("NRST", "RPST") and len(row) >= 25:
        return "gensaki" if cells[8] == "NRST" else "repo"
    if cells[7] in ("BUYI", "SELL") and len(row) >= 18:
        return "outright"
    is_netting = cells[3] in ("1", "2") and cells[10].isdigit() and re.fullmatch("JP.{10}|[0-9]{9}", cells[16])
    return "netting" if is_netting else None


def _notice_layout(rows: Sequence[Sequence[str]]) -> Layout | None:
    name = next(filter(None, map(_notice_name, rows[:ROWS_SEARCHED])), None)
    if name is None:
        return None
    # The first full row, even one too faulty to have shown the layout, is the header or the first line.
    first = next(index for index, row in enumerate(rows) if sum(map(bool, row)) >= 6 or _notice_name(row))
    kind = replace(kinds()[jsda.KINDS[name]], source_format=f"jsda-{name}")
    columns = {field.number - 1: Column(field.column, field.value_type) for field in jsda.layouts()[name]}
    return Layout(kind, first + (_key(rows[first][0]) == "seq"), columns)


def _layout(kind: Kind, index: int, header: Sequence[str]) -> Layout:
    lookup = _columns_by_key(kind)
    layout = Layout(kind, index + 1, {})
    occurrences, seen = Counter(map(_key, header)), Counter[str]()
    for position, cell in enumerate(header):
        key = _key(cell)
        candidates = lookup.get(key, [])
        if not candidates:
            if cell.strip():
                name = cell.strip()
                layout.unknown[position] = name if name not in layout.unknown.values() else f"{name} ({position + 1})"
            continue
        if len(candidates) > 1 and occurrences[key] != len(candidates):
            names = ", ".join(column.name for column in candidates)
            raise RefusedError(f"row {index + 1}: the header {cell!r} could be any of {names}. Use one of those.")
        column = candidates[seen[key] % len(candidates)]
        seen[key] += 1
        if column in layout.columns.values():
            raise RefusedError(f"row {index + 1}: {column.name} heads two columns. Remove or rename one.")
        if len(candidates) > 1:
            layout.notes.append(f"column {position + 1}, {cell!r}, is read as {column.name} from its position")
        layout.columns[position] = column
    if kind is not dtcc() and kind.name != "mic_codes":  # published files, whose other columns are expected
        layout.notes += [_unknown_note(name, lookup) for name in layout.unknown.values()]
    return layout


def _unknown_note(header: str, lookup: dict[str, list[Column]]) -> str:
    nearest = difflib.get_close_matches(_key(header), lookup, n=1, cutoff=0.5)
    hint = f"; the nearest known name is {lookup[nearest[0]][0].name}" if nearest else ""
    return f"unknown column {header[:80]!r} is kept in raw and not used{hint}"
