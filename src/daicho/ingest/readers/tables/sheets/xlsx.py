"""Reads the sheets of an .xlsx workbook from their XML.

calamine sees no formats or errors. openpyxl needs two readings to see a formula without a result, each four times as slow.
"""

import lzma
import posixpath
import re
import zipfile
import zlib
from array import array
from collections.abc import Iterator
from functools import cache, reduce
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree

from daicho.errors import RefusedError
from daicho.ingest.readers.tables.cell_errors import NO_RESULT
from daicho.ingest.readers.tables.sheets.number_formats import built_in
from daicho.ingest.readers.tables.sheets.sheet import EMPTY, Cell, Merge, Sheet, empty_places

_SAFE: dict[str, Any] = {"resolve_entities": False, "no_network": True, "remove_comments": True, "remove_pis": True}
# A part that is missing, a style or text that is not in its list, or a number or place that is none.
_WRONG_CONTENT = (LookupError, ValueError, OverflowError, StopIteration)
_WRONG_BYTES = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, OSError, etree.XMLSyntaxError)
_ESCAPE = re.compile("_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")
_DIGITS = "0123456789"
# A cell as the XML has it: its type, the number of its style, and its text.
_Stored = tuple[str | None, str | None, str | None]


def read(path: Path) -> list[Sheet]:
    try:
        with zipfile.ZipFile(path) as archive:
            return _Workbook(archive).sheets()
    except (*_WRONG_BYTES, *_WRONG_CONTENT) as error:
        raise RefusedError(f"the workbook is damaged, or is not a spreadsheet ({str(error)[:200]}).") from error


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        main = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        if main.endswith(".bin"):
            raise RefusedError("it is an .xlsb workbook, whose formats and errors Daicho cannot see. Save it as .xlsx.")
        self._book, self._parts = self._parse(main), self._links(main)
        by_kind = dict(self._parts.values())
        self._texts = (
            [*map(_rich_text, self._elements(by_kind["sharedStrings"], "si"))] if "sharedStrings" in by_kind else []
        )
        self._formats = _format_codes(self._parse(by_kind["styles"])) if "styles" in by_kind else [""]
        # A program that cannot calculate stores 0 for each formula, and asks Excel to calculate on opening.
        self._is_uncalculated = self._is_set("calcPr", "fullCalcOnLoad")

    def sheets(self) -> list[Sheet]:
        found = []
        for entry in self._book.iterfind("{*}sheets/{*}sheet"):
            kind, path = self._parts[next(value for name, value in entry.items() if name.endswith("}id"))]
            if kind == "worksheet":
                found.append(self._sheet(entry.get("name", ""), path))
        return found

    def _is_set(self, tag: str, flag: str) -> bool:
        return any(element.get(flag) in ("1", "true") for element in self._book.iterfind(f"{{*}}{tag}"))

    def _parse(self, path: str) -> Any:
        return etree.fromstring(self._archive.read(self._members[path.lower()]), etree.XMLParser(**_SAFE))

    def _elements(self, path: str, *tags: str) -> Iterator[Any]:
        with self._archive.open(self._members[path.lower()]) as stream:
            for _, element in etree.iterparse(stream, tag=[f"{{*}}{tag}" for tag in tags], **_SAFE):
                yield element
                element.clear()
                if (earlier := element.getprevious()) is not None:
                    element.getparent().remove(earlier)

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that this one refers to, by its id."""
        folder, name = posixpath.split(part)
        return {
            link.get("Id"): (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in self._parse(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    def _sheet(self, name: str, path: str) -> Sheet:
        distinct: dict[_Stored, int] = {(None, None, None): 0}
        rows, columns, places, merges, row = array("i"), array("i"), array("i"), [], 0
        for element in self._elements(path, "row", "mergeCell"):
            if element.tag.endswith("mergeCell"):
                merges.append(_merge(element.get("ref", "")))
                continue
            value_tag, column, reference = element.tag.removesuffix("row") + "v", -1, ""
            for cell in element:
                reference = cell.get("r")
                column = _column_number(reference.rstrip(_DIGITS)) if reference else column + 1
                if not (parts := len(cell)):
                    continue
                if parts == 1 and (value := cell[0]).tag == value_tag:
                    stored = cell.get("t"), cell.get("s"), value.text
                else:
                    stored = self._formula_or_text(cell)
                columns.append(column)
                places.append(distinct.setdefault(stored, len(distinct)))
            row = _row_number(element.get("r") or reference or str(row + 1))
            rows.extend([row - 1] * (len(columns) - len(rows)))
        cells = [self._cell(*stored) for stored in distinct]
        is_filled = np.array([cell is not EMPTY for cell in cells])[places]
        down, across, filled = (np.array(numbers, np.int32)[is_filled] for numbers in (rows, columns, places))
        rectangle = empty_places(int(down.max(initial=-1)) + 1, int(across.max(initial=-1)) + 1)
        rectangle[down, across] = filled
        return Sheet(name, cells, rectangle, merges, self._is_set("workbookPr", "date1904"))

    def _formula_or_text(self, cell: Any) -> _Stored:
        kind, text = cell.get("t"), cell.findtext("{*}v")
        if (inline := cell.find("{*}is")) is not None:
            return "text", cell.get("s"), _rich_text(inline)
        has_result = (text or (text is not None and kind == "str")) and not (self._is_uncalculated and text == "0")
        return (kind, cell.get("s"), text) if has_result or cell.find("{*}f") is None else ("e", None, NO_RESULT)

    def _cell(self, kind: str | None, style: str | None, text: str | None) -> Cell:
        if kind == "s" and text:
            kind, text = "text", self._texts[_index(text)]
        if not text:
            return EMPTY
        code = self._formats[_index(style or "0")]
        if kind in (None, "n"):
            return float(text), code
        if kind == "b":
            return text in ("1", "true"), ""
        return (_unescaped(text) if kind == "str" else text), ("" if kind == "e" else code)


def _format_codes(styles: Any) -> list[str]:
    """The number format of each style."""
    own = {found.get("numFmtId"): found.get("formatCode") for found in styles.iterfind("{*}numFmts/{*}numFmt")}
    numbers = [style.get("numFmtId", "0") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return [own.get(number) or built_in(int(number)) for number in numbers] or [""]


def _rich_text(element: Any) -> str:
    """The text, without the readings that Japanese Excel keeps beside it."""
    runs = (run.text or "" for run in element.iter("{*}t") if not run.getparent().tag.endswith("rPh"))
    return _unescaped("".join(runs))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def _index(text: str) -> int:
    if (number := int(text)) < 0:
        raise ValueError(f"{text} is no place in a list")
    return number


@cache
def _column_number(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"{letters!r} is no column")
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, letters, 0) - 1


def _row_number(reference: str) -> int:
    return _index(str(int(reference[len(reference.rstrip(_DIGITS)) :]) - 1)) + 1


def _merge(reference: str) -> Merge:
    corners = reference.split(":")
    rows, columns = [*map(_row_number, corners)], [_column_number(corner.rstrip(_DIGITS)) for corner in corners]
    return Merge(min(rows) - 1, max(rows), min(columns), max(columns) + 1)
