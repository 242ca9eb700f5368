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
from daicho.ingest.select_draft import SelectDraft, examples
from daicho.language import ngettext, tr
from daicho.outputs.text import printable, write_csv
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
        raise UsageError(tr("{kind} have fixed layouts, and take no mapping.", kind=options.kind))
    stem = re.sub(r"[^\w-]+", "_", name or sample.name.partition(".")[0])
    target = workspace.mappings / f"{stem}.{'sql' if in_sql else 'csv'}"
    if target.exists():
        raise UsageError(tr("{target} exists. Edit it, delete it, or name another with --name.", target=target))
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
            how = (
                tr("The select converts it, if it reads it.") if in_sql else tr("The load converts it, if it reads it.")
            )
            print(printable(tr("{header} is in {unit}. {how}", header=header, unit=unit.text, how=how)))
    for unit in (unit for title in table.titles for unit in units_in_note(title)):
        print(
            printable(
                tr("The title gives the unit {unit}. Say in the mapping which columns are in it.", unit=unit.text)
            )
        )


def _line_count(count: int) -> str:
    return ngettext("{count:,} line", "{count:,} lines", count)


def _first_values(texts: list[str]) -> list[str]:
    return [*dict.fromkeys(filter(None, map(str.strip, texts)))]


def _write_select(workspace: Workspace, target: Path, sample: Path, draft: SelectDraft) -> None:
    text = draft.text()
    for name, rows in draft.lookups.items():
        if not any(workspace.lookups.glob(f"{name}.*")):
            lines = io.StringIO()
            write_csv(rows[0], rows[1:], lines)
            workspace.write_text(path := workspace.lookups / f"{name}.csv", "\ufeff" + lines.getvalue())
            print(tr("Wrote {path}. Fill in its column {column}.", path=path, column=rows[0][1]))
    workspace.write_text(target, text)
    print(tr("Wrote {target}, for {kind}. For another kind, use --kind.", target=target, kind=draft.kind.name))
    if count := text.count(f"-- {GUESS}"):
        print(
            tr(
                "Check the {count} with a {guess}, and take each {guess} off. Until then it is not used.",
                count=_line_count(count),
                guess=GUESS,
            )
        )
    print(printable(tr("Try it with: daicho mapping {sample} --preview", sample=sample)))


def _write_lines(workspace: Workspace, target: Path, kind: Kind, values: dict[str, list[str]]) -> None:
    lines = list(_lines(kind, values))
    text = io.StringIO()
    write_csv((*FIELDS, "note"), lines, text)
    workspace.write_text(target, "\ufeff" * (not text.getvalue().isascii()) + text.getvalue())

    headers = ngettext("{count:,} header", "{count:,} headers", len(values))
    print(tr("Wrote {target}, for {kind} with {headers}.", target=target, kind=kind.name, headers=headers))
    guessed = sum(line[2].startswith(GUESS) or line[4].startswith(GUESS) for line in lines)
    if guessed:
        print(
            tr(
                "Check each {guess} and take it off; {guessed} had to be guessed. Until then it is not used.",
                guess=GUESS,
                guessed=_line_count(guessed),
            )
        )
    if unread := [header for _, header, column, *_ in lines if not column]:
        print(
            printable(
                tr("Give a column_name to any of these that should be read: {headers}", headers=", ".join(unread))
            )
        )
    if lacking := [column for _, header, column, *_ in lines if not header]:
        print(tr("Give a header, or a fixed code, for: {lacking}", lacking=", ".join(lacking)))
    print(
        tr(
            "Then daicho load reads any file with these headers as {kind}. For another kind, use --kind.",
            kind=kind.name,
        )
    )
    print(tr("If a record takes several rows, or a value needs a lookup or two columns, draft a select with --sql."))


def _sample(workspace: Workspace, sample: Path, options: ReadOptions) -> OwnTable:
    def refuse(label: str, error: RefusedError) -> None:
        raise UsageError(f"{label}: {error}")

    with closing(sources.find([sample], workspace, refuse)) as found:
        source = next(found)
        if readers.is_xml(source.path):
            raise UsageError(tr("{source} is XML. A mapping is for a table.", source=source.name))
        try:
            grid = readers.open_table(
                source.path, ReadOptions(encoding=options.encoding, is_sample=True), workspace.scratch
            )
            if len(grid.layout.unknown) < 2:
                raise RefusedError(tr("none of its first rows looks like a header."))
            return from_grid(grid, source.name)
        except RefusedError as error:
            raise UsageError(f"{source.name}: {error}") from error


def _lines(kind: Kind, values: dict[str, list[str]]) -> Iterator[_Line]:
    sure = {header: named[0] for header in values if len(named := columns_named(kind, header)) == 1}
    guessed = guesses(kind, {header: seen for header, seen in values.items() if header not in sure}, set(sure.values()))
    for header, seen in values.items():
        column = sure.get(header) or guessed.get(header)
        name = (GUESS * (header in guessed) + column.name) if column else ""
        yield kind.name, header, name, "", "", examples(seen, 40)
        codes = allowed_codes(column) if column else ()
        for value in seen if column and codes and len(seen) <= _MOST_VALUES else ():
            for item in value.split(";") if column and column.repeats else [value]:
                if column and item and item not in codes and item.lower() not in codes:
                    allowed = tr("one of {codes}", codes=" ".join(codes)) if len(codes) <= _MOST_VALUES else ""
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
                tr("needed: name the header that holds it, or give one code for every row"),
            )
