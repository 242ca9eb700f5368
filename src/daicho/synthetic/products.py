"""The terms of each product as counterparty 1 reports them."""

from collections.abc import Callable
from datetime import date, timedelta
from random import Random

from daicho.rulebook.identifiers import make_isin, make_upi
from daicho.synthetic.parties import CORPORATES

Terms = dict[str, str]
Product = Callable[[Random, date], Terms]

YEN_PER_UNIT = {"JPY": 1, "USD": 150, "EUR": 162, "KRW": 0.11}
_SHARES = [make_isin(f"JPSYNTH{number:04}") for number in range(1, 13)]
_PRODUCTS = (
    *("JPY swap", "USD swap", "EUR swap", "currency swap", "swaption", "FX forward", "FX option", "credit index"),
    *("credit name", "equity swap", "basket swap", "equity option"),
    *("JPY amortising swap", "USD amortising swap", "EUR amortising swap", "deleted swap"),
)
UPIS = {name: make_upi(f"QZSXNTH{number:04}") for number, name in enumerate(_PRODUCTS)}


def par_rate(currency: str, years: float) -> float:
    return {"JPY": 0.008, "USD": 0.036, "EUR": 0.021}[currency] + years * 0.0005


def _years_on(day: date, years: int) -> date:
    return date(day.year + years, day.month, min(day.day, 28))


def _notional(random: Random, currency: str) -> int:
    return random.choice((1, 2, 3, 5, 5, 10, 10, 20, 50)) * (100_000_000 if currency == "JPY" else 1_000_000)


def _basics(
    product: str, asset_class: str, contract: str, start: date, end: date, notional: int, currency: str
) -> Terms:
    return {
        "upi": UPIS[product],
        "asset_class": asset_class,
        "contract_type": contract,
        "effective_date": str(start),
        "expiration_date": str(end),
        "final_contractual_settlement_date": str(end + timedelta(2)),
        "notional_amount_leg1": str(notional),
        "notional_currency_leg1": currency,
        "delivery_type": "CASH",
        "settlement_currency_leg1": currency,
        "crypto_asset_indicator": "false",
    }


def _two_legs(random: Random, terms: Terms) -> Terms:
    first, second = random.sample(("MAKE", "TAKE"), 2)
    copied = {
        f"{name}_leg2": terms[f"{name}_leg1"]
        for name in ("notional_amount", "notional_currency", "settlement_currency")
    }
    return terms | copied | {"direction_2_leg1": first, "direction_2_leg2": second}


def _fixed_leg(rate: float, period: str = "YEAR", multiplier: str = "1") -> Terms:
    return {
        "fixed_rate_leg1": f"{rate:.5f}",
        "fixed_rate_day_count_convention_leg1": "A005",
        "fixed_rate_payment_frequency_period_leg1": period,
        "fixed_rate_payment_frequency_period_multiplier_leg1": multiplier,
    }


def _floating_leg(currency: str) -> Terms:
    return {
        "floating_rate_indicator_leg2": {"JPY": "TONA", "USD": "SOFR", "EUR": "ESTR"}[currency],
        "floating_rate_day_count_convention_leg2": "A005" if currency == "JPY" else "A004",
        "floating_rate_payment_frequency_period_leg2": "YEAR",
        "floating_rate_payment_frequency_period_multiplier_leg2": "1",
        "floating_rate_reset_frequency_period_leg2": "DAIL",
        "floating_rate_reset_frequency_period_multiplier_leg2": "1",
        "floating_rate_reference_period_leg2": "DAIL",
        "floating_rate_reference_period_multiplier_leg2": "1",
    }


