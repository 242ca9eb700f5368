"""For sqlfluff only: the part of dbt's context that its jinja templater lacks."""

from types import SimpleNamespace


def _engine_function(name: str, _package: str):
    return lambda *_: "string" if name == "list_type" else f"{name}()"


adapter = SimpleNamespace(dispatch=_engine_function)
