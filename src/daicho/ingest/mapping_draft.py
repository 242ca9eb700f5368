"""`daicho mapping`: drafts a mapping from a sample of a firm's own table. What it only guesses, it marks."""

import io
import re
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from daicho.errors import RefusedError, UsageError
from daicho.ingest import readers
from daicho.ingest.mapping_guesses import guesses, likely_code
from daicho.ingest.readers import sources
from daicho.ingest.readers.kinds import Kind, allowed_codes
from daicho.ingest.readers.mappings import FIELDS, GUESS, mappable_kinds
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.sql.own_table import OwnTable, from_grid
from daicho.ingest.readers.tables.headers import columns_named
from daicho.ingest.readers.tables.units import split_header, units_in_note
from daicho.ingest.select_draft import SelectDraft
from daicho.outputs.text import printable, write_csv
from daicho.progress import plural
from daicho.rulebook.catalogue import elements
from daicho.workspace import Workspace

_MOST_VALUES = 40
_Line = tuple[str, str, str, str, str, str]


def draft_mapping(
    workspace: Workspace, sample: Path, name: str | None, options: ReadOptions, in_sql: bool = False
) -> None:
    """Writes a draft mapping for a sample file. The caller holds the workspace's lock."""
    kind = mappable_kinds().get(options.kind or "reports")
    if kind is None:
        raise UsageError(f"{options.kind} have fixed layouts, and take no mapping.")
    stem = re.sub(r"[^\w-]+", "_", name or sample.name.partition(".")[0])
    target = workspace.mappings / f"{stem}.{'sql' if in_sql else 'csv'}"
    if target.exists():
        raise UsageError(f"{target} exists. Edit it, delete it, or name another with --name.")
    table = _sample(workspace, sample, options)
    values = {
        header: _first_values(cells.unique().drop_null()[: 2 * _MOST_VALUES].to_pylist())
        for header, cells in table.columns.items()
    }
    if in_sql:
        _write_select(workspace, target, sample, SelectDraft(kind, table, values, stem))
    else:
        _write_lines(workspace, target, kind, values)
    for header, unit in ((header, split_header(header)[1]) for header in values):
        if unit and unit.exponent:
            print(
                printable(
                    f"{header} is in {unit.text}. {'The select' if in_sql else 'The load'} converts it, if it reads it."
                )
            )
    for unit in (unit for title in table.titles for unit in units_in_note(title)):
        print(printable(f"The title gives the unit {unit.text}. Say in the mapping which columns are in it."))


def _first_values(texts: list[str]) -> list[str]:
    return [*dict.fromkeys(filter(None, map(str.strip, texts)))]


def _write_select(workspace: Workspace, target: Path, sample: Path, draft: SelectDraft) -> None:
    text = draft.text()
    for name, rows in draft.lookups.items():
        if not any(workspace.lookups.glob(f"{name}.*")):
            lines = io.StringIO()
            write_csv(rows[0], rows[1:], lines)
            workspace.write_text(path := workspace.lookups / f"{name}.csv", "\ufeff" + lines.getvalue())
            print(f"Wrote {path}. Fill in its column {rows[0][1]}.")
    workspace.write_text(target, text)
    print(f"Wrote {target}, for {draft.kind.name}. For another kind, use --kind.")
    if count := text.count(f"-- {GUESS}"):
        print(
            f"Check the {plural(count, 'line')} with a {GUESS}, and take each {GUESS} off. Until then it is not used."
        )
    print(printable(f"Try it with: daicho mapping {sample} --preview"))


def _write_lines(workspace: Workspace, target: Path, kind: Kind, values: dict[str, list[str]]) -> None:
    lines = list(_lines(kind, values))
    text = io.StringIO()
    write_csv((*FIELDS, "note"), lines, text)
    workspace.write_text(target, "\ufeff" * (not text.getvalue().isascii()) + text.getvalue())

    print(f"Wrote {target}, for {kind.name} with {plural(len(values), 'header')}.")
    guessed = sum(line[2].startswith(GUESS) or line[4].startswith(GUESS) for line in lines)
    if guessed:
        print(
            f"Check each {GUESS} and take it off; {plural(guessed, 'line')} had to be guessed. Until then it is not used."
        )
    if unread := [header for _, header, column, *_ in lines if not column]:
        print(printable(f"Give a column_name to any of these that should be read: {', '.join(unread)}"))
    if lacking := [column for _, header, column, *_ in lines if not header]:
        print(f"Give a header, or a fixed code, for: {', '.join(lacking)}")
    print(f"Then daicho load reads any file with these headers as {kind.name}. For another kind, use --kind.")
    print("If a record takes several rows, or a value needs a lookup or two columns, draft a select with --sql.")


def _sample(workspace: Workspace, sample: Path, options: ReadOptions) -> OwnTable:
    def refuse(label: str, error: RefusedError) -> None:
        raise UsageError(f"{label}: {error}")

    with closing(sources.find([sample], workspace, refuse)) as found:
        source = next(found)
        if readers.is_xml(source.path):
            raise UsageError(f"{source.name} is XML. A mapping is for a table.")
        try:
            grid = readers.open_table(
                source.path, ReadOptions(encoding=options.encoding, is_sample=True), workspace.scratch
            )
            if len(grid.layout.unknown) < 2:
                raise RefusedError("none of its first rows looks like a header.")
            return from_grid(grid, source.name)
        except RefusedError as error:
            raise UsageError(f"{source.name}: {error}") from error


def _lines(kind: Kind, values: dict[str, list[str]]) -> Iterator[_Line]:
    sure = {header: named[0] for header in values if len(named := columns_named(kind, header)) == 1}
    guessed = guesses(kind, {header: seen for header, seen in values.items() if header not in sure}, set(sure.values()))
    for header, seen in values.items():
        column = sure.get(header) or guessed.get(header)
        name = (GUESS * (header in guessed) + column.name) if column else ""
        yield kind.name, header, name, "", "", "e.g. " + " | ".join(text[:40] for text in seen[:3]) if seen else "empty"
        codes = allowed_codes(column) if column else ()
        for value in seen if column and codes and len(seen) <= _MOST_VALUES else ():
            for item in value.split(";") if column and column.repeats else [value]:
                if column and item and item not in codes and item.lower() not in codes:
                    allowed = "one of " + " ".join(codes) if len(codes) <= _MOST_VALUES else ""
                    yield kind.name, header, column.name, item, GUESS + likely_code(item, codes), allowed
    filled = {*sure.values(), *guessed.values()}
    always = {element.column for element in elements() if "ALL" in element.mandatory_for and kind.name == "reports"} | {
        "uti"
    }
    for column in kind.columns:
        if (
            (column.is_required or column.name in always)
            and not (column.name == "uti" and {c.name for c in filled} & {*kind.one_of})
            and column not in filled
        ):
            yield (
                kind.name,
                "",
                column.name,
                "",
                "",
                "needed: name the header that holds it, or give one code for every row",
            )
