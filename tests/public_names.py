"""The names that users program against. Run this file to add new ones to the snapshot; it never removes any."""

import argparse
import inspect
import json
import pkgutil
import re

import yaml
from support import ROOT

from daicho.cli.arguments import build_parser
from daicho.ingest.readers.kinds import kinds
from daicho.project import seed
from daicho.workspace import settings

SNAPSHOT = ROOT / "tests/fixtures/public_names.json"


def commands(parser, words="daicho"):
    flags = []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, child in action.choices.items():
                yield from commands(child, f"{words} {name}")
        else:
            names = action.option_strings or [f"<{action.dest}>"]
            flags += [*names, *(f"{names[0]}={choice}" for choice in action.choices or [])]
    yield words, flags


def functions():
    """Each function that docs/python.md lists, with its parameters by position."""
    for path in re.findall(r"^\| `(daicho[\w.]+)", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.M):
        parameters = inspect.signature(pkgutil.resolve_name(path)).parameters
        yield path, [f"{place} {name}" for place, name in enumerate(parameters)] or ["()"]


def current():
    models = [
        m
        for path in (ROOT / "models/marts").rglob("*.yml")
        for m in yaml.safe_load(path.read_bytes()).get("models", [])
    ]
    return {
        **dict(commands(build_parser())),
        **dict(functions()),
        **{
            f"marts.{m['name']}": [f"{column['name']} {column['data_type']}" for column in m["columns"]] for m in models
        },
        **{f"input {name}": [column.name for column in kind.columns] for name, kind in kinds().items()},
        "settings": list(settings.known()),
        "rules": [row["rule_id"] for row in seed("rules")],
        "checks": [row["check_id"] for name in ("checks", "jgb_checks") for row in seed(name)],
        "element checks": [row["suffix"] for row in seed("element_checks")],
    }


def released():
    return json.loads(SNAPSHOT.read_text(encoding="utf-8"))


if __name__ == "__main__":
    old, new = released(), current()
    lines = [
        f"{json.dumps(key)}: {json.dumps(sorted({*old.get(key, []), *new.get(key, [])}))}" for key in sorted(old | new)
    ]
    SNAPSHOT.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
