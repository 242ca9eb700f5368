"""Equity options and forwards, and swaps on returns, dividends, variance and volatility. Notionals follow JFSA's table 4."""

from daicho.ingest.readers.xml.fpml.credit import derive_constituents
from daicho.ingest.readers.xml.fpml.rates import (
    FLOATING_RATE,
    NOTIONAL,
    STRIKE,
    derive_isin,
    derive_legs,
    derive_strike,
)
from daicho.ingest.readers.xml.fpml.values import (
    AMERICAN,
    BERMUDAN,
    BUYER_AND_SELLER,
    EUROPEAN,
    OTHER_PAYMENT,
    PAYER_AND_RECEIVER,
    PREMIUM,
    Product,
    day,
    derive_option,
    fill,
    frequency,
    identifier,
    in_scheme,
    money,
    number,
    product_of,
    reference,
    referred_money,
    unknown,
)
from daicho.ingest.readers.xml.xml_mapping import Mapping, Marked, Record, Repeated
from daicho.language import stored

_ASSET: Mapping = {"instrumentId": identifier("instruments"), "description": "asset_name", "currency": "asset_currency"}
_DEBTS = ("bond", "loan", "mortgage")
_ASSETS: Mapping = {
    kind: Marked({"asset": kind}, _ASSET)
    for kind in ("equity", "index", "exchangeTradedFund", "mutualFund", "future", "convertibleBond", *_DEBTS)
}
_UNDERLYER: Mapping = {
    "underlyer/singleUnderlyer": _ASSETS | {"openUnits": "quantity"},
    "underlyer/basket": Marked(
        {"asset": "basket"}, {"openUnits": "quantity", "basketConstituent": Repeated("constituents", _ASSETS)}
    ),
}
_OPTION_OR_FORWARD: Mapping = (
    BUYER_AND_SELLER
    | _UNDERLYER
    | {
        "equityEffectiveDate": day("effective_date"),
        "notional": NOTIONAL,
        "equityExercise": {
            "equityEuropeanExercise": EUROPEAN,
            "equityAmericanExercise": AMERICAN,
            "equityBermudaExercise": BERMUDAN,
            "settlementDate": day("final_contractual_settlement_date"),
            "settlementCurrency": "settlement_currency",
            "settlementType": "delivery_type",
        },
    }
)
_OPTION: Mapping = _OPTION_OR_FORWARD | {
    "optionType": "option_type",
    "strike": STRIKE,
    "numberOfOptions": "options",
    "optionEntitlement": "entitlement",
    "multiplier": "multiplier",
    "equityPremium": PREMIUM,
}
_DATES: Mapping = {"effectiveDate": day("start"), "terminationDate": day("end")}
_LEG: Mapping = PAYER_AND_RECEIVER | _DATES | {"settlementCurrency": "settlement_currency"}
_SIZED_LEG: Mapping = _LEG | {
    "notional/notionalAmount": money("notional", "currency"),
    "notional/relativeNotionalAmount": referred_money("notional", "currency"),
}
_RETURN_SWAP: Mapping = {
    "returnLeg": Repeated(
        "legs",
        _SIZED_LEG
        | _UNDERLYER
        | {
            "settlementType": "delivery_type",
            "amount/currency": "settlement_currency",
            "rateOfReturn/initialPrice/netPrice": money("price", "price_currency") | {"priceExpression": "price_form"},
            "rateOfReturn/paymentDates/paymentDateFinal": day("final_contractual_settlement_date"),
        },
    ),
    "interestLeg": Repeated(
        "legs",
        _SIZED_LEG
        | {
            "interestLegCalculationPeriodDates": _DATES
            | {
                "interestLegResetDates/resetFrequency": frequency("reset"),
                "interestLegPaymentDates/periodicDates/calculationPeriodFrequency": frequency("payment"),
            },
            "interestAmount/currency": "settlement_currency",
            "interestCalculation": {
                "floatingRateCalculation": FLOATING_RATE,
                "fixedRate": "fixed_rate",
                "dayCountFraction": "day_count",
            },
        },
    ),
    "additionalPayment": OTHER_PAYMENT,
}
_DIVIDEND_SWAP: Mapping = {
    "dividendLeg": Repeated(
        "legs", _LEG | _UNDERLYER | {"dividendPeriod": Repeated("periods", {"fixedStrike": "strike"})}
    ),
    "fixedLeg": Repeated(
        "legs", _LEG | {"fixedPayment": Repeated("amounts", {"paymentAmount": money("amount", "currency")})}
    ),
}
_VARIANCE_LEG: Mapping = _UNDERLYER | {
    # The party that receives the realised variance has bought it.
    "receiverPartyReference": reference("buyer"),
    "payerPartyReference": reference("seller"),
    "effectiveDate": day("effective_date"),
    "terminationDate": day("expiration_date"),
    "valuation/valuationDate": day("valuation_date"),
    "settlementType": "delivery_type",
    "settlementDate": day("final_contractual_settlement_date"),
    "settlementCurrency": "settlement_currency_leg1",
    "amount/variance": {
        "varianceAmount": NOTIONAL,
        "volatilityStrikePrice": "strike_price",
        "varianceStrikePrice": "variance_strike",
    },
    "amount/volatility": {"vegaNotionalAmount": "notional_amount_leg1", "volatilityStrikePrice": "strike_price"},
}


