"""The synthetic market's entities, exchange rates, venues and one firm's own book."""

from daicho.synthetic import firm, products
from daicho.synthetic.market import Market, write_table
from daicho.synthetic.parties import FIRM

_BOOKED_TERMS = (
    "expiration_date",
    "notional_amount_leg1",
    "notional_amount_leg2",
    "notional_currency_leg1",
    "fixed_rate_leg1",
    "direction_2_leg1",
)


def write_book(market: Market, has_faults: bool) -> None:
    market.parties.add(FIRM)
    booked = firm.trade_as_usual(market) + (firm.meet_trouble(market) if has_faults else [])
    for fault in ["unreported_trades", "over_reported_trades", "differing_book_trades"] if has_faults else []:
        trade = firm.new_trade(market)
        market.plant("metric", metric_id=fault, trade_id=trade.uti)
        if fault != "unreported_trades":
            trade.report("NEWT", 0, "TRAD")
            trade.value_daily()
        if fault == "differing_book_trades":
            trade.terms["fixed_rate_leg1"] = "0.0777"
        booked += [trade] * (fault != "over_reported_trades")
    keys = {"book_date": str(market.days[-1]), "counterparty_1": FIRM.lei}
    rows = [keys | {"uti": trade.uti} | {name: trade.terms[name] for name in _BOOKED_TERMS} for trade in booked]
    write_table(market.folder / "book.csv", rows)
    firm.write_alleges(market, booked, has_faults)


def write_reference_data(market: Market) -> None:
    entities = [
        {
            "lei": party.lei,
            "name": party.name,
            "is_reporting_entity": party.reports,
            "is_ccp": party.is_ccp,
            "jurisdiction": "JP",
            "average_notional_jpy": party.average_notional_jpy or "",
            "is_branch": party.is_branch,
            "registration_status": party.registration_status if party.has_lei else "",
            "sector": party.sector,
        }
        for party in sorted(market.parties, key=lambda party: party.lei)
    ]
    write_table(market.folder / "entities.csv", entities)
    rates = [
        {
            "rate_date": day,
            "base_currency": currency,
            "quote_currency": "JPY",
            "rate": f"{yen * market.random.uniform(0.99, 1.01):.4f}",
        }
        for day in market.days
        for currency, yen in products.YEN_PER_UNIT.items()
        if currency != "JPY"
    ]
    write_table(market.folder / "fx_rates.csv", rates)
    write_table(market.folder / "venues.csv", [{"MIC": "SYNT", "OPERATING MIC": "SYNT", "STATUS": "ACTIVE"}])
