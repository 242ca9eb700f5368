"""Runs dbt on a workspace, and keeps all of dbt's files in that workspace."""

import errno
import logging
import os
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager, suppress
from pathlib import Path
from typing import Any

import duckdb

from daicho import process, project
from daicho.build import dbt_patches
from daicho.errors import DaichoError, is_disk_full
from daicho.language import N_, tr, translated
from daicho.progress import Progress
from daicho.workspace import Workspace

# Is told the name of each model that has been built, and how to connect to the database that holds it.
OnModel = Callable[[str, Callable[[], duckdb.DuckDBPyConnection]], None]
BUILDING = N_("Building")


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
    label: str = BUILDING,
    full_refresh: bool = False,
    await_database: Callable[[], None] = lambda: None,
    on_model: OnModel | None = None,
) -> None:
    """Runs dbt build with the structural tests, but without the unit tests and the tests of keys."""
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
    label: str = BUILDING,
    await_database: Callable[[], None] = lambda: None,
    on_model: OnModel | None = None,
) -> None:
    """Runs one dbt command, and raises if it fails. Calls `await_database` before dbt opens the file."""
    if process.is_own():
        _invoke(workspace, arguments, environment, label, await_database, on_model)
        return
    # Callbacks cannot cross to a child process, so they are called before and after it.
    await_database()
    for name in _invoke(workspace, list(arguments), dict(environment), label):
        if on_model:
            on_model(
                name, lambda: duckdb.connect(workspace.root / environment.get("DAICHO_DATABASE", workspace.warehouse))
            )


@process.in_own_process
def _invoke(
    workspace: Workspace,
    arguments: Sequence[str],
    environment: Mapping[str, str],
    label: str,
    await_database: Callable[[], None] = lambda: None,
    on_model: OnModel | None = None,
) -> list[str]:
    """Runs dbt in this process, and gives the names of the models that it built."""
    _borrow_parse(workspace)
    built = []
    # Paths are relative to the workspace, so no character in its name has to survive SQL or a glob.
    with chdir(workspace.root), _environment({**environment, "DAICHO_WORKSPACE": ".", "DO_NOT_TRACK": "1"}):
        from dbt.adapters.duckdb.connections import DuckDBConnectionManager
        from dbt.cli.main import dbtRunner

        dbt_patches.apply()
        with Progress(translated(label)) as progress:

            def on_event(event: Any) -> None:
                if event.info.name == "FoundStats":
                    await_database()
                elif event.info.name == "LogModelResult" and event.data.node_info.node_status == "success":
                    built.append(event.data.node_info.node_name)
                    if on_model:
                        on_model(built[-1], lambda: DuckDBConnectionManager.env().conn.cursor())
                elif event.info.name == "LogStartLine":
                    progress.update(
                        tr(
                            "step {number} of {total}, {name}",
                            number=event.data.index,
                            total=event.data.total,
                            name=event.data.node_info.node_name,
                        )
                    )

            progress.update(tr("reading the project"))
            try:
                outcome = dbtRunner(callbacks=[on_event]).invoke([*arguments, *_locations(workspace)])
            finally:
                with suppress(Exception):  # dbt failed before it opened the database
                    DuckDBConnectionManager.env().close()
                DuckDBConnectionManager.close_all_connections()
                # dbt leaves its log open, and Windows could then not remove a temporary workspace.
                for handler in logging.getLogger("file_log").handlers:
                    handler.close()
    if not outcome.success:
        raise _failure(workspace, outcome)
    return built


def parse_of(workspace: Workspace) -> Path:
    return workspace.cache / "dbt" / "partial_parse.msgpack"


def _borrow_parse(workspace: Workspace) -> None:
    """Gives the workspace the prepared parse, if it has none that fits. dbt itself updates one that is out of date."""
    if _is_of_this_folder(own := parse_of(workspace)):
        return
    own.unlink(missing_ok=True)
    if _is_of_this_folder(prepared := project.PREPARED / own.name):
        own.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(prepared, own)


def _is_of_this_folder(parse: Path) -> bool:
    """Whether this copy of Daicho made the parse. With another's, dbt would read that other copy's seeds."""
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
    if is_disk_full(DaichoError(*causes, str(outcome.exception))):
        return OSError(errno.ENOSPC, "No space left")
    return DaichoError(
        tr(
            "The build failed, and the published warehouse is unchanged.\n{causes}\ndbt's log is {path}",
            causes="\n".join(cause[:1500] for cause in causes or [str(outcome.exception)]),
            path=workspace.cache / "logs" / "dbt.log",
        )
    )
