"""Faults as they come in life: one cause, many trades, for some days. Each should come out as one group of exceptions."""

from collections.abc import Iterator
from datetime import date, timedelta
from random import Random

from daicho.synthetic import products
from daicho.synthetic.false_values import on_reports, scaled
from daicho.synthetic.market import Market, write_table
from daicho.synthetic.metric_cases import on_valuations
from daicho.synthetic.parties import CORPORATES, DEALERS, Party
from daicho.synthetic.products import Product, Terms
from daicho.synthetic.trade import Trade, book, mirrored

_WEEK = 5


def plant_incidents(market: Market, trades: int) -> None:
    size = max(12, trades // 50)
    _lose_the_day_count(market, 3 * size)
    _stop_valuing(market, size)
    _send_house_codes(market, size)
    _wait_for_upis(market, size * 3 // 2)
    _fail_to_price(market, size)
    _send_percentages(market, 2 * size)
    _reverse_directions(market, size)


def _trades(market: Market, dealer: Party, product: Product, system: str, count: int, days: range) -> Iterator[Trade]:
    """Makes trades with clients, who do not report, so that the fault breaks no reconciliation."""
    for number in range(count):
        day = days[number % len(days)]
        terms = product(market.random, market.days[day]) | {"booking_system": system}
        yield book(market, dealer, market.random.choice(CORPORATES), terms, day)


def _note(market: Market, story: str, dealer: Party, count: int, status: str, **cause: str) -> None:
    market.plant("incident", story=story, counterparty_1=dealer.lei, sides=count, status=status, **cause)


def _lose_the_day_count(market: Market, count: int) -> None:
    dealer, column, mended = DEALERS[1], "fixed_rate_day_count_convention_leg1", market.last_day - 2
    for trade in _trades(
        market, dealer, products.swap, "SWAPFEED", count, range(max(0, mended - 1 - _WEEK), mended - 1)
    ):
        trade.report("NEWT", trade.day, "TRAD", **{column: ""})
        trade.report("CORR", mended)
        trade.value_daily()
        market.plant("finding", trade_id=trade.uti, rule_id="NEEDS_FREQUENCY", column_name=column)
    story = "A swap feed loses its day count for a week, and every trade is then corrected."
    _note(market, story, dealer, count, "RESOLVED", column_name=column, booking_system="SWAPFEED")


def _stop_valuing(market: Market, count: int) -> None:
    dealer = DEALERS[0]
    for trade in _trades(market, dealer, products.credit_swap, "CREDITRISK", count, range(1)):
        trade.report("NEWT", 0, "TRAD")
        trade.value_daily(until=max(1, market.last_day - _WEEK))
        market.plant("metric", metric_id="overdue_valuation", trade_id=trade.uti)
    story = "The credit desk's valuation job stops, and nobody notices."
    _note(market, story, dealer, count, "OPEN", metric_id="overdue_valuation", booking_system="CREDITRISK")


def _send_house_codes(market: Market, count: int) -> None:
    dealer = DEALERS[3]
    for trade in _trades(
        market, dealer, products.fx_option, "NEWFX", count, range(market.last_day - 3, market.last_day + 1)
    ):
        trade.report("NEWT", trade.day, "TRAD", confirmed="DONE")
        trade.value_daily()
        market.plant("finding", trade_id=trade.uti, rule_id="VALUE_CODE", column_name="confirmed")
    story = "A new FX system goes live, and sends its own word for a confirmed trade."
    _note(market, story, dealer, count, "OPEN", column_name="confirmed", booking_system="NEWFX")


def _fail_to_price(market: Market, count: int) -> None:
    dealer = DEALERS[3]
    for trade in _trades(market, dealer, products.swaption, "VOLDESK", count, range(2)):
        trade.tamper = on_valuations({"valuation_amount": "0"}, market.last_day - 2)
        trade.report("NEWT", trade.day, "TRAD")
        trade.value_daily()
        market.plant("metric", metric_id="zero_valuation", trade_id=trade.uti)
    story = "A volatility surface fails to load, and swaptions are valued at zero."
    _note(market, story, dealer, count, "OPEN", metric_id="zero_valuation", booking_system="VOLDESK")


def _wait_for_upis(market: Market, count: int) -> None:
    dealer = DEALERS[2]
    for trade in _trades(market, dealer, products.equity_swap, "EQUITYONE", count, range(market.last_day)):
        trade.report("NEWT", trade.day, "TRAD", upi="")
        trade.value_daily()
        market.plant("finding", trade_id=trade.uti, rule_id="MANDATORY", column_name="upi")
    waiver = {
        "check_id": "UPI_MISSING",
        "counterparty_1": dealer.lei,
        "reason": "Synthetic: the vendor adds UPIs in its next release",
        "owner": "Equity",
        "expires_on": market.days[-1] + timedelta(30),
    }
    write_table(market.folder / "waivers.csv", [waiver])
    story = "An equity system has no UPIs yet, which is known and waived."
    _note(market, story, dealer, count, "WAIVED", column_name="upi", booking_system="EQUITYONE")


def _send_percentages(market: Market, count: int) -> None:
    dealer = DEALERS[2]
    for trade in _trades(market, dealer, products.swap, "LOANSWAP", count, range(_WEEK)):
        trade.tamper = on_reports("NEWT", scaled("100", "fixed_rate_leg1"))
        trade.report("NEWT", trade.day, "TRAD")
        trade.value_daily()
    story = "A loan system sends its swaps' fixed rates in percent. Every report is valid."
    _note(market, story, dealer, count, "OPEN", check_id="RATE_RANGE", booking_system="LOANSWAP")


def _reverse_directions(market: Market, count: int) -> None:
    def long_swap(random: Random, day: date) -> Terms:
        terms = products.swap(random, day)
        return terms if terms["expiration_date"] > str(day.year + 5) else long_swap(random, day)

    dealer = DEALERS[0]
    for trade in _trades(market, dealer, long_swap, "CLIENTDESK", count, range(1)):
        trade.tamper = on_reports("NEWT", mirrored)
        trade.report("NEWT", trade.day, "TRAD")
        trade.value_daily()
    story = "A client desk states who pays and who receives as its clients see it. Every report is valid."
    _note(market, story, dealer, count, "OPEN", check_id="SWAP_DIRECTION", booking_system="CLIENTDESK")
