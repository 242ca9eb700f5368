"""What the firm's own records cost: a SQL mapping, and a further day's comparison. All input is synthetic."""

import shutil
from pathlib import Path

import duckdb

from benchmarks.measuring import Cost, daicho, measure, median, model_seconds, show
from daicho.synthetic import products
from daicho.synthetic.market import Market, write_table
from daicho.synthetic.parties import CORPORATES, FIRM
from daicho.synthetic.trade import book

_OPEN_TRADES, _FILES = 3000, 50
_MAP_AGAIN = """
from daicho.ingest.remapping import map_again
from daicho.workspace import Workspace
with (workspace := Workspace.locate("workspace")).writing():
    map_again(workspace)
"""
_TRADES = """select n, format('D{:07}', n) as deal, 'C' || n % 500 as party, (n * 7919) % 5000 + 1 as millions,
    (n * 104729) % 20000 / 10000 as percent, (n * 15485863) % 90000000 - 45000000 as value,
    timestamp '2025-01-06 09:00:00' + to_days((n % 400)::integer) + to_seconds(n * 37 % 30000) as executed from range($rows) as rows (n)"""
_OWN = """select '2026/3/3' as 基準日, deal as 取引番号, '金利デスク' as 部署, party as 取引先, strftime(executed, '%Y/%-m/%-d') as 約定日,
    strftime(executed, '%H:%M:%S') as 約定時刻, if(n % 2 = 0, '支払', '受取') as 受払, format('{:,}', millions) as "想定元本(百万円)",
    format('{:.4f}', percent) as "金利(%)", replace(format('{:,}', value), '-', '▲') as "時価(円)" from trades"""
_PLAIN = f"""select '2026-03-03' as book_date, deal as trade_reference, '{FIRM.lei}' as counterparty_1, 'LEI' || party as counterparty_2,
    '金利デスク' as desk, strftime(executed - interval 9 hour, '%Y-%m-%dT%H:%M:%SZ') as execution_timestamp,
    if(n % 2 = 0, 'MAKE', 'TAKE') as direction_2_leg1, millions * 1000000 as notional_amount_leg1,
    format('{{:.6f}}', percent / 100) as fixed_rate_leg1, value as valuation_amount from trades"""
_MAPPING = f"""-- kind: book
select source_row, as_date("基準日") as book_date, "取引番号" as trade_reference, '{FIRM.lei}' as counterparty_1, lei as counterparty_2,
    "部署" as desk, as_time("約定日", "約定時刻", 'Asia/Tokyo') as execution_timestamp,
    if("受払" = '支払', 'MAKE', 'TAKE') as direction_2_leg1,
    as_number("想定元本(百万円)") * 1000000 as notional_amount_leg1, as_number("金利(%)") / 100 as fixed_rate_leg1,
    as_number("時価(円)") as valuation_amount
from source join lookups.parties on code = "取引先"
"""


def mapping(folder: Path, reports: int) -> None:
    """A fifth as many rows through a SQL mapping, beside the same table under Daicho's own headers."""
    with duckdb.connect() as connection:
        connection.execute(f"create table trades as {_TRADES}", {"rows": reports // 5})
        connection.sql(_OWN).to_csv(str(folder / "own.csv"))
        connection.sql(_PLAIN).to_csv(str(folder / "plain.csv"))
    (folder / "small.csv").write_text("".join((folder / "own.csv").read_text("utf-8").splitlines(True)[:5001]), "utf-8")

    def run(*arguments: str) -> Cost:
        shutil.rmtree(workspace := folder / "workspace", ignore_errors=True)
        if "plain.csv" not in arguments:
            (workspace / "lookups").mkdir(parents=True)
            write_table(workspace / "lookups/parties.csv", [{"code": f"C{n}", "lei": f"LEIC{n}"} for n in range(500)])
            (workspace / "mappings").mkdir()
            (workspace / "mappings/own.sql").write_text(_MAPPING, "utf-8")
        return daicho(folder, *arguments)

    print(f"A book of {reports // 5:,} rows; medians of five")
    plain, mapped = zip(*((run("load", "plain.csv"), run("load", "own.csv")) for _ in range(5)), strict=True)
    show("load, Daicho's headers", base := median([*plain]))
    show("load, SQL mapping", median([*mapped]), base, "that load")
    show("preview of 5,000 rows", median([run("mapping", "small.csv", "--preview") for _ in range(5)]))

    header, *lines = (folder / "own.csv").read_text("utf-8").splitlines(True)
    (days := folder / "days").mkdir()
    for number in range(_FILES):
        (days / f"{number}.csv").write_text("".join([header, *lines[number : number + _OPEN_TRADES]]), "utf-8")
    show(f"load of {_FILES} files of {_OPEN_TRADES:,} rows", base := run("load", "days"))
    with (folder / "workspace/lookups/parties.csv").open("a") as lookup:
        lookup.write("NEW,NEW\n")
    show("mapping them again", measure(folder, "-c", _MAP_AGAIN), base, "that load")


def books(folder: Path, _: int) -> None:
    """One more day's extract of 3,000 valued trades, after 10 days and after 200."""
    costs = []
    for days in (10, 200):
        (own := folder / str(days) / "input").mkdir(parents=True)
        with Market(own, 1, days) as market:
            for _ in range(_OPEN_TRADES):
                trade = book(market, FIRM, CORPORATES[0], products.swap(market.random, market.days[0], "JPY"), 0)
                trade.report("NEWT", 0, "TRAD")
                trade.value_daily()
        terms = {row["uti"]: row for row in market.submissions[0] if row["action_type"] == "NEWT"}
        for number, day in enumerate(market.days):
            target, rows = own if number < days - 1 else own.parent, market.submissions[number]
            write_table(target / f"sent_{day}.csv", rows)
            extract = [terms[row["uti"]] | row | {"book_date": day} for row in rows if row["action_type"] == "VALU"]
            write_table(
                target / f"book_{day}.csv", [{k: v for k, v in row.items() if k != "action_type"} for row in extract]
            )
        daicho(own.parent, "load", "input")
        daicho(own.parent, "build")
        daicho(own.parent, "load", f"sent_{day}.csv", f"book_{day}.csv")
        show(f"build of day {days}", daicho(own.parent, "build"))
        seconds = {
            name: s for name, s in model_seconds(own.parent).items() if "book" in name or name == "int_terms_by_day"
        }
        costs.append(Cost(sum(seconds.values()), 0))
        print("    " + ", ".join(f"{name} {s:.2f}" for name, s in seconds.items()))
    print(f"  The book's models on day 200 take {costs[1].seconds / costs[0].seconds:.2f} × those of day 10")
