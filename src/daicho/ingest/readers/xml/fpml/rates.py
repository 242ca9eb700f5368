"""Swaps, FRAs, caps and floors, swaptions, and bond options and forwards."""

from typing import Any

from daicho.ingest.readers.xml.fpml.values import (
    BUYER_AND_SELLER,
    OPTION,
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
    in_steps,
    money,
    number,
    product_of,
    schedule,
    unknown,
)
from daicho.ingest.readers.xml.xml_mapping import Mapping, Marked, Record, Repeated
from daicho.language import stored

FLOATING_RATE: Mapping = {
    "floatingRateIndex": "index",
    "indexTenor": frequency("reference"),
    "spreadSchedule/initialValue": "spread",
}
_STRIKES: Mapping = {
    f"{kind}RateSchedule": schedule(kind) | {"buyer": f"{kind}_buyer", "seller": f"{kind}_seller"}
    for kind in ("cap", "floor")
}
_CALCULATION: Mapping = {
    "notionalSchedule/notionalStepSchedule": schedule("notional") | {"currency": "currency"},
    "notionalSchedule/notionalStepParameters": Marked({"has_step_rule": "true"}),
    "fxLinkedNotionalSchedule": Marked(
        {"is_fx_linked": "true"}, {"initialValue": "notional", "varyingNotionalCurrency": "currency"}
    ),
    "fixedRateSchedule/initialValue": "fixed_rate",
    "floatingRateCalculation": FLOATING_RATE | _STRIKES,
    "inflationRateCalculation": FLOATING_RATE | _STRIKES,
    "dayCountFraction": "day_count",
}
_STREAM = Repeated(
    "legs",
    PAYER_AND_RECEIVER
    | {
        "calculationPeriodDates": {
            "effectiveDate": day("start"),
            "relativeEffectiveDate": day("start"),
            "terminationDate": day("end"),
            "relativeTerminationDate": day("end"),
        },
        "paymentDates/paymentFrequency": frequency("payment"),
        "paymentDates/paymentDaysOffset/periodMultiplier": "payment_delay",
        "resetDates/resetFrequency": frequency("reset"),
        "calculationPeriodAmount/calculation": _CALCULATION,
        "calculationPeriodAmount/knownAmountSchedule": {"initialValue": "known_amount", "currency": "currency"},
        "settlementProvision/settlementCurrency": "settlement_currency",
        "settlementProvision/nonDeliverableSettlement": Marked({"is_non_deliverable": "true"}),
    },
)
_EMBEDDED_OPTIONS: Mapping = {
    "earlyTerminationProvision": {
        name: Marked({"embedded_option_type": kind})
        for kind in ("mandatoryEarlyTermination", "optionalEarlyTermination")
        for name in (kind, f"{kind}DateTenor", f"{kind}Parameters")
    },
    "cancelableProvision": Marked({"embedded_option_type": "cancelableProvision"}),
    "extendibleProvision": Marked({"embedded_option_type": "extendibleProvision"}),
}
_SWAP: Mapping = _EMBEDDED_OPTIONS | {"swapStream": _STREAM, "additionalPayment": OTHER_PAYMENT}
# The element that each key of a leg's record fills.
_ANY_LEG = {
    "notional": "notional_amount",
    "currency": "notional_currency",
    "quantity": "total_notional_quantity",
    **{
        name: name
        for name in ("quantity_unit_of_measure", "settlement_currency", "fixing_date", "fixed_rate", "spread")
    },
}
_FIXED_LEG = _ANY_LEG | {
    "day_count": "fixed_rate_day_count_convention",
    "payment_period": "fixed_rate_payment_frequency_period",
    "payment_period_multiplier": "fixed_rate_payment_frequency_period_multiplier",
}
_FLOATING_LEG = _ANY_LEG | {
    "index": "floating_rate_name",
    "day_count": "floating_rate_day_count_convention",
    "payment_period": "floating_rate_payment_frequency_period",
    "payment_period_multiplier": "floating_rate_payment_frequency_period_multiplier",
    "reference_period": "floating_rate_reference_period",
    "reference_period_multiplier": "floating_rate_reference_period_multiplier",
    "reset_period": "floating_rate_reset_frequency_period",
    "reset_period_multiplier": "floating_rate_reset_frequency_period_multiplier",
}


