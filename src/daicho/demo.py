"""`daicho demo`: a synthetic market through the whole pipeline."""

import shlex
import shutil
import sys

from daicho import ledger, settings, warehouse
from daicho.arguments import build_parser
from daicho.errors import UsageError
from daicho.pipeline import run_all
from daicho.project import ROOT
from daicho.readers.sources import find
from daicho.synthetic.generate import generate, generate_bond_markets
from daicho.workspace import Workspace


def run_demo(workspace: Workspace, trades: int, seed: int) -> int:
    """The caller holds the workspace's lock."""
    folder = workspace.demo
    earlier = {source.sha256 for source in find([folder / "input"], workspace, lambda *_: None)}
    if any(load.sha256 not in earlier for load in ledger.current(workspace)):
        raise UsageError(
            f"{workspace.root} holds your own files, which synthetic ones must not join. "
            "Give the demo another with --workspace."
        )
    for load in ledger.current(workspace):
        load.path(workspace).unlink()
    shutil.rmtree(folder, ignore_errors=True)
    market = generate(folder, trades, seed=seed)
    generate_bond_markets(folder, seed=seed)
    # A few trades date from 2023, and the years before the market opens would swamp the charts.
    settings.change(workspace, "history_days", str((market.days[-1] - market.days[0]).days + 1))
    print(f"Generated {market.report_count:,} synthetic reports, a JGB book and a GC repo market in {market.folder}")
    status = run_all(workspace, build_parser().parse_args(["run", str(market.folder)]), lists_files=False)
    _say_where_to_look(workspace)
    return status


def _say_where_to_look(workspace: Workspace) -> None:
    with warehouse.connect(workspace) as connection:
        query = "select min(trade_id) as id from marts.fct_trade_versions where action_type = 'MODI' and event_type = 'NOVA'"
        trade_id = warehouse.fetch(connection, query)[0]["id"] or "TRADE_ID"
        query = "select min(trade_id) as id from marts.fct_trade_trail where cause = 'STATE_DIFFERENT'"
        drifting_id = warehouse.fetch(connection, query)[0]["id"]
    command = "scripts/daicho" if sys.prefix == str(ROOT / ".venv") else "daicho"
    if workspace != Workspace.locate(None):
        command += f" --workspace {shlex.quote(str(workspace.root))}"
    print(f"\nOpen {workspace.root / 'report' / 'report.html'} in a browser.")
    print(f"The planted faults are listed in {workspace.demo / 'manifest.json'}. Try:")
    print(f'  {command} sql "select rule_id, count(*) from marts.fct_findings group by 1 order by 2 desc"')
    print(f"  {command} explain {trade_id}")
    print(f"  {command} explain {drifting_id}")
    print(f"  {command} export corrections")
    print(f"Before loading your own files, delete {workspace.root} or name another with --workspace.")
