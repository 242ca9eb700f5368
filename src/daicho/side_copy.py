"""Copies a warehouse to build on, while dbt starts and reads the project."""

import ctypes
import os
import shutil
import sys
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import duckdb

from daicho import spare_file
from daicho.warehouse import OFFLINE

_FLUSHED_AT_ONCE, _WRITE_AND_WAIT = 2**23, 7


class SideCopy:
    def __init__(self, path: Path, spare: Path | None = None) -> None:
        self.path = path
        self._spare = spare
        self._draft = path.with_suffix(".copying")
        self._beside = ThreadPoolExecutor(1)
        self._copying: Future[None] | None = None

    def start(self, source: Path) -> None:
        # It keeps writers out until the copy is made.
        reader = duckdb.connect(source, read_only=True, config=OFFLINE)

        def copy() -> None:
            with reader:
                if self._spare and spare_file.take(self._spare, self._draft):
                    spare_file.make_equal(self._draft, source)
                else:
                    shutil.copyfile(source, self._draft)
            if sys.platform == "linux":
                threading.Thread(target=_flush, args=[os.open(self._draft, os.O_RDONLY)], daemon=True).start()

        self._copying = self._beside.submit(copy)

    def finish(self) -> None:
        if self._copying:
            self._copying.result()
            self._draft.replace(self.path)

    def __enter__(self) -> "SideCopy":
        return self

    def __exit__(self, *_: object) -> None:
        self._beside.shutdown()


def _flush(descriptor: int) -> None:
    """So that publishing need not wait for the disk. After one fsync of it all, every other use of the disk would."""
    write_out = ctypes.CDLL(None).sync_file_range
    for start in range(0, os.fstat(descriptor).st_size, _FLUSHED_AT_ONCE):
        write_out(descriptor, ctypes.c_int64(start), ctypes.c_int64(_FLUSHED_AT_ONCE), _WRITE_AND_WAIT)
    os.close(descriptor)
