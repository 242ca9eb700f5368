"""Query results as a table, CSV or JSON, with numbers exact."""

import csv
import json
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from pathlib import Path
from typing import Any, TextIO

from daicho.errors import UsageError
from daicho.language import tr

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


def write_result(output_format: str, names: Sequence[str], rows: Rows, path: Path | None) -> None:
    """Writes to the file, whole or not at all, or else to stdout. A CSV file has the mark without which Excel reads it as CP932."""
    if path is None:
        WRITERS[output_format](names, rows, sys.stdout)
        return
    if output_format == "table" or path.is_dir():
        raise UsageError(tr("--out takes the name of a file here, with --format csv or json."))
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}")
    try:
        with draft.open("w", encoding="utf-8-sig" if output_format == "csv" else "utf-8", newline="") as file:
            WRITERS[output_format](names, rows, file)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
