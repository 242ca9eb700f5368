"""The synthetic market's entities, exchange rates and venues."""

from daicho.synthetic import products
from daicho.synthetic.books import write_book
from daicho.synthetic.market import Market, write_table

__all__ = ["write_book", "write_reference_data"]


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
