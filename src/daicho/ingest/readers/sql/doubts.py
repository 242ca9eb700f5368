"""Looks for the mistakes by which a SQL mapping gives wrong values without an error."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers import notes
from daicho.ingest.readers.kinds import allowed_codes
from daicho.ingest.readers.mappings import header_key
from daicho.ingest.readers.sql.own_table import OwnTable
from daicho.ingest.readers.sql.statement import SqlMapping
from daicho.ingest.readers.tables.layout import Layout
from daicho.ingest.readers.tables.numbers import unit_of_value
from daicho.ingest.readers.tables.units import split_header, units_in_note
from daicho.language import stored, tr

_USUAL_SHARE = 0.8


def refuse_double_conversion(mapping: SqlMapping, table: OwnTable) -> None:
    """as_number converts 1.07% by itself, so a select that then divides by 100 would be wrong without a sign of it."""
    for header, cells in table.columns.items():
        if direction := mapping.scalings.get(header_key(header)):
            has_unit = pc.match_substring_regex(cells, r"[0-9０-９] ?[^0-9０-９.,)\s-][^0-9０-９]*$")
            for text in cells.filter(has_unit).unique().to_pylist():
                if (unit := unit_of_value(header_key(text))) and unit.exponent * direction > 0:
                    raise RefusedError(
                        tr(
                            "row {row}: {header} {value!r} has a unit of its own, which as_number converts, and "
                            "mappings/{mapping} converts it again. Remove one of the two.",
                            row=table.rows[pc.index(cells, text).as_py()],
                            header=header,
                            value=text[:60],
                            mapping=mapping.name,
                        )
                    )


def unit_notes(mapping: SqlMapping, table: OwnTable) -> Iterator[str]:
    for header, cells in table.columns.items():
        key, unit = header_key(header), split_header(header)[1]
        has_bare_numbers = unit and pc.match_substring_regex(cells, r"[1-9][0-9.,]*\)?$").true_count
        if unit and unit.exponent and key in mapping.headers and key not in mapping.scalings and has_bare_numbers:
            yield stored(
                "{header} is in {unit}, and as_number does not convert that. Check that the mapping does",
                header=header,
                unit=unit.text,
            )
    for unit in (unit for title in table.titles if not mapping.scalings for unit in units_in_note(title)):
        yield stored(
            "its title gives the unit {unit}, and as_number does not convert that. Check that the mapping does",
            unit=unit.text,
        )


def code_notes(layout: Layout, results: pa.Table, rows: Any) -> Iterator[str]:
    """A book's codes are compared as they are, so one that the mapping did not translate would differ on every trade."""
    for position, column in layout.columns.items() if layout.kind.is_compared else ():
        if column.value_type == "code" and not column.repeats and (codes := allowed_codes(column)):
            cells = results.column(position)
            is_other = pc.and_(cells.is_valid(), pc.invert(pc.is_in(cells, pa.array(codes))))
            if (index := pc.index(is_other, True).as_py()) >= 0:
                choices = f": {' '.join(codes)}" * (len(codes) <= 15)
                yield stored(
                    "row {row}: {column} {value!r} is none of its codes{choices}",
                    row=rows[index],
                    column=column.name,
                    value=cells[index].as_py()[:60],
                    choices=choices,
                )


def lookup_notes(mapping: SqlMapping, table: OwnTable) -> Iterator[str]:
    """Names the codes that a lookup lacks, since a left join makes them empty cells, which are not compared."""
    for key, name, column in mapping.joins:
        lookup = mapping.lookups[name]
        header, ours = next((header, cells) for header, cells in table.columns.items() if header_key(header) == key)
        theirs = next(cells for header, cells in lookup.columns.items() if header_key(header) == column)
        ours, theirs = pc.utf8_trim_whitespace(ours), pc.utf8_trim_whitespace(theirs)
        is_lacking = pc.and_not(pc.not_equal(ours, ""), pc.is_in(ours, theirs)).fill_null(False)
        if codes := ours.filter(is_lacking).unique().to_pylist():
            facts = {
                "lookup": lookup.file_name,
                "codes": f"{header} {', '.join(repr(code[:40]) for code in codes[:5])}",
                "row": table.rows[pc.index(is_lacking, True).as_py()],
            }
            if len(codes) > 5:
                yield stored(
                    "Warning: lookups/{lookup} lacks {codes} and {count:,} more, first in row {row}",
                    count=len(codes) - 5,
                    **facts,
                )
            else:
                yield stored("Warning: lookups/{lookup} lacks {codes}, first in row {row}", **facts)


def refuse_repeated_legs(mapping: SqlMapping, table: OwnTable, places: Any, sizes: Any) -> None:
    """Refuses a trade that is made of two rows that are the same, since a sum over its legs would count one twice."""
    if mapping.kind.name == "book" and (sizes > 1).any():
        rows = pa.table(
            {"result": np.repeat(np.arange(len(sizes)), sizes), "text": table.texts(places), "row": table.rows[places]}
        )
        groups = rows.group_by(["result", "text"]).aggregate([("row", "min"), ("row", "max")])
        for twins in (
            groups.filter(pc.field("row_min") < pc.field("row_max")).sort_by("row_min").slice(0, 1).to_pylist()
        ):
            raise RefusedError(
                tr(
                    "rows {row_min} and {row_max} are the same, and mappings/{mapping} takes both into one trade. Remove one.",
                    row_min=twins["row_min"],
                    row_max=twins["row_max"],
                    mapping=mapping.name,
                )
            )


def group_notes(mapping: SqlMapping, rows: Any, sizes: Any) -> Iterator[str]:
    """Names the trades that have another number of rows than nearly all others, as when a leg is missing."""
    if mapping.kind.name == "book" and len(sizes):
        usual = np.bincount(sizes).argmax()
        if usual > 1 and 0 < len(odd := np.flatnonzero(sizes != usual)) <= (1 - _USUAL_SHARE) * len(sizes):
            yield stored(
                "Warning: most trades have {usual} rows, and {count:,} not: that of row {row} has {size}. Check that no leg is missing",
                usual=usual,
                count=len(odd),
                row=rows[odd[0]],
                size=notes.rows(int(sizes[odd[0]])),
            )
