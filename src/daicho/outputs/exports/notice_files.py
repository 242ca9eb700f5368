"""JSDA's notices as files: every value in its field's form, as CSV in CP932 or as .xls."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from datetime import date
from pathlib import Path

import xlwt

from daicho import language
from daicho.errors import UsageError
from daicho.language import tr
from daicho.outputs.exports.delivery import all_or_none
from daicho.outputs.text import as_text
from daicho.rulebook import jsda
from daicho.workspace.warehouse import Row

MOST_LINES = 9999  # SEQ has four digits
# A spreadsheet would run text that starts with one of these. Its full-width form reads the same, and stays text.
_FORMULA_SIGNS = {sign: chr(ord(sign) + 0xFEE0) for sign in "=+-@"}


def cell(field: jsda.Field, line: Row, column: str = "") -> str:
    """The line's value for the field. The line's `place` says where a bad one came from."""
    value = line.get(column or field.column)
    text = f"{value:%Y%m%d}" if isinstance(value, date) else as_text(value)
    if field.value_type == "text":
        text = re.sub(r"[\x00-\x1f]+", " ", text).strip()
        text = _FORMULA_SIGNS.get(text[:1], text[:1]) + text[1:]
    if not text and field.is_required:
        raise UsageError(
            tr(
                "{place}: {column} is unknown, and the notice needs it. See the build's warnings.",
                place=line["place"],
                column=column or field.column,
            )
        )
    is_in_form = isinstance(value, date) or not text or re.match(field.pattern, text)
    if is_in_form and text.encode("cp932", "replace").count(b"?") == text.count("?"):
        return text
    form = field.description_ja if language.current() == "ja" else field.description
    needed = tr("characters that Shift-JIS has") if is_in_form else form
    raise UsageError(
        tr(
            "{place}: {column} is {text!r}, and the notice needs {needed}.",
            place=line["place"],
            column=column or field.column,
            text=text,
            needed=needed,
        )
    )


def notice_files(
    layout: str, stem: str, parts: Sequence[Sequence[Row]], file_format: str, has_header: bool
) -> dict[str, bytes]:
    """One file for each part, by name. Several get branch numbers."""
    fields, files = jsda.layouts()[layout], {}
    for number, part in enumerate(parts, start=1):
        numbered = (line | {"sequence_number": f"{sequence:04}"} for sequence, line in enumerate(part, start=1))
        table = [[field.name_ja for field in fields]] * has_header
        table += [[cell(field, line) for field in fields] for line in numbered]
        name = f"{stem}{f'_{number:03}' if len(parts) > 1 else ''}.{file_format}"
        title = "照合通知" if layout == "netting" else "出来通知"
        files[name] = _as_xls(table, title) if file_format == "xls" else _as_csv(table)
    return files


def write_files(files: Mapping[str, bytes], folder: Path) -> None:
    with all_or_none(folder) as staging:
        for name, content in files.items():
            (staging / name).write_bytes(content)
    for name in files:
        print(folder / name)


def _as_csv(table: list[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(table)
    return text.getvalue().encode("cp932")


def _as_xls(table: list[list[str]], title: str) -> bytes:
    workbook = xlwt.Workbook()
    sheet, as_typed = workbook.add_sheet(title), xlwt.easyxf(num_format_str="@")  # text cells keep leading zeros
    for row, cells in enumerate(table):
        for column, text in enumerate(cells):
            sheet.write(row, column, text, as_typed)
    workbook.save(content := io.BytesIO())
    return content.getvalue()
