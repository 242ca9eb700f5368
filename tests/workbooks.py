"""Writes the same cells as a workbook of each kind."""

import io
from dataclasses import dataclass

import openpyxl
import xlsxwriter
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

XLS_ERRORS = {"#NULL!": 0, "#DIV/0!": 7, "#VALUE!": 15, "#REF!": 23, "#NAME?": 29, "#NUM!": 36, "#N/A": 42}


@dataclass(frozen=True)
class Cell:
    """A value under a format, which is a code or a built-in number. Text after = is a formula that nothing has calculated."""

    value: object
    format: str | int = "General"


def _cells(rows):
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            cell = cell if isinstance(cell, Cell) else Cell(cell)
            if cell.value is not None:
                yield r, c, cell.value, cell.format


def by_xlsxwriter(rows, merges=(), from_1904=False):
    with xlsxwriter.Workbook(buffer := io.BytesIO(), {"date_1904": from_1904}) as book:
        sheet = book.add_worksheet("表")
        for top, left, bottom, right in merges:
            sheet.merge_range(top, left, bottom, right, None)
        for r, c, value, code in _cells(rows):
            if value in XLS_ERRORS:
                sheet.write_formula(r, c, "=NA()", None, value)
            else:
                sheet.write(r, c, value, book.add_format({"num_format": code}))
    return buffer.getvalue()


def by_openpyxl(rows, merges=(), from_1904=False):
    sheet = (book := openpyxl.Workbook()).active
    sheet.title = "表"
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    for r, c, value, code in _cells(rows):
        sheet.cell(r + 1, c + 1, value).number_format = code
    for top, left, bottom, right in merges:
        sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def by_xlwt(rows, merges=(), from_1904=False):
    sheet = (book := xlwt.Workbook(encoding="utf-8", style_compression=2)).add_sheet("表", cell_overwrite_ok=True)
    book.dates_1904 = from_1904
    for top, left, bottom, right in merges:
        sheet.merge(top, bottom, left, right)
    for r, c, value, code in _cells(rows):
        if value in XLS_ERRORS:
            sheet.row(r).set_cell_error(c, XLS_ERRORS[value])
        else:
            is_formula = isinstance(value, str) and value.startswith("=")
            sheet.write(r, c, xlwt.Formula(value[1:]) if is_formula else value, xlwt.easyxf(num_format_str=code))
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


WRITERS = {"xlsxwriter": by_xlsxwriter, "openpyxl": by_openpyxl, "xls": by_xlwt}
