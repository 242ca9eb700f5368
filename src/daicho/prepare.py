"""`python -m daicho.prepare`: does once what would be the same for every new workspace. scripts/setup calls it.

It leaves dbt's parse of the project, the compiled templates, and a warehouse with no input, whose seeds, views and idle
domains a first build need not make again. Each is used only while it fits the project.
"""

import gc
import tempfile
from pathlib import Path

from daicho import process, project
from daicho.build import build, dbt_patches
from daicho.build.dbt_runner import parse_of
from daicho.workspace import Workspace, publish


def prepare() -> None:
    project.PREPARED.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=project.PREPARED) as folder:
        workspace = Workspace(Path(folder))
        with workspace.writing():
            build(workspace, full_refresh=True)
        for made in (dbt_patches.save_templates(workspace.root), parse_of(workspace), workspace.warehouse):
            publish(made, project.PREPARED / made.name)
        publish(workspace.warehouse_checksum, Workspace(project.PREPARED).warehouse_checksum)


if __name__ == "__main__":
    process.claim()
    gc.disable()
    prepare()
