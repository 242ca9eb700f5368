"""The waits that a user meets most, each the median of three runs. All input is synthetic."""

import shutil
from collections.abc import Callable
from itertools import islice
from pathlib import Path

from benchmarks.measuring import Cost, daicho, floor, median, show, show_slowest_models
from daicho.synthetic import products
from daicho.synthetic.iso20022 import write_trade_messages
from daicho.synthetic.market import Market
from daicho.synthetic.parties import DEALERS
from daicho.synthetic.reference import write_reference_data
from daicho.synthetic.trade import book

_ROUNDS = 3


def write_dealers_book(folder: Path, reports: int, valued_days: int = 4, at_fault_one_in: int = 100) -> None:
    """`reports` / 5 new sides, valued daily, in input/. further.csv is 1 % more in the same mix, and two.csv two rows."""
    (folder / "input").mkdir(parents=True)
    with Market(folder / "input", 1, valued_days + 1) as market:
        for number in range(reports // 10 + reports // 1000):
            day = 0 if number < reports // 10 else valued_days
            first, second = market.random.sample(DEALERS, 2)
            # No margin is reported, which is a fault of each trade that says it has collateral.
            terms, is_collateralised = (
                products.any_product(market.random, market.days[-1]),
                number % at_fault_one_in == 0,
            )
            trade = book(market, first, second, terms, day, is_collateralised)
            trade.report("NEWT", day, "TRAD")
            trade.value_daily(until=valued_days + (number < reports // 250))
        write_reference_data(market)
    header, *rows = max(market.folder.glob("reports_*.csv")).rename(folder / "further.csv").read_text().splitlines(True)
    (folder / "two.csv").write_text("".join([header, *rows[-2:]]))


def _thrice(folder: Path, step: Callable[[], Cost], start: Path | None = None) -> Cost:
    """Each round has a new workspace, or a copy of `start`. The last round's is left."""
    costs = []
    for _ in range(_ROUNDS):
        shutil.rmtree(folder / "workspace", ignore_errors=True)
        if start:
            shutil.copytree(start, folder / "workspace")
        costs.append(step())
    return median(costs)


def _floor(folder: Path) -> Cost:
    base = _thrice(folder, lambda: floor(folder, sorted(folder.glob("input/reports_*.csv"))))
    show("floor: CSV to Parquet", base)
    return base


def _further_day(folder: Path, *others: str) -> Cost:
    """Of a workspace that has been built, and is first brought to the end of a whole run. It is left as it was."""
    daicho(folder, "run", "input")
    start = (folder / "workspace").rename(folder / "yesterday")
    cost = _thrice(folder, lambda: daicho(folder, "run", "further.csv", *others), start)
    shutil.rmtree(folder / "workspace")
    start.rename(folder / "workspace")
    return cost


def waiting(folder: Path, reports: int) -> None:
    """A first run of two rows, a dealer's book, a further 1 %, and a file of auth.030 messages."""
    print(f"A book of {reports // 5:,} new sides and {reports * 4 // 5:,} valuations, 1 % of the trades at fault")
    write_dealers_book(folder, reports)
    base = _floor(folder)
    show("first run of two rows", _thrice(folder, lambda: daicho(folder, "run", "two.csv")), base)
    write_trade_messages(folder / "messages.xml", reports // 10)
    show(f"load {reports // 10:,} auth.030", _thrice(folder, lambda: daicho(folder, "load", "messages.xml")), base)
    show("load + build", _thrice(folder, lambda: daicho(folder, "load", "input") + daicho(folder, "build")), base)
    show_slowest_models(folder)
    show("run of a further 1 %", _further_day(folder), base)


def history(folder: Path, reports: int) -> None:
    """That book and its further 1 %, and then the same with ten times the history."""
    days = []
    for valued_days in (4, 49):
        print(f"A book of {reports // 5:,} sides, valued for {valued_days} days")
        write_dealers_book(own := folder / str(valued_days), reports, valued_days)
        show("floor: CSV to Parquet", base := floor(own, sorted(own.glob("input/reports_*.csv"))))
        show("load + build, once", daicho(own, "load", "input") + daicho(own, "build"), base)
        days.append(_further_day(own))
        show(f"run of {reports // 100:,} more", days[-1], days[0], "with the short history")
        with min(own.glob("input/reports_*.csv")).open() as first_day:
            (own / "old.csv").write_text("".join(islice(first_day, 2)))
        show("the same, and an old trade resent", _further_day(own, "old.csv"), days[0], "with the short history")


def faults(folder: Path, reports: int) -> None:
    """That book with an open exception on every side."""
    print(f"A book of {reports // 5:,} sides, all at fault")
    write_dealers_book(folder, reports, at_fault_one_in=1)
    base = _floor(folder)
    show("load + build, once", daicho(folder, "load", "input") + daicho(folder, "build"), base)
    show("run of a further 1 %", _further_day(folder), base)


def spark(folder: Path, reports: int) -> None:
    """That book, built once on DuckDB and once on a local Spark cluster of two executors."""
    print(f"{reports:,} reports on Spark")
    write_dealers_book(folder, reports)
    daicho(folder, "load", "input")
    show("build on DuckDB", base := daicho(folder, "build"))
    show(
        "build on Spark",
        daicho(folder, "build", "--engine", "spark", "--master", "local-cluster[2,1,4096]"),
        base,
        "DuckDB",
    )
    show_slowest_models(folder)
