"""FX forwards, NDFs, swaps and options, and swaps on the volatility of an exchange rate."""

from daicho.ingest.readers.xml.fpml.rates import NOTIONAL, derive_legs
from daicho.ingest.readers.xml.fpml.values import (
    OPTION,
    OTHER_PAYMENT,
    PAYER_AND_RECEIVER,
    Product,
    day,
    derive_option,
    fill,
    money,
    reference,
    unknown,
)
from daicho.ingest.readers.xml.xml_mapping import Mapping, Marked, Record, Repeated
from daicho.language import stored

_EXCHANGED = Repeated("legs", PAYER_AND_RECEIVER | {"paymentAmount": money("notional", "currency")})
_PAIR: Mapping = {"currency1": "currency1", "currency2": "currency2", "quoteBasis": "quote_basis"}
_CASH_SETTLEMENT = Marked(
    {"delivery_type": "Cash"},
    {
        "settlementCurrency": "settlement_currency",
        "fixing/fixingDate": day("fixing_date"),
        "rateSourceFixing/fixingDate": day("fixing_date"),
    },
)
_EXCHANGE: Mapping = {
    "exchangedCurrency1": _EXCHANGED,
    "exchangedCurrency2": _EXCHANGED,
    "valueDate": day("value_dates"),
    "currency1ValueDate": day("value_dates"),
    "currency2ValueDate": day("value_dates"),
    "exchangeRate": {"quotedCurrencyPair": _PAIR, "rate": "exchange_rate"},
    "nonDeliverableSettlement": _CASH_SETTLEMENT,
}


def _derive_settlement(row: Record) -> None:
    """Both legs settle in the one currency, by the last fixing."""
    fixing = max(row.get("fixing_date", "").split(";"))
    for leg in row.get("legs", ()):
        fill(leg, settlement_currency=row.get("settlement_currency"))
        fill(leg, fixing_date=f"{fixing}T00:00:00Z" if fixing[:1].isdigit() else fixing)
    derive_legs(row)


def _derive_forward(row: Record) -> None:
    _derive_settlement(row)
    value_date = max(row.get("value_dates", "").split(";"))
    fill(row, expiration_date=value_date, final_contractual_settlement_date=value_date, delivery_type="Physical")
    pair = [row.get("currency1"), row.get("currency2")]
    if all(pair) and (
        order := {"Currency2PerCurrency1": 1, "Currency1PerCurrency2": -1}.get(row.get("quote_basis", ""))
    ):
        row["exchange_rate_basis"] = "/".join(map(str, pair[::order]))


def _derive_single_leg(row: Record) -> None:
    _derive_forward(row)
    if any("spot" in name.lower() for _, name in row.get("product_names", ())):
        row["product"] = "fxSpot"


def _derive_swap(row: Record) -> None:
    """As one trade, it has the terms of its far leg, and begins with its near leg."""
    _derive_forward(row)
    fill(row, effective_date=row.get("near_date"))


def _derive_option(row: Record) -> None:
    """The call is the first leg (JFSA, element 88). The strike is in units of the second currency of its pair."""
    derive_option(row)
    call, put = row.get("call_currency"), row.get("put_currency")
    row["legs"] = [
        {"notional": row.get(f"{one}_amount"), "currency": row.get(f"{one}_currency")} for one in ("call", "put")
    ]
    _derive_settlement(row)
    fill(row, delivery_type="Physical")
    if "strike_price" not in row:
        return
    pairs = {"PutCurrencyPerCallCurrency": f"{call}/{put}", "CallCurrencyPerPutCurrency": f"{put}/{call}"}
    pair = (call and put and pairs.get(row.get("quote_basis", ""))) or unknown(
        stored("the strike names no quote basis")
    )
    row |= {"strike_price_notation": "1", "strike_price_currency": pair}
    row |= {"exchange_rate": row["strike_price"], "exchange_rate_basis": pair}


def _derive_volatility_swap(row: Record) -> None:
    fill(row, expiration_date=row.get("last_fixing"), strike_price_notation="3" if "strike_price" in row else None)


_VOLATILITY_SWAP: Mapping = {
    "fixedLeg": {"payerPartyReference": reference("buyer"), "fixedRate": "strike_price"},
    "floatingLeg/payerPartyReference": reference("seller"),
    "fixingSchedule": {"startDate": day("effective_date"), "endDate": day("last_fixing")},
    "valuationDate": day("expiration_date"),
    "settlementDate": day("final_contractual_settlement_date"),
    "cashSettlement/settlementCurrency": "settlement_currency_leg1",
    "additionalPayment": OTHER_PAYMENT,
}
# A leg of an FX swap that has its own UTI is a trade of its own.
SWAP_LEGS = ("nearLeg", "farLeg")
PRODUCTS = {
    "fxSingleLeg": Product(_EXCHANGE, _derive_single_leg),
    "fxSwap": Product({"nearLeg/valueDate": day("near_date"), "farLeg": _EXCHANGE}, _derive_swap),
    **dict.fromkeys(SWAP_LEGS, Product(_EXCHANGE, _derive_forward)),
    "fxOption": Product(
        OPTION
        | {
            "effectiveDate": day("effective_date"),
            "callCurrencyAmount": money("call_amount", "call_currency"),
            "putCurrencyAmount": money("put_amount", "put_currency"),
            "soldAs": "option_type",
            "strike": {"rate": "strike_price", "strikeQuoteBasis": "quote_basis"},
            "cashSettlement": _CASH_SETTLEMENT,
        },
        _derive_option,
    ),
    "fxVolatilitySwap": Product(_VOLATILITY_SWAP | {"vegaNotional": NOTIONAL}, _derive_volatility_swap),
    "fxVarianceSwap": Product(_VOLATILITY_SWAP | {"notional": NOTIONAL}, _derive_volatility_swap),
}
