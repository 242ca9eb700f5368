"""The parts that all of FpML's products share: references, dates, amounts, payments and exercise."""

import calendar
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from daicho.ingest.readers.xml.xml_mapping import Handler, Mapping, Marked, Record, Repeated, put, text_of
from daicho.language import stored

_ZONED_DATE = re.compile(r"\d{4}-\d\d-\d\d(Z|[-+]\d\d:\d\d)")
_NUMBER = re.compile(r"[-+]?(\d{1,30}([.]\d{0,30})?|[.]\d{1,30})")
# Where an element keeps its date, the unadjusted one first.
_DATE_HOLDERS = (
    *("unadjustedDate", "adjustableDate", "adjustedDate", "relativeDate", "valuationRules", "valuationDate"),
    "terminationDate",
)
_MOST_STEPS_TO_A_DATE = 12


@dataclass(frozen=True)
class Product:
    """Where a product keeps its terms, and how the elements follow from what is found there."""

    paths: Mapping
    derive: Callable[[Record], None] = lambda _: None


def unknown(reason: str) -> str:
    """Stands for a value that the trade has and that cannot be derived. The models make it null, and keep the reason."""
    return f"?{reason}"


def local_name(element: Any) -> str:
    return str(element.tag.rpartition("}")[2])


def number(text: str | None) -> Decimal | None:
    return Decimal(text) if text and _NUMBER.fullmatch(text) else None


def product_of(*factors: str | None) -> str | None:
    """The exact product, or None if a factor is missing."""
    result = Decimal(1)
    for factor in map(number, factors):
        if factor is None:
            return None
        result *= factor
    return f"{result:f}"


def fill(row: Record, **values: str | None) -> None:
    """Sets each column that has a value here and none yet."""
    for column, value in values.items():
        if value and column not in row:
            row[column] = value


def reference(key: str) -> Handler:
    def handle(element: Any, record: Record) -> None:
        if target := element.get("href"):
            put(record, key, target)

    return handle


def identifier(key: str) -> Handler:
    """Adds a pair of scheme and value to the list under the key."""

    def handle(element: Any, record: Record) -> None:
        if text := text_of(element):
            scheme = next((value for name, value in element.items() if name.endswith("Scheme")), "")
            record.setdefault(key, []).append((scheme.lower(), text))

    return handle


def in_scheme(identifiers: Sequence[tuple[str, str]], *words: str) -> str | None:
    return next((value for scheme, value in identifiers if any(word in scheme for word in words)), None)


def day(key: str) -> Handler:
    def handle(element: Any, record: Record) -> None:
        if found := _date_in(element):
            put(record, key, found)

    return handle


def days(key: str) -> Handler:
    """Adds the dates that an element lists to those under the key."""

    def handle(element: Any, record: Record) -> None:
        listed = [*element.iter("{*}unadjustedDate", "{*}date")] or [*element.iter("{*}adjustedDate")]
        record.setdefault(key, []).extend(
            map(_date_in, listed) if listed else [unknown(stored("it is given by a rule"))]
        )

    return handle


def _date_in(element: Any, steps: int = 0) -> str:
    if not len(element):
        text = text_of(element)
        return text[:10] if len(text) > 10 and _ZONED_DATE.fullmatch(text) else text
    if element[0].tag.endswith("}unadjustedDate"):
        return _date_in(element[0])
    parts = {local_name(child): child for child in element}
    holder = next((parts[name] for name in _DATE_HOLDERS if name in parts), None)
    if steps < _MOST_STEPS_TO_A_DATE and holder is not None:
        return _date_in(holder, steps + 1)
    if steps < _MOST_STEPS_TO_A_DATE and "dateRelativeTo" in parts:
        return _relative_date(parts, steps + 1)
    return unknown(stored("it is given by a rule"))


def _relative_date(parts: dict[str, Any], steps: int) -> str:
    count, period, day_type = (
        text_of(parts[name]) if name in parts else "" for name in ("periodMultiplier", "period", "dayType")
    )
    if count != "0" and period == "D" and day_type not in ("", "Calendar"):
        return unknown(stored("it is counted in business days from another date"))
    anchor = referred_to(parts["dateRelativeTo"])
    start = "" if anchor is None else _date_in(anchor, steps)
    try:
        return _moved(date.fromisoformat(start), int(count), period).isoformat()
    except (ValueError, KeyError, OverflowError):
        return (
            start if start.startswith(unknown("")) else unknown(stored("it is counted from a date that is not given"))
        )


