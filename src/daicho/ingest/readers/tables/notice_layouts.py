"""Recognises JSDA's notices, which go by position and may have no header."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from daicho.ingest.readers.kinds import kinds, notice_column
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED, Layout, titles_in
from daicho.ingest.readers.tables.stated_units import with_unit_of
from daicho.rulebook import jsda

_ISSUE = "JP.{10}|[0-9]{9}"
_DATE = r"20\d\d\D?\d\d?\D?\d\d?(\D.*)?|[令R].*"


def _cells(row: Sequence[str]) -> list[str]:
    return [unicodedata.normalize("NFKC", cell).strip() for cell in row[:30]] + [""] * 30


def _notice_name(row: Sequence[str]) -> str | None:
    cells = _cells(row)
    if cells[0].upper() == "SEQ" and cells[1] == "取引業者":
        marks = {"現先レート": "gensaki", "担保金額": "repo", "照会番号": "netting", "受渡金額": "outright"}
        return next((name for mark, name in marks.items() if mark in cells), None)
    if not re.fullmatch("[0-9]{1,4}", cells[0]):
        return None
    if cells[8] in ("NRST", "RPST") and len(row) >= 25:
        return "gensaki" if cells[8] == "NRST" else "repo"
    # Any blotter may have SELL in its eighth column. Two more fields must fit, which leaves room for a faulty one.
    fitting = [re.fullmatch(_DATE, cells[5]), re.fullmatch(_DATE, cells[6]), re.fullmatch(_ISSUE, cells[8])]
    is_dealer = re.fullmatch("[A-Z0-9]{8}|[0-9]{1,5}", cells[1])
    if cells[7] in ("BUYI", "SELL") and len(row) >= 18 and sum(map(bool, (*fitting, is_dealer))) >= 3:
        return "outright"
    is_netting = cells[3] in ("1", "2") and cells[10].isdigit() and re.fullmatch(_ISSUE, cells[16])
    has_dates = re.fullmatch(_DATE, cells[2]) or re.fullmatch(_DATE, cells[17])
    return "netting" if is_netting and has_dates else None


def find(rows: Sequence[Sequence[str]]) -> Layout | None:
    name = next(filter(None, map(_notice_name, rows[:ROWS_SEARCHED])), None)
    if name is None:
        return None
    # The first full row, even one too faulty to have shown the layout, is the header or the first line.
    first = next(index for index, row in enumerate(rows) if sum(map(bool, row)) >= 6 or _notice_name(row))
    kind = replace(kinds()[jsda.KINDS[name]], source_format=f"jsda-{name}")
    columns = {field.number - 1: notice_column(field) for field in jsda.layouts()[name]}
    has_header = _cells(rows[first])[0].upper().rstrip(".") == "SEQ"
    for place, header in enumerate(rows[first] if has_header else ()):
        if place in columns:
            columns[place] = with_unit_of(header, columns[place], first + 1)
    return Layout(kind, first + has_header, columns, titles=titles_in(rows[:first]))
