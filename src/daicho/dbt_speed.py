"""Spares dbt some work that changes no result. The tests of plain dbt run without it."""

import os
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from dbt.adapters.base.impl import BaseAdapter
from dbt.adapters.duckdb.impl import DuckDBAdapter
from dbt.clients.jinja import MacroGenerator
from dbt.context import providers
from dbt.context.macros import MacroNamespace, MacroNamespaceBuilder
from dbt.context.manifest import ManifestContext
from dbt.contracts.graph import nodes
from dbt.contracts.graph.manifest import Manifest
from dbt_common.behavior_flags import BehaviorFlagRendered
from dbt_common.clients import agate_helper
from dbt_common.clients.jinja import BaseMacroGenerator
from dbt_common.events.base_types import BaseEvent, DebugLevel, EventLevel
from dbt_common.events.event_manager import EventManager
from mashumaro.jsonschema import schema as json_schemas

from daicho.dbt_templates import compile_each_template_once


@cache
def spare_dbt() -> None:
    drop_debug_events()
    compile_each_template_once()
    _make_each_macro_once()
    _make_each_adapter_context_once()
    _lay_out_namespaces_once()
    _flatten_namespaces_at_once()
    _describe_the_invocation_once()
    _compare_only_namesakes()
    _make_agate_types_once()
    _leave_defaults_out_of_schemas()
    _replace(nodes, "write_file", lambda _: _overwrite)
    # It reads the source of the whole call stack, to name a module in a warning.
    _replace(BehaviorFlagRendered, "_default_source", lambda _: staticmethod(lambda: "dbt"))


def _replace(owner: Any, name: str, make: Callable[[Any], Any]) -> None:
    setattr(owner, name, make(getattr(owner, name)))


def _overwrite(path: str, sql: str) -> None:
    """dbt empties each model's compiled SQL before it writes it again, and freeing a block waits for a busy disk."""
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    with os.fdopen(os.open(path, os.O_WRONLY | os.O_CREAT, 0o666), "wb") as file:
        file.truncate(file.write(sql.encode()))


def _make_each_macro_once() -> None:
    """dbt makes a module of a macro for every call. The module reads its context when it is called, so one will do."""

    def caching(get_macro: Any) -> Any:
        def cached(generator: Any) -> Any:
            if "made_macro" not in vars(generator):
                generator.made_macro = get_macro(generator)
            return generator.made_macro

        return cached

    _replace(BaseMacroGenerator, "get_macro", caching)


def _make_each_adapter_context_once() -> None:
    """dbt wraps every macro anew whenever the adapter calls one, as it does to rename a table."""

    def caching(set_generator: Any) -> Any:
        def set_caching_generator(adapter: Any, generate: Any) -> None:
            contexts: dict[tuple[Any, ...], Any] = {}

            def cached(macro: Any, config: Any, manifest: Any, package: str | None) -> Any:
                key = macro.unique_id, id(manifest), package, threading.get_ident()
                if key not in contexts:
                    contexts[key] = generate(macro, config, manifest, package)
                return contexts[key]

            set_generator(adapter, cached)

        return set_caching_generator

    _replace(BaseAdapter, "set_macro_context_generator", caching)


def _lay_out_namespaces_once() -> None:
    """Each node's context sorts 800 macros into the same packages, and gives each a wrapper with the same fields."""
    layouts: dict[tuple[Any, ...], tuple[Any, MacroNamespace]] = {}

    def copying(build: Any) -> Any:
        def copied(builder: Any, macros: dict[str, dict[str, Any]], context: Any) -> Any:
            key = builder.root_package, builder.search_package, *builder.internal_package_names_order
            if key not in layouts or layouts[key][0] is not macros:
                layouts[key] = macros, build(builder, macros, context)
                return layouts[key][1]
            fields = {"context": context, "node": builder.node, "stack": builder.thread_ctx}
            bound = type("MacroGenerator", (_MacroInContext,), fields)

            def rebound(layer: dict[str, Any]) -> dict[str, Any]:
                return {name: bound(generator.macro) for name, generator in layer.items()}

            first = layouts[key][1]
            packages = {name: rebound(layer) for name, layer in first.packages.items()}
            own, root = packages.get(builder.search_package, {}), packages.get(builder.root_package, {})
            return MacroNamespace({} if root is own else root, own, rebound(first.global_project_namespace), packages)

        return copied

    def forgetting(add_macro: Any) -> Any:
        def added(*arguments: Any) -> None:
            layouts.clear()
            add_macro(*arguments)

        return added

    _replace(MacroNamespaceBuilder, "build_namespace", copying)
    _replace(Manifest, "add_macro", forgetting)