def _moved(start: date, count: int, period: str) -> date:
    if period in ("D", "W"):
        return start + timedelta(count * {"D": 1, "W": 7}[period])
    year, month = divmod(start.year * 12 + start.month - 1 + count * {"M": 1, "Y": 12}[period], 12)
    return date(year, month + 1, min(start.day, calendar.monthrange(year, month + 1)[1]))


def referred_to(element: Any) -> Any | None:
    """The element that an href names. It is looked for in the same trade first, since a file may hold many."""
    for scope in element.iterancestors():
        if found := scope.xpath("descendant-or-self::*[@id = $target]", target=element.get("href") or ""):
            return found[0]
    return None


def money(amount: str, currency: str) -> Mapping:
    return {"amount": amount, "currency": currency}


def referred_money(amount: str, currency: str) -> Handler:
    def handle(element: Any, record: Record) -> None:
        if (target := referred_to(element)) is not None:
            for key, name in ((amount, "amount"), (currency, "currency")):
                fill(record, **{key: (target.findtext(f".//{{*}}{name}") or "").strip()})

    return handle


def frequency(name: str) -> Mapping:
    return {"period": f"{name}_period", "periodMultiplier": f"{name}_period_multiplier"}


def schedule(key: str) -> Mapping:
    """A first value under the key, and its later steps in a list."""
    return {"initialValue": key, "step": Repeated(f"{key}_steps", {"stepDate": day("date"), "stepValue": "value"})}


def in_steps(holder: Record, key: str, start: str | None) -> tuple[str | None, str | None]:
    """A schedule's dates and values, the first value included (JFSA, element 94). Nothing, if the value never changes."""
    steps = sorted((step.get("date", ""), step.get("value", "")) for step in holder.get(f"{key}_steps", ()))
    if not steps:
        return None, None
    if key in holder and steps[0][0] != start:
        steps.insert(0, (start or "", holder[key]))
    if len({number(value) for _, value in steps}) == 1:
        return None, None
    return ";".join(on for on, _ in steps), ";".join(value for _, value in steps)


PAYER_AND_RECEIVER: Mapping = {
    "payerPartyReference": reference("payer"),
    "receiverPartyReference": reference("receiver"),
}
BUYER_AND_SELLER: Mapping = {"buyerPartyReference": reference("buyer"), "sellerPartyReference": reference("seller")}
PAYMENT: Mapping = PAYER_AND_RECEIVER | {
    "paymentAmount": money("amount", "currency"),
    "additionalPaymentAmount/paymentAmount": money("amount", "currency"),
    "paymentDate": day("date"),
    "additionalPaymentDate": day("date"),
    "adjustablePaymentDate": day("date"),
    "adjustedPaymentDate": day("adjusted_date"),
    "paymentType": "type",
}
OTHER_PAYMENT = Repeated("payments", PAYMENT)
PREMIUM = Repeated("premiums", PAYMENT)
_EXPIRY: Mapping = {"expirationDate": day("expiration_date"), "expiryDate": day("expiration_date")}
EUROPEAN = Marked({"option_style": "European"}, _EXPIRY | {"valueDate": day("final_contractual_settlement_date")})
AMERICAN = Marked(
    {"option_style": "American"},
    _EXPIRY
    | {"commencementDate": day("first_exercise_date"), "latestValueDate": day("final_contractual_settlement_date")},
)
BERMUDAN = Marked({"option_style": "Bermuda"}, _EXPIRY | {"bermudaExerciseDates": days("exercise_dates")})
OPTION: Mapping = BUYER_AND_SELLER | {
    "premium": PREMIUM,
    "europeanExercise": EUROPEAN,
    "americanExercise": AMERICAN,
    "bermudaExercise": BERMUDAN,
}


def derive_option(row: Record) -> None:
    """The first day of exercise and the premium. Instalments add up, and are dated by the first (JFSA, element 83)."""
    if dates := row.get("exercise_dates"):
        fill(row, first_exercise_date=min(dates), expiration_date=max(dates))
    if row.get("option_style") == "European":
        fill(row, first_exercise_date=row.get("expiration_date"))
    premiums = [premium for premium in row.get("premiums", ()) if "amount" in premium]
    if not premiums:
        return
    amounts = [amount for premium in premiums if (amount := number(premium["amount"])) is not None]
    if len(amounts) < len(premiums) or len({(one.get("currency"), one.get("payer")) for one in premiums}) > 1:
        row["option_premium_amount"] = unknown(stored("its premiums cannot be added up"))
        return
    fill(
        row,
        option_premium_amount=f"{sum(amounts):f}",
        option_premium_currency=premiums[0].get("currency"),
        option_premium_payment_date=min(premium.get("date", "") for premium in premiums),
    )
