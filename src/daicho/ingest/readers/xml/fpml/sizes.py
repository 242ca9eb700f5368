"""The size that an increase, termination, novation or exercise leaves a trade with."""

from decimal import Decimal

from daicho.ingest.readers.xml.fpml.values import fill, local_name, money, number, product_of, unknown
from daicho.ingest.readers.xml.xml_mapping import KEPT, Mapping, Record, Repeated
from daicho.language import stored

_AMOUNTS = (
    *(("notional_amount_leg1", "notional_currency_leg1"), ("notional_amount_leg2", "notional_currency_leg2")),
    *(("call_amount", "call_currency"), ("put_amount", "put_currency")),
)
_QUANTITIES = ("total_notional_quantity_leg1", "total_notional_quantity_leg2")
_SCHEDULES = tuple(f"notional_schedule_{name}_leg{leg}" for name in ("amount", "effective_date") for leg in (1, 2))
_WORDS_OF_SIZE = ("changeIn", "outstanding", "remaining", "novated", "exerciseIn")
_UNSAID = unknown(stored("the event does not say what is left of it"))
SIZES: Mapping = {
    **{
        name: Repeated(key, money("amount", "currency") | {"initialValue": "amount"})
        for key, names in (
            ("changes", ("changeInNotionalAmount", "novatedAmount", "exerciseInNotionalAmount")),
            ("left", ("outstandingNotionalAmount", "outstandingNotionalSchedule", "remainingAmount")),
        )
        for name in names
    },
    **{
        f"{word}NumberOf{things}": key
        for key, words in (
            ("units_changed", ("changeIn", "novated", "exerciseIn")),
            ("units_left", ("outstanding", "remaining")),
        )
        for word in words
        for things in ("Options", "Units")
    },
}


def _by_currency(amounts: list[Record]) -> dict[str | None, str | None]:
    return {amount.get("currency"): amount.get("amount") for amount in amounts}


def _after(before: str | None, sign: int, change: str | None) -> str | None:
    size, by = number(before), number(change)
    return None if size is None or by is None else f"{size + sign * by:f}"


def resize(row: Record, event: Record, sign: int) -> None:
    """Says whether anything remains of the trade, and gives it that size. An ending that names no part ends it all."""
    left = _by_currency(event.get("left", [])) or {
        code: _after(
            next((row.get(size) for size, currency in _AMOUNTS if row.get(currency) == code), None), sign, change
        )
        for code, change in _by_currency(event.get("changes", [])).items()
    }
    remainders = list(left.values())
    units = event.get("units_left") or _after(row.get("unit_count"), sign, event.get("units_changed"))
    if "units_left" in event or "units_changed" in event:
        remainders.append(units)
    if not remainders and any(local_name(other).startswith(_WORDS_OF_SIZE) for other in event[KEPT]):
        remainders.append(None)
    if sign < 0 and (event.get("is_full") in ("true", "1") or all(number(rest) == 0 for rest in remainders)):
        row["remains"] = "false"
    else:
        row["remains"] = "true" if sign > 0 or any(map(number, remainders)) else _UNSAID
        _set_size(row, left, units)


def resize_to_the_change(row: Record, event: Record) -> None:
    """The part that a novation moves is the size of the new trade."""
    if "changes" in event or "units_changed" in event:
        _set_size(row, _by_currency(event.get("changes", [])), event.get("units_changed"))


def _set_size(row: Record, amounts: dict[str | None, str | None], units: str | None) -> None:
    """A size that the event does not give changes by the same share as one that it does, if that share is exact."""
    if "product" not in row:
        for (size, currency), (code, amount) in zip(_AMOUNTS[:2], amounts.items(), strict=False):
            fill(row, **{size: amount, currency: code})
        fill(row, unit_count=units)
        return
    given = {size: amounts.get(row.get(currency)) for size, currency in _AMOUNTS} | {"unit_count": units}
    shares = {_share(after, row.get(size)) for size, after in given.items() if after and size in row}
    if shares == {1}:
        return
    share = shares.pop() if len(shares) == 1 else None
    for size in (size for size in (*given, *_QUANTITIES) if size in row):
        row[size] = given.get(size) or (share is not None and product_of(row[size], f"{share:f}")) or _UNSAID
    row.update({column: _UNSAID for column in _SCHEDULES if column in row})


def _share(after: str | None, before: str | None) -> Decimal | None:
    part, whole = number(after), number(before)
    if part is None or not whole or part > 10**6 * whole:
        return None
    share = round(part / whole, 10)
    return share if share * whole == part else None
