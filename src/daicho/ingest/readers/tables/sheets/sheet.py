"""One sheet of a workbook, whichever format it came in."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from daicho.errors import RefusedError
from daicho.ingest.readers import limits
from daicho.language import tr

# A value, and the code of its number format. An error is text, as in the CSV that Excel saves.
Cell = tuple[str | float | bool | None, str]
EMPTY: Cell = (None, "")


class Merge(NamedTuple):
    """A range of merged cells. It counts from 0, and its ends are outside it."""

    top: int
    bottom: int
    left: int
    right: int


@dataclass
class Sheet:
    name: str
    # The distinct cells, of which the first is EMPTY.
    cells: list[Cell]
    # For each row and column, its place among the cells.
    places: Any
    merges: list[Merge]
    counts_from_1904: bool

    def take_banners(self, first_row: int, read: Sequence[int]) -> list[tuple[int, str]]:
        """Removes each text that is merged across all the columns that are read, and gives its row and text."""
        found = []
        for top, _, left, right in self.merges if len(read) > 1 else ():
            if first_row <= top < len(self.places) and left <= min(read) and max(read) < right:
                text = self.cells[self.places[top, left]][0]
                if isinstance(text, str) and np.count_nonzero(self.places[top]) == 1:
                    found.append((top + 1, text))
                    self.places[top, left] = 0
        return found

    def fill_merges(self, first_row: int, read: Sequence[int], others: Sequence[int]) -> int:
        """Copies each merged cell to the rest of its range in these columns, and counts the ranges.

        A row with no cell of its own among those that are read is left alone, since a record that is two rows high is one record.
        """
        is_read, is_headed = (np.isin(np.arange(self.places.shape[1]), some) for some in (read, [*read, *others]))
        has_own = self.places.any(axis=1, where=is_read)
        merges = [merge for merge in self.merges if merge.top >= first_row]
        if sum(self.places[top:bottom, left:right].size for top, bottom, left, right in merges) > self.places.size:
            raise RefusedError(tr("sheet {sheet!r} is damaged: its merged cells overlap.", sheet=self.name))
        count = 0
        for top, bottom, left, right in merges:
            area = self.places[top:bottom, left:right]
            if area.size > 1 and area[0, 0]:
                is_filled = np.outer(has_own[top:bottom], is_headed[left:right])
                area[is_filled] = area[0, 0]
                count += bool(is_filled.ravel()[1:].any())
        return count


def empty_places(rows: int, columns: int) -> Any:
    """Room for a sheet. It is a full rectangle, so one distant cell could exhaust memory."""
    if rows * columns > limits.SHEET_CELLS:
        raise RefusedError(
            tr(
                "a sheet spans {rows:,} rows by {columns:,} columns, over the limit of {limit:,} cells. Clear "
                "stray cells, or save it as CSV.",
                rows=rows,
                columns=columns,
                limit=limits.SHEET_CELLS,
            )
        )
    return np.zeros((rows, columns), np.int32)
