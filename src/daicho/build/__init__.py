"""`daicho build`: runs dbt on a side copy of the warehouse, and swaps it in when the structural tests pass."""

import json
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path

import duckdb

from daicho import project
from daicho.build import spare_file
from daicho.build.dbt_runner import OnModel, run_build
from daicho.build.side_copy import SideCopy
from daicho.checks.validation import own_checks
from daicho.errors import DaichoError
from daicho.workspace import Workspace, ledger, publish, settings
from daicho.workspace.warehouse import OFFLINE

# The incremental models keep one count of these, so a file of any is news to them all.
_FOLLOWED_KINDS = {"reports", "states", "replies"}


@dataclass(frozen=True)
class Recipe:
    """Everything a warehouse depends on, so that the next build can tell what has changed.

    It is kept as the comment on the view raw.loads. Any other run of dbt makes that view anew, and so leaves none.
    """

    program: str
    folder: str
    settings: dict[str, str]
    checks: list[dict[str, str]]
    as_of: str
    known_at: str
    loads: dict[str, list[str]]


@dataclass(frozen=True)
class _Built:
    path: Path
    recipe: Recipe | None


@dataclass(frozen=True)
class _Plan:
    selected: list[str]
    excluded: list[str]
    afresh: bool = False


def build(
    workspace: Workspace,
    as_of: str = "",
    known_at: str = "",
    full_refresh: bool = False,
    spark_master: str = "",
    on_model: OnModel | None = None,
) -> bool:
    """Builds the warehouse and publishes it. Gives False if it was up to date. The caller holds the workspace's lock."""
    recipe = _recipe(workspace, as_of, known_at, spark_master)
    side = workspace.scratch / workspace.warehouse.name
    environment = _environment(workspace, side, recipe)
    with SideCopy(side, workspace.spare) as copy:
        with _held(workspace.warehouse) as published:
            if published and published.recipe == recipe and not full_refresh:
                return False
            plan = _Plan([], []) if full_refresh or spark_master else _start(copy, published, recipe)
        if spark_master:
            from daicho.build.spark_build import build_on_spark

            build_on_spark(workspace, side, spark_master, environment=environment)
        else:
            with _blaming_own_checks(workspace, side):
                run_build(
                    workspace, plan.selected, plan.excluded, environment, "Building", plan.afresh, copy.finish, on_model
                )
    with duckdb.connect(side, config=OFFLINE) as connection:
        _drop_retired_models(connection)
        text = json.dumps(asdict(recipe)).replace("'", "''")
        connection.execute(f"comment on view raw.loads is '{text}'")
        # Closing would do this too, but would keep quiet about a full disk and leave the tables in the log.
        connection.execute("checkpoint")
    # A log left by someone who opened the old file for writing must not be replayed into the new one.
    Path(f"{workspace.warehouse}.wal").unlink(missing_ok=True)
    with spare_file.keeping(workspace, side):
        publish(side, workspace.warehouse)
    return True


def build_findings(trial: Workspace, real: Workspace, also: Sequence[str] = ()) -> Path:
    """Runs the models up to the findings, the entities and any others named, for a trial workspace.

    It works on a copy of the real one's warehouse, and gives that copy.
    """
    recipe, side = _recipe(trial), trial.scratch / trial.warehouse.name
    with SideCopy(side) as copy, _blaming_own_checks(trial, side):
        with _held(real.warehouse) as published:
            plan = _start(copy, published, recipe)
        targets = [f"+{model}" for model in ("fct_findings", "stg_entities", *also)]
        wanted = [f"{one},{target}" for one in plan.selected if not one.startswith("tag:needs") for target in targets]
        environment = _environment(trial, side, recipe)
        run_build(trial, wanted or targets, plan.excluded, environment, "Judging", plan.afresh, copy.finish)
    return side


def _drop_retired_models(connection: duckdb.DuckDBPyConnection) -> None:
    """Drops the internal tables and views that an earlier release made and this one has no model for. dbt leaves them."""
    query = """select table_schema, table_name, table_type from information_schema.tables
        where (table_schema, table_name[:4]) in (('staging', 'stg_'), ('intermediate', 'int_'))"""
    models = {path.stem for path in (project.ROOT / "models").rglob("*.*")}
    for schema, name, kind in connection.execute(query).fetchall():
        if name not in models:
            connection.execute(f'drop {"view" if kind == "VIEW" else "table"} {schema}."{name}"')


