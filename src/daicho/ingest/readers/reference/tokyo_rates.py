"""The daily exchange rates of the Bank of Japan and of MUFG. Their headers say which column is the middle rate, and of what."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED, Layout, Quote
from daicho.language import stored, tr
from daicho.rulebook.catalogue import code_lists

_Rows = Sequence[Sequence[str]]

_SERIES = re.compile(r"FM08'(FXER\w+)")
# The spot rates at 17:00, which are the middle of bid and offer.
_CLOSING_RATES = {"FXERD04": Quote("USD", "JPY"), "FXERD34": Quote("EUR", "USD")}
_CURRENCY = re.compile(r"\(([A-Z]{3})\)")
_UNITS = re.compile(r"(?<![\d.,])(10+) ?(?:通貨|単位|UNIT)|PER (10+)")
_DAY = re.compile(r"(?:(?:19|20)\d\d|[令平RH]\D?\d+)\D?\d\d?\D?\d\d?(?:\D.*)?")
# One of these is worth far less than a yen, so banks price 100 of it.
_SMALL_CURRENCIES = ("KRW", "IDR", "VND")


def find(rows: _Rows) -> Layout | None:
    top = [
        [unicodedata.normalize("NFKC", cell[:200]).strip().upper() for cell in row[:2000]]
        for row in rows[:ROWS_SEARCHED]
    ]
    for index, row in enumerate(top):
        if series := {place: match[1] for place, cell in enumerate(row) if (match := _SERIES.fullmatch(cell))}:
            return _central_bank(top, index, series)
        if "TTM" in row and (names := _currency_row(top[: index + 1], row.index("TTM"))):
            return _commercial_bank(top, index, names)
    return None


def _layout(source: str, top: _Rows, header: int, quotes: dict[int, Quote]) -> Layout:
    """The rates start at the first row that begins with a date. The rows between describe the columns."""
    dated = (
        (index, place)
        for index in range(header + 1, len(top))
        for place, cell in enumerate(top[index][: min(quotes)])
        if _DAY.fullmatch(cell) and not any(top[index][:place])
    )
    if not (first := next(dated, None)):
        raise RefusedError(tr("row {row} heads exchange rates, but no row below it has a day.", row=header + 1))
    kind = replace(kinds()["fx_rates"], source_format=source)
    return Layout(kind, first[0], {first[1]: kind.columns[0]}, {len(top[header]) - 1: ""}, quotes=quotes)


def _central_bank(top: _Rows, header: int, series: dict[int, str]) -> Layout:
    quotes = {place: _CLOSING_RATES[code] for place, code in series.items() if code in _CLOSING_RATES}
    if not quotes:
        raise RefusedError(
            tr(
                "row {row} has none of the Bank of Japan's daily rates at 17:00. Download FM08'FXERD04 for the dollar, "
                "and FM08'FXERD34 for the euro.",
                row=header + 1,
            )
        )
    layout = _layout("boj", top, header, quotes)
    layout.notes += [
        stored("series {code} is not the rate at 17:00 and is not read", code=code)
        for place, code in series.items()
        if place not in quotes
    ]
    return layout


def _currency_row(rows: _Rows, first_rate: int) -> dict[int, str]:
    """The currencies that head groups of columns, each by the place at which its group starts."""
    for row in reversed(rows[:-1]):
        found = {place: match[1] for place, cell in enumerate(row) if (match := _CURRENCY.search(cell))}
        if found and min(found) <= first_rate and any(code in code_lists()["currency"] for code in found.values()):
            return found
    return {}


def _commercial_bank(top: _Rows, header: int, names: dict[int, str]) -> Layout:
    quotes, unread = {}, []
    starts = list(names)
    for start, end in zip(starts, [*starts[1:], len(top[header])], strict=True):
        group = top[header][start:end]
        if group.count("TTM") > 1 or names[start] == "JPY":
            raise RefusedError(
                tr("row {row}: it is not clear of which currency each TTM is the price in yen.", row=header + 1)
            )
        if "TTM" not in group:
            unread.append(names[start])
            continue
        units = [
            match[1] or match[2] for row in top[:header] for cell in row[start:end] if (match := _UNITS.search(cell))
        ]
        quotes[start + group.index("TTM")] = Quote(names[start], "JPY", units[0] if units else None)
    layout = _layout("bank-ttm", top, header, quotes)
    for place, quote in quotes.items():
        rates = [row[place] for row in top[layout.rows_before :] if place < len(row)]
        numbers = [float(rate) for rate in rates if re.fullmatch(r"\d+(\.\d+)?", rate)]
        lacks_units = quote.base_currency in _SMALL_CURRENCIES and not quote.base_units
        is_odd_dollar = quote.base_currency == "USD" and not all(
            60 < rate / int(quote.base_units or 1) < 400 for rate in numbers
        )
        if is_odd_dollar or (lacks_units and numbers):
            raise RefusedError(
                tr(
                    "row {row}: the TTM of {currency} does not look like the price of one unit in yen. If it is for 100 "
                    "units, write 100通貨単位 above it.",
                    row=header + 1,
                    currency=quote.base_currency,
                )
            )
    layout.notes.append(stored("read as the price of each currency in {priced_in}", priced_in="JPY"))
    layout.notes += [stored("{currency} has no TTM and is not read", currency=name) for name in unread]
    return layout
