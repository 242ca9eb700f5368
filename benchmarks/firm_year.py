"""One more day of a firm that keeps 3,000 trades open, early in its year and late. All input is synthetic."""

from functools import partial
from pathlib import Path

from benchmarks.measuring import afresh, daicho, in_turn, show, show_slowest_models
from daicho.synthetic import products
from daicho.synthetic.margins import margin_report
from daicho.synthetic.market import Market, write_table
from daicho.synthetic.parties import CORPORATES, FIRM
from daicho.synthetic.products import Terms
from daicho.synthetic.trade import Trade, book

_OPEN_TRADES, _CHANGES_A_DAY, _REJECTIONS_A_DAY = 3000, 10, 2
_EARLY, _LATE = 10, 200
_TEN_YEARS = dict.fromkeys(("expiration_date", "final_contractual_settlement_date"), "2036-03-04")
_NO_PORTFOLIO = {
    "collateral_portfolio_indicator": "false",
    "initial_margin_portfolio_code": "",
    "variation_margin_portfolio_code": "",
}
_IN_THE_BOOK = (
    "uti",
    "counterparty_1",
    "counterparty_2",
    "expiration_date",
    "notional_amount_leg1",
    "valuation_amount",
)


def _trade(market: Market, trades: list[Trade], day: int) -> None:
    """Ends ten trades, amends ten, books new ones in place of those that ended, and values them all."""
    random = market.random
    random.shuffle(trades)
    for trade in trades[:_CHANGES_A_DAY]:
        trade.report("TERM", day, "ETRM")
    del trades[:_CHANGES_A_DAY]
    for trade in trades[:_CHANGES_A_DAY]:
        trade.scale(9, 10)
        trade.report("MODI", day, "ETRM")
    while len(trades) < _OPEN_TRADES:
        terms = products.swap(random, market.days[day], "JPY") | _TEN_YEARS
        trades.append(book(market, FIRM, random.choice(CORPORATES), terms, day, False))
        trades[-1].report("NEWT", day, "TRAD")
    for trade in trades:
        trade.value_daily(day + 1, day)


def _sent_and_answered(rows: list[Terms], message_id: str) -> tuple[list[Terms], list[Terms]]:
    """The last few are rejected, and sent again."""
    ids = [{"message_id": message_id, "technical_record_id": str(n)} for n in range(len(rows) + _REJECTIONS_A_DAY)]
    again = [
        row | {"reporting_timestamp": row["reporting_timestamp"][:11] + "13:00:00Z"}
        for row in rows[-_REJECTIONS_A_DAY:]
    ]
    statuses = ["ACPT"] * (len(rows) - len(again)) + ["RJCT"] * len(again) + ["ACPT"] * len(again)
    return (
        [row | key for row, key in zip(rows + again, ids, strict=True)],
        [key | {"status": status} for key, status in zip(ids, statuses, strict=True)],
    )


def write_year(folder: Path) -> list[Path]:
    """A folder for each day. One trade in 200 is held wrongly by the repository, and as many differ from the book."""
    trades: list[Trade] = []
    reported: dict[str, Terms] = {}
    with Market(folder, 1, _LATE) as market:
        for day, today in enumerate(market.days):
            _trade(market, trades, day)
            sent = market.submissions.pop(day)
            reported |= {row["uti"]: row for row in sent if row["action_type"] in ("NEWT", "MODI")}
            valuations = {row["uti"]: row for row in sent if row["action_type"] == "VALU"}
            files: dict[str, list[Terms]] = {name: [] for name in ("margins", "state", "margin_state", "book")}
            for trade in trades:
                margin = margin_report(market, FIRM, trade.second, day, int(trade.values[day]))
                margin |= _NO_PORTFOLIO | {"uti": trade.uti}
                held, fault = valuations[trade.uti] | reported[trade.uti], int(trade.uti[-6:]) % 200
                files["margins"].append(margin)
                files["margin_state"].append(margin | {"state_date": str(today)})
                files["state"].append(held | {"state_date": str(today)} | ({"confirmed": "NCNF"} if fault == 0 else {}))
                booked = {name: held[name] for name in _IN_THE_BOOK} | {"book_date": str(today)}
                files["book"].append(booked | ({"notional_amount_leg1": "1000000"} if fault == 1 else {}))
            files["trades"], replies = _sent_and_answered(sent, f"TRADES{today}")
            files["margins"], margin_replies = _sent_and_answered(files["margins"], f"MARGINS{today}")
            (folder / str(today)).mkdir(parents=True)
            for name, rows in (files | {"replies": replies + margin_replies}).items():
                write_table(folder / str(today) / f"{name}_{today}.csv", rows)
            if day + 1 in (_EARLY, _LATE):
                min(trades, key=lambda trade: trade.uti).report("EROR", day)
                write_table(folder / f"error_{day + 1}.csv", market.submissions.pop(day))
    return [folder / str(today) for today in market.days]


def firm_year(folder: Path, _: int) -> None:
    """A firm's day of 3,000 open trades, each with a margin, two state rows and a book row: day 10 and day 200."""
    days = write_year(folder / "input")
    for count in (_EARLY, _LATE):
        show(f"run of days 1 to {count - 2}", daicho(folder, "run", *days[: count - 2]))
        daicho(folder, "run", days[count - 2])
        (folder / "workspace").rename(folder / f"before_{count}")
    for title, has_error in (("One more day", False), ("The same, and an error on a trade of the first day", True)):
        print(title)
        early, late = in_turn(
            *(
                partial(afresh, folder, "run", days[n - 1], *[f"input/error_{n}.csv"] * has_error, start=f"before_{n}")
                for n in (_EARLY, _LATE)
            )
        )
        show(f"day {_EARLY}", early)
        show(f"day {_LATE}", late, early, f"day {_EARLY}")
        print(
            f"    {early.cpu_seconds:.1f} and {late.cpu_seconds:.1f} s of processor time: "
            f"{late.cpu_seconds / early.cpu_seconds:.2f} ×. Memory: {late.megabytes / early.megabytes:.2f} ×"
        )
        show_slowest_models(folder)
    for name in ("raw", "warehouse.duckdb", "report"):
        path = folder / "workspace" / name
        size = sum(file.stat().st_size for file in (path, *path.rglob("*")) if file.is_file())
        print(f"  {name} after day {_LATE}: {size / 1e6:,.0f} MB")
