"""The few relations that `check` reads, taken from a build in progress, whose file no other process can open."""

import glob
import json
from dataclasses import dataclass
from pathlib import Path

import duckdb

from daicho.rulebook import jsda
from daicho.workspace import Workspace, warehouse

TABLES = {"stg_loads": "staging", "dim_source_files": "marts", "int_legacy_identifiers": "intermediate"}
_COPIED = TABLES | {"regime_dates": "rulebook"}
_RAW_VIEWS = [f"raw.{kind}" for kind in {"reports", "states", *jsda.KINDS.values()}]
_VIEWS = [*_RAW_VIEWS, "staging.stg_reports", "intermediate.int_suite_rows"]


@dataclass(frozen=True)
class Excerpt(Workspace):
    """The workspace, with those relations as its warehouse."""

    @property
    def warehouse(self) -> Path:
        return self.scratch / "excerpt" / super().warehouse.name

    @property
    def latest(self) -> Path:
        return self.warehouse

    def take(self, build: duckdb.DuckDBPyConnection) -> None:
        self.warehouse.parent.mkdir()
        for name, schema in _COPIED.items():
            build.execute(f"copy {schema}.{name} to ? (format parquet)", [str(self.warehouse.with_name(name))])
        query = "select schema_name || '.' || view_name, sql from duckdb_views() where not internal"
        views = dict(build.execute(query).fetchall())
        self.warehouse.with_name("views").write_text(json.dumps([views[name] for name in _VIEWS]), encoding="utf-8")

    def assemble(self) -> None:
        with duckdb.connect(self.warehouse, config=warehouse.OFFLINE) as connection:
            connection.execute("set parquet_metadata_cache = true")  # each view reads the footer of every raw file
            connection.execute("create schema raw")
            for name, schema in _COPIED.items():
                connection.execute(f"create schema {schema}")
                path = glob.escape(str(self.warehouse.with_name(name)))
                connection.execute(
                    f"create table {schema}.{name} as from read_parquet(?, hive_partitioning = false)", [path]
                )
            for definition in json.loads(self.warehouse.with_name("views").read_bytes()):
                connection.execute(definition)
