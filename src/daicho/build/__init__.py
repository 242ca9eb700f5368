"""`daicho build`: runs dbt on a side copy of the warehouse, and swaps it in when the structural tests pass."""

import json
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass, field
from pathlib import Path

import duckdb

from daicho import project
from daicho.build import spare_file, storage_version
from daicho.build.dbt_runner import BUILDING, OnModel, run_build
from daicho.build.side_copy import SideCopy
from daicho.checks.validation import own_checks, own_scope
from daicho.errors import DaichoError
from daicho.ingest.remapping import map_again
from daicho.language import N_, tr
from daicho.progress import say
from daicho.workspace import Workspace, ledger, publishing, record, settings, soundness
from daicho.workspace.ledger import Load
from daicho.workspace.warehouse import OFFLINE, open_read_only

# The incremental models keep one count of these, so a file of any is news to them all.
_FOLLOWED_KINDS = {"reports", "states", "replies"}
# Once a build has taken in a file of these, the next works from the warehouse's tables.
_READ_ONCE = {"reports", "states"}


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
    scope: list[dict[str, str]] = field(default_factory=list)


@dataclass(frozen=True)
class _Built:
    path: Path
    recipe: Recipe | None
    is_widely_readable: bool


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
    is_built = _build(workspace, as_of, known_at, full_refresh, spark_master, on_model)
    publishing.insist(workspace)
    return is_built


def _build(
    workspace: Workspace, as_of: str, known_at: str, full_refresh: bool, spark_master: str, on_model: OnModel | None
) -> bool:
    loads = map_again(workspace)
    recipe = _recipe(workspace, loads, as_of, known_at, spark_master)
    side = workspace.scratch / workspace.warehouse.name
    environment = _environment(workspace, side, recipe)
    with SideCopy(side, workspace.spare) as copy:
        with _held(workspace) as published:
            _verify(workspace, loads, None if full_refresh or spark_master else published, recipe)
            if published and published.recipe == recipe and published.is_widely_readable and not full_refresh:
                return False
            # Two copies of the prepared warehouse could take each other's log, and someone may be writing to the old one.
            is_unusable = not published and workspace.latest.exists()
            plan = (
                _Plan([], [])
                if full_refresh or spark_master or is_unusable
                else _start(copy, published, recipe, migrates=True)
            )
        if spark_master:
            from daicho.build.spark_build import build_on_spark

            build_on_spark(workspace, side, spark_master, environment=environment)
        else:
            with _blaming_own_checks(workspace, side):
                run_build(
                    workspace, plan.selected, plan.excluded, environment, BUILDING, plan.afresh, copy.finish, on_model
                )
    with duckdb.connect(side, config=OFFLINE) as connection:
        _refuse_unseen_loads(connection, loads)
        _drop_retired_models(connection)
        text = json.dumps(asdict(recipe)).replace("'", "''")
        connection.execute(f"comment on view raw.loads is '{text}'")
        # Closing would do this too, but would keep quiet about a full disk and leave the tables in the log.
        connection.execute("checkpoint")
    with spare_file.keeping(workspace, side):
        publishing.publish_warehouse(workspace, side)
    return True


def build_findings(trial: Workspace, real: Workspace, also: Sequence[str] = ()) -> Path:
    """Runs the models up to the findings, the entities and any others named, for a trial workspace.

    It works on a copy of the real one's warehouse, and gives that copy.
    """
    loads = ledger.refresh_index(trial)
    recipe, side = _recipe(trial, loads), trial.scratch / trial.warehouse.name
    with SideCopy(side) as copy, _blaming_own_checks(trial, side):
        with _held(real) as published:
            _verify(trial, loads, published, recipe)
            plan = _start(copy, published, recipe)
        targets = [f"+{model}" for model in ("fct_findings", "stg_entities", *also)]
        wanted = [f"{one},{target}" for one in plan.selected if not one.startswith("tag:needs") for target in targets]
        environment = _environment(trial, side, recipe)
        run_build(trial, wanted or targets, plan.excluded, environment, N_("Judging"), plan.afresh, copy.finish)
    with duckdb.connect(side, read_only=True, config=OFFLINE) as connection:
        _refuse_unseen_loads(connection, loads)
    return side