@contextmanager
def _blaming_own_checks(workspace: Workspace, side: Path) -> Iterator[None]:
    try:
        yield
    except DaichoError:
        if lines := own_checks.read(workspace):
            own_checks.explain_failure(lines, side)
        raise


def _recipe(workspace: Workspace, as_of: str = "", known_at: str = "", spark_master: str = "") -> Recipe:
    loads: dict[str, list[str]] = {}
    for load in ledger.refresh_index(workspace):
        loads.setdefault(load.kind, []).append(
            f"{load.load_id} {load.load_sequence} {load.loaded_at} {load.source_file}"
        )
    program = f"{project.fingerprint()} duckdb {duckdb.__version__} {'spark' if spark_master else ''}"
    overrides = settings.overrides(workspace)
    checks = [line.values for line in own_checks.read(workspace, overrides.get("strict") == "true")]
    return Recipe(program, str(workspace.root), overrides, checks, as_of, known_at, loads)


def _environment(workspace: Workspace, side: Path, recipe: Recipe) -> dict[str, str]:
    return {
        "DAICHO_DATABASE": f"./{side.relative_to(workspace.root).as_posix()}",
        "DAICHO_FSYNC": "NONE",
        "DAICHO_AS_OF": recipe.as_of,
        "DAICHO_KNOWN_AT": recipe.known_at,
    }


@contextmanager
def _held(warehouse: Path) -> Iterator[_Built | None]:
    """Opens a warehouse to build on, or gives None. Writers are kept out meanwhile, so that its recipe stays true."""
    with ExitStack() as stack:
        built = None
        with suppress(duckdb.Error):  # missing, damaged, or open for writing
            if not Path(f"{warehouse}.wal").exists():
                reader = stack.enter_context(duckdb.connect(warehouse, read_only=True, config=OFFLINE))
                query = (
                    "select any_value(comment) from duckdb_views() where schema_name = 'raw' and view_name = 'loads'"
                )
                built = _Built(warehouse, _parsed(reader.execute(query).fetchall()[0][0]))
        yield built


def _start(copy: SideCopy, published: _Built | None, recipe: Recipe) -> _Plan:
    """Copies the published warehouse or, without one, the empty one that daicho.prepare left."""
    if published:
        copy.start(published.path)
        return _Plan(*_selection(published.recipe, recipe))
    with _held(Workspace(project.PREPARED).warehouse) as prepared:
        if not (prepared and prepared.recipe and prepared.recipe.program == recipe.program):
            return _Plan([], [])
        copy.start(prepared.path)
    # An incremental model would add its rows to the empty table by way of a temporary copy.
    return _Plan([], _selection(prepared.recipe, recipe)[1], afresh=True)


def _parsed(comment: str | None) -> Recipe | None:
    try:
        return Recipe(**json.loads(comment or ""))
    except (ValueError, TypeError):
        return None


def _selection(previous: Recipe | None, recipe: Recipe) -> tuple[list[str], list[str]]:
    """Gives the dbt selectors to select and to exclude, so that only what depends on a change is built."""
    if previous is None or previous.program != recipe.program:
        return [], []
    changed = {kind for kind in previous.loads | recipe.loads if previous.loads.get(kind) != recipe.loads.get(kind)}
    domains = project.optional_domains()
    # A domain that had no input and has none is empty as it stands. Seeds and views change only with the program.
    idle = [name for name, kinds in domains.items() if not (previous.loads | recipe.loads).keys() & kinds]
    excluded = ["resource_type:seed", "config.materialized:view", *(f"tag:needs_{name}" for name in idle)]
    if (previous.settings, previous.checks, previous.known_at) != (recipe.settings, recipe.checks, recipe.known_at):
        return [], excluded
    sources = changed | _FOLLOWED_KINDS if changed & _FOLLOWED_KINDS else changed
    selected = ["tag:every_build", *(f"source:raw.{kind}+" for kind in sorted(sources))]
    selected += [f"tag:needs_{name}" for name, kinds in domains.items() if changed & set(kinds)]
    return selected + ["int_as_of+"] * (previous.as_of != recipe.as_of), excluded
