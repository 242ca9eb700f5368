"""JSDA's daily file of reference prices (公社債店頭売買参考統計値), which goes by position and has no header."""

import re
from collections.abc import Sequence
from dataclasses import replace

from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.tables.grid import Grid
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED, Layout

KIND = "jsda_prices"
_FIELDS = 29
# Where the file has each of the kind's columns. The others are yields, other prices and counts.
_PLACES = (0, 1, 2, 3, 4, 5, 7)
# The day, the category, the code, any name, and the maturity. A spreadsheet drops the leading zeros.
_START = re.compile(r"20\d{6}\t\d{1,2}\t\d{5,9}\t[^\t]+\t\d{8}")


def find(rows: Sequence[Sequence[str]]) -> Layout | None:
    # The first full row decides, so that no line is passed over. It may be a header that someone has added.
    full = [index for index, row in enumerate(rows[:ROWS_SEARCHED]) if sum(map(bool, row)) > len(_PLACES)]
    for index in full[: 1 + bool(full and "銘柄コード" in rows[full[0]])]:
        if len(rows[index]) == _FIELDS and _START.fullmatch("\t".join(cell.strip() for cell in rows[index][:5])):
            kind = replace(kinds()[KIND], source_format="jsda-prices")
            columns = dict(zip(_PLACES, kind.columns, strict=True))
            return Layout(kind, index, columns, {_FIELDS - 1: ""}, keeps_unknown=False)
    return None


def as_prices(grid: Grid) -> Grid:
    layout = Layout(grid.layout.kind, grid.layout.rows_before, dict(enumerate(grid.layout.kind.columns)))
    blocks = ((rows, [cells[place] for place in _PLACES]) for rows, cells in grid.blocks)
    return replace(grid, layout=layout, blocks=blocks, is_reshaped=True)
