"""Copies a warehouse to build on, while dbt starts and reads the project."""

import os
import shutil
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import duckdb

from daicho.warehouse import OFFLINE


class SideCopy:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._draft = path.with_suffix(".copying")
        self._beside = ThreadPoolExecutor(1)
        self._copying: Future[None] | None = None

    def start(self, source: Path) -> None:
        # It keeps writers out until the copy is made.
        reader = duckdb.connect(source, read_only=True, config=OFFLINE)

        def copy() -> None:
            with reader:
                shutil.copyfile(source, self._draft)

        self._copying = self._beside.submit(copy)

    def finish(self) -> None:
        if self._copying:
            self._copying.result()
            self._draft.replace(self.path)
            # Or the build's first checkpoint would wait for all of the copy to reach the disk.
            threading.Thread(target=self._flush, args=[os.open(self.path, os.O_RDONLY)], daemon=True).start()

    @staticmethod
    def _flush(descriptor: int) -> None:
        with suppress(OSError):
            os.fsync(descriptor)
        os.close(descriptor)

    def __enter__(self) -> "SideCopy":
        return self

    def __exit__(self, *_: object) -> None:
        self._beside.shutdown()
