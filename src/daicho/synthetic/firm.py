"""One firm whose way from its book to the repository can be followed, and what goes wrong on it."""

from daicho.synthetic import products
from daicho.synthetic.market import Market, write_table
from daicho.synthetic.parties import CORPORATES, DEALERS, FIRM, Party
from daicho.synthetic.products import Terms
from daicho.synthetic.trade import Trade, book, header, mirrored

_NOT_PERMITTED = ("PERMISSION_01", "The submitter is not permitted to report for this counterparty")
_NOT_CONFIRMED = ("0019_01", "Confirmed is required for an uncleared trade")
_TOO_LARGE_A_CHANGE = ("NOTIONAL_07", "The notional changed by more than the repository's limit")


def new_trade(market: Market, day: int = 0, other: Party | None = None) -> Trade:
    terms = products.swap(market.random, market.days[day])
    return book(market, FIRM, other or market.random.choice(CORPORATES), terms, day)


def trade_as_usual(market: Market) -> list[Trade]:
    """Reports the firm's ordinary trades, and gives those that are open at the end."""
    still_open = []
    for number in range(40):
        day = 0 if number < 20 else market.random.randrange(market.last_day - 1)
        trade = new_trade(market, day, DEALERS[number] if number < len(DEALERS) else None)
        trade.report("NEWT", day, "TRAD")
        if number % 10 == 8:
            trade.value_daily(until=market.last_day)
            trade.report("TERM", market.last_day, "ETRM")
            continue
        trade.value_daily()
        if number % 10 == 9:
            trade.scale(3, 4)
            trade.report("MODI", day + 1, "ETRM")
        still_open.append(trade)
    return still_open


def meet_trouble(market: Market) -> list[Trade]:
    """Plants one case of each way in which the repository's replies and states can differ from what was sent."""
    mishaps = market.mishaps
    refused, faulty, unmended, let_through, lost, drifting = trades = [new_trade(market, 1) for _ in range(6)]

    def plant(trade: Trade | None, *metric_ids: str) -> None:
        for metric_id in metric_ids:
            market.plant("repository", metric_id=metric_id, trade_id=trade and trade.uti)

    for trade, rule, changes in ((refused, _NOT_PERMITTED, {}), (faulty, _NOT_CONFIRMED, {"confirmed": ""})):
        mishaps.refusals[trade.uti, "NEWT", 1] = rule
        trade.report("NEWT", 1, "TRAD", **changes)
        trade.report("NEWT", 2, "TRAD", event_timestamp=trade.terms["execution_timestamp"])
        trade.value_daily(since=2)
    plant(refused, "repository_rejections", "unpredicted_rejections")
    plant(faulty, "repository_rejections")
    market.plant("finding", trade_id=faulty.uti, rule_id="NEEDS_DETAIL", column_name="confirmed")

    let_through.terms["final_contractual_settlement_date"] = ""
    plant(let_through, "errors_let_through", "faulty_state_rows")
    market.plant(
        "finding", trade_id=let_through.uti, rule_id="NEEDS_TERMS", column_name="final_contractual_settlement_date"
    )
    for trade in (unmended, let_through, lost, drifting):
        trade.report("NEWT", 1, "TRAD")
        trade.value_daily()

    mishaps.refusals[unmended.uti, "MODI", 1] = _TOO_LARGE_A_CHANGE
    unmended.scale(1, 10)
    unmended.report("MODI", 1, "ETRM")
    plant(unmended, "repository_rejections", "unpredicted_rejections", "unmended_rejections")
    market.plant("metric", metric_id="differing_book_trades", trade_id=unmended.uti)

    stray = new_trade(market)
    mishaps.drift |= {lost.uti: None, drifting.uti: {"fixed_rate_leg1": "0.0425"}, stray.uti: _as_held(market, stray)}
    mishaps.drift[DEALERS[0].lei] = {"initial_margin_posted_pre_haircut": "550000000"}
    mishaps.files |= {(True, 2): "corrupt", (True, 3): "unanswered"}
    plant(lost, "trades_not_held")
    plant(drifting, "trades_held_differently")
    plant(stray, "trades_held_unreported")
    plant(None, "margin_state_breaks", "repository_rejections", "unpredicted_rejections", "unanswered_reports")
    return trades


def write_alleges(market: Market, booked: list[Trade], has_faults: bool) -> None:
    """Writes what the dealers have reported against the firm: its trades with them, one with another rate, and one that it lacks."""
    trades = [trade for trade in booked if trade.second.reports]
    rows = [_as_alleged(market, trade) for trade in trades]
    if has_faults:
        rows[0]["fixed_rate_leg1"] = "0.0333"
        unknown = new_trade(market, 2, DEALERS[1])
        rows.append(_as_alleged(market, unknown))
        market.plant("metric", metric_id="alleged_differently", trade_id=trades[0].uti)
        market.plant("metric", metric_id="alleged_unreported", trade_id=unknown.uti)
    (folder := market.folder / "repository").mkdir(exist_ok=True)
    write_table(folder / f"alleges_{market.days[-1]:%Y%m%d}.csv", rows)


def _as_alleged(market: Market, trade: Trade) -> Terms:
    moment = trade.terms.get("execution_timestamp", f"{market.days[trade.day]}T02:00:00Z")
    row = header(trade.second, FIRM, "NEWT", moment) | mirrored(trade.terms)
    return {"allege_date": str(market.days[-1]), "uti": trade.uti} | row | {"execution_timestamp": moment}


def _as_held(market: Market, trade: Trade) -> Terms:
    """A trade that someone else reported in the firm's name."""
    moment = f"{market.days[0]}T02:00:00Z"
    row = header(FIRM, trade.second, "NEWT", moment) | trade.terms
    return row | {"uti": trade.uti, "execution_timestamp": moment, "counterparty_2_identifier_type": "true"}
