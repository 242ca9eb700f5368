"""What happens to trades that are reported correctly. Together the stories use every action and event type."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date

from daicho.synthetic import products
from daicho.synthetic.market import Market
from daicho.synthetic.parties import CCP, CORPORATES, DEALERS, FUNDS, OTHER_REPOSITORY, Party
from daicho.synthetic.products import Product, Terms
from daicho.synthetic.trade import Trade, book, mirrored


def _opened(market: Market, product: Product, others: list[Party] | None = None, latest: int = 1) -> Trade:
    """A new trade, at least `latest` days before the end. Half of the book dates from the first day."""
    random = market.random
    dealer = random.choice(DEALERS)
    other = random.choice([party for party in others or DEALERS * 2 + FUNDS + CORPORATES if party is not dealer])
    day = random.choice((0, random.randint(0, market.last_day - latest)))
    return book(market, dealer, other, product(random, market.days[day]), day)


def _until_event(market: Market, product: Product, others: list[Party] | None = None) -> tuple[Trade, int]:
    """A trade reported and valued up to the day of its next event, and that day."""
    trade = _opened(market, product, others)
    day = market.random.randint(trade.day + 1, market.last_day)
    trade.report("NEWT", trade.day, "TRAD")
    trade.value_daily(until=day)
    return trade, day


def _successor(parent: Trade, first: Party, second: Party, terms: Terms, day: int, event: str) -> None:
    inherited = {name: value for name, value in terms.items() if name not in ("execution_timestamp", "confirmed")}
    child = book(parent.market, first, second, inherited | {"prior_uti": parent.uti}, day)
    child.report("NEWT", day, event)
    child.value_daily()


def cleared_terms(member: Party, origin: str = "HOUS") -> Terms:
    return {
        "cleared": "Y",
        "central_counterparty": CCP.lei,
        "clearing_member": member.lei,
        "clearing_account_origin": origin,
    }


def held(market: Market) -> None:
    trade = _opened(market, products.any_product, latest=0)
    if trade.terms["asset_class"] == "CRDT":
        trade.terms |= {
            "other_payment_amount": str(int(trade.terms["notional_amount_leg1"]) // 80),
            "other_payment_type": "UFRO",
            "other_payment_currency": "JPY",
            "other_payment_date": trade.terms["effective_date"],
            "other_payment_payer": trade.first.lei,
            "other_payment_receiver": trade.second.lei,
        }
    trade.report("NEWT", trade.day, "TRAD")
    trade.value_daily()


def amended(market: Market) -> None:
    trade, day = _until_event(market, products.swap)
    action, event = market.random.choice((("MODI", "TRAD"), ("MODI", "ETRM"), ("CORR", "")))
    trade.scale(1, 2)
    trade.report(action, day, event)
    trade.value_daily(since=day)


def terminated(market: Market) -> None:
    trade, day = _until_event(market, products.swap)
    trade.report("TERM", day, "ETRM")


def errored(market: Market) -> None:
    trade = _opened(market, products.swap, CORPORATES)
    trade.report("NEWT", trade.day, "TRAD")
    trade.report("EROR", trade.day + 1)


def revived(market: Market) -> None:
    trade, day = _until_event(market, products.swap)
    trade.report("TERM", day, "ETRM")
    trade.report("REVI", day)
    trade.value_daily(since=day)


def transferred(market: Market) -> None:
    trade, day = _until_event(market, products.swap, CORPORATES)
    trade.report("PRTO", day, "PTNG", new_sdr_identifier=OTHER_REPOSITORY.lei)


def novated(market: Market) -> None:
    trade, day = _until_event(market, products.swap, DEALERS)
    incoming = market.random.choice([dealer for dealer in DEALERS if dealer not in (trade.first, trade.second)])
    if market.random.random() < 0.5:
        trade.report("TERM", day, "NOVA")
    else:
        trade.scale(1, 2)
        trade.report("MODI", day, "NOVA")
        trade.value_daily(since=day)
    _successor(trade, trade.first, incoming, trade.terms, day, "NOVA")


def cleared(market: Market) -> None:
    alpha = _opened(market, products.swap, DEALERS + FUNDS[:1], latest=0)
    event = "CLAL" if alpha.second.trustee else "CLRG"
    alpha.terms["cleared"], alpha.is_collateralised = "I", False
    alpha.report("NEWT", alpha.day, "TRAD")
    alpha.report("TERM", alpha.day, event)
    receipt = {"original_swap_uti": alpha.uti, "clearing_receipt_timestamp": alpha.terms["execution_timestamp"]}
    for party, terms in ((alpha.first, mirrored(alpha.terms)), (alpha.second, alpha.terms)):
        clearing = cleared_terms(alpha.first, "CLIE") if party.trustee else cleared_terms(party)
        _successor(alpha, CCP, party, terms | clearing | receipt, alpha.day, event)


def exercised(market: Market) -> None:
    option, day = _until_event(market, products.swaption)
    option.report("TERM", day, "EXER")
    _successor(option, option.first, option.second, products.swap(market.random, market.days[day], "JPY"), day, "EXER")


def allocated(market: Market) -> None:
    block = _opened(market, products.swap, FUNDS[:1], latest=0)
    block.is_collateralised = False
    block.report("NEWT", block.day, "TRAD")
    block.report("TERM", block.day, "ALOC")
    block.scale(1, 2)
    for fund in market.random.sample(FUNDS[1:], 2):
        _successor(block, block.first, fund, block.terms, block.day, "ALOC")


def compressed(market: Market, day: int = 0, net_error_percent: int = 0) -> None:
    """Two swaps one way and one the other become one."""
    member, day = market.random.choice(DEALERS), day or market.random.randint(1, market.last_day)
    terms = products.swap(market.random, market.days[0], "JPY") | cleared_terms(member)
    event = market.identifier(CCP)
    for old_terms in (terms, terms, mirrored(terms)):
        old = book(market, CCP, member, old_terms, 0)
        old.report("NEWT", 0, "TRAD")
        old.value_daily(until=day)
        old.report("TERM", day, "COMP", event_identifier=event)
    new = book(market, CCP, member, terms, day)
    new.scale(100 + net_error_percent, 100)
    new.report("NEWT", day, "COMP", event_identifier=event)
    new.value_daily()


def provisional(market: Market) -> None:
    """The platform's UTI is late, so a dealer reports under one of its own and replaces it the next day."""
    trade = _opened(market, products.swap, DEALERS)
    trade.report("NEWT", trade.day, "TRAD")
    trade.value_daily()
    stand_in = replace(trade, uti=market.identifier(trade.first), second=replace(trade.second, reports=False))
    stand_in.report("NEWT", trade.day, "TRAD", event_timestamp=trade.terms["execution_timestamp"])
    stand_in.report("EROR", trade.day + 1)


