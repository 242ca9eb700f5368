"""Every patch of dbt's private names. Each saves over 5 % of a small build, and none changes a result.

They apply only in Daicho's own process, only to the versions that were tested, and all together or not at all.
"""

import marshal
import sys
import threading
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from daicho import process, project

TESTED_VERSIONS = {"dbt-core": "1.11.16", "dbt-common": "1.39.0", "dbt-adapters": "1.25.0", "jinja2": "3.1.6"}
_TEMPLATES = f"templates-{sys.implementation.cache_tag}-{'-'.join(TESTED_VERSIONS.values())}.marshal"
_Patch = tuple[Any, str, Any]


@cache
def apply() -> bool:
    """Patches dbt if it may, and says whether it did."""
    if not process.may_take_shortcuts() or any(version(name) != tested for name, tested in TESTED_VERSIONS.items()):
        return False
    try:
        patches = [*_drop_debug_events(), _compile_each_template_once(), _make_each_adapter_context_once()]
        patches += _make_agate_types_once()
    except (ImportError, AttributeError):
        return False
    for patch in patches:
        setattr(*patch)
    return True


def _drop_debug_events() -> list[_Patch]:
    """Builds a debug event only if something reads it. dbt serialises each one, although no log of Daicho's wants it."""
    from dbt_common.events.base_types import BaseEvent, DebugLevel, EventLevel
    from dbt_common.events.event_manager import EventManager

    fire, get, debug = EventManager.fire_event, BaseEvent.__getattr__, EventLevel.DEBUG

    def postpone(event: Any, *arguments: Any, **fields: Any) -> None:
        vars(event)["postponed"] = arguments, fields

    def build_and_get(event: Any, name: str) -> Any:
        if postponed := vars(event).pop("postponed", None):
            BaseEvent.__init__(event, *postponed[0], **postponed[1])
        return get(event, name)

    def unless_debug(manager: Any, event: Any, level: Any = None, *arguments: Any, **options: Any) -> None:
        if (level or event.level_tag()) != debug:
            fire(manager, event, level, *arguments, **options)

    return [
        (EventManager, "fire_event", unless_debug),
        (DebugLevel, "__init__", postpone),
        (DebugLevel, "__getattr__", build_and_get),
    ]


def _compile_each_template_once() -> _Patch:
    """Keeps each compiled Jinja template under its text. dbt compiles it when it parses, and again when it runs."""
    from dbt_common.clients.jinja import MacroFuzzEnvironment

    compile_template = MacroFuzzEnvironment.compile

    def cached(environment: Any, source: str) -> Any:
        key = type(environment).__name__, environment.undefined.__name__, source
        if key not in _templates():
            _templates()[key] = compile_template(environment, source)
        return _templates()[key]

    return MacroFuzzEnvironment, "compile", cached


def _make_each_adapter_context_once() -> _Patch:
    """Keeps the context of each macro that the adapter calls. dbt wraps every macro of the project again for each call."""
    from dbt.adapters.base.impl import BaseAdapter

    set_generator = BaseAdapter.set_macro_context_generator

    def set_caching_generator(adapter: Any, generate: Any) -> None:
        contexts: dict[tuple[Any, ...], Any] = {}

        def cached(macro: Any, config: Any, manifest: Any, package: str | None) -> Any:
            key = macro.unique_id, id(manifest), package, threading.get_ident()
            if key not in contexts:
                contexts[key] = generate(macro, config, manifest, package)
            return contexts[key]

        set_generator(adapter, cached)

    return BaseAdapter, "set_macro_context_generator", set_caching_generator


def _make_agate_types_once() -> list[_Patch]:
    """Keeps the empty table and the type testers that dbt makes for every statement. Each one loads a locale."""
    from dbt_common.clients import agate_helper

    build_tester = cache(agate_helper.build_type_tester)

    def cached(text_columns: Any, string_null_values: Any = ("null", "")) -> Any:
        return build_tester(tuple(text_columns), string_null_values)

    return [(agate_helper, "empty_table", cache(agate_helper.empty_table)), (agate_helper, "build_type_tester", cached)]


@cache
def _templates() -> dict[tuple[str, ...], Any]:
    with suppress(OSError, EOFError, ValueError):
        return dict(marshal.loads((project.PREPARED / _TEMPLATES).read_bytes()))
    return {}


def save_templates(folder: Path) -> Path:
    """Writes the templates compiled so far. Later runs read that file from project.PREPARED."""
    (path := folder / _TEMPLATES).write_bytes(marshal.dumps(_templates()))
    return path
