"""Holds a table's stated units against its columns, and against each row's notation and currency."""

import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from functools import cache
from typing import Any

import pyarrow as pa

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import Column
from daicho.ingest.readers.reading import text_array
from daicho.ingest.readers.tables.layout import Layout
from daicho.ingest.readers.tables.numbers import is_plain, shifted, unit_of_value
from daicho.ingest.readers.tables.units import Unit, split_header, units_in_note
from daicho.language import tr

_MONEY, _FRACTION, _BASIS_POINTS = "1", "3", "4"


def with_unit_of(header: str, column: Column, row: int) -> Column:
    """The column with the unit that its header states, unless a mapping has given it one."""
    unit = split_header(header)[1]
    if column.unit or not unit or not column.has_decimals:
        return column
    if unit.text.lower() == "percent" and column.name.endswith("_percent"):  # which is its name
        return column
    if not column.can_be_in(unit):
        raise RefusedError(
            tr(
                "row {row}: {header!r} gives the unit {unit}, which {column} cannot be in.",
                row=row,
                header=header[:80],
                unit=unit.text,
                column=column.name,
            )
        )
    return replace(column, unit=unit)


def refuse_unit_in_notes(notes: Iterable[tuple[int, str]], layout: Layout) -> None:
    """Refuses a title or footnote that gives a unit, since it does not say which columns are in that unit."""
    for row, note in notes:
        for unit in units_in_note(note):
            columns = [
                c for place, c in layout.columns.items() if place >= 0 or not isinstance(layout.source_of(place), str)
            ]
            if doubted := [column.name for column in columns if not column.unit and unit.shift_to(column.measure)]:
                raise RefusedError(
                    tr(
                        "row {row} gives the unit {unit}, but not which columns are in it. Put the unit in the header of "
                        "each of {doubted}, as in '{first} ({unit})', or in the column `unit` of a mapping. For a "
                        "column that is not in it, write (x1).",
                        row=row,
                        unit=unit.text,
                        doubted=", ".join(doubted[:10]),
                        first=doubted[0],
                    )
                )


def notations_to_add(layout: Layout) -> list[str]:
    """The notations that the table lacks, and that a header's % or bp states."""
    names = {column.name for column in layout.columns.values()}
    stated = (c.notation_column for c in layout.columns.values() if c.notation_column and c.unit and c.unit.is_ratio)
    return [name for name in dict.fromkeys(stated) if name not in names]


def fit_to_rows(column: Column, cells: pa.Array, columns: dict[str, pa.Array], rows: Any) -> tuple[int, str] | None:
    """Puts a column that has a unit into each row's notation. Gives the first row whose notation or currency rules it out.

    Such a value keeps its unit as text, which makes it a bad value.
    """
    nothing = pa.nulls(len(rows), pa.string())
    notations, currencies = (columns.get(name, nothing) for name in (column.notation_column, column.currency_column))
    by_row = zip(*(array.to_pylist() for array in (cells, columns[column.name], notations, currencies)), strict=True)

    @cache
    def fitted(text: str | None, value: str | None, notation: str | None, currency: str | None) -> tuple[Any, Any, str]:
        own = unit_of_value(unicodedata.normalize("NFKC", text or "").split(";")[0].strip())
        unit = own or column.unit
        if not (unit and value and all(map(is_plain, filter(None, value.split(";"))))):
            return value, notation, ""
        if cause := _contradiction(unit, notation, currency):
            fault = tr("{column} is in {unit}, but {cause}", column=column.name, unit=unit.text, cause=cause)
            return text if own else f"{text} ({unit.text})", notation, fault
        if unit.is_ratio and notation == _BASIS_POINTS:
            value = ";".join(item and f"{Decimal(shifted(item, 4)).normalize():f}" for item in value.split(";"))
        return value, notation or (_FRACTION if column.unit and unit.is_ratio else None), ""

    if not len(rows):
        return None
    values, new_notations, causes = zip(*(fitted(*row) for row in by_row), strict=True)
    columns[column.name] = text_array(values)
    if column.notation_column and column.unit and column.unit.is_ratio:
        columns[column.notation_column] = text_array(new_notations)
    return next(((int(row), cause) for row, cause in zip(rows, causes, strict=True) if cause), None)


def _contradiction(unit: Unit, notation: str | None, currency: str | None) -> str:
    if notation and unit.is_ratio == (notation == _MONEY) and unit.exponent:
        return tr("its notation is {notation}", notation=notation)
    is_other = unit.currency and currency and set(currency.upper().split(";")) - {"", unit.currency}
    return tr("its currency is {currency}", currency=currency) if is_other else ""
