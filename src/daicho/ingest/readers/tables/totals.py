"""Finds the rows of a table that add up other rows, and the notes below it."""

import operator
from collections.abc import Iterator
from decimal import Decimal
from typing import Any
from unicodedata import normalize

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.ingest.readers.tables.layout import Layout
from daicho.ingest.readers.tables.numbers import spell_number

_SPACE, _EDGE = r"[\s\p{Z}]", r"[\s\p{Z}*\-=:：<>＜＞【】()（）\[\]※■●★]"
_JAPANESE = rf"(小|中|合|総|総合|累){_SPACE}*[計计](金?額|欄)?[0-9０-９①-⑳]*"
# No trade, party or code is called this.
_SURE = (
    rf"(?i)(^{_EDGE}*{_JAPANESE}({_EDGE}.*)?|{_JAPANESE}|計 ?[0-9０-９]+件|(^|{_EDGE}|[!-~月日])計"
    rf"|(^|{_EDGE})(sub-? ?|grand )totals?){_EDGE}*$"
)
# An account or a company may be.
_LIKELY = rf"(?i)(^{_EDGE}*(totals?|sum|average)({_EDGE}.*)?|{_EDGE}totals?{_EDGE}*|計|平均値?)$"
_LAST_WORD = rf"(?i)(^|{_EDGE})(totals?|sum){_EDGE}*$|計$"
_BARE = rf"(?i)^{_EDGE}*(totals?|sum){_EDGE}*$"
_JAPANESE_WORDS, _ENGLISH_WORDS = [word.encode() for word in ("計", "计", "平均")], [b"total", b"sum", b"average"]
# Identifiers and times are most of a file, and are longer than any label that has no space.
_SHORTEST_UTI = 20


def _rows_matching(column: pa.Array, pattern: str) -> Any:
    is_match = pc.match_substring_regex(column.dictionary, pattern)
    return is_match.take(column.indices).fill_null(False).to_numpy(zero_copy_only=False)


def _columns_with_labels(cells: list[pa.Array]) -> Iterator[int]:
    """The positions of the columns that have a word for a total anywhere. It is much quicker than a pattern."""
    for position, column in enumerate(cells):
        if not len(column.dictionary):
            continue
        text = column.dictionary.buffers()[2].to_pybytes()
        is_ascii = text.isascii()
        if is_ascii and b" " not in text and pc.min(pc.binary_length(column.dictionary)).as_py() >= _SHORTEST_UTI:
            continue
        if any(map(text.lower().__contains__, _ENGLISH_WORDS if is_ascii else _ENGLISH_WORDS + _JAPANESE_WORDS)):
            yield position


def _is_empty(column: pa.Array) -> Any:
    return column.is_null().to_numpy(zero_copy_only=False)


def _values_lacking(cells: list[pa.Array], layout: Layout) -> Any:
    """For each row, how many of the values that make it a record are empty."""
    needed = [place for place, column in layout.columns.items() if column.is_required and not column.may_be_empty]
    sources = {source for source in map(layout.source_of, needed) if isinstance(source, int)}
    lacking = sum((_is_empty(cells[source]) for source in sources), np.zeros(len(cells[0]), int))
    # A report needs only its action. Without a UTI as well, it is as empty as a total.
    for place in (place for place, column in layout.columns.items() if column.name == "uti" and place >= 0):
        lacking += (lacking > 0) & _is_empty(cells[place]) & (place not in sources)
    return lacking


def total_rows(cells: list[pa.Array], layout: Layout) -> Any | None:
    """Which rows are totals, or None if none is.

    A label makes a total where no such value can be, or in a row that lacks a required value. Else the amounts decide.
    """
    positions = list(_columns_with_labels(cells))
    if not positions:
        return None
    is_total, lacking = np.zeros(len(cells[0]), bool), _values_lacking(cells, layout)
    doubted = []
    for position in positions:
        known, labels = layout.columns.get(position), cells[position]
        is_sure, is_likely, is_bare = (_rows_matching(labels, pattern) for pattern in (_SURE, _LIKELY, _BARE))
        is_total |= ((is_sure | is_bare) & (lacking > 0)) | (is_likely & (lacking > 1))
        doubted.append((is_likely & (lacking > 0), None))
        if known and known.value_type == "text":
            continue
        is_first = np.logical_and.reduce([_is_empty(earlier) for earlier in cells[:position]])
        is_total |= is_bare & (is_first | bool(known and known.name.endswith("_id")))
        if known or not layout.kind.keeps_bad_values:
            is_total |= is_sure
        if known and (known.codes or known.value_type != "code" or known.name == "action_type"):
            is_total |= is_likely
        doubted.append((_rows_matching(labels, _LAST_WORD), None if known else labels))
    for is_doubted, memos in doubted if not layout.kind.keeps_bad_values else ():
        _mark_sums(is_doubted & ~is_total, memos, is_total, cells, layout)
    return is_total if is_total.any() else None


def labelled_totals(cells: list[pa.Array]) -> Any:
    """Which rows of a table of unknown columns are totals: those with such a label, and a third of their cells empty."""
    used = [column for column in cells if column.null_count < len(column)]
    is_labelled = np.zeros(len(cells[0]), bool)
    for position in _columns_with_labels(used):
        is_labelled |= _rows_matching(used[position], _SURE) | _rows_matching(used[position], _BARE)
    if not is_labelled.any():
        return is_labelled
    usual = [column for column in used if 2 * column.null_count < len(column)]
    return is_labelled & (3 * sum(_is_empty(column).astype(int) for column in usual) >= max(len(usual), 1))


def _mark_sums(is_doubted: Any, memos: pa.Array | None, is_total: Any, cells: list[pa.Array], layout: Layout) -> None:
    """Marks each doubted row in which every amount is the sum of the rows just above it.

    A label among memos counts only if those rows have none, since "Total" may also be the opposite of "Partial".
    """
    places = [place for place, column in layout.columns.items() if place >= 0 and column.measure == "amount"]
    if not places or not is_doubted.any():
        return
    sums = (Decimal(0),) * len(places)
    # The sums so far before each row at which a group could begin.
    starts = {sums}
    has_memo = np.zeros(len(is_total), bool) if memos is None else ~_is_empty(memos)
    for row, texts in enumerate(zip(*(cells[place].to_pylist() for place in places), strict=True)):
        amounts = [
            Decimal(spell_number(normalize("NFKC", text or "")[:60], "decimal", False)[0] or 0) for text in texts
        ]
        if is_doubted[row] and any(amounts) and tuple(map(operator.sub, sums, amounts)) in starts:
            is_total[row] = True
        elif not is_total[row]:
            sums = tuple(map(operator.add, sums, amounts))
            starts = {sums} if has_memo[row] else starts
            starts.add(sums)


def footnotes(rows: Any, cells: list[pa.Array]) -> Iterator[tuple[int, str]]:
    """The last rows of a block that have only one cell, with its text."""
    if sum(not column.null_count for column in cells) > 1:
        return
    used = [column for column in cells if column.null_count < len(column)]
    filled = sum((~_is_empty(column) for column in used), np.zeros(len(rows), int))
    for index in np.flatnonzero(filled == 1)[-50:]:
        yield int(rows[index]), next(filter(None, (column[index].as_py() for column in used)))
