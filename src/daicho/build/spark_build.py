"""`daicho build --engine spark`: runs the derivatives models on Spark, and copies their tables into the DuckDB file."""

import glob
import importlib.util
import json
import os
import shutil
import sys
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import yaml

from daicho import process, project
from daicho.build.dbt_runner import run_build
from daicho.build.storage_version import FOR_NEW_FILE
from daicho.checks.validation import own_checks, own_scope
from daicho.errors import DaichoError, UsageError
from daicho.language import tr
from daicho.progress import Progress
from daicho.workspace import Workspace, ledger, record

# The JGB domains are small, and stay on DuckDB.
_DUCKDB_ONLY = "tag:duckdb_only"
_SCHEMAS = ("staging", "intermediate", "marts")
_SETTINGS = {
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.ansi.enabled": "false",
    "spark.sql.storeAssignmentPolicy": "LEGACY",
    "spark.sql.catalogImplementation": "in-memory",
    "spark.sql.mapKeyDedupPolicy": "LAST_WIN",
    "spark.sql.cteRecursionLevelLimit": "1000000",
    "spark.sql.cteRecursionRowLimit": "-1",
    # Both take minutes to plan a projection of 170 checked columns.
    "spark.sql.constraintPropagation.enabled": "false",
    "spark.sql.codegen.wholeStage": "false",
    # Reports compress so well that Spark would take a million for a small table, and run out of memory broadcasting them.
    "spark.sql.sources.fileCompressionFactor": "10",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "OFF",
}
_ONE_MACHINE = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.driver.memory": "4g",
    "spark.driver.extraJavaOptions": "-XX:+UseParallelGC",
    "spark.executor.extraJavaOptions": "-XX:+UseParallelGC",
    "spark.locality.wait": "0",
    "spark.ui.enabled": "false",
    "spark.sql.shuffle.partitions": "4",
}


@process.in_own_process
def build_on_spark(
    workspace: Workspace,
    side: Path,
    master: str,
    idle: Sequence[str] | Mapping[str, str] = (),
    environment: Mapping[str, str] | None = None,
) -> None:
    """Builds the warehouse `side`, without the models that the dbt selectors in `idle` name. `environment` may take its place."""
    idle, environment = ([], idle) if isinstance(idle, Mapping) else (idle, environment or {})
    if sys.platform == "win32":
        raise UsageError(tr("Daicho does not run Spark on Windows. Leave out --engine spark."))
    if not (importlib.util.find_spec("pyspark") and importlib.util.find_spec("dbt.adapters.spark")):
        raise UsageError(
            tr("Spark is an optional extra. Run scripts/setup spark in a checkout, or install Daicho with [spark].")
        )
    if not (os.environ.get("JAVA_HOME") or shutil.which("java")):
        raise UsageError(tr("Spark needs Java 17 or later. Install it, or set JAVA_HOME."))
    if glob.has_magic(str(workspace.root)) or "{" in str(workspace.root):
        raise UsageError(
            tr("Spark reads * ? [ and {{ in a path as a pattern. Move the workspace to a path without them.")
        )
    files = {folder.name: folder for folder in workspace.raw.iterdir() if folder.is_dir()}
    files |= {
        path.stem: path for path in (workspace.raw / "loads.parquet", workspace.root / "settings.csv") if path.exists()
    }
    # Spark reads a CSV's columns by position, and these may have them in any order.
    for name, setting in (("checks", own_checks), ("scope", own_scope)):
        files[name] = workspace.scratch / f"{name}.parquet"
        schema = pa.schema([(column, pa.string()) for column in setting.COLUMNS])
        pq.write_table(pa.Table.from_pylist([line.values for line in setting.read(workspace)], schema), files[name])
    locations = {
        "DAICHO_RAW_LOCATIONS": json.dumps({name: _as_literal(path) for name, path in files.items()}),
        "DAICHO_PROJECT_URI": _as_literal(project.ROOT),
    }
    with _session(workspace, master) as spark:
        run_build(workspace, [], [_DUCKDB_ONLY, *idle], {**environment, **locations, "DBT_TARGET": "spark"})
        _refuse_unseen_loads(spark, workspace)
        _copy_results(spark, workspace, side)
    # Seeds and views hold no results, and Spark left some domains out.
    run_build(workspace, ["resource_type:seed", "config.materialized:view", _DUCKDB_ONLY], idle, environment)


