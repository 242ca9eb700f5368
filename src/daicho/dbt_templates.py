"""Compiles once what dbt makes from text: its Jinja templates, and the methods that are generated for its classes.

Each is known by its text, so a saved one is never out of date.
"""

import dataclasses
import marshal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from daicho import project


def _file_name() -> str:
    return f"templates-{sys.implementation.cache_tag}-jinja{version('jinja2')}-dbt{version('dbt-common')}.marshal"


@cache
def _compiled() -> dict[tuple[str, ...], Any]:
    with suppress(OSError, EOFError, ValueError):
        return dict(marshal.loads((project.PREPARED / _file_name()).read_bytes()))
    return {}


def _once(key: tuple[str, ...], make: Callable[[], Any]) -> Any:
    if key not in _compiled():
        _compiled()[key] = make()
    return _compiled()[key]


def compile_each_method_once() -> None:
    """Before dbt is imported. Its hundreds of classes then get their serialisers only when they need them."""
    from mashumaro.config import BaseConfig
    from mashumaro.core.meta.code import builder

    def run(source: str, *namespaces: Any) -> None:
        exec(_once(("method", source), lambda: compile(source, "<string>", "exec")), *namespaces)

    BaseConfig.lazy_compilation = True
    for generator in (dataclasses, builder):
        vars(generator)["exec"] = run


def compile_each_template_once() -> None:
    """Models, hooks and tests are compiled when they are parsed and again when they run, and many have the same text."""
    from dbt_common.clients.jinja import MacroFuzzEnvironment

    compile_template: Any = MacroFuzzEnvironment.compile

    def cached(environment: Any, source: str) -> Any:
        key = type(environment).__name__, environment.undefined.__name__, source
        return _once(key, lambda: compile_template(environment, source))

    MacroFuzzEnvironment.compile = cached


def save(folder: Path) -> Path:
    """Those compiled so far, as the file that spares later runs if it is in project.PREPARED."""
    (path := folder / _file_name()).write_bytes(marshal.dumps(_compiled()))
    return path
