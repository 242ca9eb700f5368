"""Tables with a date and a column of rates for each currency. The header never says against what, so that is not guessed."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.catalogue import code_lists
from daicho.errors import RefusedError
from daicho.readers import ecb
from daicho.readers.grid import Grid
from daicho.readers.kinds import kinds
from daicho.readers.layout import ROWS_SEARCHED, Layout, Quote
from daicho.readers.reading import ReadOptions, text_array

_CURRENCY = re.compile(r"([A-Z]{3}) ?(?:\((10+)\))?")
_DATE_HEADERS = ("", "DATE", "DAY", "RATE_DATE", "RATE DATE", "日付", "年月日", "基準日")
_NO_QUOTE = r"(?i)^[\s\p{Z}]*(N/?A|nan|unquoted|[-*＊－―…]*)[\s\p{Z}]*$"
_YEN_QUOTE_TITLES = "米ドル|参考相場|公示相場|仲値|対円"


def find(rows: Sequence[Sequence[str]], options: ReadOptions) -> Layout | None:
    for index, row in enumerate(rows[:ROWS_SEARCHED]):
        names = [unicodedata.normalize("NFKC", cell[:40]).strip().upper() for cell in row[:2000]]
        headed = {place: match for place, name in enumerate(names) if (match := _CURRENCY.fullmatch(name))}
        if not any(match[1] in code_lists()["currency"] for match in headed.values()):
            continue
        # The dates are under a header that says so, else under the last blank one before the currencies.
        before = [place for place in range(min(headed)) if names[place] in _DATE_HEADERS]
        others = {
            place: row[place].strip() for place, name in enumerate(names) if name and place not in (*headed, *before)
        }
        if not before or len(others) > len(headed):
            continue
        date_place = max(before, key=lambda place: (bool(names[place]), place))
        source, priced_in, priced = _source(rows, index, names, options)
        if priced and any(match[2] for match in headed.values()):
            raise RefusedError(
                f"row {index + 1}: a header such as KRW(100) prices that currency, so it takes --rates-in."
            )
        kind = replace(kinds()["fx_rates"], source_format=source)
        layout = Layout(kind, index + 1, {date_place: kind.columns[0]}, others)
        for place, match in headed.items():
            layout.quotes[place] = Quote(priced or match[1], priced_in or match[1], match[2])
        layout.notes.append(
            f"read as the price of each currency in {priced_in}" if priced_in else f"read as the price of 1 {priced}"
        )
        layout.notes += [f"column {name[:80]!r} is no currency and is not read" for name in others.values()]
        return layout
    return None


def _source(
    rows: Sequence[Sequence[str]], index: int, names: list[str], options: ReadOptions
) -> tuple[str, str | None, str | None]:
    """Whose table it is, and either the currency of all its prices or the one currency that they price."""
    place = names.index("USD") if "USD" in names else len(names)
    cells = [row[place].strip() for row in rows[index + 1 :] if place < len(row)]
    dollars = [float(cell.replace(",", ".")) for cell in cells if re.fullmatch("[0-9]+([.,][0-9]+)?", cell)]
    if ecb.is_header(names) and all(0.7 < rate < 1.8 for rate in dollars):
        return "ecb", None, "EUR"
    titles = " ".join(cell for row in rows[:index] for cell in row)
    if (
        re.search(_YEN_QUOTE_TITLES, titles)
        and "JPY" not in names
        and dollars
        and all(60 < rate < 400 for rate in dollars)
    ):
        return "yen-quotes", "JPY", None
    if options.rates_in or options.rates_per:
        return "rate-table", options.rates_in, options.rates_per
    raise RefusedError(
        f"row {index + 1} heads a table of exchange rates, but nothing says which currency they are against, or which way "
        "round. Use --rates-in JPY if each is the price of its column's currency in JPY, or --rates-per EUR if each is "
        "how much of it 1 EUR buys."
    )


def as_rates(grid: Grid) -> Grid:
    """One row for each rate."""
    kind = kinds()["fx_rates"]
    layout = Layout(kind, grid.layout.rows_before, dict(enumerate(kind.columns)), notes=grid.layout.notes)
    return replace(grid, source_format=str(grid.layout.kind.source_format), layout=layout, blocks=_blocks(grid))


def _blocks(grid: Grid) -> Iterator[tuple[Any, list[pa.Array]]]:
    (date_place,) = grid.layout.columns
    for rows, cells in grid.blocks:
        # A bank may list a currency again among its reference rates. The first that is quoted on the day stands.
        is_taken: dict[tuple[str, str], Any] = {}
        for place, quote in grid.layout.quotes.items():
            rates, pair = cells[place].dictionary_decode(), (quote.base_currency, quote.quote_currency)
            is_quoted = ~np.asarray(pc.match_substring_regex(rates.fill_null(""), _NO_QUOTE))
            is_quoted &= ~is_taken.setdefault(pair, np.zeros(len(rows), bool))
            is_taken[pair] |= is_quoted
            dates, count = cells[date_place].dictionary_decode(), int(is_quoted.sum())
            base, priced_in, units = (text_array([text] * count) for text in (*pair, quote.base_units))
            dates, rates = (column.filter(is_quoted).dictionary_encode() for column in (dates, rates))
            yield rows[is_quoted], [dates, base, priced_in, rates, units]