class _MacroInContext(MacroGenerator):  # type: ignore[misc]
    """Its subclasses hold the context."""

    def __init__(self, macro: Any) -> None:
        self.macro = macro


def _describe_the_invocation_once() -> None:
    """Each node's context converts the same command line to a dict."""
    last: list[Any] = [None, None]

    def caching(convert: Any) -> Any:
        def cached(arguments: Any) -> Any:
            if last[0] is not arguments:
                last[:] = arguments, convert(arguments)
            return last[1]

        return cached

    _replace(providers, "args_to_dict", caching)


def _flatten_namespaces_at_once() -> None:
    """Each node's context looks up each of 800 macros through five layers, where five updates give the same."""

    def flattening(to_dict: Any) -> Any:
        def flattened(context: Any) -> Any:
            if type(context.namespace) is not MacroNamespace:
                return to_dict(context)
            members = super(ManifestContext, context).to_dict()
            for layer in reversed(list(context.namespace._search_order())):
                members.update(layer)
            return members

        return flattened

    _replace(ManifestContext, "to_dict", flattening)


def _compare_only_namesakes() -> None:
    """Looking for a relation compares it part by part with every other in its schema."""

    def narrowing(make_match: Any) -> Any:
        def narrowed(adapter: Any, relations: list[Any], database: str, schema: str, identifier: str) -> Any:
            name = (identifier or "").lower().strip('"')
            return make_match(
                adapter, [one for one in relations if name in one.identifier.lower()], database, schema, identifier
            )

        return narrowed

    _replace(DuckDBAdapter, "_make_match", narrowing)


def _make_agate_types_once() -> None:
    """Every statement makes an empty table or a type tester, and each loads a locale."""
    build_tester = cache(agate_helper.build_type_tester)

    def cached(text_columns: Any, string_null_values: Any = ("null", "")) -> Any:
        return build_tester(tuple(text_columns), string_null_values)

    _replace(agate_helper, "empty_table", cache)
    _replace(agate_helper, "build_type_tester", lambda _: cached)


def _leave_defaults_out_of_schemas() -> None:
    """dbt validates its configs against JSON schemas, and a class is compiled to write each default, which no validation reads."""
    _replace(json_schemas, "_default", lambda _: lambda *_: None)


@cache
def drop_debug_events() -> None:
    """dbt serialises each one, only to find that no log wants it. This leaves it unbuilt unless something reads it."""
    fire = EventManager.fire_event

    def postpone(event: BaseEvent, *arguments: Any, **fields: Any) -> None:
        vars(event)["postponed"] = arguments, fields

    def build_and_get(event: BaseEvent, name: str) -> Any:
        if postponed := vars(event).pop("postponed", None):
            BaseEvent.__init__(event, *postponed[0], **postponed[1])
        return BaseEvent.__getattr__(event, name)

    def unless_debug(manager: EventManager, event: Any, level: Any = None, *arguments: Any, **options: Any) -> None:
        if (level or event.level_tag()) != EventLevel.DEBUG:
            fire(manager, event, level, *arguments, **options)

    for owner, name, method in (
        (EventManager, "fire_event", unless_debug),
        (DebugLevel, "__init__", postpone),
        (DebugLevel, "__getattr__", build_and_get),
    ):
        setattr(owner, name, method)
