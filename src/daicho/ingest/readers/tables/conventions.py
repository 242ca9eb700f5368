"""Settles what single cells leave open (1,234 and 03/04/2026) from the whole column, or refuses."""

from daicho.errors import RefusedError
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.tables.column_reader import CLOCK_TIMES, ColumnReader
from daicho.ingest.readers.tables.grid import Grid
from daicho.language import tr


def settle(readers: list[ColumnReader], grid: Grid, options: ReadOptions) -> dict[str, str]:
    """The columns that must be read again, each with its convention."""
    marks_in_file = {mark for reader in readers for mark in ("dot", "comma") if mark in reader.evidence}
    settled = {}
    for reader in readers:
        convention: str | None
        if reader.is_number:
            convention = options.decimal or _decimal_mark(reader, marks_in_file, grid)
        elif reader.is_identifier:
            convention = "as written" if {"touched", "versioned"} <= reader.evidence.keys() else None
        else:
            convention = options.date_order or _date_order(reader)
            # Among zoned times, one without a zone is a fault of that row and becomes a finding.
            if "no_zone" in reader.evidence and not reader.evidence.keys() & {"standard", "zone"}:
                raise _ambiguous(
                    reader, "no_zone", tr("has no time zone"), tr("--timezone, such as --timezone Asia/Tokyo")
                )
            # Among other times of day, 15:00 in UTC is one of them, and not Tokyo's midnight.
            if {"tokyo_midnight", "clock"} <= reader.evidence.keys():
                settled[f"{reader.column.name} {CLOCK_TIMES}"] = CLOCK_TIMES
        if convention and convention != reader.convention:
            settled[reader.column.name] = convention
    return settled


def _decimal_mark(reader: ColumnReader, marks_in_file: set[str], grid: Grid) -> str:
    marks = reader.evidence.keys() & {"dot", "comma"} or marks_in_file
    if len(marks) == 1:
        return next(iter(marks))
    has_fixed_style = grid.layout.kind.source_format and grid.delimiter == ","
    if "dot_or_comma" in reader.evidence and not has_fixed_style:
        # With no sign of decimal commas anywhere, 1.234 is what it seems; semicolons are such a sign.
        if marks or grid.delimiter == ";":
            raise _ambiguous(
                reader, "dot_or_comma", tr("could be a fraction or thousands"), tr("--decimal dot or comma")
            )
        if "grouped" in reader.evidence:
            raise _ambiguous(reader, "grouped", tr("could be a fraction or thousands"), tr("--decimal dot or comma"))
    return "dot"


def _date_order(reader: ColumnReader) -> str | None:
    orders = reader.evidence.keys() & {"dmy", "mdy"}
    if len(orders) == 2:
        row, value = reader.evidence["mdy"]
        raise _ambiguous(
            reader,
            "dmy",
            tr("has the day first, but {value!r} in row {row} the month", value=value, row=row),
            "--date-order",
        )
    if not orders and "dmy_or_mdy" in reader.evidence and "standard" not in reader.evidence:
        raise _ambiguous(
            reader, "dmy_or_mdy", tr("could have the day or the month first"), tr("--date-order dmy or mdy")
        )
    return orders.pop() if orders else None


def _ambiguous(reader: ColumnReader, fact: str, cause: str, option: str) -> RefusedError:
    row, value = reader.evidence[fact]
    return RefusedError(
        tr(
            "row {row}: {column} {value!r} {cause}. Settle it with {option}.",
            row=row,
            column=reader.column.name,
            value=value[:60],
            cause=cause,
            option=option,
        )
    )