def _refuse_unseen_loads(connection: duckdb.DuckDBPyConnection, loads: list[Load]) -> None:
    seen = connection.execute("select load_id from staging.stg_loads where withdrawn_at is null").fetchall()
    record.refuse_fewer_loads(len({(load.load_id,) for load in loads} & set(seen)), len(loads))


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
        own_scope.explain_failure(workspace, side)
        raise


def _verify(workspace: Workspace, loads: list[Load], published: _Built | None, recipe: Recipe) -> None:
    """Stops the build if a raw file is missing, or if one that it may read is damaged."""
    previous = published.recipe if published else None
    taken: set[str] = set()
    if previous and (previous.program, previous.settings) == (recipe.program, recipe.settings):
        taken = {entry for kind in _FOLLOWED_KINDS for entry in previous.loads.get(kind, [])}
    # After a withdrawal, the incremental models start again.
    if not taken <= set(map(_entry, loads)):
        taken = set()
    record.refuse_damage(workspace, loads, lambda load: load.kind not in _READ_ONCE or _entry(load) not in taken)


def _entry(load: Load) -> str:
    return f"{load.load_id} {load.load_sequence} {load.loaded_at} {load.source_file}"


def _recipe(
    workspace: Workspace, in_force: list[Load], as_of: str = "", known_at: str = "", spark_master: str = ""
) -> Recipe:
    loads: dict[str, list[str]] = {}
    for load in in_force:
        loads.setdefault(load.kind, []).append(_entry(load))
    for load in ledger.withdrawn(workspace):
        if load.kind == "waivers":  # whose history has these too
            loads.setdefault(load.kind, []).append(f"{_entry(load)} {load.withdrawn_at}")
    program = f"{project.fingerprint()} duckdb {duckdb.__version__} {'spark' if spark_master else ''}"
    overrides = settings.shaping(workspace)
    checks = [line.values for line in own_checks.read(workspace, overrides.get("strict") == "true")]
    scope = [line.values for line in own_scope.read(workspace, in_force)]
    return Recipe(program, str(workspace.root), overrides, checks, as_of, known_at, loads, scope)


def _environment(workspace: Workspace, side: Path, recipe: Recipe) -> dict[str, str]:
    return {
        "DAICHO_DATABASE": f"./{side.relative_to(workspace.root).as_posix()}",
        "DAICHO_FSYNC": "NONE",
        "DAICHO_RAW_IS_VERIFIED": "true",
        "DAICHO_AS_OF": recipe.as_of,
        "DAICHO_KNOWN_AT": recipe.known_at,
    }


@contextmanager
def _held(workspace: Workspace) -> Iterator[_Built | None]:
    """Opens a warehouse to build on, or gives None. Writers are kept out meanwhile, so that its recipe stays true."""
    with ExitStack() as stack:
        built, warehouse, is_as_published = None, workspace.latest, soundness.is_as_published(workspace)
        with suppress(duckdb.Error):  # missing, damaged, or open for writing
            reader = stack.enter_context(open_read_only(warehouse))
            if not (is_as_published or soundness.can_be_read(reader)):
                say(tr("{path} is damaged, so the build starts from raw.", path=warehouse))
            elif not Path(f"{warehouse}.wal").exists():
                query = (
                    "select any_value(comment) from duckdb_views() where schema_name = 'raw' and view_name = 'loads'"
                )
                recipe = _parsed(reader.execute(query).fetchall()[0][0])
                built = _Built(warehouse, recipe, storage_version.is_widely_readable(reader))
        yield built


def _start(copy: SideCopy, published: _Built | None, recipe: Recipe, migrates: bool = False) -> _Plan:
    """Copies the published warehouse or, without one, the empty one that daicho.prepare left."""
    if published:
        copy.start(published.path, migrates and not published.is_widely_readable)
        return _Plan(*_selection(published.recipe, recipe))
    with _held(Workspace(project.PREPARED)) as prepared:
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
    selected += ["source:raw.scope+"] * (previous.scope != recipe.scope)
    return selected + ["int_as_of+"] * (previous.as_of != recipe.as_of), excluded
