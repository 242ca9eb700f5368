"""What has been loaded and withdrawn.

Each raw Parquet file describes itself in its footer. checksums.json lists the files that should be there, each with that
description and its checksum. raw/loads.parquet has the same list for SQL. Either is made again from the other.

A command moves files first, and writes the lists last. So a file that no list has yet is taken in, a listed file that has
moved to withdrawn/ is withdrawn, and any other listed file that is not there is missing.
"""

import filecmp
import hashlib
import json
import shutil
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from daicho.errors import DaichoError, UsageError
from daicho.language import tr
from daicho.progress import say
from daicho.workspace import FORMAT_VERSION, Workspace, publish, unsealed
from daicho.workspace.files import open_unobtrusively, patiently

FOOTER_KEY = "daicho"
SENT_KIND = "jgb_sent_lines"
_UNREADABLE = (pa.ArrowException, OSError, KeyError, TypeError, ValueError)


@dataclass(frozen=True)
class Load:
    load_id: str
    load_sequence: int
    kind: str
    source_format: str
    source_file: str
    archive_file: str
    sha256: str
    rows_read: int
    rows_unreadable: int
    values_normalised: int
    column_names: str
    notes: str
    loaded_at: str
    withdrawn_at: str = ""
    format_version: int = FORMAT_VERSION
    # The defaults from here on are those of a file that the first readers landed.
    reader_version: int = 1
    read_options: str = "{}"
    warnings: str = ""
    warnings_ja: str = ""
    # A hash of the path that it was loaded from, and its length: enough to know it again once it has grown.
    origin: str = ""
    size: int = 0
    # Of a state: the day of the rows that name none.
    state_date: str = ""
    # The digest and name of the workspace's mapping that it was read under.
    mapping: str = ""
    # Those of its columns that have no value in any row, and that a build need not read.
    empty_columns: str = ""
    # Of a state: the numbers of the pages that its headers give, with a full stop after that of the last.
    pages: str = ""
    # As JSON: the names of the firm's own columns, and the layout of the rows that a SQL mapping was given.
    own_columns: str = ""
    own_layout: str = ""
    # The checksum of the raw file. Only the lists have it, since a file cannot hold its own.
    raw_sha256: str = ""

    def path(self, workspace: Workspace) -> Path:
        return workspace.raw.joinpath(self.kind, f"{self.load_id}.parquet")


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def checksum(path: Path) -> str:
    with open_unobtrusively(path) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _read_footer(path: Path) -> Load:
    try:
        with path.open("rb") as file:
            footer = json.loads(pq.read_metadata(file).metadata[FOOTER_KEY.encode()])
        if footer["format_version"] > FORMAT_VERSION:
            raise UsageError(
                tr(
                    "{path} has raw format {version}. Upgrade Daicho to read it.",
                    path=path,
                    version=footer["format_version"],
                )
            )
        return Load(**footer)
    except _UNREADABLE as error:
        raise DaichoError(
            tr("{path} is damaged or was not written by Daicho. Move it away, then load its source again.", path=path)
        ) from error


def _indexed(workspace: Workspace) -> list[Load] | None:
    try:
        with workspace.index.open("rb") as file:
            return [Load(**row) for row in pq.ParquetFile(file, page_checksum_verification=True).read().to_pylist()]
    except _UNREADABLE:
        return None


def _checksummed(workspace: Workspace) -> list[Load] | None:
    loads = _loads_in(workspace.checksums.read_bytes()) if workspace.checksums.exists() else None
    return None if loads is None else list(loads)


@lru_cache(maxsize=1)
def _loads_in(sealed: bytes) -> tuple[Load, ...] | None:
    """Parses the list, which one command reads many times."""
    rows = unsealed(sealed)
    return None if rows is None else tuple(Load(**row) for row in rows)


def _listed(workspace: Workspace) -> list[Load] | None:
    listed = _checksummed(workspace)
    return _indexed(workspace) if listed is None else listed


def _withdrawal_time(path: Path) -> str:
    return datetime.strptime(path.stem.split(".")[-1], "%Y%m%dT%H%M%S%fZ").strftime("%Y-%m-%dT%H:%M:%SZ")


def _reconciled(workspace: Workspace) -> tuple[list[Load], list[Load]]:
    """The loads in force and those withdrawn: the list, with what has happened since it was written."""
    listed = _listed(workspace) or []
    in_force = {load.load_id: load for load in listed if not load.withdrawn_at}
    gone = [load for load in listed if load.withdrawn_at]
    unseen = Counter((load.load_id, load.withdrawn_at) for load in gone)
    known_as_gone: list[Path] = []
    for path in sorted(workspace.withdrawn.glob("*.*Z.parquet")):
        load_id, when = path.name.partition(".")[0], _withdrawal_time(path)
        unseen[load_id, when] -= 1
        if unseen[load_id, when] < 0:
            moved = in_force.pop(load_id, None) or _read_footer(path)
            gone.append(replace(moved, withdrawn_at=when, raw_sha256=checksum(path)))
        else:
            known_as_gone.append(path)
    for path in workspace.raw.glob("*/*.parquet"):
        load = in_force.get(path.stem) or _read_footer(path)
        twins = [old for old in known_as_gone if old.name.startswith(path.stem)] if path.stem not in in_force else []
        if any(filecmp.cmp(old, path, shallow=False) for old in twins):
            raise DaichoError(
                tr(
                    "{source} was withdrawn, but {path} has come back, as from a backup. "
                    "Delete that file. If its rows should count after all, then load the source again.",
                    source=load.source_file,
                    path=path,
                )
            )
        if (load.kind, load.load_id) != (path.parent.name, path.stem):
            raise DaichoError(
                tr(
                    "{path} belongs at {place}. Move it there or, if it is a copy, away.",
                    path=path,
                    place=load.path(workspace),
                )
            )
        in_force[load.load_id] = load
    return sorted(in_force.values(), key=lambda load: load.load_sequence), gone


