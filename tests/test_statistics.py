"""Expected values are worked by hand from MARKET, with the dollar at 150 yen and the euro at 160, and at 170 on the 13th."""

from decimal import Decimal

from exception_cases import AS_OF, BROKER, INSURER, D
from support import CCP, C

BOTH = "sector in ('INSURER', 'SECURITIES_FIRM')"


def test_the_leg_in_the_base_currency_counts_else_the_days_larger_one(worked):
    query = """select asset_class, is_cross_currency, currency, cleared, maturity_bucket, side_notional_base
        from fct_market_statistics where sector = 'INSURER' and statistics_date = ? and side_notional_base is not null order by 6"""
    assert worked.rows(query, D[9]) == [
        ("INTR", False, "JPY", "Y", "2-5Y", 900),
        ("CURR", False, "USD", "N", "1-3M", 1650),
        ("INTR", True, "JPY", "N", "2-5Y", 3000),
    ]
    assert worked.rows(query, AS_OF)[:2] == [
        ("INTR", False, "JPY", "Y", "2-5Y", 600),
        ("CURR", False, "EUR", "N", "0-1M", 1700),
    ]


def test_both_counts_and_what_they_leave_out(worked):
    query = f"""select sum(side_count), sum(side_notional_base), sum(trade_count), sum(notional_base), sum(unknown_notional_count),
        sum(missing_rate_count) from fct_market_statistics where {BOTH} and statistics_date = ? group by sector order by sector"""
    assert worked.rows(query, AS_OF) == [(5, 5300, Decimal("4.5"), 3800, 1, 1), (1, 3000, Decimal("0.5"), 1500, 0, 0)]


def test_market_values_are_the_latest_at_the_days_rate(worked):
    query = f"""select sum(positive_value_base), sum(negative_value_base), sum(gross_value_base), sum(unvalued_count)
        from fct_market_statistics where {BOTH} and statistics_date = ?"""
    assert worked.rows(query, AS_OF) == [(300, 350, 345, 3)]
    assert worked.rows(query, D[2]) == [(None, None, None, 6)]


def test_who_faces_whom(worked):
    query = """select counterparty_2, counterparty_sector, sum(side_notional_base), sum(left_out_count) from fct_market_relationships
        where counterparty_1 = ? and statistics_date = ? group by all order by 3"""
    assert worked.rows(query, INSURER, AS_OF) == [
        (CCP, "UNKNOWN", 600, 0),
        (C, "OTHER", 1700, 2),
        (BROKER, "SECURITIES_FIRM", 3000, 0),
    ]


def test_the_statistics_agree_with_the_positions_and_with_shares_worked_out_apart(demo):
    sides = "select {0}_date, maturity_bucket, sum({1}) from {2}, dim_build where {0}_date >= history_start group by all order by all"
    assert demo.rows(sides.format("statistics", "side_count", "fct_market_statistics")) == demo.rows(
        sides.format("position", "trade_count", "fct_daily_positions")
    )
    day = demo.value("select as_of_date from dim_build")
    trades = demo.value(
        "select count(distinct (trade_id, least(counterparty_1, counterparty_2))) from dim_trades where status = 'OUTSTANDING'"
    )
    assert demo.value("select sum(trade_count) from fct_market_statistics where statistics_date = ?", day) == trades
    for role, column in (("REPORTING_ENTITY", "counterparty_1"), ("COUNTERPARTY", "counterparty_2")):
        query = f"select sum(side_notional_base) from fct_market_relationships where statistics_date = ? group by {column} order by 1 desc"
        sizes = [size for (size,) in demo.rows(query, day) if size]
        shares = [size / sum(sizes) for size in sizes]
        query = "select herfindahl_index, top_five_share from fct_market_concentration where statistics_date = ? and asset_class = 'ALL'"
        assert demo.rows(f"{query} and party_role = ?", day, role) == [
            (round(sum(s * s for s in shares), 6), round(sum(shares[:5]), 6))
        ]
