"""The synthetic market's daily prices, and what a trade is worth at them."""

from datetime import date
from itertools import accumulate
from math import exp, log
from random import Random

from daicho.synthetic.products import YEN_PER_UNIT, Terms, par_rate

_GAINS = {"MAKE": 1, "TAKE": -1, "BYER": 1, "SLLR": -1}


class Prices:
    """Random walks that start at 0. Each trade also has a small one of its own, so that no two move exactly alike."""

    def __init__(self, seed: int, days: list[date]) -> None:
        random = Random(f"prices {seed}")

        def walk(step: float) -> list[float]:
            return list(accumulate((random.gauss(0, step) for _ in days[1:]), initial=0.0))

        self._days = days
        self._levels = {"JPY": walk(0.00015), "USD": walk(0.0005), "EUR": walk(0.0004)}
        self._slopes = {currency: walk(0.0001) for currency in self._levels}
        self._currencies = {currency: walk(0.005 * (currency != "JPY")) for currency in YEN_PER_UNIT}
        self._shares, self._credit = walk(0.01), walk(0.0001)

    def yen_per_unit(self, currency: str, day: int) -> float:
        return YEN_PER_UNIT[currency] * exp(self._currencies[currency][day])

    def value(self, terms: Terms, day: int, wander: float) -> float:
        """To the party that these terms are of, in the first leg's currency. `wander` is the trade's own walk, in steps of about 1."""
        notional, currency = int(terms["notional_amount_leg1"]), terms["notional_currency_leg1"]
        gains = _GAINS[terms.get("direction_1") or terms["direction_2_leg1"]]
        years = min((date.fromisoformat(terms["expiration_date"]) - self._days[day]).days / 365, 20)
        if "option_type" in terms:
            rise = {
                "INTR": 100 * self._levels["JPY"][day],
                "CURR": 12 * self._currencies["USD"][day],
                "EQUI": 5 * self._shares[day],
            }[terms["asset_class"]]
            rise *= 1 if terms["option_type"] == "CALL" else -1
            return gains * int(terms["option_premium_amount"]) * exp(rise + 0.01 * wander)
        if terms["asset_class"] == "CRDT":
            return gains * notional * years * (self._credit[day] + 0.0001 * wander)
        if terms["asset_class"] == "EQUI":
            return gains * notional * (self._shares[day] + 0.008 * wander)
        share = 0.0
        if (other := terms["notional_currency_leg2"]) != currency:
            spot = self.yen_per_unit(other, day) / self.yen_per_unit(currency, day)
            share = log(spot * int(terms["notional_amount_leg2"]) / notional) + 0.001 * wander
        if terms["asset_class"] == "INTR":
            moved = self._levels[currency][day] + self._slopes[currency][day] * (years - 10) / 10 + 0.00003 * wander
            share += years * (par_rate(currency, years) + moved - float(terms["fixed_rate_leg1"]))
        return gains * notional * share
