"""What a SQL mapping of the firm's own records costs. All input is synthetic."""

import shutil
from pathlib import Path

import duckdb

from benchmarks.measuring import Cost, daicho, measure, median, show
from daicho.synthetic.market import write_table
from daicho.synthetic.parties import FIRM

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
