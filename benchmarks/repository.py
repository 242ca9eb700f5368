"""A supervisor's daily states, beside the reports that tell the same. All input is synthetic."""

import shutil
from pathlib import Path

import duckdb

from benchmarks.measuring import Cost, daicho, floor, show, show_slowest_models
from daicho.synthetic import products
from daicho.synthetic.market import FIRST_DAY, Market, business_days
from daicho.synthetic.parties import DEALERS
from daicho.synthetic.trade import book

_DAYS = 20
# One side in a hundred is amended, on the tenth day.
_IS_AMENDED = "$number >= 9 and hash(uti) % 100 = 0"
_VALUED = f"""
    select * replace (
        ((hash(uti, $number) % 1000000 + 1)::integer * if(counterparty_1 < counterparty_2, 1, -1))::string as valuation_amount,
        'JPY' as valuation_currency, $day || 'T08:00:00Z' as valuation_timestamp, 'MTMA' as valuation_method,
        $day || 'T11:00:00Z' as reporting_timestamp, if({_IS_AMENDED}, '0.0333', fixed_rate_leg1) as fixed_rate_leg1
    ) from sides"""
_STATE = f"select $day as state_date, * from ({_VALUED})"
_REPORTS = f"""
    with valued as ({_VALUED}), marked as (from valued select *, $number = 0 or ($number = 9 and {_IS_AMENDED}) as has_terms)
    select * exclude (has_terms) replace (if($number = 0, 'NEWT', 'MODI') as action_type, $day || 'T06:00:00Z' as event_timestamp)
    from marked where has_terms
    union all by name
    select 'VALU' as action_type, uti, columns('^(counterparty_.|valuation_.*|reporting_timestamp|submitter.*|entity_resp.*)$')
    from marked where not has_terms"""


def _run(folder: Path, query: str, connection: duckdb.DuckDBPyConnection, title: str) -> Cost:
    (inputs := folder / "input").mkdir(parents=True)
    for number, day in enumerate(business_days(FIRST_DAY, _DAYS)):
        connection.sql(query, params={"number": number, "day": str(day)}).to_csv(str(inputs / f"{day}.csv"))
    files = sorted(inputs.iterdir())
    print(f"{title}: {sum(path.stat().st_size for path in files) / 1e6:,.0f} MB of CSV")
    show("floor: CSV to Parquet", base := floor(folder, files))
    show("load", loaded := daicho(folder, "load", inputs), base)
    shutil.rmtree(inputs)
    show("build", built := daicho(folder, "build"), base)
    show_slowest_models(folder)
    with duckdb.connect(folder / "workspace/warehouse.duckdb", read_only=True) as warehouse:
        for table in ("fct_reports", "dim_trades", "fct_trade_versions", "fct_valuations"):
            print(f"    {warehouse.execute(f'select count(*) from marts.{table}').fetchall()[0][0]:,} rows in {table}")
    return loaded + built


def states(folder: Path, reports: int) -> None:
    """Twenty daily states of a fifth as many sides, and then the same book and valuations as reports."""
    with Market(folder, 1, 5) as made:
        for _ in range(reports // 10):
            first, second = made.random.sample(DEALERS, 2)
            book(made, first, second, products.swap(made.random, FIRST_DAY), 0).report("NEWT", 0, "TRAD")
    with duckdb.connect() as connection:
        connection.execute(
            "create table sides as from read_csv(?, all_varchar = true)", [str(folder / "reports_*.csv")]
        )
        from_states = _run(folder / "states", _STATE, connection, f"{_DAYS} states of {reports // 5:,} sides")
        from_reports = _run(folder / "reports", _REPORTS, connection, "As many reports, nearly all valuations")
    show("states: load + build", from_states, from_reports, "the reports")
