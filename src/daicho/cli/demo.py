"""`daicho demo`: a synthetic market through the whole pipeline."""

import shutil

from daicho import language
from daicho.cli.arguments import build_parser
from daicho.cli.hints import print_commands
from daicho.cli.pipeline import run_all
from daicho.errors import UsageError
from daicho.ingest.bundles import files_in
from daicho.ingest.readers.sources import find
from daicho.language import tr
from daicho.synthetic.generate import generate, generate_bond_markets
from daicho.workspace import Workspace, ledger, settings, warehouse


def run_demo(workspace: Workspace, trades: int, seed: int) -> int:
    """Generates the synthetic market and runs everything on it. The caller holds the workspace's lock."""
    folder = workspace.demo
    earlier = {source.sha256 for source in find([folder / "input"], workspace, lambda *_: None)}
    if any(file.sha256 not in earlier for load in ledger.inputs(workspace) for file in files_in(workspace, load)):
        raise UsageError(
            tr(
                "{path} holds your own files, which synthetic ones must not join. Give the demo another with --workspace.",
                path=workspace.root,
            )
        )
    ledger.forget(workspace)
    shutil.rmtree(folder, ignore_errors=True)
    market = generate(folder, trades, seed=seed, has_incidents=True)
    generate_bond_markets(folder, seed=seed)
    shutil.copytree(folder / "settings", workspace.root, dirs_exist_ok=True)
    # A few trades date from 2023, and the years before the market opens would swamp the charts.
    settings.change(workspace, "history_days", str((market.days[-1] - market.days[0]).days + 1))
    settings.change(workspace, "owner_column", "desk")
    settings.change(workspace, "language", None if language.current() == "en" else language.current())
    workspace.open_exceptions.unlink(missing_ok=True)
    status = run_all(workspace, build_parser().parse_args(["run", str(market.folder)]), lists_files=False)
    _say_where_to_look(workspace)
    return status


def _say_where_to_look(workspace: Workspace) -> None:
    with warehouse.connect(workspace) as connection:
        query = "select group_id as id from marts.fct_exception_groups where rank = 1"
        group_id = warehouse.fetch(connection, query)[0]["id"]
        query = "select min(trade_id) as id from marts.fct_trade_trail where cause = 'STATE_DIFFERENT'"
        drifting_id = warehouse.fetch(connection, query)[0]["id"]
    print(
        tr(
            "Open that page in a browser. demo/input has the synthetic files, and demo/manifest.json their planted faults. Try:"
        )
    )
    print_commands(
        workspace, ("exceptions", f"exceptions {group_id} --pack", f"explain {drifting_id}", "export corrections")
    )
