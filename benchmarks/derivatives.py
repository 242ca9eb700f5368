"""Scenarios for derivatives reports. All input is synthetic, in tables of all 170 columns."""

from itertools import islice
from pathlib import Path

from benchmarks.measuring import Cost, daicho, floor, show, show_slowest_models
from daicho.synthetic import products
from daicho.synthetic.generate import generate
from daicho.synthetic.iso20022 import write_trade_messages
from daicho.synthetic.market import Market
from daicho.synthetic.parties import DEALERS
from daicho.synthetic.trade import book

# The synthetic market's days, and the reports that one of its trades gives in them.
_DAYS, _REPORTS_PER_TRADE = 15, 21.7


def _full_run(folder: Path, inputs: Path, title: str) -> tuple[Cost, Cost, Cost]:
    """Gives the floor, load + build, and check + report."""
    files = sorted(inputs.glob("reports_*.csv"))
    rows = 0
    for path in files:
        with path.open("rb") as file:
            rows += sum(1 for _ in file) - 1
    print(f"{title}: {rows:,} reports, {sum(path.stat().st_size for path in files) / 1e6:,.0f} MB of CSV")
    base = floor(folder, files)
    show("floor: CSV to Parquet", base)
    costs = {}
    for stage in ("load", "build", "check", "report"):
        costs[stage] = daicho(folder, stage, *([inputs] if stage == "load" else []))
        show(stage, costs[stage], base)
        if stage == "build":
            show_slowest_models(folder)
    built, checked = costs["load"] + costs["build"], costs["check"] + costs["report"]
    show("load + build", built, base)
    show("check + report", checked, base)
    sizes = {name: (folder / "workspace" / name).stat().st_size for name in ("warehouse.duckdb", "report/report.html")}
    sizes["raw"] = sum(path.stat().st_size for path in (folder / "workspace/raw").rglob("*.parquet"))
    print("    on disk: " + ", ".join(f"{name} {size / 1e6:,.2f} MB" for name, size in sizes.items()))
    return base, built, checked


def market(folder: Path, reports: int) -> None:
    """The synthetic market, with amendments, margins, replies and faults; then a further day of 1 %."""
    inputs, further_reports = generate(folder, int(reports / _REPORTS_PER_TRADE), _DAYS + 1).folder, reports // 100
    last_day, further = max(inputs.glob("reports_*.csv")), folder / "further.csv"
    with last_day.open() as source, further.open("w") as target:
        target.writelines(islice(source, further_reports + 1))
    last_day.unlink()

    base, built, checked = _full_run(folder, inputs, f"A market of {_DAYS} days")
    show(f"validate {further_reports:,} more", daicho(folder, "validate", further), base)
    day_built = daicho(folder, "load", further) + daicho(folder, "build")
    show(f"{further_reports:,} more: load + build", day_built, built, "the full one")
    show_slowest_models(folder)
    day_checked = daicho(folder, "check") + daicho(folder, "report")
    show(f"{further_reports:,} more: all four stages", day_built + day_checked, built + checked, "the full run")
    show("run with nothing new", daicho(folder, "run", inputs))
    show("sql", daicho(folder, "sql", "select status, count(*) from marts.dim_trades group by 1"))
    show("explain", daicho(folder, "explain", f"SYN{7:010}"))
    show("--help", daicho(folder, "--help"))


def trades(folder: Path, reports: int) -> None:
    """The heaviest mix: every report a NEWT with full terms, both sides, all between one pair of parties."""
    (folder / "input").mkdir()
    with Market(folder / "input", 1, 5) as made:
        for _ in range(reports // 2):
            book(made, DEALERS[0], DEALERS[1], products.any_product(made.random, made.days[0]), 0).report(
                "NEWT", 0, "TRAD"
            )
    _full_run(folder, made.folder, "New trades only")


def skew(folder: Path, _: int) -> None:
    """One trade, reported by both sides, with 10,000 amendments and then 20,000, beside as many on separate trades."""
    print("Amendments, on one trade and spread out")
    costs = []
    for count, is_skewed in ((10_000, False), (10_000, True), (20_000, True)):
        (inputs := folder / f"{count}-{is_skewed}" / "input").mkdir(parents=True)
        with Market(inputs, 1, 20) as made:
            for number in range(count):
                day = number * 20 // count
                if number == 0 or not is_skewed:
                    trade = book(made, DEALERS[0], DEALERS[1], products.swap(made.random, made.days[day]), day)
                    trade.report("NEWT", day, "TRAD", reporting_timestamp=f"{made.days[day]}T05:59:59Z")
                moment = (
                    f"{made.days[day]}T{6 + number % 500 // 3600:02}:{number % 1000 // 60:02}:{number % 1000 % 60:02}Z"
                )
                trade.terms["fixed_rate_leg1"] = f"0.{number + 1:07}"
                trade.report("MODI", day, "TRAD", event_timestamp=moment, reporting_timestamp=moment)
        daicho(inputs.parent, "load", inputs)
        costs.append(daicho(inputs.parent, "build"))
        show(f"build, {count:,} {'on one trade' if is_skewed else 'spread out'}", costs[-1], costs[0], "spread out")


def xml(folder: Path, reports: int) -> None:
    """auth.030, at two sizes to show that memory does not grow."""
    print("auth.030")
    for count in (reports // 20, reports // 5):
        write_trade_messages(path := folder / f"{count}.xml", count)
        show(f"load {count:,} messages", cost := daicho(folder, "load", path))
        print(f"    {count / cost.seconds:,.0f} messages a second, of {path.stat().st_size // count:,} bytes each")
