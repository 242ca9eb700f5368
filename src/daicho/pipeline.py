"""The steps of a run, each with its closing summary. The caller holds the workspace's lock."""

from argparse import Namespace

from daicho import summary
from daicho.build import build
from daicho.expectations.results import CheckResult
from daicho.load import LoadResult, load
from daicho.progress import plural, say
from daicho.readers.reading import ReadOptions
from daicho.workspace import Workspace


def load_step(workspace: Workspace, arguments: Namespace) -> LoadResult:
    options = ReadOptions(arguments.encoding, arguments.timezone, arguments.date_order, arguments.decimal)
    result = load(workspace, arguments.paths, options, arguments.replace)
    rows = sum(landed.rows_read for landed in result.loaded)
    print(
        f"Loaded {plural(len(result.loaded), 'file')} with {plural(rows, 'row')}; "
        f"{len(result.already_loaded)} already loaded, {len(result.refused)} refused."
    )
    return result


def build_step(workspace: Workspace, arguments: Namespace) -> None:
    if not build(workspace, arguments.as_of or "", arguments.known_at or "", arguments.full_refresh):
        say("Nothing has changed since the last build.")
    summary.print_build(workspace)


def check_step(workspace: Workspace, examples: bool) -> CheckResult:
    from daicho.expectations.check import check

    result = check(workspace)
    summary.print_check(result, examples)
    return result


def run_all(workspace: Workspace, arguments: Namespace) -> int:
    loaded = load_step(workspace, arguments)
    build_step(workspace, arguments)
    check_step(workspace, examples=False)
    return 2 if loaded.refused else 0
