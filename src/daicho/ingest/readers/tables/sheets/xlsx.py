"""Reads the sheets of an .xlsx workbook from their XML.

calamine sees no formats or errors. openpyxl needs two readings to see a formula without a result, each four times as slow.
"""

import lzma
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree

from daicho.errors import RefusedError
from daicho.ingest.readers.tables.cell_errors import NO_RESULT
from daicho.ingest.readers.tables.sheets.number_formats import built_in
from daicho.ingest.readers.tables.sheets.sheet import EMPTY, Cell, Sheet, empty_places
from daicho.ingest.readers.tables.sheets.xlsx_cells import SheetCells
from daicho.ingest.readers.tables.sheets.xlsx_parts import Piece, parsed, pieces, rich_text, unescaped
from daicho.language import tr

# A part that is missing, a style or text that is not in its list, or a number or place that is none.
_WRONG_CONTENT = (LookupError, ValueError, OverflowError, StopIteration)
_WRONG_BYTES = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, OSError, etree.XMLSyntaxError)


def read(path: Path) -> list[Sheet]:
    try:
        with zipfile.ZipFile(path) as archive:
            return _Workbook(archive).sheets()
    except (*_WRONG_BYTES, *_WRONG_CONTENT) as error:
        raise RefusedError(
            tr("the workbook is damaged, or is not a spreadsheet ({error}).", error=str(error)[:200])
        ) from error


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        main = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        if main.endswith(".bin"):
            raise RefusedError(
                tr("it is an .xlsb workbook, whose formats and errors Daicho cannot see. Save it as .xlsx.")
            )
        self._book, self._parts = self._parse(main), self._links(main)
        by_kind = dict(self._parts.values())
        self._texts = self._shared_texts(by_kind["sharedStrings"]) if "sharedStrings" in by_kind else []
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
        return parsed(self._archive.read(self._members[path.lower()]))

    def _pieces(self, path: str, container: str, record: str) -> Iterator[Piece]:
        with self._archive.open(self._members[path.lower()]) as stream:
            yield from pieces(stream, container, record)

    def _shared_texts(self, path: str) -> list[str]:
        return [rich_text(text) for piece in self._pieces(path, "sst", "si") for text in piece.parse().iter("{*}si")]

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
        found = SheetCells()
        for piece in self._pieces(path, "sheetData", "row"):
            found.add(piece)
        cells = [self._cell(*stored) for stored in found.distinct]
        rows, columns, places, merges = found.rows, found.columns, found.places, found.merges
        is_filled = np.array([cell is not EMPTY for cell in cells])[places]
        down, across, filled = (np.array(numbers, np.int32)[is_filled] for numbers in (rows, columns, places))
        rectangle = empty_places(int(down.max(initial=-1)) + 1, int(across.max(initial=-1)) + 1)
        rectangle[down, across] = filled
        return Sheet(name, cells, rectangle, merges, self._is_set("workbookPr", "date1904"))

    def _cell(self, kind: str | None, style: str | None, formula: str, text: str | None) -> Cell:
        has_result = (text or (text is not None and kind == "str")) and not (self._is_uncalculated and text == "0")
        if formula and not has_result:
            return NO_RESULT, ""
        if kind == "s" and text:
            kind, text = "text", self._texts[_index(text)]
        elif kind == "inlineStr" and text:
            text = rich_text(parsed(f"<is><t>{text}</t></is>".encode())) if "&" in text else unescaped(text)
        if not text:
            return EMPTY
        code = self._formats[_index(style or "0")]
        if kind in (None, "", "n"):
            return float(text), code
        if kind == "b":
            return text in ("1", "true"), ""
        return (unescaped(text) if kind == "str" else text), ("" if kind == "e" else code)


def _format_codes(styles: Any) -> list[str]:
    """The number format of each style."""
    own = {found.get("numFmtId"): found.get("formatCode") for found in styles.iterfind("{*}numFmts/{*}numFmt")}
    numbers = [style.get("numFmtId", "0") for style in styles.iterfind("{*}cellXfs/{*}xf")]
    return [own.get(number) or built_in(int(number)) for number in numbers] or [""]


def _index(text: str) -> int:
    if (number := int(text)) < 0:
        raise ValueError(tr("{text} is no place in a list", text=text))
    return number
