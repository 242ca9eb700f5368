"""`daicho check`: the suites in expectations/, run on the loads of the published warehouse not checked before."""

import json
from contextlib import chdir

import duckdb

from daicho import ledger, warehouse
from daicho.errors import UsageError
from daicho.expectations import batches, results, suites
from daicho.expectations.results import CheckResult
from daicho.progress import Progress
from daicho.workspace import Workspace


def check(workspace: Workspace) -> CheckResult:
    """The caller holds the workspace's lock."""
    with warehouse.connect(workspace) as connection:
        load_ids = results.built_loads(connection)
        result = results.reusable_result(workspace, connection)
    if set(load_ids) != {load.load_id for load in ledger.current(workspace)}:
        raise UsageError("Files were loaded or withdrawn since the last build. Run daicho build first.")
    if unchecked := sorted(set(load_ids) - set(result.load_ids)):
        result = result.plus(_validate(workspace, unchecked))
        with warehouse.connect(workspace) as connection:
            results.store(workspace, connection, result)
    return result


def _validate(workspace: Workspace, load_ids: list[str]) -> CheckResult:
    config = warehouse.OFFLINE | {"temp_directory": str(workspace.scratch)}
    with chdir(workspace.root), Progress("Checking") as progress, duckdb.connect(config=config) as connection:
        connection.execute(f"attach '{workspace.warehouse.name}' as warehouse (read_only)")
        warehouse.find_raw_in(connection, workspace)
        rows_by_suite = batches.create_views(connection, load_ids)
        outcomes = []
        for name in (name for name, rows in rows_by_suite.items() if rows):
            progress.update(name)
            from daicho.expectations import engine

            outcomes += engine.run_suite(connection, json.loads((suites.FOLDER / f"{name}.json").read_bytes()))
    return CheckResult(rows_by_suite, outcomes, load_ids)
