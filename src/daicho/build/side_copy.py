"""Copies a warehouse to build on, while dbt starts and reads the project."""

import shutil
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import duckdb

from daicho import process
from daicho.build import spare_file, storage_version
from daicho.workspace.files import open_unobtrusively, patiently
from daicho.workspace.warehouse import OFFLINE


class SideCopy:
    def __init__(self, path: Path, spare: Path | None = None) -> None:
        self.path = path
        self._spare = spare
        self._draft = path.with_suffix(".copying")
        self._beside = ThreadPoolExecutor(1)
        self._copying: Future[None] | None = None

    def start(self, source: Path, migrates: bool = False) -> None:
        # It keeps writers out until the copy is made.
        reader = duckdb.connect(source, read_only=True, config=OFFLINE)

        def copy() -> None:
            with reader:
                if migrates and storage_version.migrate(source, self._draft):
                    return
                if self._spare and process.may_take_shortcuts() and spare_file.take(self._spare, self._draft):
                    spare_file.make_equal(self._draft, source)
                elif sys.platform == "win32":
                    with open_unobtrusively(source) as original, self._draft.open("wb") as file:
                        shutil.copyfileobj(original, file)
                else:
                    shutil.copyfile(source, self._draft)

        self._copying = self._beside.submit(copy)

    def finish(self) -> None:
        if self._copying:
            self._copying.result()
            patiently(lambda: self._draft.replace(self.path))

    def __enter__(self) -> "SideCopy":
        return self

    def __exit__(self, *_: object) -> None:
        self._beside.shutdown()