def credit_event(market: Market) -> None:
    trade, day = _until_event(market, products.credit_swap)
    event = market.identifier(trade.first)
    if "index_factor" not in trade.terms:
        trade.report("TERM", day, "CREV", event_identifier=event)
        return
    trade.terms |= {"index_factor": "0.975", "index_version": "2"}
    trade.report("MODI", day, "CREV", event_identifier=event)
    trade.value_daily(since=day)


def share_split(market: Market) -> None:
    trade, day = _until_event(market, products.equity_swap)
    trade.terms["price"] = str(int(trade.terms["price"]) // 2)
    trade.terms["total_notional_quantity_leg1"] = str(int(trade.terms["total_notional_quantity_leg1"]) * 2)
    trade.report("MODI", day, "CORP")
    trade.value_daily(since=day)


def legacy(market: Market, is_upgraded: bool = True) -> Trade:
    """A trade from before the regime, which keeps its old identifier."""
    terms = products.swap(market.random, date(2023, 6, 1), "JPY")
    terms |= {"expiration_date": "2033-06-03", "final_contractual_settlement_date": "2033-06-05"}
    trade = book(market, market.random.choice(DEALERS), market.random.choice(CORPORATES), terms, 0)
    trade.uti = f"usi-{trade.uti[-10:]}"
    trade.terms["execution_timestamp"] = executed = "2023-06-01T02:00:00Z"
    trade.report("NEWT", 0, "TRAD", event_timestamp=executed, reporting_timestamp="2023-06-02T09:00:00Z")
    if is_upgraded:
        trade.report(
            "MODI", 0, "UPDT", event_timestamp="2024-06-03T02:00:00Z", reporting_timestamp="2024-06-03T09:00:00Z"
        )
    trade.value_daily()
    return trade


STORY_WEIGHTS: dict[Callable[[Market], object], int] = {
    held: 120,
    amended: 14,
    cleared: 20,
    terminated: 8,
    novated: 5,
    compressed: 3,
    allocated: 3,
    exercised: 2,
    credit_event: 2,
    share_split: 2,
    provisional: 1,
    legacy: 1,
    errored: 1,
    revived: 1,
    transferred: 1,
}
