"""The waits that a user meets most, each the median of three runs. All input is synthetic."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.measuring import Cost, afresh, daicho, floor, in_turn, show, show_slowest_models
from daicho.synthetic import products
from daicho.synthetic.iso20022 import write_trade_messages
from daicho.synthetic.market import Market
from daicho.synthetic.parties import DEALERS, Party
from daicho.synthetic.reference import write_reference_data
from daicho.synthetic.trade import book


def _with_bad_method(_reporter: Party, _day: int, row: products.Terms) -> products.Terms:
    return row | {"valuation_method": "XXXX"} if row["action_type"] == "VALU" else row


def write_dealers_book(folder: Path, reports: int, valued_days: int = 4, at_fault_one_in: int = 100) -> None:
    """`reports` / 5 new sides, valued daily, in input/.

    further.csv is 1 % more in the same mix, and two.csv has two rows. On that day amended.csv amends one old trade in 200,
    and errored.csv cancels a trade of the first day.
    """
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
            if number % 1000 == 1:
                trade.tamper = _with_bad_method
            trade.report("NEWT", day, "TRAD")
            if number % 200 == 2 and day == 0:
                trade.report("MODI", valued_days, "TRAD")
            trade.value_daily(until=valued_days + (number < reports // 250))
            if number == reports // 20:
                trade.report("EROR", valued_days)
        write_reference_data(market)
    last_day = max(market.folder.glob("reports_*.csv"))
    header, *rows = last_day.read_text().splitlines(True)
    last_day.unlink()
    (folder / "amended.csv").write_text("".join([header, *(row for row in rows if ",MODI," in row)]))
    (folder / "errored.csv").write_text("".join([header, *(row for row in rows if ",EROR," in row)]))
    rows = [row for row in rows if ",MODI," not in row and ",EROR," not in row]
    (folder / "further.csv").write_text("".join([header, *rows]))
    (folder / "two.csv").write_text("".join([header, *rows[-2:]]))


def _floor(folder: Path) -> Cost:
    return floor(folder, sorted(folder.glob("input/reports_*.csv")))


def _load_and_build(folder: Path) -> Cost:
    return afresh(folder, "load", "input") + daicho(folder, "build")


def _end_the_day(folder: Path) -> None:
    daicho(folder, "run", "input")
    (folder / "workspace").rename(folder / "yesterday")


def _further_day(folder: Path, *others: str) -> Cost:
    return afresh(folder, "run", "further.csv", *others, start="yesterday")


def _show_in_floors(stage: str, folder: Path, step: Callable[[], Cost]) -> None:
    base, cost = in_turn(lambda: _floor(folder), step)
    show(stage, cost, base, f"a floor of {base.seconds:.1f} s")


def waiting(folder: Path, reports: int) -> None:
    """A first run of two rows, a dealer's book, a further 1 %, and a file of auth.030 messages."""
    print(f"A book of {reports // 5:,} new sides and {reports * 4 // 5:,} valuations, 1 % of the trades at fault")
    write_dealers_book(folder, reports)
    write_trade_messages(folder / "messages.xml", reports // 10)
    _show_in_floors("first run of two rows", folder, lambda: afresh(folder, "run", "two.csv"))
    _show_in_floors(f"load {reports // 10:,} auth.030", folder, lambda: afresh(folder, "load", "messages.xml"))
    _show_in_floors("load + build", folder, lambda: _load_and_build(folder))
    show_slowest_models(folder)
    _end_the_day(folder)
    _show_in_floors("run of a further 1 %", folder, lambda: _further_day(folder))


def history(folder: Path, reports: int) -> None:
    """That book and its further 1 %, and then the same with ten times the history."""
    short, long = folder / "short", folder / "long"
    for own, valued_days in ((short, 4), (long, 49)):
        print(f"A book of {reports // 5:,} sides, valued for {valued_days} days")
        write_dealers_book(own, reports, valued_days)
        show("load + build, once", _load_and_build(own))
        _end_the_day(own)
    for title, others in (
        (f"A run of {reports // 100:,} more", []),
        (f"The same, and {reports // 1000:,} amendments of old trades", ["amended.csv"]),
        ("The same, and an error on a trade of the first day", ["errored.csv"]),
    ):
        print(title)
        base, longer = in_turn(partial(_further_day, short, *others), partial(_further_day, long, *others))
        show("after the short history", base)
        show("after the long", longer, base, "the short")


def faults(folder: Path, reports: int) -> None:
    """That book with an open exception on every side."""
    print(f"A book of {reports // 5:,} sides, all at fault")
    write_dealers_book(folder, reports, at_fault_one_in=1)
    show("load + build, once", _load_and_build(folder), _floor(folder))
    _end_the_day(folder)
    _show_in_floors("run of a further 1 %", folder, lambda: _further_day(folder))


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
