import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import (
    bonds,
    books,
    confirmations,
    derivatives,
    drafts,
    exceptions,
    firm_year,
    reference,
    repository,
    suspects,
    waiting,
)

SCENARIOS = {
    scenario.__name__: scenario
    for scenario in (
        firm_year.firm_year,
        waiting.waiting,
        waiting.history,
        waiting.faults,
        waiting.spark,
        derivatives.market,
        derivatives.trades,
        derivatives.skew,
        derivatives.xml,
        exceptions.exceptions,
        drafts.drafts,
        books.mapping,
        confirmations.fpml,
        suspects.suspects,
        suspects.upi_records,
        repository.states,
        reference.gleif,
        bonds.jgb,
        bonds.gc_repo,
    )
}

parser = argparse.ArgumentParser(
    prog="scripts/benchmark",
    epilog="\n".join(f"{name:12}{scenario.__doc__}" for name, scenario in SCENARIOS.items()),
    formatter_class=argparse.RawDescriptionHelpFormatter,
)
parser.add_argument(
    "scenarios", nargs="*", metavar="SCENARIO", help="default: all but history, spark and states, the longest"
)
parser.add_argument("--reports", type=int, default=1_000_000, help="default: %(default)s")
parser.add_argument("--keep", type=Path, metavar="DIR", help="work here and leave the files, to profile them")
arguments = parser.parse_args()
if unknown := set(arguments.scenarios) - set(SCENARIOS):
    parser.error(f"no scenario is called {unknown.pop()}")

# Set-up does not prepare again for a model that is edited but not committed.
subprocess.run([sys.executable, "-m", "daicho.prepare"], check=True)
print(f"{os.cpu_count()} cores")
for name in arguments.scenarios or [name for name in SCENARIOS if name not in ("history", "spark", "states")]:
    with tempfile.TemporaryDirectory() as temporary:
        folder = (arguments.keep or Path(temporary)).absolute() / name
        folder.mkdir(parents=True)
        SCENARIOS[name](folder, arguments.reports)
