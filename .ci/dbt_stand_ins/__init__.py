"""For sqlfluff only: the part of dbt's context that its jinja templater lacks."""

from types import SimpleNamespace

adapter = SimpleNamespace(dispatch=lambda name, _package: lambda *_: f"{name}()")
