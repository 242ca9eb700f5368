"""What a check found, and its record in the workspace. Reading it does not pay for importing GX."""

import hashlib
from dataclasses import asdict, dataclass, replace

import duckdb

from daicho import project
from daicho.checks.expectations.suites import FOLDER
from daicho.errors import UsageError
from daicho.language import tr
from daicho.workspace import Workspace, ledger


@dataclass(frozen=True)
class Outcome:
    suite: str
    column: str
    # Tells apart the expectations of one column.
    expectation: str
    unexpected_count: int
    examples: list[str]


@dataclass(frozen=True)
class CheckResult:
    rows_by_suite: dict[str, int]
    outcomes: list[Outcome]
    load_ids: list[str]

    @property
    def failures(self) -> list[Outcome]:
        failed = [outcome for outcome in self.outcomes if outcome.unexpected_count]
        return sorted(failed, key=lambda outcome: (-outcome.unexpected_count, outcome.suite, outcome.expectation))

    def plus(self, other: "CheckResult") -> "CheckResult":
        """Adds the results of two sets of loads. That is valid because every expectation is about single rows."""
        merged = {(outcome.suite, outcome.expectation): outcome for outcome in self.outcomes}
        for outcome in other.outcomes:
            if earlier := merged.get((outcome.suite, outcome.expectation)):
                count, examples = (
                    earlier.unexpected_count + outcome.unexpected_count,
                    {*earlier.examples, *outcome.examples},
                )
                outcome = replace(outcome, unexpected_count=count, examples=sorted(examples)[:20])
            merged[outcome.suite, outcome.expectation] = outcome
        rows = {name: self.rows_by_suite.get(name, 0) + count for name, count in other.rows_by_suite.items()}
        return CheckResult(rows, list(merged.values()), sorted({*self.load_ids, *other.load_ids}))


NOTHING_CHECKED = CheckResult({}, [], [])


def built_loads(connection: duckdb.DuckDBPyConnection) -> list[str]:
    return sorted(built_landings(connection))


def built_landings(connection: duckdb.DuckDBPyConnection) -> dict[str, str]:
    """When each load was landed. A file that is landed again, as under a new mapping, has the same id and other rows."""
    query = "select load_id, strftime(loaded_at, '%Y-%m-%dT%H:%M:%SZ') from marts.dim_source_files where withdrawn_at is null"
    return dict(connection.execute(f"{query} and kind <> ?", [ledger.SENT_KIND]).fetchall())


def refuse_if_unbuilt(workspace: Workspace, built: dict[str, str] | list[str]) -> None:
    """Takes built_landings or built_loads. Only the first shows that a file has been landed again."""
    in_force = {load.load_id: load.loaded_at for load in ledger.inputs(workspace)}
    if set(built) != set(in_force) or (isinstance(built, dict) and built != in_force):
        raise UsageError(tr("Files were loaded or withdrawn since the last build. Run daicho build first."))


def _basis(connection: duckdb.DuckDBPyConnection) -> str:
    """A fingerprint of what earlier results depend on: the suites, the project and the legacy identifiers."""
    odd = "select count(*) from intermediate.int_legacy_identifiers"
    suites = b"".join(path.read_bytes() for path in sorted(FOLDER.glob("*.json")))
    return f"{hashlib.sha256(suites).hexdigest()} {project.fingerprint()} {connection.execute(odd).fetchall()}"


def reusable_result(workspace: Workspace, connection: duckdb.DuckDBPyConnection) -> CheckResult:
    """The last result, if all that has happened since is that more files were loaded."""
    stored = workspace.read_sealed(workspace.cache / "check.json")
    if not stored or stored["basis"] != _basis(connection):
        return NOTHING_CHECKED
    if not stored["landings"].items() <= built_landings(connection).items():
        return NOTHING_CHECKED
    return CheckResult(
        stored["rows_by_suite"], [Outcome(**fields) for fields in stored["outcomes"]], stored["load_ids"]
    )


def stored_result(workspace: Workspace, connection: duckdb.DuckDBPyConnection) -> CheckResult | None:
    """The result for exactly the published warehouse, if it has been checked."""
    result = reusable_result(workspace, connection)
    return result if result.load_ids == built_loads(connection) else None


def store(workspace: Workspace, connection: duckdb.DuckDBPyConnection, result: CheckResult) -> None:
    grounds = {"basis": _basis(connection), "landings": built_landings(connection)}
    workspace.write_sealed(workspace.cache / "check.json", asdict(result) | grounds)
