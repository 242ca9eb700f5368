"""The synthetic market's entities, exchange rates, venues and UPI records."""

import json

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
            "rate": f"{market.prices.yen_per_unit(currency, number):.6f}",
        }
        for number, day in enumerate(market.days)
        for currency in products.YEN_PER_UNIT
        if currency != "JPY"
    ]
    write_table(market.folder / "fx_rates.csv", rates)
    write_table(market.folder / "venues.csv", [{"MIC": "SYNT", "OPERATING MIC": "SYNT", "STATUS": "ACTIVE"}])
    lines = "".join(f"{json.dumps(record)}\n" for record in _upi_records())
    (market.folder / "upi_records.jsonl").write_text(lines, encoding="utf-8", newline="")


def _upi_records() -> list[dict[str, dict[str, str]]]:
    american = {"OptionExerciseStyle": "AMER"}
    dollar_yen = {"NotionalCurrency": "JPY", "OtherNotionalCurrency": "USD"}
    templates = {
        "currency swap": ("Rates Swap Cross_Currency_Fixed_Float", dollar_yen | {"ReferenceRate": "USD-SOFR"}),
        "swaption": ("Rates Option Swaption", american | {"NotionalCurrency": "JPY", "DeliveryType": "PHYS"}),
        "FX forward": ("Foreign_Exchange Forward NDF", {"NotionalCurrency": "KRW", "OtherNotionalCurrency": "USD"}),
        "FX option": ("Foreign_Exchange Option Vanilla_Option", dollar_yen | american | {"OptionType": "PUTO"}),
        "credit index": ("Credit Swap Index", {}),
        "credit name": ("Credit Swap Corporate", {}),
        "equity swap": ("Equity Swap Price_Return_Basic_Performance_Single_Name", {}),
        "basket swap": ("Equity Swap Price_Return_Basic_Performance_Basket", {}),
        "equity option": ("Equity Option Single_Index", american),
    }
    for currency, index in {"JPY": "TONA", "USD": "SOFR", "EUR": "EuroSTR"}.items():
        for name, schedule in (("swap", "Constant"), ("amortising swap", "Amortizing")):
            terms = {"NotionalCurrency": currency, "ReferenceRate": f"{currency}-{index}", "NotionalSchedule": schedule}
            templates[f"{currency} {name}"] = ("Rates Swap Fixed_Float_OIS", terms)
    templates["deleted swap"] = templates["JPY swap"]
    return [
        {
            "Header": dict(zip(("AssetClass", "InstrumentType", "UseCase"), header.split(), strict=True)),
            "Identifier": {"UPI": products.UPIS[name], "Status": "Deleted" if "deleted" in name else "New"},
            "Derived": {"ShortName": f"Synthetic {name}"},
            "Attributes": {"DeliveryType": "CASH"} | attributes,
        }
        for name, (header, attributes) in templates.items()
    ]
