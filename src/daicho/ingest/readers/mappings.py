"""A firm's own headers and codes, from the files in the workspace's mappings/ folder."""

import csv
import difflib
import hashlib
import io
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from daicho.errors import RefusedError, UsageError
from daicho.ingest.readers import encodings
from daicho.ingest.readers.kinds import Column, Kind, kinds
from daicho.ingest.readers.limits import long_csv_fields
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.tables.units import Unit, split_header, unit_named
from daicho.language import pgettext, tr
from daicho.outputs.text import FORMULA_START

if TYPE_CHECKING:
    from daicho.ingest.readers.sql.statement import SqlMapping

Mapping: TypeAlias = "TableMapping | SqlMapping"
FIELDS = ("kind", "header", "column_name", "value", "code")
UNIT = "unit"
# A draft puts it before what it only guessed, and is not used until the user has taken each one off.
GUESS = "?"


def header_key(header: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", header[:500]).casefold().split())


def _key_without_unit(header: str) -> str:
    return header_key(split_header(header[:500])[0])


def keys_of(row: Sequence[str]) -> set[str]:
    """The keys by which a mapping may list these headers: with their units or without."""
    return {key(cell) for cell in row[:2000] for key in (header_key, _key_without_unit)}


@dataclass(frozen=True)
class TableMapping:
    name: str
    digest: str
    kind: Kind
    # By header_key. A header with no columns is not to be read.
    columns: dict[str, list[Column]]
    constants: dict[Column, str]
    first_guess: int | None = None

    @property
    def headers(self) -> set[str]:
        """The headers by which a file is known to have this layout."""
        return {header for header, columns in self.columns.items() if columns}

    @property
    def foreign_headers(self) -> set[str]:
        """Those of its headers that Daicho would not know without it."""
        return {
            header
            for header, columns in self.columns.items()
            for column in columns
            if header.replace(" ", "_") not in (column.name, *(header_key(a).replace(" ", "_") for a in column.aliases))
        }

    def keys_in(self, row: Sequence[str]) -> set[str]:
        return keys_of(row)

    def lacks(self, row: Sequence[str]) -> str:
        return ", ".join(map(repr, sorted(self.headers - self.keys_in(row))[:10]))


def mappable_kinds() -> dict[str, Kind]:
    return {name: kind for name, kind in kinds().items() if kind.is_plain_table}


def read_all(folder: Path, scratch: Path) -> tuple[Mapping, ...]:
    paths = [path for path in sorted(folder.glob("*")) if not path.name.startswith((".", "~$"))]
    found: list[Mapping] = [_read(path, scratch) for path in paths if path.suffix.lower() == ".csv"]
    if in_sql := [path for path in paths if path.suffix.lower() == ".sql"]:
        # It needs DuckDB, which takes time to import.
        from daicho.ingest.readers.sql.statement import read_statements

        found += read_statements(in_sql, folder.with_name("lookups"), scratch)
    return tuple(found)


def with_mappings(options: ReadOptions, folder: Path, scratch: Path) -> ReadOptions:
    """The options with the workspace's mappings, and with the whole name of the one that they ask for."""
    found = read_all(folder, scratch)
    wanted = Path(options.mapping or "").name
    named = [mapping.name for mapping in found if wanted in (mapping.name, Path(mapping.name).stem)]
    if wanted and len(named) != 1:
        choices = ", ".join(named or [mapping.name for mapping in found]) or pgettext("mappings", "none")
        raise UsageError(
            tr(
                "--mapping {wanted} must name one file of mappings/ in the workspace, which has {choices}.",
                wanted=wanted,
                choices=choices,
            )
        )
    return replace(options, mappings=found, mapping=named[0] if wanted else None)


def text_of(path: Path, scratch: Path) -> str:
    try:
        return encodings.as_utf8(path, None, scratch)[0].read_text(encoding="utf-8-sig")
    except (RefusedError, UnicodeError):
        raise UsageError(tr("{path}: its encoding cannot be told. Save it as UTF-8.", path=path)) from None


def _lines(path: Path, scratch: Path) -> list[tuple[int, dict[str, str]]]:
    text = text_of(path, scratch)
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    reader = csv.DictReader(io.StringIO(text), delimiter=delimiter)
    try:
        with long_csv_fields():
            if not set(FIELDS[:3]) <= set(header := reader.fieldnames or ()):
                raise UsageError(tr("{path}, line 1: the header must be {fields}.", path=path, fields=",".join(FIELDS)))
            names = [*FIELDS, *[UNIT] * (UNIT in header)]
            lines = [(reader.line_num, {name: _undefused(row.get(name) or "") for name in names}) for row in reader]
    except csv.Error as error:
        raise UsageError(
            tr("{path}, line {line}: it is not CSV: {error}.", path=path, line=reader.reader.line_num, error=error)
        ) from None
    return [(number, line) for number, line in lines if any(line.values())]


def _undefused(text: str) -> str:
    return (text[1:] if text.startswith("'") and re.match(FORMULA_START, text[1:]) else text).strip()


def _read(path: Path, scratch: Path) -> TableMapping:
    lines = _lines(path, scratch)
    named = {line["kind"] for _, line in lines} - {""}
    if len(named) != 1 or not named <= mappable_kinds().keys():
        raise UsageError(
            tr("{path}: its lines must name one kind, out of {kinds}.", path=path, kinds=", ".join(mappable_kinds()))
        )
    kind = kinds()[named.pop()]
    known = {column.name: column for column in kind.columns}
    sources: dict[str, str] = {}
    codes: dict[str, dict[str, str]] = {}
    units: dict[str, Unit] = {}
    constants, ignored, guesses = {}, set(), []
    for number, line in lines:
        if line["column_name"].startswith(GUESS) or line["code"].startswith(GUESS):
            guesses.append(number)
        name, header = line["column_name"].removeprefix(GUESS).strip(), header_key(line["header"])
        if not name:
            ignored.add(header)
        elif name not in known:
            hint = "".join(
                tr(" Did you mean {match}?", match=match) for match in difflib.get_close_matches(name[:200], known, n=1)
            )
            raise UsageError(
                tr(
                    "{path}, line {line}: {kind} has no column {column!r}.{hint}",
                    path=path,
                    line=number,
                    kind=kind.name,
                    column=name[:80],
                    hint=hint,
                )
            )
        elif not header and not line["code"]:
            continue
        elif sources.setdefault(name, header) != header:
            raise UsageError(
                tr(
                    "{path}, line {line}: an earlier line fills {name} from elsewhere. Remove one.",
                    path=path,
                    line=number,
                    name=name,
                )
            )
        elif not header:
            constants[known[name]] = line["code"]
        elif line["value"] or line["code"]:
            code = codes.setdefault(name, {}).setdefault(line["value"], line["code"])
            if code != line["code"]:
                raise UsageError(
                    tr(
                        "{path}, line {line}: an earlier line gives {value!r} another code.",
                        path=path,
                        line=number,
                        value=line["value"][:80],
                    )
                )
        if name and header and line.get(UNIT):
            unit = unit_named(line[UNIT].strip("()（）"))
            if not unit or not known[name].can_be_in(unit) or units.setdefault(name, unit) != unit:
                raise UsageError(
                    tr(
                        "{path}, line {line}: {name} cannot be in {unit!r}. docs/files.md lists the units.",
                        path=path,
                        line=number,
                        name=name,
                        unit=line[UNIT][:80],
                    )
                )
    columns: dict[str, list[Column]] = {header: [] for header in ignored}
    for name, header in sources.items():
        if header:
            column = replace(known[name], translations=tuple(codes.get(name, {}).items()), unit=units.get(name))
            columns.setdefault(header, []).append(column)
    if not any(columns.values()):
        guesses = guesses or [2]
    digest = hashlib.sha256(repr([line for _, line in lines]).encode()).hexdigest()[:16]
    return TableMapping(path.name, digest, kind, columns, constants, min(guesses, default=None))


def fitting(row: Sequence[str], mappings: Sequence[Mapping]) -> "Mapping | None":
    """The mapping all of whose headers the row has, and of several the one with most."""
    fits = [mapping for mapping in mappings if mapping.headers and mapping.headers <= mapping.keys_in(row)]
    fits.sort(key=lambda mapping: -len(mapping.headers))
    if len(fits) > 1 and len(fits[0].headers) == len(fits[1].headers):
        raise RefusedError(
            tr(
                "mappings/{mapping} and mappings/{other_mapping} both fit it. Remove one, or choose with --mapping.",
                mapping=fits[0].name,
                other_mapping=fits[1].name,
            )
        )
    if fits:
        refuse_guess(fits[0])
    return fits[0] if fits else None


def refuse_guess(mapping: Mapping) -> None:
    if mapping.first_guess:
        raise RefusedError(
            tr(
                "mappings/{mapping} fits it, but line {line} is still a guess. Check each {guess} in that file, and "
                "take it off.",
                mapping=mapping.name,
                line=mapping.first_guess,
                guess=GUESS,
            )
        )


def columns_by_place(mapping: TableMapping, row: Sequence[str]) -> dict[int, list[Column] | None]:
    """The columns that each header fills, or None for one that the mapping does not list."""
    exact = [header_key(cell) for cell in row]
    found = {place: mapping.columns.get(key) for place, key in enumerate(exact)}
    for place, bare in enumerate(map(_key_without_unit, row)):
        if found[place] is None and bare not in exact and bare in mapping.columns:
            # The file has since stated its own unit.
            found[place] = [replace(column, unit=None) for column in mapping.columns[bare]]
    return found


def refuse_near_miss(row: Sequence[str], mappings: Sequence[Mapping]) -> None:
    """Refuses a table that has most of a mapping's headers but not all. Without the mapping it would be misread."""
    shares = [(len(m.foreign_headers & m.keys_in(row)) / (len(m.foreign_headers) or 1), m) for m in mappings]
    share, mapping = max(shares, key=lambda found: found[0], default=(0, None))
    if mapping and share > 0.5:
        raise RefusedError(
            tr(
                "it has most of the headers of mappings/{mapping}, but not {headers}. Mend the file or the "
                "mapping, or draft another with daicho mapping.",
                mapping=mapping.name,
                headers=mapping.lacks(row),
            )
        )
