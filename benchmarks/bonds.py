"""What each bond domain adds to the build of a small synthetic derivatives market."""

from pathlib import Path

from benchmarks.measuring import daicho, show, show_slowest_models
from daicho.synthetic.generate import generate, generate_bond_markets


def _added_cost(folder: Path, title: str, days: int, jgb_trades: int, gc_trades: int) -> None:
    print(title)
    daicho(folder, "load", generate(folder, 400).folder)
    daicho(folder, "build")  # so that neither measured build pays for dbt's first parse
    base = daicho(folder, "build", "--full-refresh")
    show("full build without them", base)
    generate_bond_markets(folder / "bonds", days, jgb_trades=jgb_trades, gc_trades=gc_trades)
    show("load", daicho(folder, "load", folder / "bonds/input"), base, "the build without")
    show("full build with them", daicho(folder, "build", "--full-refresh"), base, "the build without")
    show_slowest_models(folder)


def jgb(folder: Path, _reports: int) -> None:
    """One day of 100,000 JGB trades."""
    _added_cost(folder, "jgb: 100,000 trades in a day, a quarter with execution notices", 1, 100_000, 0)


def gc_repo(folder: Path, _reports: int) -> None:
    """A month of 2,000 GC repos a day."""
    _added_cost(folder, "gc_repo: 21 days of 2,000 trades", 21, 0, 2000)