def _derive_underlyer(row: Record) -> None:
    derive_isin(row)
    if row.get("asset") == "basket":
        row["underlying_identification_type"] = "B"
        derive_constituents(row)
    elif row.get("asset") == "index" and "underlying_identification" not in row:
        names = [row.get("asset_name"), *(name for _, name in row.get("instruments", ()))]
        fill(row, underlying_identification_type="X", underlying_index_name=next(filter(None, names), None))
    if row.get("asset") in _DEBTS or in_scheme(row.get("instruments", ()), "-red"):
        fill(row, asset_class="Credit")


def _derive_size(row: Record, quantity: str | None, price: str | None, currency: str | None) -> None:
    fill(row, total_notional_quantity_leg1=quantity, unit_count=row.get("options") or row.get("quantity"))
    if (size := product_of(quantity, price)) and currency:
        if number(row.get("notional_amount_leg1", size)) != number(size):
            # The trade states another amount, which element 87 can be read to allow.
            row["by_convention"] = "notional_amount_leg1 notional_currency_leg1"
        row |= {"notional_amount_leg1": size, "notional_currency_leg1": currency}
    fill(row, quantity_unit_of_measure_leg1="SHAS" if quantity and row.get("asset") == "equity" else None)
    if row.get("delivery_type") != "Physical":
        fill(row, settlement_currency_leg1=row.get("settlement_currency"))
    _derive_underlyer(row)


def _derive_option(row: Record) -> None:
    """An option is on one share or unit of the index, unless the trade says otherwise."""
    derive_option(row)
    derive_strike(row, row.get("asset_currency") or row.get("settlement_currency"))
    quantity = product_of(row.get("options"), row.get("entitlement") or row.get("multiplier") or "1")
    strike = row.get("strike_price") if row.get("strike_price_notation") == "1" else None
    _derive_size(row, quantity or row.get("quantity"), strike, row.get("strike_price_currency"))


def _derive_forward(row: Record) -> None:
    row.pop("option_style", None)
    fill(row, price_notation="1" if "price" in row else None)
    _derive_size(row, row.get("quantity"), row.get("price"), row.get("price_currency"))


def _derive_two_legs(row: Record) -> None:
    """The leg that has the underlyer comes first, and gives the trade its underlyer and settlement."""
    row["legs"] = sorted(row.get("legs", ()), key=lambda leg: "asset" not in leg)
    leg: Record = next((leg for leg in row["legs"] if "asset" in leg), {})
    fill(row, unit_count=leg.get("quantity"))
    shared = (
        "asset",
        "asset_name",
        "instruments",
        "constituents",
        "delivery_type",
        "final_contractual_settlement_date",
    )
    row |= {key: leg[key] for key in shared if key in leg}
    if "quantity" in leg and leg["asset"] == "equity":
        leg["quantity_unit_of_measure"] = "SHAS"
    derive_legs(row)
    _derive_underlyer(row)
    for column, key in (("effective_date", "start"), ("expiration_date", "end")):
        given = [one[key] for one in (leg, *row.get("legs", ())) if key in one]
        fill(row, **{column: next((date for date in given if date[0].isdigit()), given[0] if given else None)})


def _derive_return_swap(row: Record) -> None:
    for leg in (leg for leg in row.get("legs", ()) if "price" in leg):
        if leg.get("price_form") == "PercentageOfNotional":
            fill(row, price=leg["price"], price_notation="3")
        elif currency := leg.get("price_currency") or leg.get("asset_currency") or leg.get("currency"):
            fill(row, price=leg["price"], price_notation="1", price_currency=currency)
            fill(leg, notional=product_of(leg["price"], leg.get("quantity")), currency=currency)
    _derive_two_legs(row)


def _derive_dividend_swap(row: Record) -> None:
    """A fixed payment is its period's strike times the units."""
    legs = row.get("legs", ())
    fixed = [amount for leg in legs for amount in leg.get("amounts", ()) if "amount" in amount]
    for leg in (leg for leg in legs if "asset" in leg):
        struck = [product_of(period.get("strike"), leg.get("quantity")) for period in leg.get("periods", ())]
        sizes = {number(size) for size in [amount["amount"] for amount in fixed] or struck} - {None}
        if sizes:
            leg["notional"] = f"{sizes.pop():f}" if len(sizes) == 1 else unknown(stored("each period has its own"))
            fill(leg, currency=fixed[0].get("currency") if fixed else leg.get("settlement_currency"))
    _derive_two_legs(row)


def _derive_variance_swap(row: Record) -> None:
    """The strike is that of the volatility (JFSA, element 75)."""
    if (variance := number(row.get("variance_strike"))) is not None and variance >= 0:
        fill(row, strike_price=f"{variance.sqrt():f}")
    fill(row, expiration_date=row.get("valuation_date"), notional_currency_leg1=row.get("settlement_currency_leg1"))
    derive_strike(row)
    _derive_underlyer(row)


def _with_supplement(name: str, product: Product) -> dict[str, Product]:
    return {name: product, f"{name}TransactionSupplement": product}


PRODUCTS = {
    **_with_supplement("equityOption", Product(_OPTION, _derive_option)),
    "brokerEquityOption": Product(_OPTION, _derive_option),
    "equityForward": Product(_OPTION_OR_FORWARD | {"forwardPrice": money("price", "price_currency")}, _derive_forward),
    **dict.fromkeys(("returnSwap", "equitySwapTransactionSupplement"), Product(_RETURN_SWAP, _derive_return_swap)),
    "dividendSwapTransactionSupplement": Product(_DIVIDEND_SWAP, _derive_dividend_swap),
    **_with_supplement("varianceSwap", Product({"varianceLeg": _VARIANCE_LEG}, _derive_variance_swap)),
    **_with_supplement("volatilitySwap", Product({"volatilityLeg": _VARIANCE_LEG}, _derive_variance_swap)),
}
