"""One synthetic trade, reported by each side that has to."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date

from daicho.rulebook.catalogue import actions_with_terms
from daicho.synthetic.market import Market
from daicho.synthetic.parties import CCP, CONFIRMATION_PLATFORM, Party
from daicho.synthetic.products import Terms

# Plants a fault: given the reporter, the day and a report, gives the report to file, or None to leave it out.
Tamper = Callable[[Party, int, Terms], Terms | None]

OPPOSITE = {"MAKE": "TAKE", "TAKE": "MAKE", "BYER": "SLLR", "SLLR": "BYER"}
_DIRECTIONS = ("direction_1", "direction_2_leg1", "direction_2_leg2")


def mirrored(terms: Terms) -> Terms:
    return terms | {name: OPPOSITE[terms[name]] for name in _DIRECTIONS if terms.get(name)}


def header(reporter: Party, other: Party, action: str, reported_at: str) -> Terms:
    return {
        "action_type": action,
        "counterparty_1": reporter.lei,
        "counterparty_2": other.lei,
        "entity_responsible_for_reporting": reporter.trustee or reporter.lei,
        "submitter_identifier": reporter.trustee or reporter.lei,
        "reporting_timestamp": reported_at,
    }


def portfolio_codes(other: Party) -> Terms:
    return {
        "collateral_portfolio_indicator": "true",
        "initial_margin_portfolio_code": f"IM{other.lei[6:18]}",
        "variation_margin_portfolio_code": f"VM{other.lei[6:18]}",
    }


@dataclass
class Trade:
    market: Market
    uti: str
    first: Party
    second: Party
    terms: Terms
    day: int
    is_collateralised: bool
    tamper: Tamper = field(default=lambda _reporter, _day, row: row)
    _steps: int = 0
    _wander: float = 0.0
    # To the first party, by day.
    values: dict[int, float] = field(default_factory=dict)

    @property
    def sides(self) -> list[tuple[Party, Party]]:
        """The parties that report the trade. For a cleared trade that is the CCP alone."""
        both = [(self.first, self.second), (self.second, self.first)]
        return both[:1] if self.first is CCP else [side for side in both if side[0].reports]

    def report(self, action: str, day: int, event: str = "", **extra: str) -> None:
        self._steps += 1
        today = self.market.days[day]
        event_at = f"{today}T{min(self._steps, 5):02}:{self.market.random.randrange(60):02}:00Z"
        self.terms.setdefault("execution_timestamp", event_at)
        for reporter, other in self.sides:
            row = header(reporter, other, action, f"{today}T09:{min(self._steps, 59):02}:00Z")
            row |= {"uti": self.uti, "event_type": event, "event_timestamp": event_at}
            if action in actions_with_terms():
                row |= self.terms if reporter is self.first else mirrored(self.terms)
                row |= portfolio_codes(other) if self.is_collateralised else {"collateral_portfolio_indicator": "false"}
                row["counterparty_2_identifier_type"] = str(other.has_lei).lower()
            if action == "TERM":
                row["early_termination_date"] = str(today)
            self._file(reporter, day, row | extra)

    def scale(self, numerator: int, denominator: int) -> None:
        for name in ("notional_amount_leg1", "notional_amount_leg2"):
            if name in self.terms:
                self.terms[name] = str(int(self.terms[name]) * numerator // denominator)

    def value_daily(self, until: int | None = None, since: int | None = None) -> None:
        """Value the trade on each day that it is open, up to but not including `until`."""
        market, expiry = self.market, date.fromisoformat(self.terms["expiration_date"])
        currency = self.terms["notional_currency_leg1"]
        is_option = self.terms["contract_type"] in ("OPTN", "SWPT")
        for day in range(self.day if since is None else since, len(market.days) if until is None else until):
            today = market.days[day]
            if today >= expiry:
                return
            self._wander += market.random.choice((-1, 1)) * market.random.uniform(0.2, 1.8)
            self.values[day] = value = market.prices.value(self.terms, day, self._wander)
            if self.is_collateralised:
                market.portfolio_values[self.first, self.second][day] += round(
                    value * market.prices.yen_per_unit(currency, day)
                )
            for reporter, other in self.sides:
                # The two sides' models never agree exactly.
                sign = 1 if reporter is self.first else -1.004
                row = header(reporter, other, "VALU", f"{today}T11:00:00Z") | {
                    "uti": self.uti,
                    "valuation_amount": f"{value * sign:.{0 if currency == 'JPY' else 2}f}",
                    "valuation_currency": currency,
                    "valuation_timestamp": f"{today}T08:00:00Z",
                    "valuation_method": "CCPV" if reporter is CCP else "MTMO" if is_option else "MTMA",
                    "delta": f"{sign * 0.45:.2f}" if is_option else "",
                }
                self._file(reporter, day, row)

    def _file(self, reporter: Party, day: int, row: Terms) -> None:
        if filed := self.tamper(reporter, day, row):
            self.market.report(day, filed)


def book(market: Market, first: Party, second: Party, terms: Terms, day: int, is_collateralised: bool = True) -> Trade:
    """A trade whose UTI comes from the party that the guideline makes responsible. `first` is a dealer or the CCP."""
    is_between_dealers = first is not CCP and second.reports and not second.trustee
    uti = market.identifier(CONFIRMATION_PLATFORM if is_between_dealers else first)
    venue = {"cleared": "N", "platform_identifier": "XXXX", "confirmed": "ECNF" if is_between_dealers else "YCNF"}
    return Trade(market, uti, first, second, venue | terms, day, is_collateralised and second.reports)
