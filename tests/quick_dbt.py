"""Spares the builds that run in a test process some work that changes no result. Those in a subprocess get none of this."""

from dbt_common.clients.jinja import MacroFuzzEnvironment
from dbt_common.events.base_types import EventLevel
from dbt_common.events.event_manager import EventManager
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


def drop_debug_events():
    """dbt serialises each one, only to find that no log wants it."""
    fire = EventManager.fire_event

    def unless_debug(manager, event, level=None, *arguments, **options):
        if (level or event.level_tag()) != EventLevel.DEBUG:
            fire(manager, event, level, *arguments, **options)

    EventManager.fire_event = unless_debug
