"""The project as others run it: plain dbt, and installed away from the checkout."""

import json
import os
import re
import shutil
import site
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from support import ROOT, Daicho, code_page, copy_of_the_project, swap, write_csv

BIN = Path(sys.executable).parent


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, errors="replace", **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """A copy of the project whose ./workspace plain dbt has built while empty, unit tests and all, and then loaded."""
    daicho = Daicho(copy_of_the_project(tmp_path_factory.mktemp("checkout") / "project"))
    daicho.workspace.mkdir()
    daicho.first_build = dbt(daicho.folder, "build", "--exclude", "tag:grain")
    daicho.trades_at_first = daicho.value("select count(*) from dim_trades")
    daicho.load([swap("ONE")])
    dbt(daicho.folder, "run", "--select", "+dim_trades", "dim_source_files")
    return daicho


def dbt(folder, *arguments):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("DBT_", "DAICHO_"))}
    # dbt's own entry point, less the quarter of its time that goes on collecting garbage.
    program = "import gc; gc.disable(); from dbt.cli.main import cli; cli()"
    return run(
        sys.executable,
        "-c",
        program,
        "--no-use-colors",
        "--log-level-file",
        "none",
        "--write-json" if "docs" in arguments else "--no-write-json",
        *arguments,
        cwd=folder,
        env=environment | {"DAICHO_FSYNC": "NONE"} | code_page("ja_JP.SHIFT_JIS"),
    )


def test_plain_dbt_builds_an_empty_workspace_then_a_loaded_one(checkout):
    assert (checkout.trades_at_first, checkout.value("select count(*) from dim_trades")) == (0, 1)


def test_plain_dbt_makes_a_file_that_duckdb_1_4_opens(checkout):
    assert checkout.value("select tags['storage_version'] from duckdb_databases() where not internal") == "v1.4.0+"


def test_the_unit_tests_pass(checkout):
    assert len(re.findall(r"PASS \w+::\w+", checkout.first_build)) >= 40


def test_check_follows_plain_dbt(checkout):
    assert "on 1 trade_reports: 0 failed" in checkout.run("check").out


def test_raw_is_read_from_any_directory_and_descriptions_are_comments(checkout):
    assert Path.cwd() != checkout.folder
    assert checkout.rows("select source_file from staging.stg_reports") == [("reports.csv",)]
    query = "select table_name, column_name from duckdb_columns() where schema_name = 'marts' and comment is null"
    assert checkout.rows(query) == []
    assert checkout.value("select comment from duckdb_views() where view_name = 'dim_trades'").startswith("One row per")


def test_dbt_docs_and_source_freshness(checkout):
    dbt(checkout.folder, "docs", "generate", "--select", "+dim_trades")
    assert "model.daicho.dim_trades" in json.loads((checkout.folder / "target/catalog.json").read_text())["nodes"]
    assert "PASS freshness of raw.reports" in dbt(checkout.folder, "source", "freshness")


def test_as_a_package_it_leaves_the_hosts_models_to_dbt(checkout, tmp_path):
    files = {
        "dbt_project.yml": "{name: host, profile: host, vars: {daicho_raw_schema: landed}, flags: {send_anonymous_usage_stats: false}}",
        "profiles.yml": "host: {target: local, outputs: {local: {type: duckdb, path: host.duckdb, threads: 2}}}",
        "packages.yml": f"packages: [{{local: {checkout.folder}}}]",
        "models/history.sql": "{{ config(materialized='incremental') }} select 1 as seen",
        "models/latest.sql": "{{ config(materialized='incremental', unique_key='id') }} select 1 as id",
        "models/reported.sql": "{{ config(materialized='table') }} select trade_id from {{ ref('daicho', 'dim_trades') }}",
    }
    (tmp_path / "models").mkdir()
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    shutil.copytree(checkout.workspace / "raw", tmp_path / "workspace/raw")
    dbt(tmp_path, "deps")
    with duckdb.connect(tmp_path / "host.duckdb") as host:
        host.execute("create schema raw; create view raw.fx_rates as select 'mine' as owner")
        host.execute("create schema landed; create view landed.fx_rates as from raw.fx_rates")
    with pytest.raises(AssertionError, match="fx_rates is not Daicho's"):
        dbt(tmp_path, "run", "--select", "latest")
    with duckdb.connect(tmp_path / "host.duckdb") as host:
        host.execute("drop view landed.fx_rates")
    dbt(
        tmp_path,
        "build",
        "--select",
        "+reported",
        "history",
        "latest",
        "--exclude",
        "test_type:unit",
        "--indirect-selection",
        "cautious",
    )
    dbt(tmp_path, "run", "--select", "int_reports", "reported", "history", "latest")
    with duckdb.connect(tmp_path / "host.duckdb", read_only=True) as host:
        counts = [host.execute(f"select count(*) from {name}").fetchall() for name in ("reported", "history", "latest")]
    assert counts == [[(1,)], [(2,)], [(1,)]]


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
def test_installed_from_a_wheel_or_a_git_url_it_is_whole_and_leaves_itself_alone(tmp_path):
    run("git", "clone", "--quiet", ROOT, tmp_path / "clone")
    run(BIN / "uv", "build", "--wheel", "--out-dir", tmp_path / "dist", tmp_path / "clone")
    package = install(next((tmp_path / "dist").glob("*.whl")), tmp_path / "from_wheel")
    installed = contents(package)
    assert contents(install(f"git+{(tmp_path / 'clone').as_uri()}", tmp_path / "from_git")) == installed
    for source, place in (("src/daicho", ""), ("expectations", "dbt/expectations"), ("tests/dbt", "dbt/tests/dbt")):
        assert contents(tmp_path / "clone" / source).items() <= contents(package / place).items()

    reports = write_csv(tmp_path / "reports.csv", [swap("ONE")])
    assert "Ready to send" in run(tmp_path / "from_wheel/bin/daicho", "validate", reports, cwd=tmp_path)
    assert contents(package) == installed

    fingerprint = [
        tmp_path / "from_wheel/bin/python",
        "-P",
        "-c",
        "from daicho import project; print(project.fingerprint())",
    ]
    before = run(*fingerprint)
    # Replaced and not edited, since uv links installed files to its cache.
    (package / "gc_repo/pairing.py").unlink()
    (package / "gc_repo/pairing.py").write_text("# An upgrade")
    assert run(*fingerprint) != before
