"""A large warehouse's last version is kept, and the next build writes into it only what has changed since.

Nothing is assumed of its contents: every byte is compared.
"""

import os
import shutil
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np

from daicho import process
from daicho.workspace import Workspace

SMALLEST_KEPT = 100 * 2**20
# Few reads, since each waits its turn beside dbt's imports.
_READ_AT_ONCE, _COMPARED_AT_ONCE = 2**25, 2**20


@contextmanager
def keeping(workspace: Workspace, successor: Path) -> Iterator[None]:
    """Keeps the old warehouse as the spare while its successor is published. With no old one, it keeps a copy of the new."""
    if sys.platform != "linux" or not process.may_take_shortcuts() or successor.stat().st_size < SMALLEST_KEPT:
        yield
        workspace.spare.unlink(missing_ok=True)
        return
    draft = workspace.scratch / workspace.spare.name
    with suppress(OSError):
        draft.hardlink_to(workspace.warehouse)
    yield
    with suppress(OSError):  # without one, the next build is only slower
        if not draft.exists():
            shutil.copyfile(workspace.warehouse, draft)
        draft.replace(workspace.spare)


def take(spare: Path, draft: Path) -> bool:
    """Moves the spare to the draft's place, unless something still reads it, as an analyst's old connection may."""
    with suppress(OSError):
        spare.replace(draft)
        if _is_unshared(draft):
            return True
    draft.unlink(missing_ok=True)
    return False


def _is_unshared(path: Path) -> bool:
    if sys.platform != "linux" or path.is_symlink() or path.stat().st_nlink > 1:
        return False
    import fcntl

    with path.open("r+b") as file:
        # A lease is refused while the file is open anywhere else. By default, breaking one would kill its holder.
        fcntl.fcntl(file, fcntl.F_SETSIG, signal.SIGURG)
        fcntl.fcntl(file, fcntl.F_SETLEASE, fcntl.F_WRLCK)
    return True


def make_equal(copy: Path, source: Path) -> None:
    wanted, found = np.zeros((2, _READ_AT_ONCE), np.uint8)
    with source.open("rb") as original, copy.open("r+b") as file:
        file.truncate(os.fstat(original.fileno()).st_size)
        while size := original.readinto(wanted.data):
            start = file.tell()
            file.readinto(found.data[:size])
            differs = (wanted.view(np.uint64) != found.view(np.uint64)).reshape(-1, _COMPARED_AT_ONCE // 8).any(axis=1)
            edges = np.flatnonzero(np.diff(differs, prepend=False, append=False)) * _COMPARED_AT_ONCE
            for first, last in edges.reshape(-1, 2):
                file.seek(start + first)
                file.write(wanted.data[first : min(last, size)])
            file.seek(start + size)
