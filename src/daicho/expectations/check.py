"""`daicho check`: the suites in expectations/, run on the loads of the published warehouse."""

import json
from contextlib import chdir

import duckdb

from daicho import ledger, warehouse
from daicho.errors import UsageError
from daicho.expectations import batches, suites
from daicho.expectations.results import CheckResult
from daicho.progress import Progress
from daicho.workspace import Workspace


def check(workspace: Workspace) -> CheckResult:
    """The caller holds the workspace's lock."""
    with warehouse.connect(workspace) as connection:
        query = "select load_id from marts.dim_source_files where withdrawn_at is null order by 1"
        load_ids = [row["load_id"] for row in warehouse.fetch(connection, query)]
    if set(load_ids) != {load.load_id for load in ledger.current(workspace)}:
        raise UsageError("Files were loaded or withdrawn since the last build. Run daicho build first.")
    return _validate(workspace, load_ids)


def _validate(workspace: Workspace, load_ids: list[str]) -> CheckResult:
    with chdir(workspace.root), Progress("Checking") as progress:
        progress.update("starting Great Expectations")
        from daicho.expectations import engine

        with duckdb.connect(config=warehouse.OFFLINE | {"temp_directory": str(workspace.scratch)}) as connection:
            connection.execute(f"attach '{workspace.warehouse.name}' as warehouse (read_only)")
            rows_by_suite = batches.create_views(connection, load_ids)
            outcomes = []
            for name in (name for name, rows in rows_by_suite.items() if rows):
                progress.update(name)
                suite = json.loads((suites.FOLDER / f"{name}.json").read_text(encoding="utf-8"))
                outcomes += engine.run_suite(connection, suite)
    return CheckResult(rows_by_suite, outcomes)