def current(workspace: Workspace) -> list[Load]:
    """The loads in force, oldest first. The file of one may be missing or damaged."""
    return _reconciled(workspace)[0]


def inputs(workspace: Workspace) -> list[Load]:
    """The loads in force, without the record of the notices that Daicho has written."""
    return [load for load in current(workspace) if load.kind != SENT_KIND]


def last_sequence(in_force: Sequence[Load]) -> int:
    """The number after which new loads are numbered."""
    return max((load.load_sequence for load in in_force), default=0)


def withdrawn(workspace: Workspace) -> list[Load]:
    return _reconciled(workspace)[1]


def _withdrawn_path(workspace: Workspace, load: Load) -> Path:
    workspace.withdrawn.mkdir(exist_ok=True)
    return workspace.withdrawn / f"{load.load_id}.{datetime.now(UTC):%Y%m%dT%H%M%S%fZ}.parquet"


def withdraw(workspace: Workspace, load: Load) -> None:
    """Moves a load to withdrawn/. One rename both withdraws it and records the time. A missing one leaves an empty file."""
    if load.path(workspace).exists():
        patiently(lambda: load.path(workspace).rename(_withdrawn_path(workspace, load)))
    else:
        _withdrawn_path(workspace, load).touch()


def put_in_place(workspace: Workspace, draft: Path, load: Load, replaced: Sequence[Load]) -> None:
    """Publishes a landed file in place of those that it replaces. If interrupted, no rows count twice, and loading again finishes it."""
    for old in replaced:
        if old.path(workspace) == load.path(workspace) and is_intact(workspace, old):
            # The old rows stay in force until the rename below.
            publish(Path(shutil.copy(old.path(workspace), workspace.scratch)), _withdrawn_path(workspace, old))
        else:
            withdraw(workspace, old)
    publish(draft, load.path(workspace))


def withdraw_part(workspace: Workspace, part_draft: Path, part: Load, rest_draft: Path, rest: Load) -> None:
    """Withdraws some of a load's rows, and puts the rest in its place. If interrupted, the load stays whole or has lost only those."""
    publish(part_draft, _withdrawn_path(workspace, part))
    in_force, gone = _reconciled(workspace)
    # It is listed with no checksum until its file has changed.
    _write_lists(workspace, [rest if load.load_id == rest.load_id else load for load in in_force] + gone)
    publish(rest_draft, rest.path(workspace))


def is_intact(workspace: Workspace, load: Load) -> bool:
    """Whether a load's raw file is there, and is as it was when its checksum was taken."""
    try:
        return load.raw_sha256 in ("", checksum(load.path(workspace)))
    except OSError:
        return False


def note_mapping(workspace: Workspace, mappings: dict[str, str]) -> None:
    """Records, by load id, the mappings under which loads are known to be up to date as they stand."""
    in_force, gone = _reconciled(workspace)
    _write_lists(
        workspace, [replace(load, mapping=mappings.get(load.load_id, load.mapping)) for load in in_force] + gone
    )


def start_lists(workspace: Workspace, loads: list[Load]) -> None:
    """Lists the files that a new workspace was given by another."""
    _write_lists(workspace, sorted(loads, key=lambda load: (bool(load.withdrawn_at), load.load_sequence)))


def forget(workspace: Workspace) -> None:
    """Deletes every load in force, and leaves no record of it."""
    in_force, gone = _reconciled(workspace)
    _write_lists(workspace, gone)
    for load in in_force:
        load.path(workspace).unlink(missing_ok=True)


def _with_checksum(workspace: Workspace, load: Load) -> Load:
    if load.raw_sha256 or not (path := load.path(workspace)).exists():
        return load
    return replace(load, raw_sha256=checksum(path))


def refresh_index(workspace: Workspace) -> list[Load]:
    """Takes the checksum of each file that has none, brings both lists up to date, and gives the loads in force."""
    in_force, gone = _reconciled(workspace)
    if in_force and _listed(workspace) is None:
        say(
            tr(
                "{path} has lost its list of raw files. Those that are there are taken as complete and sound.",
                path=workspace.root,
            )
        )
    in_force = [_with_checksum(workspace, load) for load in in_force]
    _write_lists(workspace, in_force + gone)
    return in_force


def _write_lists(workspace: Workspace, loads: list[Load]) -> None:
    if loads != _checksummed(workspace):
        workspace.write_sealed(workspace.checksums, [vars(load) for load in loads])
    if not loads:
        workspace.index.unlink(missing_ok=True)
    elif loads != _indexed(workspace):
        draft = workspace.scratch / workspace.index.name
        with draft.open("wb") as file:
            pq.write_table(pa.Table.from_pylist([vars(load) for load in loads]), file, write_page_checksum=True)
        publish(draft, workspace.index)
