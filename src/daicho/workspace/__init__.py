"""A workspace: the raw record, the warehouse derived from it, and the lock that lets one run write at a time."""

import hashlib
import json
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from daicho.errors import DaichoError, UsageError
from daicho.language import tr
from daicho.progress import say
from daicho.workspace.files import patiently

if TYPE_CHECKING:
    from filelock import BaseFileLock

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Workspace:
    root: Path
    # For a temporary copy, the real workspace.
    original: Path | None = None

    @classmethod
    def locate(cls, option: str | None) -> "Workspace":
        workspace = cls(Path(option or os.environ.get("DAICHO_WORKSPACE") or "workspace").expanduser().absolute())
        if workspace.root.exists() and not workspace.root.is_dir():
            raise UsageError(tr("The workspace {path} is a file. Name a folder with --workspace.", path=workspace.root))
        workspace._check_format()
        return workspace

    @property
    def marker(self) -> Path:
        return self.root / "workspace.json"

    @property
    def raw(self) -> Path:
        return self.root / "raw"

    @property
    def index(self) -> Path:
        """The list of loads, for SQL."""
        return self.raw / "loads.parquet"

    @property
    def checksums(self) -> Path:
        """The list of the raw files that should be there."""
        return self.root / "checksums.json"

    @property
    def withdrawn(self) -> Path:
        return self.root / "withdrawn"

    @property
    def mappings(self) -> Path:
        return self.root / "mappings"

    @property
    def lookups(self) -> Path:
        return self.root / "lookups"

    @property
    def scope(self) -> Path:
        return self.root / "scope.csv"

    @property
    def checks(self) -> Path:
        return self.root / "checks.csv"

    @property
    def open_exceptions(self) -> Path:
        """What the last run found open."""
        return self.root / "open_exceptions.parquet"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def unpublished(self) -> Path:
        """A finished build that waits for another program to close the warehouse. Its views need the same file name."""
        return self.cache / "unpublished" / self.warehouse.name

    @property
    def latest(self) -> Path:
        """The last good build, which is the one that Daicho reads."""
        return self.unpublished if self.unpublished.exists() else self.warehouse

    @property
    def demo(self) -> Path:
        """The synthetic market's files, if this workspace is the demo's."""
        return self.root / "demo"

    @property
    def replay_note(self) -> Path:
        """The time that this workspace shows, if it is a replay of another."""
        return self.root / "replay_of.txt"

    @property
    def cache(self) -> Path:
        """Safe to delete: dbt's parse results and logs, and the results of earlier checks."""
        return self.root / ".cache"

    @property
    def spare(self) -> Path:
        """An earlier warehouse, for the next build to write into."""
        return self.cache / "spare.duckdb"

    @property
    def warehouse_checksum(self) -> Path:
        """The checksum of the warehouse when it was last known to be sound."""
        return self.cache / "warehouse.json"

    @property
    def scratch(self) -> Path:
        """Work in progress. It is on the same disk as the rest, so a rename out of it is atomic."""
        return self.root / ".scratch"

    def _check_format(self) -> None:
        if not self.marker.exists():
            return
        try:
            version = int(json.loads(self.marker.read_text(encoding="utf-8"))["format_version"])
        except (ValueError, KeyError, TypeError) as error:
            raise DaichoError(
                tr(
                    "{path} is damaged: it should hold the workspace's format_version. Restore it, or delete it.",
                    path=self.marker,
                )
            ) from error
        if version > FORMAT_VERSION:
            raise UsageError(
                tr(
                    "{path} has workspace format {version}, and this Daicho reads formats up to {newest}. "
                    "Upgrade Daicho. Nothing was changed.",
                    path=self.root,
                    version=version,
                    newest=FORMAT_VERSION,
                )
            )

    def lock(self) -> "BaseFileLock":
        from filelock import FileLock

        return FileLock(self.root / ".lock")

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Hold the workspace's lock, which the operating system frees if the process dies."""
        from filelock import Timeout

        if "?" in str(self.root.resolve()).removeprefix("\\\\?\\"):
            raise UsageError(
                tr(
                    "DuckDB cannot write in a folder whose path has a ?, as {path} does. Use another.",
                    path=self.root.resolve(),
                )
            )
        self.root.mkdir(parents=True, exist_ok=True)
        lock = self.lock()
        try:
            lock.acquire(timeout=0)
        except Timeout:
            say(tr("Another run is writing to {path}; waiting for it to finish.", path=self.root))
            lock.acquire()
        try:
            shutil.rmtree(self.scratch, ignore_errors=True)
            for folder in (self.scratch, self.raw, self.cache):
                folder.mkdir(exist_ok=True)
            if not self.marker.exists():
                self.write_text(self.marker, json.dumps({"format_version": FORMAT_VERSION}) + "\n")
            yield
        finally:
            shutil.rmtree(self.scratch, ignore_errors=True)
            lock.release()

    def write_text(self, path: Path, text: str) -> None:
        draft = self.scratch / path.name
        draft.write_text(text, encoding="utf-8", newline="")
        publish(draft, path)

    def write_sealed(self, path: Path, content: object) -> None:
        """Writes JSON with its own checksum, so that damage to it cannot pass for content."""
        self.write_text(path, json.dumps({"sha256": _digest(content), "content": content}) + "\n")

    @staticmethod
    def read_sealed(path: Path) -> Any:
        """What write_sealed wrote, or None if the file is missing or damaged."""
        try:
            return unsealed(path.read_bytes())
        except FileNotFoundError:
            return None


def unsealed(sealed: bytes) -> Any:
    """The content of a file that write_sealed wrote, or None if it is damaged."""
    try:
        stored = json.loads(sealed)
        return stored["content"] if stored["sha256"] == _digest(stored["content"]) else None
    except (ValueError, LookupError, TypeError):
        return None


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def flush(path: Path) -> None:
    with path.open("rb+") as file:
        os.fsync(file.fileno())


def publish(draft: Path, target: Path) -> None:
    """Put a finished file in place whole, or not at all, even across a power cut."""
    flush(draft)
    target.parent.mkdir(parents=True, exist_ok=True)
    patiently(lambda: draft.replace(target))
