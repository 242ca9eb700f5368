"""Runs `check` in a second process, so that GX is imported, and validates, during the build.

That process only leaves its result in the workspace's cache. If it fails, the run's own check does the work and says why.
"""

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

from daicho import process
from daicho.checks.expectations.excerpt import TABLES, Excerpt
from daicho.workspace import Workspace

_EXCERPT_TAKEN, _PUBLISHED = b"e", b"p"


class Checker:
    def __init__(self, workspace: Workspace, has_news: bool) -> None:
        self._process = None
        self._excerpt, self._tables_built = Excerpt(workspace.root), count(1)
        if (
            has_news
            and process.may_take_shortcuts()
            and os.cpu_count() != 1
            and "great_expectations" not in sys.modules
        ):
            self._process = process.start(__name__, str(workspace.root), stderr=subprocess.DEVNULL)

    def on_model(self, name: str, connect: Callable[[], duckdb.DuckDBPyConnection]) -> None:
        """Notes that a model is built. When all that the suites read is built, it sends the second process an excerpt."""
        if self._process and name in TABLES and next(self._tables_built) == len(TABLES):
            with suppress(OSError, duckdb.Error, KeyError), connect() as build:
                self._excerpt.take(build)
                self._tell(_EXCERPT_TAKEN)

    def start(self) -> None:
        """Tells the second process that the warehouse is published."""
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


def serve() -> None:
    """Checks the workspace that the command line names, when the parent process says that it can."""
    process.claim()
    workspace = Workspace(Path(sys.argv[1]))
    if hasattr(os, "nice"):  # the build waits for dbt's start and the copy of the warehouse, but not for this
        os.nice(5)
    news: SimpleQueue[bytes] = SimpleQueue()
    pipe = process.pipe_from_parent()

    def listen() -> None:
        while told := os.read(pipe.fileno(), 1):
            news.put(told)
        os._exit(1)  # the run has gone, and its lock with it

    threading.Thread(target=listen, daemon=True).start()
    _spare_unused_imports()
    import_module("daicho.checks.expectations.engine")
    from daicho.checks.expectations.check import check

    if news.get() == _EXCERPT_TAKEN:
        (excerpt := Excerpt(workspace.root)).assemble()
        # If the build fails, the last result must still be that of the published warehouse.
        check(excerpt, before_storing=news.get)
    else:
        check(workspace)
    os._exit(0)
