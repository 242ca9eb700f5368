"""GLEIF's files, as entities: LEI-CDF XML, and the golden copy's CSV."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers.kinds import kinds
from daicho.ingest.readers.reading import Reading, batches_of_records
from daicho.ingest.readers.tables.grid import Grid
from daicho.ingest.readers.tables.layout import ROWS_SEARCHED, Layout
from daicho.ingest.readers.xml import xml_stream
from daicho.language import tr

FORMATS = ("lei-cdf", "golden-copy")
_HEADERS = {
    "lei": "lei",
    "entity.legalname": "name",
    "entity.legaljurisdiction": "jurisdiction",
    "entity.entitycategory": "is_branch",
    "registration.registrationstatus": "registration_status",
}

_PATHS = {
    "lei": "{*}LEI",
    "name": "{*}Entity/{*}LegalName",
    "jurisdiction": "{*}Entity/{*}LegalJurisdiction",
    "registration_status": "{*}Registration/{*}RegistrationStatus",
}


def read(path: Path) -> Reading:
    return Reading("entities", "lei-cdf", [*_PATHS, "is_branch"], batches_of_records(_records(path)))


def _records(path: Path) -> Iterator[dict[str, str]]:
    for element in xml_stream.events(path, "end", ["{*}LEIRecord"]):
        record = {column: text.strip() for column, where in _PATHS.items() if (text := element.findtext(where))}
        if not record.get("lei"):
            raise RefusedError(tr("line {line}: the record has no LEI.", line=element.sourceline))
        yield record | {"is_branch": str(element.findtext("{*}Entity/{*}EntityCategory") == "BRANCH").lower()}
        xml_stream.release(element)


def find(rows: Sequence[Sequence[str]]) -> Layout | None:
    for index, row in enumerate(rows[:ROWS_SEARCHED]):
        header = [cell.strip().lower() for cell in row]
        if {"lei", "entity.legalname"} <= set(header):
            kind = replace(kinds()["entities"], source_format="golden-copy")
            by_name = {column.name: column for column in kind.columns}
            columns = {header.index(text): by_name[name] for text, name in _HEADERS.items() if text in header}
            return Layout(kind, index + 1, columns, keeps_unknown=False)
    return None


def as_entities(grid: Grid) -> Grid:
    """Reads GLEIF's table as entities. It takes only the five columns that Daicho uses, of over 300."""
    layout = Layout(grid.layout.kind, grid.layout.rows_before, dict(enumerate(grid.layout.columns.values())))
    return replace(grid, layout=layout, blocks=_blocks(grid), delimiter="", is_reshaped=True)


def _blocks(grid: Grid) -> Iterator[tuple[Any, list[pa.Array]]]:
    for rows, cells in grid.blocks:
        columns = grid.layout.columns.items()
        yield (
            rows,
            [_is_branch(cells[place]) if column.name == "is_branch" else cells[place] for place, column in columns],
        )


def _is_branch(categories: pa.Array) -> pa.Array:
    return pc.equal(categories.dictionary_decode(), "BRANCH").cast(pa.string()).dictionary_encode()
