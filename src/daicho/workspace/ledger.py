"""What has been loaded and withdrawn.

Each raw Parquet file describes itself in its footer. raw/loads.parquet only lists those footers for SQL, and is put
right from them before every build.
"""

import json
import shutil
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from daicho.errors import DaichoError, UsageError
from daicho.workspace import FORMAT_VERSION, Workspace, publish

FOOTER_KEY = "daicho"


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

    def path(self, workspace: Workspace) -> Path:
        return workspace.raw / self.kind / f"{self.load_id}.parquet"


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def _read_footer(path: Path) -> Load:
    try:
        with path.open("rb") as file:
            footer = json.loads(pq.read_metadata(file).metadata[FOOTER_KEY.encode()])
    except (pa.ArrowException, KeyError, TypeError, ValueError) as error:
        raise DaichoError(
            f"{path} is damaged or was not written by Daicho. Move it away, then load its source again."
        ) from error
    if footer["format_version"] > FORMAT_VERSION:
        raise UsageError(f"{path} has raw format {footer['format_version']}. Upgrade Daicho to read it.")
    return Load(**footer)


def _indexed(workspace: Workspace) -> list[Load]:
    try:
        with (workspace.raw / "loads.parquet").open("rb") as file:
            return [Load(**row) for row in pq.ParquetFile(file).read().to_pylist()]
    except (FileNotFoundError, pa.ArrowException):
        return []


def current(workspace: Workspace) -> list[Load]:
    """The loads in force, oldest first."""
    known = {load.load_id: load for load in _indexed(workspace) if not load.withdrawn_at}
    loads = [known.get(path.stem) or _read_footer(path) for path in workspace.raw.glob("*/*.parquet")]
    return sorted(loads, key=lambda load: load.load_sequence)


def withdrawn(workspace: Workspace) -> list[Load]:
    def when(path: Path) -> str:
        return datetime.strptime(path.stem.split(".")[-1], "%Y%m%dT%H%M%S%fZ").strftime("%Y-%m-%dT%H:%M:%SZ")

    paths = sorted(workspace.withdrawn.glob("*.parquet"))
    return [replace(_read_footer(path), withdrawn_at=when(path)) for path in paths]


def _withdrawn_path(workspace: Workspace, load: Load) -> Path:
    workspace.withdrawn.mkdir(exist_ok=True)
    return workspace.withdrawn / f"{load.load_id}.{datetime.now(UTC):%Y%m%dT%H%M%S%fZ}.parquet"


def withdraw(workspace: Workspace, load: Load) -> None:
    """Moves a load to withdrawn/. One rename both withdraws it and records the time."""
    load.path(workspace).rename(_withdrawn_path(workspace, load))


def put_in_place(workspace: Workspace, draft: Path, load: Load, replaced: Sequence[Load]) -> None:
    """Publishes a landed file in place of those that it replaces. If interrupted, no rows count twice, and loading again finishes it."""
    for old in replaced:
        if old.path(workspace) == load.path(workspace):
            # The index would vouch for the old rows under this name, which stay in force until the rename below.
            (workspace.raw / "loads.parquet").unlink(missing_ok=True)
            publish(Path(shutil.copy(old.path(workspace), workspace.scratch)), _withdrawn_path(workspace, old))
        else:
            withdraw(workspace, old)
    publish(draft, load.path(workspace))


def refresh_index(workspace: Workspace) -> list[Load]:
    in_force = current(workspace)
    everything = in_force + withdrawn(workspace)
    index = workspace.raw / "loads.parquet"
    if not everything:
        index.unlink(missing_ok=True)
    elif everything != _indexed(workspace):
        draft = workspace.scratch / index.name
        with draft.open("wb") as file:
            pq.write_table(pa.Table.from_pylist([asdict(load) for load in everything]), file)
        publish(draft, index)
    return in_force
