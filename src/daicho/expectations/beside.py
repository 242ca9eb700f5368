"""Runs `check` in a second process, so that GX is imported, and validates, during the build.

That process only leaves its result in the workspace's cache. If it fails, the run's own check does the work and says why.
"""

import gc
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from itertools import count
from pathlib import Path
from queue import SimpleQueue
from types import ModuleType

import duckdb

from daicho.expectations.excerpt import TABLES, Excerpt
from daicho.workspace import Workspace

_EXCERPT_TAKEN, _PUBLISHED = b"e", b"p"


class Checker:
    def __init__(self, workspace: Workspace, has_news: bool) -> None:
        self._process = None
        self._excerpt, self._tables_built = Excerpt(workspace.root), count(1)
        if has_news and os.cpu_count() != 1 and "great_expectations" not in sys.modules:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-X", f"utf8={sys.flags.utf8_mode}", "-m", __name__, workspace.root],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            )

    def on_model(self, name: str, connect: Callable[[], duckdb.DuckDBPyConnection]) -> None:
        """As the build finishes each. The suites can run long before it ends."""
        if self._process and name in TABLES and next(self._tables_built) == len(TABLES):
            with suppress(OSError, duckdb.Error, KeyError), connect() as build:
                self._excerpt.take(build)
                self._tell(_EXCERPT_TAKEN)

    def start(self) -> None:
        """Once the warehouse is published."""
        self._tell(_PUBLISHED)

    def _tell(self, news: bytes) -> None:
        if self._process and self._process.stdin:
            with suppress(OSError):
                os.write(self._process.stdin.fileno(), news)

    def wait(self) -> None:
        if self._process and self._process.stdout:
            self._process.stdout.read()

    def __enter__(self) -> "Checker":
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()


def _spare_unused_imports() -> None:
    """GX imports Spark because it is there, and statistics and charts for expectations that no suite has."""
    sys.modules["pyspark"] = None  # type: ignore[assignment]
    for name in ("scipy.stats", "altair"):
        sys.modules[name] = ModuleType(name)


def _serve(workspace: Workspace) -> None:
    gc.set_threshold(1_000_000, 20, 100)
    if hasattr(os, "nice"):  # the build waits for dbt's start and the copy of the warehouse, but not for this
        os.nice(5)
    news: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        while told := os.read(sys.stdin.fileno(), 1):
            news.put(told)
        os._exit(1)  # the run has gone, and its lock with it

    threading.Thread(target=listen, daemon=True).start()
    _spare_unused_imports()
    import_module("daicho.expectations.engine")
    from daicho.expectations.check import check

    if news.get() == _EXCERPT_TAKEN:
        (excerpt := Excerpt(workspace.root)).assemble()
        # If the build fails, the last result must still be that of the published warehouse.
        check(excerpt, before_storing=news.get)
    else:
        check(workspace)
    os._exit(0)


if __name__ == "__main__":
    _serve(Workspace(Path(sys.argv[1])))
