"""Query results as a table, CSV or JSON, with numbers exact."""

import codecs
import csv
import json
import re
import shutil
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import Path
from typing import Any, TextIO

Rows = Iterable[Sequence[Any]]

FORMULA_START = r"^(\s*[-=+@＝＋－＠]|[\t\r])"
PLAIN_NUMBER = "-[0-9.]+(e[-+]?[0-9]+)?(;-?[0-9.]*)*"
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def as_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        text = f"{value:f}"
        return text.rstrip("0").rstrip(".") if "." in text else text
    if isinstance(value, datetime):
        return value.replace(tzinfo=None).isoformat() + "Z"
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, list):
        return ";".join(map(as_text, value))
    return str(value)


def printable(text: str) -> str:
    """Makes control characters visible, so that reported text cannot control the terminal."""
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], text)


def looks_like_formula(text: str) -> bool:
    return bool(re.match(FORMULA_START, text)) and not re.fullmatch(PLAIN_NUMBER, text)


def _defused(value: object) -> str:
    """Puts an apostrophe before text that a spreadsheet would run as a formula."""
    text = as_text(value)
    return f"'{text}" if looks_like_formula(text) else text


def write_csv(names: Sequence[str], rows: Rows, file: TextIO) -> None:
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(map(_defused, names))
    writer.writerows([_defused(value) for value in row] for row in rows)


def as_json(value: object) -> str:
    if isinstance(value, Decimal):
        return as_text(value)  # json would round it through a float
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_json, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{as_json(str(key))}: {as_json(item)}" for key, item in value.items()) + "}"
    if isinstance(value, float) and value - value != 0:
        return "null"  # JSON has no NaN or infinity
    return json.dumps(value, ensure_ascii=False, default=as_text)


def write_json(names: Sequence[str], rows: Rows, file: TextIO) -> None:
    file.write("[")
    for index, row in enumerate(rows):
        file.write(("," if index else "") + "\n  " + as_json(dict(zip(names, row, strict=True))))
    file.write("\n]\n")


def display_width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def write_table(names: Sequence[str], rows: Rows, file: TextIO) -> None:
    rows = list(rows)
    is_number = [any(type(row[i]) in (int, float, Decimal) for row in rows) for i in range(len(names))]
    lines = [list(names), *([printable(as_text(value)) for value in row] for row in rows)]
    widths = [max(display_width(line[i]) for line in lines) for i in range(len(names))]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        pads = [" " * (width - display_width(cell)) for cell, width in zip(line, widths, strict=True)]
        cells = [pad + cell if right else cell + pad for cell, pad, right in zip(line, pads, is_number, strict=True)]
        print("  ".join(cells).rstrip(), file=file)


WRITERS = {"table": write_table, "csv": write_csv, "json": write_json}


def mark_for_excel(path: Path, always: bool = False) -> None:
    """Starts a UTF-8 file with a byte order mark, without which Japanese Excel reads it as CP932. One in ASCII needs none."""
    marked = path.with_name(f"{path.name}.marked")
    with path.open("rb") as body:
        if not always and all(chunk.isascii() for chunk in iter(lambda: body.read(2**22), b"")):
            return
        body.seek(0)
        with marked.open("wb") as file:
            file.write(codecs.BOM_UTF8)
            shutil.copyfileobj(body, file)
    marked.replace(path)
