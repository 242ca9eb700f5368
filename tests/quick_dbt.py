"""Spares the builds that run in a test process some work that changes no result. Those in a subprocess get none of this."""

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
