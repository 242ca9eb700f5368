"""Tables with a date and a column of rates for each currency. The header never says against what, so that is not guessed."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import ReadOptions, text_array
from daicho.ingest.readers.reference import ecb
from daicho.ingest.readers.tables import cell_errors
from daicho.ingest.readers.tables.grid import Grid
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED, Layout, Quote
from daicho.language import stored, tr
from daicho.rulebook.catalogue import cell_error_pattern, code_lists

_CURRENCY = re.compile(r"([A-Z]{3}) ?(?:\((10+)\))?")
_DATE_HEADERS = ("", "DATE", "DAY", "RATE_DATE", "RATE DATE", "日付", "年月日", "基準日")
_NO_QUOTE = r"(?i)^[\s\p{Z}]*(N/?A|ND|nan|unquoted|[-*＊－―…]*)[\s\p{Z}]*$"
_YEN_QUOTE_TITLES, _OTHER_TITLES = "米ドル|参考相場|公示相場|仲値|対円", "(?<!円)建|円[あ当]たり|金利|残高"
_MENTION_OF_UNITS = re.compile(r"(?i)^100+$|\(100+\)|(?<![\d.,])100+ ?(通貨|単位|unit|[^\d\s]*[あ当]たり)|per 100")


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
        _refuse_other_meanings(rows, index, headed)
        if priced and any(match[2] for match in headed.values()):
            raise RefusedError(
                tr("row {row}: a header such as KRW(100) prices that currency, so it takes --rates-in.", row=index + 1)
            )
        kind = replace(kinds()["fx_rates"], source_format=source)
        layout = Layout(kind, index + 1, {date_place: kind.columns[0]}, others)
        for place, match in headed.items():
            layout.quotes[place] = Quote(priced or match[1], priced_in or match[1], match[2])
        layout.notes.append(
            stored("read as the price of each currency in {priced_in}", priced_in=priced_in)
            if priced_in
            else stored("read as the price of 1 {priced}", priced=priced)
        )
        layout.notes += [
            stored("column {column!r} is no currency and is not read", column=name[:80]) for name in others.values()
        ]
        return layout
    return None


def _source(
    rows: Sequence[Sequence[str]], index: int, names: list[str], options: ReadOptions
) -> tuple[str, str | None, str | None]:
    """Whose table it is, and either the currency of all its prices or the one currency that they price."""
    samples = {name: _numbers(rows[index + 1 :], place) for place, name in reversed(list(enumerate(names)))}
    stated = options.rates_in or options.rates_per
    # An option given for a whole folder cannot be meant for a table in which that currency has a rate.
    if stated and all(rate == 1 for rate in samples.get(stated, [])):
        return "rate-table", options.rates_in, options.rates_per
    if ecb.is_header(names) and ecb.are_euro_rates(samples):
        return "ecb", None, "EUR"
    titles, dollars = " ".join(cell for row in rows[:index] for cell in row), samples.get("USD")
    is_titled = re.search(_YEN_QUOTE_TITLES, titles) and not re.search(_OTHER_TITLES, titles)
    if is_titled and "JPY" not in names and dollars and all(60 < rate < 400 for rate in dollars):
        return "yen-quotes", "JPY", None
    if stated:
        raise RefusedError(
            tr(
                "row {row}: {stated} has a rate other than 1, so the rates are not against it.",
                row=index + 1,
                stated=stated,
            )
        )
    raise RefusedError(
        tr(
            "row {row} heads a table of exchange rates, but nothing says which currency they are against, or "
            "which way round. Use --rates-in JPY if each is the price of its column's currency in JPY, or "
            "--rates-per EUR if each is how much of it 1 EUR buys.",
            row=index + 1,
        )
    )


def _numbers(rows: Sequence[Sequence[str]], place: int) -> list[float]:
    cells = (row[place].strip() for row in rows if place < len(row))
    return [float(cell.replace(",", ".")) for cell in cells if re.fullmatch("[0-9]+([.,][0-9]+)?", cell)]


def _refuse_other_meanings(rows: Sequence[Sequence[str]], index: int, headed: dict[int, re.Match[str]]) -> None:
    """Refuses a table if the words around it change what a column means."""
    has_units, is_repeated = (
        any(match[2] for match in headed.values()),
        len({match[1] for match in headed.values()}) < len(headed),
    )
    for number, row in enumerate(rows, 1):
        for place, cell in enumerate(unicodedata.normalize("NFKC", cell).strip() for cell in row[:2000]):
            is_title = number <= index
            is_explained = has_units and not (is_title and place in headed and not headed[place][2])
            if _MENTION_OF_UNITS.search(cell) and (is_title or not cell.isdigit()) and not is_explained:
                raise RefusedError(
                    tr(
                        "row {row}: {cell!r} gives units apart from the codes. Head each such column like KRW(100).",
                        row=number,
                        cell=cell[:40],
                    )
                )
            if is_repeated and re.search("TT[SB]|売|買", cell):
                raise RefusedError(
                    tr(
                        "row {row}: {cell!r} marks buying or selling rates. Keep one column for each currency.",
                        row=number,
                        cell=cell[:40],
                    )
                )


def as_rates(grid: Grid) -> Grid:
    """Turns a table with a column for each currency into one row for each rate."""
    kind = kinds()["fx_rates"]
    layout = Layout(kind, grid.layout.rows_before, dict(enumerate(kind.columns)), notes=grid.layout.notes)
    return replace(
        grid, source_format=str(grid.layout.kind.source_format), layout=layout, blocks=_blocks(grid), is_reshaped=True
    )


def _blocks(grid: Grid) -> Iterator[tuple[Any, list[pa.Array]]]:
    (date_place,) = grid.layout.columns
    for rows, cells in grid.blocks:
        # A bank may list a currency again among its reference rates. The first that is quoted on the day stands.
        is_taken: dict[tuple[str, str], Any] = {}
        for place, quote in grid.layout.quotes.items():
            rates, pair = cells[place].dictionary_decode(), (quote.base_currency, quote.quote_currency)
            is_error = pc.match_substring_regex(rates, f"^({cell_error_pattern()})$")
            if (index := pc.index(is_error, True).as_py()) >= 0:
                raise cell_errors.refusal(grid.place(rows[index], place), "/".join(pair), rates[index].as_py())
            is_quoted = ~np.asarray(pc.match_substring_regex(rates.fill_null(""), _NO_QUOTE))
            is_quoted &= ~is_taken.setdefault(pair, np.zeros(len(rows), bool))
            is_taken[pair] |= is_quoted
            dates, count = cells[date_place].dictionary_decode(), int(is_quoted.sum())
            base, priced_in, units = (text_array([text] * count) for text in (*pair, quote.base_units))
            dates, rates = (column.filter(is_quoted).dictionary_encode() for column in (dates, rates))
            yield rows[is_quoted], [dates, base, priced_in, rates, units]
