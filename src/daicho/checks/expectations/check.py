"""`daicho check`: the suites in expectations/, run on the loads of the published warehouse not checked before."""

from collections.abc import Callable
from contextlib import chdir
from pathlib import Path

import duckdb

from daicho import process
from daicho.checks.expectations import batches, results, suites
from daicho.checks.expectations.results import CheckResult
from daicho.language import tr
from daicho.progress import Progress
from daicho.workspace import Workspace, ledger, record, warehouse


def check(
    workspace: Workspace, data_docs: Path | None = None, before_storing: Callable[[], object] = lambda: None
) -> CheckResult:
    """Runs the suites on the loads not checked before, or on all for Data Docs. The caller holds the workspace's lock."""
    with warehouse.connect(workspace) as connection:
        landings = results.built_landings(connection)
        result = results.NOTHING_CHECKED if data_docs else results.reusable_result(workspace, connection)
    results.refuse_if_unbuilt(workspace, landings)
    if unchecked := sorted(set(landings) - set(result.load_ids)):
        record.refuse_damage(workspace, ledger.current(workspace), lambda load: load.load_id in unchecked)
        result = result.plus(_validate(workspace, unchecked, data_docs))
        before_storing()
        with warehouse.connect(workspace) as connection:
            results.store(workspace, connection, result)
    return result


@process.in_own_process
def _validate(workspace: Workspace, load_ids: list[str], data_docs: Path | None) -> CheckResult:
    config = warehouse.OFFLINE | {"temp_directory": str(workspace.scratch)}
    with chdir(workspace.root), Progress(tr("Checking")) as progress, duckdb.connect(config=config) as connection:
        connection.execute(f"attach '{workspace.latest.relative_to(workspace.root)}' as warehouse (read_only)")
        warehouse.find_raw_in(connection, workspace)
        rows_by_suite = batches.create_views(connection, load_ids)
        names = [name for name, rows in rows_by_suite.items() if rows]
        if not names:
            return CheckResult(rows_by_suite, [], load_ids)
        from daicho.checks.expectations import engine

        validations = {}
        for name in names:
            progress.update(name)
            validations[name] = engine.validate_suite(connection, suites.with_companions(name))
        if data_docs:
            from daicho.checks.expectations.data_docs import write_data_docs

            progress.update("Data Docs")
            write_data_docs(validations, workspace.scratch / "data_docs", data_docs)
    outcomes = [engine.outcome(name, result) for name, found in validations.items() for result in found]
    return CheckResult(rows_by_suite, outcomes, load_ids)
