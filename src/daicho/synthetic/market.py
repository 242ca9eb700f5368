"""The state that the synthetic trades share: the calendar, the day's files, the portfolios and the manifest."""

import csv
import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path
from random import Random
from typing import Any

from daicho.project import seed
from daicho.rulebook.catalogue import elements
from daicho.synthetic import parties
from daicho.synthetic.parties import Party
from daicho.synthetic.prices import Prices

FIRST_DAY = date(2026, 3, 2)
_DESKS = {"INTR": "Rates", "CURR": "FX", "CRDT": "Credit", "EQUI": "Equity"}
Portfolio = tuple[Party, Party]


def business_days(first: date, count: int) -> list[date]:
    holidays = {row["holiday_date"] for row in seed("tokyo_bank_holidays")}
    days = (first + timedelta(offset) for offset in range(count * 2 + 14))
    return [day for day in days if day.weekday() < 5 and str(day) not in holidays][:count]


def write_table(path: Path, rows: Sequence[Mapping[str, object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


@dataclass
class Mishaps:
    """What the repository does that the firm's reports do not explain."""

    # By UTI, action and day: the rule that it cites, and its description.
    refusals: dict[tuple[str, str, int], tuple[str, str]] = field(default_factory=dict)
    # By whether it is the file of margins, and day: "corrupt" or "unanswered".
    files: dict[tuple[bool, int], str] = field(default_factory=dict)
    # By UTI, or for a margin by counterparty: the values that its states change, or None if they lose the row.
    drift: dict[str, dict[str, str] | None] = field(default_factory=dict)


class Market(ExitStack):
    """A market that is being written. Reports go straight to one file for each day, so memory does not grow."""

    def __init__(self, folder: Path, random_seed: int, day_count: int, has_own_columns: bool = False) -> None:
        super().__init__()
        self.folder = folder
        self.random = Random(random_seed)
        self.days = business_days(FIRST_DAY, day_count)
        self.prices = Prices(random_seed, self.days)
        self.last_day = day_count - 1
        self.parties = set(parties.EVERYONE)
        self.report_count = 0
        # Yen value to the first party of each pair, by day.
        self.portfolio_values: dict[Portfolio, dict[int, int]] = defaultdict(lambda: defaultdict(int))
        self.planted: list[dict[str, Any]] = []
        # The reports of parties.FIRM by day, which go to the repository as XML.
        self.submissions: dict[int, list[dict[str, str]]] = defaultdict(list)
        self.mishaps = Mishaps()
        self.has_own_columns = has_own_columns
        self._serial = 0
        columns = [element.column for element in elements()] + ["desk", "booking_system"] * has_own_columns
        self._positions = {column: position for position, column in enumerate(columns)}
        self._writers: dict[str, Any] = {}

    def identifier(self, generator: Party) -> str:
        self._serial += 1
        identifier = f"{generator.lei}SYN{self._serial:010}"
        if generator is parties.CONFIRMATION_PLATFORM:
            self.add_row("uti_facts.csv", ("uti", "confirmation_platform"), (identifier, generator.lei))
        return identifier

    def report(self, day: int, row: Mapping[str, str]) -> None:
        self.report_count += 1
        if row.get("counterparty_1") == parties.FIRM.lei:
            self.submissions[day].append(dict(row))
            return
        if "desk" in self._positions and row.get("asset_class") in _DESKS:
            row = {"desk": _DESKS[row["asset_class"]], "booking_system": "CORE", **row}
        cells = [""] * len(self._positions)
        for column, value in row.items():
            cells[self._positions[column]] = value
        self.add_row(f"reports_{self.days[day]:%Y%m%d}.csv", self._positions, cells)

    def add_row(self, file_name: str, header: Iterable[str], cells: Sequence[str]) -> None:
        if file_name not in self._writers:
            file = self.enter_context((self.folder / file_name).open("w", encoding="utf-8", newline=""))
            self._writers[file_name] = csv.writer(file, lineterminator="\n")
            self._writers[file_name].writerow(header)
        self._writers[file_name].writerow(cells)

    def plant(self, check: str, **where: object) -> None:
        self.planted.append({"check": check, **where})

    def write_manifest(self, path: Path) -> None:
        manifest = {"synthetic": True, "reports": self.report_count, "planted": self.planted}
        path.write_text(json.dumps(manifest, indent=1) + "\n", encoding="utf-8")
