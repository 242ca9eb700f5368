"""Puts the files of an export into their folder: all of them, or none."""

import secrets
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TextIO

from daicho.errors import DaichoError
from daicho.language import tr
from daicho.outputs.text import mark_for_excel
from daicho.workspace import flush
from daicho.workspace.files import patiently


@contextmanager
def all_or_none(folder: Path) -> Iterator[Path]:
    """Gives a hidden folder to write in. Its files move to the real one when the block ends without an error."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    is_new = not folder.exists()
    staging = (folder.parent if is_new else folder) / f".daicho-{secrets.token_hex(4)}"
    staging.mkdir()
    try:
        yield staging
        files = list(staging.iterdir())
        for path in files:
            flush(path)
            if sys.platform == "win32" and (old := folder / path.name).is_file():
                flush(old)  # fails if it is open in Excel, before any file has moved
    except BaseException:
        shutil.rmtree(staging)
        raise
    if is_new and not folder.exists():
        patiently(lambda: staging.rename(folder))
    elif len(files) <= 1:
        _move(staging, folder)
    else:
        # No system call moves several files at once. A process of its own finishes even if this one is killed.
        mover = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, staging, folder],
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        if mover.wait():
            raise DaichoError(
                tr("Some files could not be moved to {folder}. They are in {staging}.", folder=folder, staging=staging)
            )


@contextmanager
def whole_file(path: Path, is_csv: bool = True) -> Iterator[TextIO]:
    """Opens a file that appears only when it is complete. A device or a pipe is written as it is."""
    if path.exists() and not path.is_file():
        with path.open("w", encoding="utf-8", newline="") as file:
            yield file
        return
    path = path.resolve()
    with all_or_none(path.parent) as staging:
        with (staging / path.name).open("w", encoding="utf-8", newline="") as file:
            yield file
        if is_csv:
            mark_for_excel(staging / path.name)


def _move(staging: Path, folder: Path) -> None:
    for path in sorted(staging.iterdir()):
        patiently(partial(path.replace, folder / path.name))
    staging.rmdir()


if __name__ == "__main__":
    _move(Path(sys.argv[1]), Path(sys.argv[2]))