def _refuse_unseen_loads(spark: Any, workspace: Workspace) -> None:
    loads = ledger.current(workspace)
    files = (file for kind in {load.kind for load in loads} for file in spark.table(f"raw.{kind}").inputFiles())
    record.refuse_fewer_loads(len({Path(file).stem for file in files} & {load.load_id for load in loads}), len(loads))


def _as_literal(path: Path) -> str:
    return f"file:{path}".replace("\\", "\\\\").replace("'", "\\'")


@contextmanager
def _session(workspace: Workspace, master: str) -> Iterator[Any]:
    with warnings.catch_warnings(action="ignore"):
        import pyspark
        from pyspark.sql import SparkSession

    settings = _SETTINGS | {"spark.sql.warehouse.dir": f"file:{workspace.scratch / 'spark'}"}
    if master.startswith("local"):
        settings |= _ONE_MACHINE | {"spark.local.dir": str(workspace.scratch)}
        # A local cluster starts its executors from these.
        os.environ.setdefault("SPARK_HOME", str(Path(pyspark.__file__).parent))
        os.environ.setdefault("SPARK_SCALA_VERSION", "2.13")
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    try:
        with chdir(workspace.scratch), warnings.catch_warnings(action="ignore"):
            spark = SparkSession.builder.master(master).appName("daicho").config(map=settings).getOrCreate()
    except Exception as error:
        raise DaichoError(
            tr("Spark did not start on {master}: {cause}", master=master, cause=str(error).splitlines()[0][:300])
        ) from error
    try:
        with warnings.catch_warnings(action="ignore"):
            yield spark
    finally:
        spark.stop()


def _copy_results(spark: Any, workspace: Workspace, side: Path) -> None:
    """Copies Spark's tables into the DuckDB file. Marts take the types of their contracts, as they do on DuckDB."""
    contracts = {
        model["name"]: model
        for path in (project.ROOT / "models/marts").rglob("*.yml")
        for model in yaml.safe_load(path.read_bytes()).get("models", [])
    }
    tables = []
    for schema in _SCHEMAS:
        views = {row.viewName for row in spark.sql(f"show views in {schema}").collect()}
        listed = spark.sql(f"show tables in {schema}").collect()
        tables += [(schema, row.tableName) for row in listed if not row.isTemporary and row.tableName not in views]

    with duckdb.connect(side, config=FOR_NEW_FILE) as connection, Progress(tr("Copying from Spark")) as progress:
        for schema in _SCHEMAS:
            connection.execute(f"create schema {schema}")
        for schema, name in tables:
            progress.update(name)
            folder = workspace.scratch / "spark" / f"{schema}.db" / name
            if not any(folder.glob("*.parquet")):  # never written to
                folder = workspace.scratch / name
                spark.table(f"{schema}.{name}").write.mode("overwrite").parquet(f"file:{folder}")
            _copy_table(connection, f"{schema}.{name}", folder, contracts.get(name))


def _copy_table(connection: duckdb.DuckDBPyConnection, table: str, folder: Path, contract: Any) -> None:
    columns = contract["columns"] if contract else []
    select = ", ".join(f'"{column["name"]}"::{column["data_type"]} as "{column["name"]}"' for column in columns) or "*"
    query = f"create table {table} as select {select} from read_parquet(?, hive_partitioning = false)"
    connection.execute(query, [str(folder / "*.parquet")])
    described = {f'column {table}."{column["name"]}"': column for column in columns}
    for target, entry in (described | {f"table {table}": contract} if contract else {}).items():
        connection.execute(f"comment on {target} is $text${entry['description']}$text$")
