"""Spares the builds that run in a test process some work that changes no result. Those in a subprocess get none of this."""

import threading
from functools import cache

import duckdb
from dbt.adapters.base.impl import BaseAdapter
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
    build_tester = cache(agate_helper.build_type_tester)
    agate_helper.build_type_tester = lambda text_columns, string_null_values=("null", ""): build_tester(
        tuple(text_columns), string_null_values
    )


def make_each_macros_context_once():
    """dbt wraps all 700 macros anew whenever the adapter calls one, as it does to rename a table."""
    set_generator = BaseAdapter.set_macro_context_generator

    def set_caching_generator(adapter, generate):
        contexts = {}

        def cached(macro, config, manifest, package):
            key = macro.unique_id, id(manifest), package, threading.get_ident()
            if key not in contexts:
                contexts[key] = generate(macro, config, manifest, package)
            return contexts[key]

        set_generator(adapter, cached)

    BaseAdapter.set_macro_context_generator = set_caching_generator


def keep_duckdb_to_one_thread():
    """Each thread compiles a query's patterns for itself, and the other core has the other process."""
    connect = duckdb.connect

    def alone(*arguments, config=None, **options):
        return connect(*arguments, config={"threads": 1, **(config or {})}, **options)

    duckdb.connect = alone
