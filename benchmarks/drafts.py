"""What drafting corrections costs beside a day's run. All input is synthetic."""

from pathlib import Path

import duckdb

from benchmarks.measuring import daicho, median, show
from benchmarks.waiting import write_dealers_book

_WRONG = 10_000
# Each dealer's sides as reported, but for how some were confirmed.
_BOOK = """
    select strptime($day, '%Y%m%d')::date as book_date, * exclude (action_type, event_type, event_timestamp, reporting_timestamp) replace (
        if(row_number() over (order by hash(uti, counterparty_1)) <= $wrong, if(confirmed = 'YCNF', 'ECNF', 'YCNF'), confirmed) as confirmed
    )
    from read_csv($reports, all_varchar = true) where action_type = 'NEWT'"""


def drafts(folder: Path, reports: int) -> None:
    """`export corrections` where 10,000 sides differ from the book, beside the run of a day with that book."""
    write_dealers_book(folder, reports)
    first_day = min(folder.glob("input/reports_*.csv"))
    known = {"reports": str(first_day), "day": first_day.stem[-8:], "wrong": _WRONG}
    with duckdb.connect() as connection:
        connection.sql(_BOOK, params=known).to_csv(str(folder / "book.csv"))
    print(f"A book of {reports // 5:,} sides, up to {_WRONG:,} of them reported with a wrong value")
    daicho(folder, "run", "input")
    show("run of a day, with the book", day := daicho(folder, "run", "further.csv", "book.csv"))
    cost = median([daicho(folder, "export", "corrections", "--out", "drafts.csv") for _ in range(3)])
    drafted = len((folder / "drafts.csv").read_text().splitlines()) - 1
    show(f"export of {drafted:,} corrections", cost, day, "that run")
