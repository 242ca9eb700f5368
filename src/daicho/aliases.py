"""Keeps the import paths of earlier releases working. `import daicho` installs the finder, which answers only for these."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

# Each package, with the modules that moved into it under the same last name. A package takes its modules with it.
_MOVED_INTO = {
    "build": "dbt_runner side_copy spare_file spark_build",
    "checks": "expectations validation",
    "cli": "arguments commands demo pipeline",
    "ingest": "landing load mapping_draft readers",
    "ingest.readers.reference": "readers.ecb readers.gleif readers.rate_tables",
    "ingest.readers.tables": """readers.column_reader readers.conventions readers.csv_parts readers.delimited readers.grid
        readers.headers readers.identifiers readers.layout readers.notice_layouts readers.numbers readers.parquet
        readers.spreadsheet readers.table readers.times""",
    "ingest.readers.xml": """readers.envelope readers.iso20022 readers.iso20022_paths readers.iso20022_records readers.replies
        readers.xml_mapping readers.xml_pieces readers.xml_shapes readers.xml_stream readers.xml_structure""",
    "outputs": "exceptions explain exports family_tree query report summary trail",
    "rulebook": "catalogue generate identifiers jsda uti",
    "workspace": "ledger settings warehouse",
}
MOVED = {old: f"{new}.{old.rpartition('.')[2]}" for new, names in _MOVED_INTO.items() for old in names.split()} | {
    "build.soundness": "workspace.soundness",
    "output": "outputs.text",
    "readers.xml": "ingest.readers.xml.xml_files",
    "trial": "workspace.temporary_copy",
}
# Functions that moved to another module, by their old module.
_MOVED_NAMES = {
    "readers.ecb": ("ingest.readers.reference.rate_tables", ["as_rates"]),
    "report.page": ("outputs.report.formatting", ["cell", "percent"]),
}


def _new_path(path: str) -> str | None:
    """Where a module is now, or None if it has not moved. Both paths are without `daicho.`."""
    package, _, name = path.rpartition(".")
    return MOVED.get(path) or (f"{MOVED[package]}.{name}" if package in MOVED else None)


class _Alias(Loader):
    """Loads an old path as the very module that has the new one."""

    def __init__(self, old: str, target: ModuleSpec) -> None:
        self._old, self._target = old, target

    def exec_module(self, module: ModuleType) -> None:
        target = import_module(self._target.name)
        source, names = _MOVED_NAMES.get(self._old, ("", []))
        vars(target).update({name: getattr(import_module(f"daicho.{source}"), name) for name in names})
        if self._target.submodule_search_locations is None:
            sys.modules[module.__name__] = target
            return

        # A package keeps its old name, by which Python looks for its modules.
        def forward(name: str) -> Any:
            is_module = not name.startswith("__") and _Finder().find_spec(f"{module.__name__}.{name}")
            return import_module(f"{module.__name__}.{name}") if is_module else getattr(target, name)

        public = [name for name in vars(target) if not name.startswith("_")]
        vars(module).update(__getattr__=forward, __all__=getattr(target, "__all__", public))

    def get_code(self, _name: str) -> Any:
        """The module's code, for `python -m`."""
        return self._target.loader.get_code(self._target.name)  # type: ignore[union-attr]


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        root, _dot, old = name.partition(".")
        if not (root == "daicho" and (new := _new_path(old)) and (target := find_spec(f"daicho.{new}"))):
            return None
        is_package = target.submodule_search_locations is not None
        return ModuleSpec(name, _Alias(old, target), origin=target.origin, is_package=is_package)


def install() -> None:
    sys.meta_path.insert(0, _Finder())
