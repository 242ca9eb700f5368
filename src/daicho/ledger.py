"""What has been loaded and withdrawn.

Each raw Parquet file describes itself in its footer. raw/loads.parquet only lists those footers for SQL, and is put
right from them before every build.
"""

import json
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
            return [Load(**row) for row in pq.read_table(file).to_pylist()]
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


def withdraw(workspace: Workspace, load: Load) -> None:
    """One rename both takes the file out of force and records when."""
    workspace.withdrawn.mkdir(exist_ok=True)
    stamp = datetime.now(UTC).strftime("%Y%m%dT%H%M%S%fZ")
    load.path(workspace).rename(workspace.withdrawn / f"{load.load_id}.{stamp}.parquet")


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
