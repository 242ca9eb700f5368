"""Daily margin reports for each portfolio, which follow its value."""

from daicho.synthetic.market import Market
from daicho.synthetic.parties import CCP, Party
from daicho.synthetic.products import Terms
from daicho.synthetic.trade import header, portfolio_codes

_INITIAL_MARGIN = 500_000_000


def _flow(name: str, amount: int, haircut_percent: int = 0) -> Terms:
    after = amount * (100 - haircut_percent) // 100
    return {f"{name}_pre_haircut": str(amount), f"{name}_post_haircut": str(after), f"{name}_currency": "JPY"}


def margin_report(market: Market, reporter: Party, other: Party, day: int, value: int) -> Terms:
    today = market.days[day]
    row = header(reporter, other, "MARU", f"{today}T12:00:00Z") | portfolio_codes(other)
    row |= {"event_timestamp": f"{today}T08:30:00Z", "collateralisation_category": "PRCL"}
    row |= _flow("variation_margin_collected", max(value, 0)) | _flow("variation_margin_posted", max(-value, 0))
    if reporter is CCP:
        row |= {"collateralisation_category": "OWP2"} | _flow("initial_margin_collected", _INITIAL_MARGIN, 2)
    elif not reporter.trustee and not other.trustee:
        row |= {"collateralisation_category": "FLCL"}
        row |= _flow("initial_margin_collected", _INITIAL_MARGIN, 2) | _flow(
            "initial_margin_posted", _INITIAL_MARGIN, 2
        )
    return row


def report_margins(market: Market) -> None:
    values = market.portfolio_values
    sides = dict.fromkeys([*values, *((second, first) for first, second in values if first is not CCP)])
    for reporter, other in sides:
        ours, theirs = values.get((reporter, other), {}), values.get((other, reporter), {})
        for day in range(min([*ours, *theirs]), len(market.days)):
            # Margin is called on the evening's value and covers most of it.
            value = int((ours.get(day, 0) - theirs.get(day, 0)) * 0.95)
            market.report(day, margin_report(market, reporter, other, day, value))
