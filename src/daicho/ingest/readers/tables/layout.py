"""What each column of a table is."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from daicho.ingest.readers.kinds import Column, Kind

if TYPE_CHECKING:
    from daicho.ingest.readers.sql.statement import SqlMapping

ROWS_SEARCHED = 50


@dataclass(frozen=True)
class Quote:
    """A column of rates: the price of so many units of the base currency."""

    base_currency: str
    quote_currency: str
    base_units: str | None = None


@dataclass
class Layout:
    kind: Kind
    # How many rows come before the first row of data.
    rows_before: int
    columns: dict[int, Column]
    unknown: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    quotes: dict[int, Quote] = field(default_factory=dict)
    # False for a published file so wide that its other columns are not even parsed.
    keeps_unknown: bool = True
    mapping: str = ""
    # The columns at positions -1, -2 and so on, which a mapping adds: each copies a position or holds one value.
    derived: list[int | str] = field(default_factory=list)
    # The row and text of each cell above the header.
    titles: list[tuple[int, str]] = field(default_factory=list)
    # The SQL mapping that takes all its columns as they are.
    statement: "SqlMapping | None" = None

    def source_of(self, position: int) -> int | str:
        """The position in the file that a column is read from, or the one value that it holds."""
        return position if position >= 0 else self.derived[-position - 1]

    @property
    def width(self) -> int:
        return max([*self.columns, *self.unknown, *self.quotes]) + 1


def titles_in(rows: Sequence[Sequence[str]]) -> list[tuple[int, str]]:
    """Each row's cells, and the row as one text, since a label and its value may be in two cells."""
    filled = [[cell for cell in row[:2000] if cell.strip()] for row in rows]
    return [(number, text) for number, cells in enumerate(filled, 1) for text in {*cells, " ".join(cells)} if text]
