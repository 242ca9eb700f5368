"""Runs dbt in this process, so that killing daicho kills dbt too, and keeps all its files in the workspace."""

import errno
import os
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import Any

import duckdb

from daicho import dbt_templates, project
from daicho.errors import DaichoError
from daicho.progress import Progress
from daicho.workspace import Workspace

# Is told the name of each model that has been built, and how to connect to the database that holds it.
OnModel = Callable[[str, Callable[[], duckdb.DuckDBPyConnection]], None]


@contextmanager
def _environment(values: Mapping[str, str]) -> Iterator[None]:
    before = dict(os.environ)
    # A scheduler's own dbt settings are for its other projects.
    for name in [name for name in os.environ if name.startswith("DBT_")]:
        del os.environ[name]
    os.environ.update(values)
    try:
        yield
    finally:
        os.environ.clear()
        os.environ.update(before)


def run_build(
    workspace: Workspace,
    selected: Sequence[str],
    excluded: Sequence[str],
    environment: Mapping[str, str],
    label: str = "Building",
    full_refresh: bool = False,
    await_database: Callable[[], None] = lambda: None,
    on_model: OnModel | None = None,
) -> None:
    """dbt build with the structural tests, but not those that only test Daicho's own SQL."""
    selection = [*(["--select", *selected] if selected else []), "--exclude", "test_type:unit", "tag:grain", *excluded]
    # Otherwise leaving out a view would leave out the tests that read it.
    run_dbt(
        workspace,
        ["build", "--indirect-selection", "empty", *selection, *["--full-refresh"] * full_refresh],
        environment,
        label,
        await_database,
        on_model,
    )


def run_dbt(
    workspace: Workspace,
    arguments: Sequence[str],
    environment: Mapping[str, str],
    label: str = "Building",
    await_database: Callable[[], None] = lambda: None,
    on_model: OnModel | None = None,
) -> None:
    """Calls `await_database` once the project is read, before dbt opens the file."""
    _borrow_parse(workspace)
    # Paths are relative to the workspace, so no character in its name has to survive SQL or a glob.
    with chdir(workspace.root), _environment({**environment, "DAICHO_WORKSPACE": ".", "DO_NOT_TRACK": "1"}):
        dbt_templates.compile_each_method_once()
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt.cli.main import dbtRunner

        from daicho.dbt_speed import spare_dbt

        spare_dbt()
        with Progress(label) as progress:

            def on_event(event: Any) -> None:
                if event.info.name == "FoundStats":
                    await_database()
                elif event.info.name == "LogModelResult" and on_model and event.data.node_info.node_status == "success":
                    on_model(event.data.node_info.node_name, DuckDBConnectionManager._ENV.conn.cursor)
                elif event.info.name == "LogStartLine":
                    progress.update(f"step {event.data.index} of {event.data.total}, {event.data.node_info.node_name}")

            progress.update("reading the project")
            try:
                outcome = dbtRunner(callbacks=[on_event]).invoke([*arguments, *_locations(workspace)])
            finally:
                if DuckDBConnectionManager._ENV:
                    DuckDBConnectionManager._ENV.close()
                DuckDBConnectionManager.close_all_connections()
    if not outcome.success:
        raise _failure(workspace, outcome)


def parse_of(workspace: Workspace) -> Path:
    return workspace.cache / "dbt" / "partial_parse.msgpack"


def _borrow_parse(workspace: Workspace) -> None:
    """dbt compares a saved parse with the project's files, so one that is out of date costs only time."""
    if _is_of_this_folder(own := parse_of(workspace)):
        return
    own.unlink(missing_ok=True)
    if _is_of_this_folder(prepared := project.PREPARED / own.name):
        own.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(prepared, own)


def _is_of_this_folder(parse: Path) -> bool:
    """With another's, dbt would read the seeds of that other copy of Daicho."""
    import msgpack

    return parse.exists() and msgpack.packb("root_path") + msgpack.packb(str(project.ROOT)) in parse.read_bytes()


def _locations(workspace: Workspace) -> list[str]:
    return [
        *("--project-dir", str(project.ROOT), "--profiles-dir", str(project.ROOT)),
        *("--target-path", str(workspace.cache / "dbt"), "--log-path", str(workspace.cache / "logs")),
        *("--log-level", "none", "--log-level-file", "info", "--no-use-colors-file", "--no-write-json"),
    ]


def _failure(workspace: Workspace, outcome: Any) -> BaseException:
    if isinstance(outcome.exception, KeyboardInterrupt):
        return outcome.exception
    results = getattr(outcome.result, "results", [])
    causes = [f"{r.node.name}: {r.message}" for r in results if r.status in ("error", "fail")]
    if any("No space left" in cause or "File too large" in cause for cause in [*causes, str(outcome.exception)]):
        return OSError(errno.ENOSPC, "No space left")
    return DaichoError(
        "The build failed, and the published warehouse is unchanged.\n"
        + "\n".join(cause[:1500] for cause in causes or [str(outcome.exception)])
        + f"\ndbt's log is {workspace.cache / 'logs' / 'dbt.log'}"
    )
