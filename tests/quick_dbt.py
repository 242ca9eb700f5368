"""Spares the builds that run in a test process some work that changes no result. Those in a subprocess get none of this."""

from functools import cache

import duckdb
from dbt_common.clients import agate_helper
from dbt_common.clients.jinja import MacroFuzzEnvironment
from dbt_common.tests import enable_test_caching


def compile_each_template_once():
    compile_template, compiled = MacroFuzzEnvironment.compile, {}

    def cached(environment, source):
        key = (type(environment), environment.undefined.__name__, source)
        if key not in compiled:
            compiled[key] = compile_template(environment, source)
        return compiled[key]

    MacroFuzzEnvironment.compile = cached
    enable_test_caching()
    agate_helper.empty_table = cache(agate_helper.empty_table)


def keep_duckdb_to_one_thread():
    """Each thread compiles a query's patterns for itself, and the other core has the other process."""
    connect = duckdb.connect

    def alone(*arguments, config=None, **options):
        return connect(*arguments, config={"threads": 1, **(config or {})}, **options)

    duckdb.connect = alone