def _option(random: Random, terms: Terms, strike: str, strike_currency: str = "") -> Terms:
    return terms | {
        "direction_1": random.choice(("BYER", "SLLR")),
        "option_type": random.choice(("CALL", "PUTO")),
        "option_style": "AMER",
        "first_exercise_date": terms["effective_date"],
        "strike_price": strike,
        "strike_price_notation": "1" if strike_currency else "3",
        "strike_price_currency": strike_currency,
        "option_premium_amount": str(int(terms["notional_amount_leg1"]) * random.randint(5, 30) // 1000),
        "option_premium_currency": terms["notional_currency_leg1"],
        "option_premium_payment_date": terms["effective_date"],
    }


def swap(random: Random, day: date, currency: str = "") -> Terms:
    currency = currency or random.choice(("JPY", "JPY", "JPY", "USD", "EUR"))
    start, years = day + timedelta(2), random.choice((1, 2, 3, 5, 5, 7, 10, 10, 20, 30))
    product = f"{currency} swap"
    terms = _basics(product, "INTR", "SWAP", start, _years_on(start, years), _notional(random, currency), currency)
    rate = par_rate(currency, years) + random.uniform(-0.001, 0.001)
    return _two_legs(random, terms) | _fixed_leg(rate) | _floating_leg(currency)


def yen_swap(random: Random, day: date) -> Terms:
    return swap(random, day, "JPY")


def amortising_swap(random: Random, day: date) -> Terms:
    terms = swap(random, day)
    start, notional = date.fromisoformat(terms["effective_date"]), int(terms["notional_amount_leg1"])
    for leg in ("leg1", "leg2"):
        terms[f"notional_schedule_amount_{leg}"] = ";".join(str(notional * left // 4) for left in (4, 3, 2, 1))
        terms[f"notional_schedule_effective_date_{leg}"] = ";".join(str(start + timedelta(90 * n)) for n in range(4))
    return terms | {"upi": UPIS[f"{terms['notional_currency_leg1']} amortising swap"]}


def currency_swap(random: Random, day: date) -> Terms:
    terms = swap(random, day, "JPY") | _floating_leg("USD")
    return terms | {
        "upi": UPIS["currency swap"],
        "notional_amount_leg2": str(int(terms["notional_amount_leg1"]) // 150),
        "notional_currency_leg2": "USD",
        "settlement_currency_leg2": "USD",
        "spread_leg2": str(random.randint(-60, -20)),
        "spread_notation_leg2": "4",
        "exchange_rate": "150",
        "exchange_rate_basis": "USD/JPY",
    }


def swaption(random: Random, day: date) -> Terms:
    terms = _basics("swaption", "INTR", "SWPT", day, _years_on(day, 1), _notional(random, "JPY"), "JPY")
    terms |= {
        "underlying_maturity_date": str(_years_on(day, 11)),
        "delivery_type": "PHYS",
        "settlement_currency_leg1": "",
    }
    strike = round(random.uniform(0.01, 0.02), 4)
    return _option(random, terms, f"{strike:.4f}") | _fixed_leg(strike) | _floating_leg("JPY")


def fx_forward(random: Random, day: date) -> Terms:
    end, rate, dollars = (
        day + timedelta(random.choice((7, 14, 30, 91, 182))),
        random.randint(1340, 1390),
        _notional(random, "USD"),
    )
    return _two_legs(random, _basics("FX forward", "CURR", "FORW", day, end, dollars, "USD")) | {
        "notional_amount_leg2": str(dollars * rate),
        "notional_currency_leg2": "KRW",
        "exchange_rate": str(rate),
        "exchange_rate_basis": "USD/KRW",
        "fixing_date_leg1": f"{end - timedelta(2)}T06:30:00Z",
    }


def fx_option(random: Random, day: date) -> Terms:
    dollars, strike = _notional(random, "USD"), random.randint(140, 160)
    terms = _basics("FX option", "CURR", "OPTN", day, day + timedelta(random.choice((91, 182, 364))), dollars, "USD")
    amounts = {
        "call_amount": str(dollars),
        "call_currency": "USD",
        "put_amount": str(dollars * strike),
        "put_currency": "JPY",
        "notional_amount_leg2": str(dollars * strike),
        "notional_currency_leg2": "JPY",
    }
    return _option(random, terms, str(strike), "USD/JPY") | amounts | {"option_type": "CALL"}


def credit_swap(random: Random, day: date) -> Terms:
    terms = _basics("credit index", "CRDT", "SWAP", day, date(day.year + 5, 6, 20), _notional(random, "JPY"), "JPY")
    terms |= _fixed_leg(0.01, "MNTH", "3") | {"direction_1": random.choice(("BYER", "SLLR")), "seniority": "SNDB"}
    if random.random() < 0.4:
        underlying = {"underlying_identification_type": "I", "underlying_identification": random.choice(_SHARES)}
        return terms | underlying | {"upi": UPIS["credit name"], "reference_entity": random.choice(CORPORATES).lei}
    if random.random() < 0.2:
        terms |= {"cds_index_attachment_point": "0.03", "cds_index_detachment_point": "0.06"}
    index = {"underlying_identification_type": "X", "underlying_index_name": "Synthetic Japan Credit 40"}
    return terms | index | {"index_series": "44", "index_version": "1", "index_factor": "1"}


def equity_swap(random: Random, day: date) -> Terms:
    notional, price = _notional(random, "JPY"), random.choice((1250, 2000, 2500, 4000, 5000))
    terms = _two_legs(
        random, _basics("equity swap", "EQUI", "SWAP", day, _years_on(day, 1), notional, "JPY")
    ) | _floating_leg("JPY")
    terms |= {"price": str(price), "price_notation": "1", "price_currency": "JPY", "price_unit_of_measure": "SHAS"}
    terms |= {"total_notional_quantity_leg1": str(notional // price), "quantity_unit_of_measure_leg1": "SHAS"}
    if random.random() < 0.7:
        return terms | {"underlying_identification_type": "I", "underlying_identification": random.choice(_SHARES)}
    return terms | {
        "upi": UPIS["basket swap"],
        "underlying_identification_type": "B",
        "basket_constituent_identifier": ";".join(random.sample(_SHARES, 3)),
        "basket_constituent_identifier_source": "ISIN;ISIN;ISIN",
    }


def equity_option(random: Random, day: date) -> Terms:
    terms = _basics("equity option", "EQUI", "OPTN", day, day + timedelta(182), _notional(random, "JPY"), "JPY")
    terms |= {"underlying_identification_type": "X", "underlying_index_name": "Synthetic Tokyo 200"}
    strike = random.randint(70, 90) * 500
    quantity = int(terms["notional_amount_leg1"]) // strike
    terms |= {"total_notional_quantity_leg1": str(quantity), "quantity_unit_of_measure_leg1": "IPNT"}
    return _option(random, terms, str(strike), "JPY")


_MIX: dict[Product, int] = {
    swap: 40,
    amortising_swap: 5,
    currency_swap: 5,
    swaption: 5,
    fx_forward: 15,
    fx_option: 8,
    credit_swap: 10,
    equity_swap: 7,
    equity_option: 5,
}


def any_product(random: Random, day: date) -> Terms:
    return random.choices(list(_MIX), list(_MIX.values()))[0](random, day)
