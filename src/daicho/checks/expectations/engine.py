"""Runs GX on DuckDB, which takes two patches of GX's private names. A third is for speed. GX's version is pinned."""

import logging
import os
import warnings
from typing import Any

import duckdb

from daicho import process
from daicho.checks.expectations.results import Outcome
from daicho.errors import DaichoError
from daicho.language import tr

os.environ["GX_ANALYTICS_ENABLED"] = "false"

# GX imports pyspark if it is installed, which then warns about pandas.
with warnings.catch_warnings(action="ignore"):
    import great_expectations as gx

from duckdb_sqlalchemy import ConnectionWrapper
from great_expectations.data_context.types.base import (
    DataContextConfig,
    InMemoryStoreBackendDefaults,
    ProgressBarsConfig,
)
from great_expectations.execution_engine import sqlalchemy_execution_engine
from great_expectations.expectations.expectation import Expectation
from sqlalchemy.dialects import postgresql


class _DialectName(str):
    @property
    def value(self) -> str:
        return str(self)


# Without this GX gives the connection back before it fetches, and DuckDB's results go with it.
sqlalchemy_execution_engine._PERSISTED_CONNECTION_DIALECTS += (_DialectName("duckdb"),)
logging.getLogger("great_expectations").propagate = False
logging.getLogger("great_expectations").addHandler(logging.NullHandler())


_configurations: dict[tuple[int, ...], tuple[Any, Any]] = {}
_make_configuration = Expectation.configuration.fget


def _configuration(expectation: Any) -> Any:
    """Gives a copy of an expectation's configuration, made once. GX makes it again for each argument that it looks up."""
    fields = list(vars(expectation).values())
    key = id(expectation), *map(id, fields)
    if key not in _configurations:  # the objects are kept, so that no others take their ids
        _configurations[key] = (expectation, fields), _make_configuration(expectation)
    made = _configurations[key][1]
    own = object.__new__(type(made))
    vars(own).update(vars(made), _kwargs=dict(made.kwargs))
    return own


if process.may_take_shortcuts():
    Expectation.configuration = property(_configuration)


def new_context() -> Any:
    config = DataContextConfig(
        store_backend_defaults=InMemoryStoreBackendDefaults(init_temp_docs_sites=False),
        progress_bars=ProgressBarsConfig(globally=False),
        analytics_enabled=False,
    )
    return gx.get_context(project_config=config, mode="ephemeral")


def run_suite(connection: duckdb.DuckDBPyConnection, suite: dict[str, Any]) -> list[Outcome]:
    return [outcome(suite["name"], result) for result in validate_suite(connection, suite)]


def validate_suite(connection: duckdb.DuckDBPyConnection, suite: dict[str, Any]) -> list[Any]:
    """GX's result for each expectation, on the view that has the suite's name."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        source = new_context().data_sources.add_sql(
            "warehouse",
            connection_string="duckdb:///:memory:",
            kwargs={"creator": lambda: ConnectionWrapper(connection.cursor())},
        )
        # GX knows no regular expression syntax for DuckDB, and PostgreSQL's is the same.
        source.get_execution_engine().dialect_module = postgresql
        try:
            asset = source.add_table_asset(suite["name"], table_name=suite["name"])
            batch = asset.add_batch_definition_whole_table("all").get_batch()
            # One query settles them all; examples cost a query each, so only failures get them.
            first = _validate(batch, suite["expectations"], "BOOLEAN_ONLY")
            failed = [result.expectation_config.to_json_dict() for result in first if not result.success]
            return [result for result in first if result.success] + _validate(batch, failed, "BASIC")
        finally:
            source.get_execution_engine().close()
            _configurations.clear()


def _validate(batch: Any, expectations: list[dict[str, Any]], result_format: str) -> list[Any]:
    if not expectations:
        return []
    suite = gx.ExpectationSuite(name="suite", expectations=expectations)
    results = list(batch.validate(suite, result_format=result_format).results)
    for result in results:
        if message := _crash_message(result.exception_info):
            config = result.expectation_config
            raise DaichoError(
                tr(
                    "The expectation {name} on {column} crashed: {cause}",
                    name=config.type,
                    column=config.kwargs["column"],
                    cause=message[:500],
                )
            )
    if len(results) != len(expectations):
        raise DaichoError(tr("GX ran {done} of {wanted} expectations.", done=len(results), wanted=len(expectations)))
    return results


def _crash_message(info: Any) -> str | None:
    """The message of an expectation that crashed, or None. GX reports a crash as an ordinary failure."""
    for entry in [info] if not info or "raised_exception" in info else info.values():
        if entry and entry["raised_exception"]:
            return str(entry["exception_message"])
    return None


def outcome(suite: str, result: Any) -> Outcome:
    config = result.expectation_config
    return Outcome(
        suite=suite,
        column=config.meta["column_name"],
        expectation=config.meta["id"],
        unexpected_count=0 if result.success else int(result.result["unexpected_count"]),
        examples=sorted(set(map(str, result.result.get("partial_unexpected_list", [])))),
    )
