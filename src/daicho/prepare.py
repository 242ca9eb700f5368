"""`python -m daicho.prepare`: parses and compiles the dbt project once, to spare each run. scripts/setup calls it."""

import gc
import tempfile
from pathlib import Path

from daicho import dbt_templates, project
from daicho.dbt_runner import parse_of, run_dbt
from daicho.workspace import Workspace, publish

# As a build gives them, since dbt parses again whatever reads a variable that has changed.
_ENVIRONMENT = {"DAICHO_DATABASE": "./.scratch/warehouse.duckdb", "DAICHO_AS_OF": "", "DAICHO_KNOWN_AT": ""}


def prepare() -> None:
    project.PREPARED.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=project.PREPARED) as folder:
        workspace = Workspace(Path(folder))
        manifest = run_dbt(workspace, ["parse"], _ENVIRONMENT)
        sources = [macro.macro_sql for macro in manifest.macros.values()] + [
            node.raw_code for node in manifest.nodes.values()
        ]
        name, content = dbt_templates.as_file(sources)
        (workspace.root / name).write_bytes(content)
        for made in (workspace.root / name, parse_of(workspace)):
            publish(made, project.PREPARED / made.name)


if __name__ == "__main__":
    gc.disable()
    prepare()
