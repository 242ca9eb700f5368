"""`daicho build`: runs dbt on a side copy of the warehouse, and swaps it in when the structural tests pass."""

import json
import shutil
from dataclasses import asdict, dataclass
from pathlib import Path

import duckdb

from daicho import ledger, project, settings
from daicho.dbt_runner import run_dbt
from daicho.warehouse import OFFLINE
from daicho.workspace import Workspace, publish


@dataclass(frozen=True)
class Recipe:
    """Everything a warehouse depends on. dbt stores it there, so the next build can tell what has changed."""

    program: str
    settings: dict[str, str]
    as_of: str
    known_at: str
    loads: dict[str, list[str]]


def build(
    workspace: Workspace, as_of: str = "", known_at: str = "", full_refresh: bool = False, spark_master: str = ""
) -> bool:
    """Gives False if the warehouse was up to date already. The caller holds the workspace's lock."""
    loads: dict[str, list[str]] = {}
    for load in ledger.refresh_index(workspace):
        loads.setdefault(load.kind, []).append(load.load_id)
    program = f"{project.fingerprint()} duckdb {duckdb.__version__} {'spark' if spark_master else ''}"
    recipe = Recipe(program, settings.overrides(workspace), as_of, known_at, loads)

    side = workspace.scratch / workspace.warehouse.name
    previous = None if full_refresh else _copy_if_useful(workspace, side, recipe, bool(spark_master))
    if previous == recipe:
        return False
    environment = {
        "DAICHO_DATABASE": str(side.relative_to(workspace.root)),
        "DAICHO_SAME_PROGRAM": "true" if previous else "",
        "DAICHO_AS_OF": as_of,
        "DAICHO_KNOWN_AT": known_at,
    }
    if spark_master:
        from daicho.spark_build import build_on_spark

        build_on_spark(workspace, side, spark_master, _idle_tags(recipe), environment)
    else:
        run_dbt(workspace, ["build", *_selection(previous, recipe)], environment)
    with duckdb.connect(side, config=OFFLINE) as connection:
        connection.execute("create or replace table main.recipe as select ? as recipe", [json.dumps(asdict(recipe))])
        # Closing would do this too, but would keep quiet about a full disk and leave the tables in the log.
        connection.execute("checkpoint")
    # A log left by someone who opened the old file for writing must not be replayed into the new one.
    Path(f"{workspace.warehouse}.wal").unlink(missing_ok=True)
    publish(side, workspace.warehouse)
    return True


def _copy_if_useful(workspace: Workspace, side: Path, recipe: Recipe, is_spark: bool) -> Recipe | None:
    """The published warehouse's recipe, with the file copied to the side, or None if the build must start afresh."""
    if Path(f"{workspace.warehouse}.wal").exists():
        return None
    try:
        # The read lock keeps writers out while the file is copied.
        with duckdb.connect(workspace.warehouse, read_only=True, config=OFFLINE) as connection:
            ((text,),) = connection.execute("select recipe from main.recipe").fetchall()
            previous = Recipe(**json.loads(text))
            if previous.program != recipe.program:
                return None
            if previous != recipe and is_spark:
                return None
            if previous != recipe:
                shutil.copyfile(workspace.warehouse, side)
            return previous
    except (duckdb.Error, TypeError):  # missing, damaged, open for writing, or last built by plain dbt
        return None


def _idle_tags(recipe: Recipe) -> list[str]:
    return [
        f"tag:needs_{name}" for name, kinds in project.optional_domains().items() if not recipe.loads.keys() & kinds
    ]


def _selection(previous: Recipe | None, recipe: Recipe) -> list[str]:
    """Only what lies downstream of a change, so that a domain with no new input costs nothing."""
    domains = project.optional_domains()
    excluded = _idle_tags(recipe)
    selected = []
    if previous is not None:
        excluded.append("resource_type:seed")
        changed = {kind for kind in previous.loads | recipe.loads if previous.loads.get(kind) != recipe.loads.get(kind)}
        woken = [name for name, kinds in domains.items() if changed & set(kinds)]
        if previous.settings == recipe.settings and previous.known_at == recipe.known_at:
            selected = ["tag:every_build", *(f"source:raw.{kind}+" for kind in sorted(changed))]
            selected += [f"tag:needs_{name}" for name in woken] + ["int_as_of+"] * (previous.as_of != recipe.as_of)
    return [*(["--select", *selected] if selected else []), *(["--exclude", *excluded] if excluded else [])]
