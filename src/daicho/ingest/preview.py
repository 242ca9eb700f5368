"""`--preview`: shows what a file would load as, and what would be left out. It stores nothing."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from daicho.errors import RefusedError, refusing_on_any_fault
from daicho.ingest import landing, readers
from daicho.ingest.load import LoadResult
from daicho.ingest.readers import mappings, notes, sources
from daicho.ingest.readers.reading import ReadOptions
from daicho.language import pgettext, retold, tr
from daicho.outputs.text import printable, write_table
from daicho.workspace import Workspace, temporary_copy

_RECORDS_SHOWN, _LEFT_OUT_SHOWN, _WIDEST = 3, 20, 40


def preview(workspace: Workspace, paths: Sequence[Path], options: ReadOptions) -> bool:
    """Prints each file's preview, and gives whether all could be read. A mapping may still have guesses."""
    result = LoadResult()
    with temporary_copy.workspace_like(workspace, has_history=False) as copy:
        options = mappings.with_mappings(options, workspace.mappings, copy.scratch)
        guessed = {mapping.name: mapping.first_guess for mapping in options.mappings or ()}
        options = replace(options, mappings=tuple(replace(m, first_guess=None) for m in options.mappings or ()))
        draft = copy.scratch / "preview.parquet"
        for source in sources.find(paths, copy, result.refuse):
            try:
                with refusing_on_any_fault():
                    landed = landing.land(draft, source, partial(readers.read, source, scratch=copy.scratch), options)
            except RefusedError as error:
                result.refuse(source.label, error)
                continue
            print(landing.description(landed, is_stored=False))
            print(*(f"  {printable(notes.told(note))}\n" for note in landed.notes.splitlines()), sep="")
            wanted = ["_source_row", "_unreadable_reason", "_raw_text", "_extra", *landed.column_names.split()]
            _print_rows(pq.read_table(draft, columns=wanted))
            if line := guessed.get(name := landed.mapping.partition(" ")[2]):
                print(
                    tr(
                        "mappings/{mapping} still has a guess on line {line}. Check each {guess}, and take it off.",
                        mapping=name,
                        line=line,
                        guess=mappings.GUESS,
                    )
                )
    print(tr("Nothing was loaded."))
    return not result.refused


def _print_rows(table: pa.Table) -> None:
    is_read = table["_unreadable_reason"].is_null()
    read, left_out = table.filter(is_read), table.filter(pc.invert(is_read)).sort_by("_source_row")
    columns = {name: read[name] for name in read.column_names if not name.startswith("_")}
    extra = read["_extra"].combine_chunks()
    for name in extra.keys.unique().to_pylist():
        columns[tr("{name} (own)", name=name)] = pc.map_lookup(extra, name, "first")
    if len(read):
        shown = sorted({round(n * (len(read) - 1) / (_RECORDS_SHOWN - 1)) for n in range(_RECORDS_SHOWN)})
        rows = [
            (name, len(cells) - cells.null_count, *(_cut(cells[index].as_py()) for index in shown))
            for name, cells in columns.items()
        ]
        numbers = [tr("row {row}", row=read["_source_row"][index]) for index in shown]
        write_table((pgettext("preview", "column"), pgettext("preview", "filled"), *numbers), rows, sys.stdout)
        print()
    if len(left_out):
        listed = left_out.select(["_source_row", "_unreadable_reason", "_raw_text"]).slice(0, _LEFT_OUT_SHOWN)
        rows = [
            (row, retold(reason), _cut(text, 3 * _WIDEST)) for row, reason, text in map(dict.values, listed.to_pylist())
        ]
        write_table(
            (pgettext("preview", "row"), tr("not read, because it is"), pgettext("preview", "text")), rows, sys.stdout
        )
        more = len(left_out) - len(listed)
        print(tr("({count:,} more)", count=more) + "\n" if more else "")


def _cut(text: str | None, width: int = _WIDEST) -> str | None:
    return f"{text[: width - 1]}…" if text and len(text) > width else text