def derive_legs(row: Record) -> None:
    """Numbers the legs in the order of the document."""
    legs = row.get("legs", ())
    if len(legs) > 2:
        row["notional_amount_leg1"] = unknown(stored("it has {count} legs, and a report has two", count=len(legs)))
        return
    for suffix, leg in zip(("_leg1", "_leg2"), legs, strict=False):
        names = _FLOATING_LEG if "index" in leg else _FIXED_LEG
        for key, value in leg.items():
            if key in names and value:
                row[names[key] + suffix] = value
        if "spread" in leg:
            row[f"spread_notation{suffix}"] = "3"
        if "notional_steps" in leg:
            dates, amounts = in_steps(leg, "notional", leg.get("start"))
            fill(
                row,
                **{f"notional_schedule_effective_date{suffix}": dates, f"notional_schedule_amount{suffix}": amounts},
            )
        elif "has_step_rule" in leg:
            row[f"notional_schedule_amount{suffix}"] = unknown(
                stored("its steps are given by a rule, and are not listed")
            )


def span_of_legs(row: Record) -> tuple[str | None, str | None]:
    """The first day of any leg, and the last. It is unknown if that of one leg is."""
    starts, ends = ([leg[key] for leg in row.get("legs", ()) if key in leg] for key in ("start", "end"))
    # The mark of an unknown date sorts after the digits.
    first = min if all(start[0].isdigit() for start in starts) else max
    return first(starts, default=None), max(ends, default=None)


def _derive_streams(row: Record) -> None:
    for leg in row.get("legs", ()):
        if "is_fx_linked" in leg:
            fill(leg, notional=unknown(stored("it is set later, by an exchange rate")))
        if "known_amount" in leg:
            fill(leg, fixed_rate=unknown(stored("the leg pays a stated amount, and gives no rate")))
            fill(leg, notional=unknown(stored("the leg pays a stated amount, and gives no notional")))
    derive_legs(row)


def _derive_swap(row: Record) -> None:
    _derive_streams(row)
    legs, (start, end) = row.get("legs", ()), span_of_legs(row)
    fill(row, effective_date=start, expiration_date=end)
    if any(number(leg.get("payment_delay")) for leg in legs):
        row["final_contractual_settlement_date"] = unknown(
            stored("it is counted in business days from the expiration date")
        )
    if any("is_non_deliverable" in leg for leg in legs):
        row["delivery_type"] = "Cash"


def _derive_fra(row: Record) -> None:
    """The buyer pays the fixed rate."""
    buyer, seller = row.pop("buyer", None), row.pop("seller", None)
    both = {key: row[key] for key in ("notional", "currency", "day_count") if key in row}
    floating = {key: row.get(key) for key in ("index", "reference_period", "reference_period_multiplier")}
    if ";" in f"{floating['reference_period']}{floating['reference_period_multiplier']}":
        floating |= dict.fromkeys(
            ("reference_period", "reference_period_multiplier"), unknown(stored("it has two tenors"))
        )
    row["legs"] = [
        both | {"payer": buyer, "receiver": seller, "fixed_rate": row.get("fixed_rate")},
        both | {"payer": seller, "receiver": buyer} | floating,
    ]
    derive_legs(row)


def _derive_cap_or_floor(row: Record) -> None:
    """A cap is a call and a floor a put, and both are European (JFSA, elements 130 and 131)."""
    _derive_swap(row)
    derive_option(row)
    row["option_style"] = "European"
    leg = row["legs"][0] if "legs" in row else {}
    kinds = [kind for kind in ("cap", "floor") if kind in leg]
    if len(kinds) != 1 or ";" in leg[kinds[0]]:
        row |= {"option_type": "Straddle", "strike_price": unknown(stored("it has no single strike"))}
    else:
        dates, strikes = in_steps(leg, kinds[0], leg.get("start"))
        row |= {"option_type": kinds[0], "strike_price": leg[kinds[0]], "strike_price_notation": "3"}
        fill(row, strike_schedule_effective_date=dates, strike_schedule_price=strikes)
    # Unless it says otherwise, the party that receives the stream has bought it.
    roles = {
        leg.get(f"{kind}_buyer", "Payer" if leg.get(f"{kind}_seller") == "Receiver" else "Receiver") for kind in kinds
    }
    buyer, seller = ("payer", "receiver") if roles == {"Payer"} else ("receiver", "payer")
    fill(row, buyer=leg.get(buyer), seller=leg.get(seller))
    if len(roles) > 1 or ";" in "".join(roles):
        row["direction_1"] = unknown(stored("each party buys a part of it"))


def _cash_settlement(element: Any, record: Record) -> None:
    """Each method of cash settlement has its currency in a place of its own."""
    record["delivery_type"] = "Cash"
    fill(record, settlement_currency_leg1=(element.findtext(".//{*}cashSettlementCurrency") or "").strip())


