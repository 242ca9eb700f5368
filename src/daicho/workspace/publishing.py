"""Puts a finished build in the warehouse's place, while other programs may have the old one open.

Windows replaces no open file, but DuckDB 1.5 and later let theirs be moved aside. While a program forbids even that, the build
waits as `Workspace.unpublished`. Daicho's own commands read it there, and each of them tries to publish it.
"""

import re
import time
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

import duckdb

from daicho.errors import UnpublishedError
from daicho.language import tr
from daicho.progress import say
from daicho.workspace import Workspace, flush, publish, soundness
from daicho.workspace.files import patiently
from daicho.workspace.warehouse import OFFLINE

SECONDS_TO_WAIT = 20.0


def publish_warehouse(workspace: Workspace, side: Path) -> None:
    """Publishes the file, or leaves it waiting. The caller holds the workspace's lock."""
    last_published = workspace.read_sealed(workspace.warehouse_checksum)
    soundness.note_sound(workspace, side)
    is_first_to_wait = not workspace.unpublished.exists()
    if is_first_to_wait:
        flush(side)
        with suppress(PermissionError):
            # A log left by someone who opened the old file for writing must not be replayed into the new one.
            _log_of(workspace.warehouse).unlink(missing_ok=True)
            side.replace(workspace.warehouse)
            return
    elif waiting := _moved_aside(workspace.unpublished):  # since another of Daicho's commands may be reading it
        _delete(waiting)
    publish(side, workspace.unpublished)
    if _swap(workspace, keeps_changes=not is_first_to_wait):
        return
    if is_first_to_wait:
        workspace.write_sealed(_note(workspace), soundness.checksum(workspace.warehouse) or last_published)
    say(
        tr(
            "Another program has {path} open. Waiting {seconds:.0f} seconds for it to close.",
            path=workspace.warehouse,
            seconds=SECONDS_TO_WAIT,
        )
    )
    deadline = time.monotonic() + SECONDS_TO_WAIT
    while time.monotonic() < deadline and not _swap(workspace):
        time.sleep(0.5)


def insist(workspace: Workspace) -> None:
    """Publishes a build that is waiting, or raises. The caller holds the workspace's lock."""
    if workspace.unpublished.exists() and not _swap(workspace):
        raise UnpublishedError(_why_waiting(workspace))


def catch_up(workspace: Workspace) -> None:
    """Publishes a build that is waiting, if it can and no other run is at work."""
    if workspace.unpublished.exists():
        with suppress(OSError), workspace.lock().acquire(timeout=0):
            if workspace.unpublished.exists() and _swap(workspace):
                say(tr("The build that was waiting is now published as {path}.", path=workspace.warehouse))


def _swap(workspace: Workspace, keeps_changes: bool = True) -> bool:
    """Gives False if the old warehouse cannot be moved. If someone wrote to it while the build waited, it is kept."""
    try:
        old = _moved_aside(workspace.warehouse)
    except PermissionError:
        return False
    patiently(lambda: workspace.unpublished.rename(workspace.warehouse))
    is_changed = old and keeps_changes and soundness.checksum(old) != workspace.read_sealed(_note(workspace))
    if old and (is_changed or (keeps_changes and _log_of(old).exists())):
        say(
            tr(
                "Someone wrote to the old warehouse, so it is kept as {path}. Delete it when they no longer need it.",
                path=old,
            )
        )
    elif old:
        _delete(old)
    _note(workspace).unlink(missing_ok=True)
    return True


def _moved_aside(database: Path) -> Path | None:
    aside = database.with_stem(f"replaced_{datetime.now(UTC):%Y%m%dT%H%M%S%fZ}")
    try:
        database.rename(aside)
    except FileNotFoundError:
        return None
    with suppress(FileNotFoundError):
        patiently(lambda: _log_of(database).rename(_log_of(aside)))
    return aside


def _delete(database: Path) -> None:
    for path in (database, _log_of(database)):
        with suppress(OSError):
            patiently(path.unlink)


def _log_of(database: Path) -> Path:
    return Path(f"{database}.wal")


def _note(workspace: Workspace) -> Path:
    """Holds the checksum that the old warehouse has if nobody has written to it."""
    return workspace.unpublished.with_name("replaces.json")


def _why_waiting(workspace: Workspace) -> str:
    return tr(
        "The build is finished but not published, because {program} has {path} open. Other programs still see the old figures "
        "there, while Daicho's commands show the new ones. Close it, and the next daicho command publishes the build.",
        program=_holder(workspace.warehouse) or tr("another program, such as a database client,"),
        path=workspace.warehouse,
    )


def _holder(database: Path) -> str:
    """The program that has the file open, if it is on this machine. DuckDB asks Windows when it is refused."""
    try:
        duckdb.connect(database, config=OFFLINE).close()
    except (duckdb.Error, UnicodeError) as error:
        return ", ".join(re.findall(r"([^\\\n]+ \(PID \d+\))", str(error)))
    return ""
