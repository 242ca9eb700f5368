"""Valid reports that are wrong all the same: one case for each quality metric that no finding covers."""

from dataclasses import replace
from datetime import timedelta

from daicho.synthetic import products, stories
from daicho.synthetic.faults import client_trade, trade_margin
from daicho.synthetic.market import Market
from daicho.synthetic.parties import CONFIRMATION_PLATFORM, DEALERS, FUNDS, Party, synthetic_lei
from daicho.synthetic.products import Terms
from daicho.synthetic.trade import Tamper, Trade, book


def _expect(trade: Trade, *metric_ids: str) -> None:
    for metric_id in metric_ids:
        trade.market.plant("metric", metric_id=metric_id, trade_id=trade.uti)


def _run(trade: Trade, *metric_ids: str, valued_until: int | None = None) -> Trade:
    trade.report("NEWT", trade.day, "TRAD")
    trade.value_daily(until=valued_until)
    _expect(trade, *metric_ids)
    return trade


def plant_metric_cases(market: Market) -> None:
    _plant_valuations(market)
    _plant_terms(market)
    _plant_parties(market)
    _plant_margins(market)
    _plant_breaks(market)


def _plant_valuations(market: Market) -> None:
    last = market.last_day
    _run(client_trade(market), "missing_valuation", valued_until=0)
    _run(client_trade(market), "overdue_valuation", valued_until=last - 3)
    if market.days[last] - market.days[0] > timedelta(14):
        _run(client_trade(market), "stale_valuation", "overdue_valuation", valued_until=1)
    for metric_id, changes, since in (
        ("zero_valuation", {"valuation_amount": "0"}, last),
        ("unchanged_valuation", {"valuation_amount": "1234"}, 0),
        ("valuation_jump", {}, last),
        ("missing_fx_rate", {"valuation_currency": "THB"}, last),
    ):
        trade = client_trade(market)
        trade.tamper = on_valuations(changes or {"valuation_amount": trade.terms["notional_amount_leg1"]}, since)
        _run(trade, metric_id)


def on_valuations(changes: Terms, since: int, by: Party | None = None) -> Tamper:
    def tamper(reporter: Party, day: int, row: Terms) -> Terms:
        return row | changes if row["action_type"] == "VALU" and day >= since and by in (None, reporter) else row

    return tamper


def _plant_terms(market: Market) -> None:
    huge = client_trade(market, products.yen_swap)
    # Far beyond its peers, but not so far that it would be the whole of the market's statistics.
    huge.scale(400_000_000_000, int(huge.terms["notional_amount_leg1"]))
    _run(huge, "abnormal_notional")
    for metric_id, changes in (
        ("abnormal_maturity", {"expiration_date": "9999-12-31", "final_contractual_settlement_date": "9999-12-31"}),
        ("unconfirmed_trades", {"confirmed": "NCNF"}),
        ("open_alpha_trades", {"cleared": "I"}),
    ):
        trade = client_trade(market)
        trade.terms |= changes
        _run(trade, metric_id)
    _expect(stories.legacy(market, is_upgraded=False), "legacy_not_upgraded")


def _plant_parties(market: Market) -> None:
    dealer = DEALERS[-1]
    for metric_id, party in (
        ("provisional_lei", Party(f"{dealer.lei}CLIENT1", "Synthetic Private Client")),
        ("lapsed_lei", Party(synthetic_lei("LAPSED"), "Synthetic Lapsed Corporate", registration_status="LAPSED")),
        ("branch_lei", Party(synthetic_lei("BRANCH"), "Synthetic Overseas Branch", is_branch=True)),
    ):
        market.parties.add(party)
        _run(book(market, dealer, party, products.swap(market.random, market.days[0]), 0), metric_id)


def _plant_margins(market: Market) -> None:
    unmargined = client_trade(market)
    unmargined.terms["collateralisation_category"] = "PRCL"
    _run(unmargined, "missing_margin")
    market.report(market.last_day, trade_margin(_run(client_trade(market), "zero_margins"), market.last_day, 0))
    if market.days[-1] - market.days[0] > timedelta(14):
        market.report(0, trade_margin(_run(client_trade(market), "stale_margin"), 0, 5_000_000))

    # Margins are reconciled for a pair of parties, so this pair has no other trade.
    dealer, fund = DEALERS[-1], replace(FUNDS[0], lei=synthetic_lei("FUNDX"), name="Synthetic Fund X")
    if fund not in market.parties:
        market.parties.add(fund)
        trade = _run(book(market, dealer, fund, products.swap(market.random, market.days[0]), 0, False))
        market.report(market.last_day, trade_margin(trade, market.last_day, 9_000_000))
        market.report(
            market.last_day, trade_margin(replace(trade, first=fund, second=dealer), market.last_day, -7_000_000)
        )
        market.plant("metric", metric_id="margin_breaks", trade_id=None)


def _between_dealers(market: Market) -> Trade:
    other = market.random.choice(DEALERS[:-1])
    return book(market, other, DEALERS[-1], products.swap(market.random, market.days[0]), 0, False)


def _plant_breaks(market: Market) -> None:
    def on_second_side(trade: Trade, changes: Terms) -> None:
        trade.tamper = lambda reporter, _, row: (
            row | {name: text for name, text in changes.items() if name in row} if reporter is trade.second else row
        )

    for column, wrong in (
        ("fixed_rate_leg1", "0.0999"),
        ("notional_amount_leg2", "777000000"),
        ("fixed_rate_day_count_convention_leg1", "A001"),
        ("execution_timestamp", f"{market.days[0] - timedelta(1)}T01:00:00Z"),
    ):
        trade = _between_dealers(market)
        on_second_side(trade, {column: wrong})
        _run(trade, "unreconciled_terms")
        market.plant("break", trade_id=trade.uti, column_name=column)

    disputed = _between_dealers(market)
    disputed.tamper = on_valuations({"valuation_amount": "77"}, market.last_day, disputed.second)
    _run(disputed, "unreconciled_valuations")
    market.plant("break", trade_id=disputed.uti, column_name="valuation_amount")

    alone = _between_dealers(market)
    alone.tamper = lambda reporter, _, row: row if reporter is alone.first else None
    _run(alone, "unpaired_trades")

    twin, own_uti = _between_dealers(market), market.identifier(CONFIRMATION_PLATFORM)
    on_second_side(twin, {"uti": own_uti})
    _run(twin, "unpaired_trades")
    _expect(replace(twin, uti=own_uti), "unpaired_trades")
    market.plant("suggestion", trade_id=twin.uti, suggested_trade_id=own_uti)