def _derive_swaption(row: Record) -> None:
    """It is a call if the buyer would pay the fixed rate (JFSA, element 131)."""
    derive_option(row)
    _derive_streams(row)
    fill(row, underlying_maturity_date=span_of_legs(row)[1])
    fixed = [leg for leg in row.get("legs", ()) if "fixed_rate" in leg]
    if len(fixed) == 1:
        fill(row, strike_price=fixed[0]["fixed_rate"], strike_price_notation="3")
    if row.get("is_straddle") in ("true", "1") or len(fixed) != 1:
        row["option_type"] = "Straddle"
    elif "buyer" in row and "payer" in fixed[0]:
        row["option_type"] = "Payer" if fixed[0]["payer"] == row["buyer"] else "Receiver"


def derive_isin(row: Record) -> None:
    if isin := in_scheme(row.get("instruments", ()), "isin"):
        fill(row, underlying_identification=isin, underlying_identification_type="I")


def _derive_bond_option(row: Record) -> None:
    derive_option(row)
    derive_isin(row)
    fill(
        row, notional_amount_leg1=product_of(row.get("options"), row.get("entitlement")), unit_count=row.get("options")
    )
    fill(row, notional_currency_leg1=row.get("entitlement_currency"))
    derive_strike(row)


def derive_strike(row: Record, currency: str | None = None) -> None:
    """An amount if it has a currency, and else a decimal."""
    if currency := row.get("strike_price_currency", currency) if "strike_price" in row else None:
        row |= {"strike_price_currency": currency, "strike_price_notation": "1"}
    elif strike := row.get("strike_price", row.get("strike_share")):
        row |= {"strike_price": strike, "strike_price_notation": "3"}
        row.pop("strike_price_currency", None)


def _derive_generic(row: Record) -> None:
    """FpML has no element for a bond forward, so a generic product is one if its type and underlyer say so."""
    if "has_bond" in row and any("forward" in name.lower() for _, name in row.get("product_names", ())):
        row["product"] = "bondForward"
        derive_isin(row)


BOND: Mapping = {"instrumentId": identifier("instruments")}
STRIKE: Mapping = {
    "strikePrice": "strike_price",
    "strikePercentage": "strike_share",
    "currency": "strike_price_currency",
}
NOTIONAL = money("notional_amount_leg1", "notional_currency_leg1")
GENERIC = Product(
    BUYER_AND_SELLER
    | {
        "effectiveDate": day("effective_date"),
        "terminationDate": day("expiration_date"),
        "notional": NOTIONAL,
        "settlementType": "delivery_type",
        "underlyer/bond": Marked({"has_bond": "true"}, BOND),
    },
    _derive_generic,
)
PRODUCTS = {
    "swap": Product(_SWAP, _derive_swap),
    "fra": Product(
        BUYER_AND_SELLER
        | FLOATING_RATE
        | {
            "adjustedEffectiveDate": day("effective_date"),
            "adjustedTerminationDate": day("expiration_date"),
            "paymentDate": day("final_contractual_settlement_date"),
            "dayCountFraction": "day_count",
            "notional": money("notional", "currency"),
            "fixedRate": "fixed_rate",
            "additionalPayment": OTHER_PAYMENT,
        },
        _derive_fra,
    ),
    "capFloor": Product(
        _EMBEDDED_OPTIONS | {"capFloorStream": _STREAM, "premium": PREMIUM, "additionalPayment": OTHER_PAYMENT},
        _derive_cap_or_floor,
    ),
    "swaption": Product(
        OPTION
        | {
            "swap/swapStream": _STREAM,
            "swaptionStraddle": "is_straddle",
            "optionType": "option_type",
            "cashSettlement": _cash_settlement,
            "physicalSettlement": Marked({"delivery_type": "Physical"}),
        },
        _derive_swaption,
    ),
    "bondOption": Product(
        OPTION
        | {
            "optionType": "option_type",
            "notionalAmount": NOTIONAL,
            "numberOfOptions": "options",
            "optionEntitlement": "entitlement",
            "entitlementCurrency": "entitlement_currency",
            "settlementType": "delivery_type",
            "settlementDate": day("final_contractual_settlement_date"),
            "settlementCurrency": "settlement_currency_leg1",
            "strike/price": STRIKE,
            "bond": BOND,
            "convertibleBond": BOND,
        },
        _derive_bond_option,
    ),
    "genericProduct": GENERIC,
}
