"""Maps the rows that raw keeps again, when their SQL mapping or one of its lookups has changed."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import pyarrow.parquet as pq

from daicho.errors import RefusedError, UsageError, refusing_on_any_fault
from daicho.ingest import landing, readers
from daicho.ingest.readers import mappings
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.sources import Source
from daicho.language import retold, tr
from daicho.progress import Progress, say
from daicho.workspace import Workspace, ledger, record
from daicho.workspace.ledger import Load

if TYPE_CHECKING:
    from daicho.ingest.readers.sql.statement import SqlMapping


@dataclass(frozen=True, kw_only=True)
class _Stored(Source):
    """A file that is no longer at hand, as its load describes it."""

    load: Load

    @property
    def load_id(self) -> str:
        return self.load.load_id

    @property
    def origin_id(self) -> str:
        return self.load.origin

    @property
    def size(self) -> int:
        return self.load.size


def map_again(workspace: Workspace) -> list[Load]:
    """Brings each load up to date with its SQL mapping, and gives the loads in force. The caller holds the workspace's lock."""
    loads = ledger.refresh_index(workspace)
    mapped = [load for load in loads if load.own_layout]
    if not mapped:
        return loads
    found = mappings.read_all(workspace.mappings, workspace.scratch)
    in_sql = {mapping.name: mapping for mapping in found if not isinstance(mapping, mappings.TableMapping)}
    outdated = [load for load in mapped if load.mapping not in map(_label, in_sql.values())]
    record.refuse_damage(workspace, outdated, lambda _: True)
    as_they_stand: dict[str, str] = {}
    try:
        with Progress(tr("Mapping again")) as progress:
            for load in outdated:
                progress.update(load.source_file)
                try:
                    as_they_stand |= _bring_up_to_date(workspace, load, in_sql, mapped)
                except RefusedError as error:
                    raise UsageError(
                        tr(
                            "{source_file} cannot be mapped again: {error} Its rows are as they were, and nothing was built. "
                            "Mend the mapping, or withdraw the file with daicho unload {load_id}.",
                            source_file=load.source_file,
                            error=error,
                            load_id=load.load_id,
                        )
                    ) from error
    finally:
        ledger.note_mapping(workspace, as_they_stand)
    return ledger.refresh_index(workspace)


def _label(mapping: "SqlMapping") -> str:
    return f"{mapping.digest} {mapping.name}"


def _headers(load: Load) -> list[str]:
    headers: list[str] = json.loads(load.own_layout)["headers"]
    return headers


def _bring_up_to_date(
    workspace: Workspace, load: Load, in_sql: dict[str, "SqlMapping"], mapped: list[Load]
) -> dict[str, str]:
    """Replaces a load's rows if its mapping now makes others. Otherwise gives its id with the mapping that it is right under."""
    name = load.mapping.partition(" ")[2]
    own = in_sql.get(name)
    # The mapping may have been renamed, or split into one for each layout.
    mapping = own if own and not own.lacks(_headers(load)) else mappings.fitting(_headers(load), [*in_sql.values()])
    if mapping is None:
        if own and all(own.lacks(_headers(other)) for other in mapped if other.mapping.partition(" ")[2] == name):
            raise RefusedError(
                tr(
                    "it lacks {columns}, which mappings/{mapping} reads.",
                    columns=own.lacks(_headers(load)),
                    mapping=name,
                )
            )
        if own:
            say(
                tr(
                    "{source_file} lacks {headers}, which mappings/{mapping} now reads. Its rows stay as they are.",
                    source_file=load.source_file,
                    headers=own.lacks(_headers(load)),
                    mapping=name,
                )
            )
        return {load.load_id: _label(own)} if own else {}
    mappings.refuse_guess(mapping)
    draft = workspace.scratch / "landing.parquet"
    landed = _landed(workspace, load, in_sql[mapping.name], draft)
    if landed.kind == load.kind and pq.read_table(draft).equals(pq.read_table(load.path(workspace))):
        return {load.load_id: landed.mapping}
    ledger.put_in_place(workspace, draft, landed, [load])
    say(tr("Mapped again: {description}", description=landing.description(landed)))
    for note in landed.notes.splitlines():
        if note.startswith("Warning"):
            say(f"  {landed.source_file}: {retold(note)}")
    return {}


def _landed(workspace: Workspace, load: Load, mapping: "SqlMapping", draft: Path) -> Load:
    from daicho.ingest.readers.sql import mapped, own_table

    source = _Stored(load.path(workspace), load.source_file, load.archive_file, load.sha256, load=load)
    options = ReadOptions(**json.loads(load.read_options))
    options = replace(options, mapping=options.mapping and mapping.name)
    with refusing_on_any_fault():
        table = own_table.from_raw(source.path, load.own_layout, load.source_file)
        return landing.land(
            draft,
            source,
            lambda settled: readers.dated(mapped.read(mapping, table, settled), settled),
            options,
            load.load_sequence,
        )
