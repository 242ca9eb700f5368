"""Compiles each of dbt's Jinja templates once. They are known by their text, so a saved one is never out of date."""

import marshal
import sys
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from dbt_common.clients.jinja import MacroFuzzEnvironment

from daicho import project

_compiled: dict[tuple[str, str, str], Any] = {}


def _file_name() -> str:
    return f"templates-{sys.implementation.cache_tag}-jinja{version('jinja2')}-dbt{version('dbt-common')}.marshal"


def compile_each_template_once() -> None:
    """Models, hooks and tests are compiled when they are parsed and again when they run, and many have the same text."""
    with suppress(OSError, EOFError, ValueError):
        _compiled.update(marshal.loads((project.PREPARED / _file_name()).read_bytes()))
    compile_template: Any = MacroFuzzEnvironment.compile

    def cached(environment: Any, source: str) -> Any:
        key = type(environment).__name__, environment.undefined.__name__, source
        if key not in _compiled:
            _compiled[key] = compile_template(environment, source)
        return _compiled[key]

    MacroFuzzEnvironment.compile = cached


def save(folder: Path) -> Path:
    """Those compiled so far, as the file that spares later runs if it is in project.PREPARED."""
    (path := folder / _file_name()).write_bytes(marshal.dumps(_compiled))
    return path
