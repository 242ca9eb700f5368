"""One function for each command. Each imports what it needs, so that the quick commands start quickly."""

import sys
from argparse import Namespace

from daicho.errors import UsageError
from daicho.progress import say
from daicho.workspace import Workspace

_GATE_FAILED, _FILE_REFUSED = 1, 2


def load(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.pipeline import load_step

    with workspace.writing():
        return _FILE_REFUSED if load_step(workspace, arguments).refused else 0


def unload(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.load import unload as withdraw

    with workspace.writing():
        withdraw(workspace, arguments.file)
    return 0


def build(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.pipeline import build_step

    with workspace.writing():
        build_step(workspace, arguments)
    return 0


def check(workspace: Workspace, _: Namespace) -> int:
    from daicho.pipeline import check_step

    with workspace.writing():
        return _GATE_FAILED if check_step(workspace, examples=True).failures else 0


def report(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.report import write_report

    with workspace.writing():
        print(write_report(workspace, arguments.entity, arguments.lang, arguments.out))
    return 0


def run(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.pipeline import run_all

    with workspace.writing():
        return run_all(workspace, arguments)


def demo(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.demo import run_demo

    with workspace.writing():
        return run_demo(workspace, arguments.trades, arguments.seed)


def sql(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.query import run_query

    run_query(workspace, arguments.query, arguments.format)
    return 0


def explain(workspace: Workspace, arguments: Namespace) -> int:
    from daicho.explain import explain_trade

    explain_trade(workspace, arguments.trade_id)
    return 0


def config(workspace: Workspace, arguments: Namespace) -> int:
    from daicho import settings
    from daicho.output import write_table

    if arguments.reset and (not arguments.name or arguments.value):
        raise UsageError("--reset takes the name of a setting, and no value.")
    if arguments.reset or arguments.value is not None:
        with workspace.writing():
            settings.change(workspace, arguments.name, arguments.value)
        say("Run daicho build to apply it.")
    if arguments.name:
        print(settings.value_of(workspace, arguments.name))
    else:
        overrides = settings.overrides(workspace)
        rows = [
            (name, overrides.get(name, s.default), s.default, s.description) for name, s in settings.known().items()
        ]
        write_table(("name", "value", "default", "meaning"), rows, sys.stdout)
    return 0
