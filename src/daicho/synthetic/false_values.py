"""Reports that break no rule and are false: for each check of suspect values, faults of several sizes on several products."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from random import Random

from daicho.synthetic import products
from daicho.synthetic.faults import trade_margin
from daicho.synthetic.market import Market
from daicho.synthetic.parties import CORPORATES, DEALERS
from daicho.synthetic.products import UPIS, Product, Terms
from daicho.synthetic.trade import Tamper, Trade, book, mirrored, portfolio_codes

# Given a report, gives the values that it has instead.
Fault = Callable[[Terms], Terms]

_NOTIONALS = ("notional_amount_leg1", "notional_amount_leg2")
_ANY_SWAP = (products.swap, products.amortising_swap, products.currency_swap)
_OPTIONS = (products.swaption, products.fx_option, products.equity_option)
_LINEAR = (products.swap, products.swap, products.fx_forward, products.equity_swap)


def scaled(factor: str, *columns: str) -> Fault:
    def fault(row: Terms) -> Terms:
        exact = {name: Decimal(row[name]) * Decimal(factor) for name in columns if row.get(name)}
        return {name: f"{round(value, 5 if 'amount' in name else 10).normalize():f}" for name, value in exact.items()}

    return fault


def on_reports(action: str, fault: Fault, only_day: int | None = None) -> Tamper:
    return lambda _, day, row: row | fault(row) if row["action_type"] == action and only_day in (None, day) else row


def _faults_in_terms(random: Random) -> dict[str, tuple[tuple[Product, ...], Fault]]:
    def some(*factors: str) -> str:
        return random.choice(factors)

    def fixed(**values: str) -> Fault:
        return lambda _: values

    def in_decimals(factor: str) -> Fault:
        return lambda row: scaled(f"{factor}e-4", "spread_leg2")(row) | {"spread_notation_leg2": "3"}

    return {
        "FX_INVERTED": (
            (products.fx_forward,),
            lambda row: {"exchange_rate": f"{1 / float(row['exchange_rate']):.8f}"},
        ),
        "FX_LEGS": ((products.fx_forward,), scaled(some("0.01", "0.1", "1.05", "10"), "notional_amount_leg2")),
        "FX_MARKET": ((products.fx_forward,), scaled(some("0.7", "1.4"), "exchange_rate", "notional_amount_leg2")),
        "FX_RANGE": ((products.fx_option,), scaled(some("0.01", "0.1", "10", "100"), "strike_price")),
        "INDEX_CURRENCY": (_ANY_SWAP, fixed(floating_rate_indicator_leg2=some("SONA", "BBSW"))),
        "INDEX_CEASED": ((products.yen_swap,), fixed(floating_rate_indicator_leg2=some("LIBO", "ETIO"))),
        "RATE_RANGE": ((*_ANY_SWAP, products.swaption), scaled(some("100", "0.01"), "fixed_rate_leg1")),
        "RATE_PEERS": (_ANY_SWAP, scaled(some("10", "0.1"), "fixed_rate_leg1")),
        "SPREAD_PEERS": ((products.currency_swap,), in_decimals(some("100", "0.01"))),
        "STRIKE_PEERS": (
            (products.equity_option, products.swaption),
            scaled(some("0.01", "0.1", "10"), "strike_price"),
        ),
        "NOTIONAL_RANGE": ((products.swap, products.credit_swap, products.fx_forward), scaled("0.000001", *_NOTIONALS)),
        "NOTIONAL_PEERS": ((*_LINEAR, products.credit_swap), scaled(some("0.001", "1000", "10000"), *_NOTIONALS)),
        "VALUE_MOVES": ((products.swap, products.fx_forward), scaled(some("0.01", "0.1", "10", "100"), *_NOTIONALS)),
        "SWAP_DIRECTION": ((products.swap,), mirrored),
        "FX_DIRECTION": ((products.fx_forward,), mirrored),
        "UNCOLLATERALISED": (_ANY_SWAP, fixed(collateralisation_category="UNCL", **portfolio_codes(CORPORATES[0]))),
        "UPI_DELETED": ((products.yen_swap,), fixed(upi=UPIS["deleted swap"])),
        "UPI_PRODUCT": (_ANY_SWAP, fixed(upi=UPIS[some("FX forward", "swaption", "credit index")])),
        "UPI_CURRENCY": ((products.yen_swap,), fixed(upi=UPIS[some("USD swap", "EUR swap")])),
        "UPI_INDEX": ((products.yen_swap,), fixed(floating_rate_indicator_leg2=some("TIBO", "TORF"))),
        "UPI_OPTION": (_OPTIONS, fixed(option_style="BERM")),
        "UPI_DELIVERY": (
            _LINEAR,
            fixed(delivery_type="PHYS", settlement_currency_leg1="", settlement_currency_leg2=""),
        ),
        "UPI_SCHEDULE": ((products.yen_swap,), fixed(upi=UPIS["JPY amortising swap"])),
    }


def _new_trade(market: Market, choices: tuple[Product, ...]) -> Trade:
    """A trade that only one side reports, so that nothing but its own reports can show the fault."""
    terms = market.random.choice(choices)(market.random, market.days[0])
    while terms["expiration_date"] <= str(market.days[-1]):
        terms = market.random.choice(choices)(market.random, market.days[0])
    return book(market, market.random.choice(DEALERS), market.random.choice(CORPORATES), terms, 0)


def _run(trade: Trade, check_id: str) -> None:
    trade.report("NEWT", 0, "TRAD")
    trade.value_daily()
    trade.market.plant("suspect", check_id=check_id, trade_id=trade.uti)


def plant_false_values(market: Market) -> None:
    """Plants one trade for each check but SWAPS_REVERSED, which is of a whole currency."""
    for check_id, (choices, fault) in _faults_in_terms(market.random).items():
        trade = _new_trade(market, choices)
        trade.tamper = on_reports("NEWT", fault)
        _run(trade, check_id)
    _plant_valuations(market)
    _plant_margins(market)
    first = _new_trade(market, _LINEAR)
    first.report("NEWT", 0, "TRAD")
    first.value_daily()
    _run(replace(first, uti=market.identifier(first.first)), "TWIN")


def _plant_valuations(market: Market) -> None:
    random = market.random
    currency = random.choice(("USD", "EUR"))
    for check_id, choices, fault, day in (
        ("DELTA_PERCENT", _OPTIONS, scaled("100", "delta"), None),
        ("VALUE_ABOVE_NOTIONAL", _LINEAR + _OPTIONS, scaled("1000", "valuation_amount"), None),
        ("VALUE_CURRENCY", (products.yen_swap,), lambda _: {"valuation_currency": currency}, None),
        ("OPTION_SIGN", _OPTIONS, scaled("-1", "valuation_amount"), None),
        (
            "VALUE_SPIKE",
            _LINEAR + _OPTIONS,
            scaled(random.choice(("100", "1000")), "valuation_amount"),
            random.randrange(len(market.days)),
        ),
    ):
        trade = _new_trade(market, choices)
        trade.tamper = on_reports("VALU", fault, day)
        _run(trade, check_id)
    trade = _new_trade(market, _LINEAR)
    trade.tamper = on_reports("VALU", lambda _: {"valuation_amount": trade.terms["notional_amount_leg1"]})
    _run(trade, "VALUE_IS_NOTIONAL")


def _plant_margins(market: Market) -> None:
    for check_id, factor in (("MARGIN_DIRECTION", -1), ("MARGIN_SIZE", market.random.choice((10, 1000, 0.001)))):
        _run(trade := _new_trade(market, (products.yen_swap,)), check_id)
        for day in range(1, len(market.days)):
            market.report(day, trade_margin(trade, day, round(trade.values[day - 1] * factor)))
