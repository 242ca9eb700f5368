"""The checks for suspect values as a detector, and what UPI records cost."""

import csv
import json
from pathlib import Path

import duckdb

from benchmarks.measuring import daicho, model_seconds, show
from daicho.project import ROOT, seed
from daicho.synthetic.generate import generate
from daicho.synthetic.market import Market, write_table
from daicho.synthetic.products import UPIS
from daicho.synthetic.trade import mirrored

_PLANTED_FOR_EACH = 40
_SCORES = """
    with suspected as (select * from marts.fct_suspect_values where trade_id is not null)
    select
        count(distinct planted.trade_id),
        count(distinct planted.trade_id) filter (planted.trade_id in (select trade_id from suspected)),
        count(distinct planted.trade_id) filter (planted.trade_id in (select trade_id from suspected where check_id = $check))
    from planted where check_id = $check and trade_id in (select trade_id from marts.fct_valuations)"""


def _with_yen_swaps_reversed(market: Market) -> Market:
    for path in market.folder.glob("reports_*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        for row in rows:
            if row["upi"] in (UPIS["JPY swap"], UPIS["JPY amortising swap"]):
                row |= mirrored(row)
                market.plant("suspect", check_id="SWAPS_REVERSED", trade_id=row["uti"])
        write_table(path, rows)
    return market


def _built(market: Market) -> duckdb.DuckDBPyConnection:
    folder = market.folder.parent
    daicho(folder, "load", market.folder)
    daicho(folder, "build")
    connection = duckdb.connect(folder / "workspace/warehouse.duckdb", read_only=True)
    connection.execute("create temp table planted (check_id string, trade_id string)")
    for planted in market.planted:
        connection.execute(
            "insert into planted values ($check_id, $trade_id)", {n: planted[n] for n in ("check_id", "trade_id")}
        )
    return connection


def suspects(folder: Path, reports: int) -> None:
    """Recall on a market with planted false values, and false alarms on another with none."""
    with (
        _built(
            generate(folder / "planted", reports // 44, has_faults=False, false_values=_PLANTED_FOR_EACH)
        ) as planted,
        _built(_with_yen_swaps_reversed(generate(folder / "reversed", reports // 440, has_faults=False))) as whole,
        _built(generate(folder / "clean", reports // 22, seed=2, has_faults=False)) as clean,
    ):
        print(f"  {'check':<22}{'planted':>8}{'found':>7}{'by it':>7}{'clean values':>14}{'suspected':>11}")
        for check in (row["check_id"] for row in seed("suspect_checks")):
            ((count, found, by_it),) = (
                (whole if check == "SWAPS_REVERSED" else planted).execute(_SCORES, {"check": check}).fetchall()
            )
            query = "select checked_count, suspect_count from marts.fct_suspect_checks where check_id = ? and counterparty_1 is null"
            ((checked, alarms),) = clean.execute(query, [check]).fetchall()
            print(f"  {check:<22}{count:>8}{found:>7}{by_it:>7}{checked:>14,}{alarms:>11,}")
        query = "select count(distinct trade_id) from marts.{}"
        alarms, trades = (
            clean.sql(query.format(mart)).fetchall()[0][0] for mart in ("fct_suspect_values", "dim_trades")
        )
        print(f"  clean trades suspected: {alarms:,} of {trades:,}")
    seconds = model_seconds(folder / "clean")
    own = {path.stem for path in (ROOT / "models/intermediate/suspects").glob("*.sql")}
    spent = sum(time for name, time in seconds.items() if name in own or name.startswith("fct_suspect"))
    print(f"  their models take {spent / sum(seconds.values()):.0%} of the time of all models")


def upi_records(folder: Path, reports: int) -> None:
    """As many records as reports, in JSON lines and flattened, beside a small market that uses a few of them."""
    market = generate(folder, 200, has_faults=False)
    record = json.loads((market.folder / "upi_records.jsonl").read_text().splitlines()[-1])
    flat = {f"{section}_{name}": value for section, values in record.items() for name, value in values.items()}
    layouts = {
        "records.jsonl": ("", json.dumps(record)),
        "records.csv": (",".join(flat) + "\n", ",".join(flat.values())),
    }
    for name, (header, line) in layouts.items():
        (place := folder / name.partition(".")[2]).mkdir()
        with (path := place / name).open("w") as file:
            file.write(header)
            file.writelines(line.replace(flat["Identifier_UPI"], f"QZ{n:010}") + "\n" for n in range(reports))
        show(f"load {reports:,} in {name}", daicho(place, "load", path, market.folder))
        path.unlink()
        show("build", daicho(place, "build"))
