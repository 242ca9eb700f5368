"""The sheet of one desk's exceptions: what each column says, and how it looks on a screen and on A4."""

import math
import re
from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from daicho.language import N_, pgettext, tr, translated
from daicho.outputs.headings import element_name
from daicho.outputs.report import reasons
from daicho.outputs.terminal import in_words
from daicho.outputs.text import display_width
from daicho.workspace.warehouse import Row

_LINE_HEIGHT, _MOST_LINES, _LONGEST_CELL = 13.5, 14, 2000
_SOURCES = {
    "BOOK": N_("Book"),
    "CONFIRMATION": N_("Confirmation"),
    "STATE": N_("Repository's state"),
    "ALLEGE": N_("Counterparty's report"),
    "BREAK": N_("Counterparty's report"),
    "SUSPECT": N_("Likely value"),
}
_DIRECTIONS = {
    "MAKE": N_("MAKE (pay)"),
    "TAKE": N_("TAKE (receive)"),
    "BYER": N_("BYER (buy)"),
    "SLLR": N_("SLLR (sell)"),
}


class _Column(NamedTuple):
    title: str
    width: int
    cell: Callable[[Row], object]


def _has_two_values(row: Row) -> bool:
    return bool(row["column_name"]) and row["kind"] in _SOURCES and (row["our_value"] or row["other_value"]) is not None


def _value(row: Row, name: str) -> str | None:
    is_empty = row[name] is None and _has_two_values(row) and (row["kind"] != "SUSPECT" or name == "our_value")
    return tr("(empty)") if is_empty else row[name] and _readable(row[name], row["column_name"] or "")


def _readable(value: str, column: str) -> str:
    """An amount with commas between its thousands, or a direction with its meaning."""
    if column.startswith("direction_") and value in _DIRECTIONS:
        return translated(_DIRECTIONS[value])
    if re.search("amount|haircut|quantity|excess_collateral", column) and (
        number := re.fullmatch(r"(-?[1-9][0-9]{3,40})([. ].*)?", value)
    ):
        return f"{int(number[1]):,}{number[2] or ''}"
    return value


def _source(row: Row) -> str | None:
    if _value(row, "other_value") is None:
        return None
    return tr("Collateral ledger") if "ledger" in (row["metric_id"] or "") else translated(_SOURCES[row["kind"]])


def _details(row: Row) -> str | None:
    unpaired_value = None if row["our_value"] or _has_two_values(row) else row["reported_value"]
    is_known_already = unpaired_value == row["counterparty_2"]
    return row["message"] or (reasons.in_language(unpaired_value) if unpaired_value and not is_known_already else None)


def _advice(row: Row) -> str | None:
    if row["kind"] == "SUSPECT":
        return tr(
            "Check the value against the deal. If it is wrong, correct it in your system and have it reported again."
        )
    if row["kind"] == "FINDING" and not row["is_past"]:
        return tr("Correct the data as the details say, and have it reported again.")
    advice: str | None = row["advice"]
    return (
        tr("Say which value is right. For the back office: {advice}", advice=advice)
        if advice and _has_two_values(row)
        else advice
    )


def _said_before(row: Row) -> str:
    parts = (
        row["latest_comment"],
        row["latest_root_cause"] and tr("Root cause: {text}", text=row["latest_root_cause"]),
        row["latest_due_on"] and tr("Due {day}", day=row["latest_due_on"]),
        row["status"] == "WAIVED"
        and tr("Waived until {day}: {reason}", day=row["waiver_expires_on"], reason=row["waiver_reason"]),
    )
    return "\n".join(filter(None, parts))


def _own_columns(row: Row) -> str:
    own = (row["extra_columns"] or {}).items()
    return "\n".join(f"{name}: {value}" for name, value in own if name != "trade_reference" and "/" not in name)


def _told() -> list[_Column]:
    return [
        _Column(pgettext("desk", "Deal number"), 12, lambda row: row["deal_number"]),
        _Column(
            pgettext("desk", "UTI or portfolio"),
            20,
            lambda row: row["subject"] if row["subject"] != row["deal_number"] else None,
        ),
        _Column(pgettext("desk", "Counterparty"), 16, lambda row: row["other_party"]),
        _Column(pgettext("desk", "What is wrong"), 28, lambda row: row["title"]),
        _Column(pgettext("desk", "Field"), 16, lambda row: row["column_name"] and element_name(row["column_name"])),
        _Column(pgettext("desk", "Reported"), 15, lambda row: _value(row, "our_value")),
        _Column(pgettext("desk", "Other value"), 15, lambda row: _value(row, "other_value")),
        _Column(pgettext("desk", "Taken from"), 12, _source),
        _Column(pgettext("desk", "Details"), 28, _details),
        _Column(pgettext("desk", "What to do"), 28, _advice),
    ]


