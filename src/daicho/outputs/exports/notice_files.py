"""JSDA's notices as files: every value in its field's form, as CSV in CP932 or as .xls."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import xlwt

from daicho import language
from daicho.errors import DaichoError, UsageError
from daicho.ingest import readers
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.sources import Source
from daicho.language import tr
from daicho.outputs.exports.delivery import all_or_none
from daicho.outputs.text import as_text
from daicho.rulebook import jsda
from daicho.workspace.warehouse import Row

MOST_LINES = 9999  # SEQ has four digits
# A spreadsheet would run text that starts with one of these. Its full-width form reads the same, and stays text.
_FORMULA_SIGNS = {sign: chr(ord(sign) + 0xFEE0) for sign in "=+-@"}

# A line's text, by field. The sequence number is left to its file.
Cells = dict[str, str]


@dataclass(frozen=True)
class Form:
    file_format: str
    has_header: bool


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


def cells_of(layout: str, line: Row) -> Cells:
    return {field.column: cell(field, line) for field in jsda.layouts()[layout][1:]}


def content_of(layout: str, lines: Sequence[Cells], form: Form) -> bytes:
    fields = jsda.layouts()[layout]
    table = [[field.name_ja for field in fields]] * form.has_header
    table += [[f"{number:04}", *(cells[field.column] for field in fields[1:])] for number, cells in enumerate(lines, 1)]
    title = "照合通知" if layout == "netting" else "出来通知"
    return _as_xls(table, title) if form.file_format == "xls" else _as_csv(table)


def notice_files(
    layout: str, stem: str, parts: Sequence[Sequence[Row]], file_format: str, has_header: bool
) -> dict[str, bytes]:
    """One file for each part, by name, for a program that keeps its own record of what it has sent."""
    return {
        f"{stem}{f'_{number:03}' * (len(parts) > 1)}.{file_format}": content_of(
            layout, [cells_of(layout, line) for line in part], Form(file_format, has_header)
        )
        for number, part in enumerate(parts, start=1)
    }


def write_files(files: Mapping[str, bytes], folder: Path) -> None:
    """Writes such files, all or none. Daicho's own exports go through the outbox, which records them."""
    with all_or_none(folder) as staging:
        for name, content in files.items():
            (staging / name).write_bytes(content)
    for name in files:
        print(folder / name)


def read_back(path: Path, layout: str, lines: Sequence[Cells], scratch: Path) -> None:
    """Stops the export unless the file loads as this kind of notice, with every code, date and number of its lines."""
    options = ReadOptions(encoding="cp932" if path.suffix == ".csv" else None)
    reading = readers.read(Source(path, path.name, "", ""), options, scratch)
    fields = [field for field in jsda.layouts()[layout][1:] if field.value_type != "text"]
    found = [row for batch in reading.batches for row in pa.table(batch.columns).to_pylist()]
    read, meant = ([[_value(f, row.get(f.column)) for f in fields] for row in rows] for rows in (found, lines))
    if reading.source_format != f"jsda-{layout}" or read != meant:
        raise DaichoError(tr("{name} does not read back as it was written, so nothing was written.", name=path.name))


def _value(field: jsda.Field, text: str | None) -> Decimal | str:
    if text and field.value_type in ("decimal", "percent"):
        return Decimal(text)
    return (text or "").replace("-", "") if field.value_type == "date" else text or ""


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
