"""The market statistics as cross tables, laid out as JFSA's are."""

from dataclasses import dataclass

import duckdb

from daicho.workspace.warehouse import Row, fetch

_SECTORS = ["MAJOR_BANK", "REGIONAL_BANK", "OTHER_BANK", "SECURITIES_FIRM", "INSURER", "CCP", "OTHER", "UNKNOWN"]
_CLASSES = ["INTR", "cross_currency", "CRDT", "CURR", "EQUI", "COMM", "OTHR", "UNKNOWN"]
_CURRENCIES = ["JPY", "USD", "EUR", "GBP", "AUD", "OTHER", "UNKNOWN"]
# By title: the rows, the column that is spread across, and the order of its values.
_TABLES = {
    "by_class": ("market_statistics", "if(is_cross_currency, 'cross_currency', asset_class)", _CLASSES),
    "by_currency": (
        "market_statistics where asset_class = 'INTR' and not is_cross_currency",
        "currency_group",
        _CURRENCIES,
    ),
    "by_counterparty": ("market_relationships", "counterparty_sector", _SECTORS),
}


@dataclass(frozen=True)
class CrossTable:
    title: str
    sectors: list[str]
    columns: list[str]
    # By sector and column, either of which may be "total".
    cells: dict[tuple[str, str], Row]


def cross_tables(connection: duckdb.DuckDBPyConnection) -> list[CrossTable]:
    tables = []
    for title, (source, across, order) in _TABLES.items():
        rows = fetch(
            connection,
            f"""select coalesce(sector, 'total') as down, coalesce(across, 'total') as across, sum(side_count) as side_count,
                sum(side_notional_base) as side_notional, sum(trade_count) as trade_count, sum(notional_base) as notional
            from (select *, coalesce({across}, 'UNKNOWN') as across from {source}) as source
            group by cube (sector, source.across) having count(*) > 0""",
        )
        cells = {(row["down"], row["across"]): row for row in rows}
        sectors = [sector for sector in _SECTORS if (sector, "total") in cells]
        columns = [name for name in order if ("total", name) in cells]
        if columns and columns != ["UNKNOWN"]:
            tables.append(CrossTable(title, sectors, [*columns, "total"], cells))
    return tables


def left_out(connection: duckdb.DuckDBPyConnection) -> Row:
    return fetch(
        connection,
        """select sum(unknown_count + capped_count + no_rate_count) as count, sum(no_rate_count) as no_rate, sum(side_count) as among
        from positions""",
    )[0]
