"""The project as others run it: plain dbt, and installed away from the checkout."""

import json
import os
import site
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, swap, write_csv

BIN = Path(sys.executable).parent


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


def test_plain_dbt_builds_an_empty_workspace_then_a_loaded_one_and_its_docs(daicho):
    daicho.workspace.mkdir()
    target = daicho.folder / "target"
    paths = {"DAICHO_WORKSPACE": daicho.workspace, "DBT_TARGET_PATH": target, "DBT_LOG_PATH": daicho.folder / "logs"}
    options = {"cwd": ROOT, "env": os.environ | {name: str(path) for name, path in paths.items()}}
    run(BIN / "dbt", "build", **options)
    assert daicho.value("select count(*) from dim_trades") == 0
    daicho.load([swap("ONE")])
    run(BIN / "dbt", "build", **options)
    assert daicho.value("select count(*) from dim_trades") == 1
    run(BIN / "dbt", "docs", "generate", **options)
    assert "model.daicho.dim_trades" in json.loads((target / "catalog.json").read_text())["nodes"]

    manifest = json.loads((target / "manifest.json").read_text())
    before, queue = set(), ["model.daicho.int_applied_loads"]
    while queue:
        before.add(node := queue.pop())
        queue += set(manifest["parent_map"].get(node, [])) - before
    incremental = {name for name, node in manifest["nodes"].items() if node["config"]["materialized"] == "incremental"}
    assert incremental <= before, "int_applied_loads must run after every incremental model"


def install(source, folder):
    """Daicho alone in a new environment, which borrows its dependencies from this one."""
    run(sys.executable, "-m", "venv", "--without-pip", folder)
    run(BIN / "uv", "pip", "install", "--no-deps", "--python", folder / "bin/python", source)
    (packages,) = folder.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(site.getsitepackages()[0])
    return packages / "daicho"


def contents(package):
    return {p.relative_to(package): p.read_bytes() for p in package.rglob("*.*") if "__pycache__" not in p.parts}


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_installed_from_a_wheel_or_a_git_url_it_writes_only_to_the_workspace(tmp_path):
    run("git", "clone", "--quiet", ROOT, tmp_path / "clone")
    run(BIN / "uv", "build", "--wheel", "--out-dir", tmp_path / "dist", tmp_path / "clone")
    package = install(next((tmp_path / "dist").glob("*.whl")), tmp_path / "from_wheel")
    installed = contents(package)
    assert contents(install(f"git+{(tmp_path / 'clone').as_uri()}", tmp_path / "from_git")) == installed

    for name in ("home", "work"):
        (tmp_path / name).mkdir()
    write_csv(tmp_path / "reports.csv", [swap("ONE")])
    options = {"cwd": tmp_path / "work", "env": {"HOME": str(tmp_path / "home"), "PATH": os.environ["PATH"]}}
    assert "1 outstanding" in run(tmp_path / "from_wheel/bin/daicho", "run", "../reports.csv", **options)
    assert contents(package) == installed
    assert [path.name for name in ("home", "work") for path in (tmp_path / name).iterdir()] == ["workspace"]