def _asked() -> list[tuple[str, int]]:
    """A load knows these columns by their titles, which seeds/catalogue/input_columns.csv has in both languages."""
    return [
        (pgettext("desk", "Comment"), 28),
        (pgettext("desk", "Root cause"), 24),
        (pgettext("desk", "Due date"), 12),
        (pgettext("desk", "Author"), 12),
    ]


def _for_reference() -> list[_Column]:
    return [
        _Column(pgettext("desk", "Recorded so far"), 28, _said_before),
        _Column(pgettext("desk", "Severity"), 10, lambda row: in_words(row["severity"])),
        _Column(pgettext("desk", "Open since"), 12, lambda row: row["opened_date"]),
        _Column(pgettext("desk", "Product"), 11, lambda row: row["product"]),
        _Column(pgettext("desk", "Your own columns"), 28, _own_columns),
        _Column(pgettext("desk", "Reporting party"), 20, lambda row: row["own_party"]),
        _Column(pgettext("desk", "Exception ID"), 22, lambda row: row["exception_id"]),
    ]


def write(path: Path, rows: Sequence[Row], as_of: date, desk: str | None) -> None:
    import xlsxwriter

    told, asked = _told(), _asked()
    columns = [*told, *(_Column(title, size, lambda _: None) for title, size in asked), *_for_reference()]
    to_fill, due = range(len(told), len(told) + len(asked)), len(told) + 2
    with path.open("wb") as file, xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        plain = {"text_wrap": True, "valign": "top", "border": 1, "border_color": "#BFBFBF", "font_size": 10}
        as_text, as_day = plain | {"num_format": "@"}, plain | {"num_format": "yyyy-mm-dd", "align": "left"}
        yellow = {"bg_color": "#FFF9DB"}
        # Excel shows a long text as #### in a cell that is formatted as text.
        text, long_text, day = map(book.add_format, (as_text, plain, as_day))
        text_to_fill, day_to_fill = book.add_format(as_text | yellow), book.add_format(as_day | yellow)
        title, title_to_fill = (
            book.add_format(plain | {"bold": True, "bg_color": colour}) for colour in ("#E7E6E6", "#FFE699")
        )
        sheet = book.add_worksheet(tr("As of {day}", day=as_of))
        for place, column in enumerate(columns):
            sheet.set_column(place, place, column.width)
            sheet.write_string(0, place, column.title, title_to_fill if place in to_fill else title)
        for number, row in enumerate(rows, start=1):
            cells = [column.cell(row) for column in columns]
            sheet.set_row(number, _LINE_HEIGHT * max(map(_lines, cells, columns)) + 3)
            for place, cell in enumerate(cells):
                if place in to_fill:
                    sheet.write_blank(number, place, None, day_to_fill if place == due else text_to_fill)
                elif isinstance(cell, date) and cell.year > 1900:
                    sheet.write_datetime(number, place, cell, day)
                elif cell:
                    whole = str(cell)
                    shown = whole if len(whole) <= _LONGEST_CELL else whole[: _LONGEST_CELL - 1] + "…"
                    sheet.write_string(number, place, shown, long_text if len(shown) > 255 else text)
                else:
                    sheet.write_blank(number, place, None, text)
        rule = {"validate": "date", "criteria": ">=", "value": date(2000, 1, 1)}
        sheet.data_validation(1, due, len(rows), due, rule | {"error_message": tr("Enter a date, such as 2026-03-31.")})
        sheet.freeze_panes(1, 1)
        sheet.autofilter(0, 0, len(rows), len(columns) - 1)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.set_margins(0.3, 0.3, 0.7, 0.6)
        sheet.print_area(0, 0, len(rows), len(told) - 1)
        sheet.fit_to_pages(1, 0)
        sheet.repeat_rows(0)
        sheet.set_header("&L " + (desk or "")[:60].replace("&", "&&") + "&R&A")
        sheet.set_footer("&C&P / &N")


def _lines(cell: object, column: _Column) -> int:
    """About how many lines a cell takes. Not every program fits a row's height to its text."""
    lines = str(cell or "").splitlines()
    return min(_MOST_LINES, max(1, sum(math.ceil(display_width(line) / (column.width - 1)) for line in lines)))
