"""Writes a synthetic market: `python -m daicho.synthetic.generate FOLDER --trades N`."""

import argparse
from pathlib import Path
from random import Random

from daicho.progress import Progress
from daicho.synthetic.bonds import write_issues
from daicho.synthetic.books import write_book, write_ledger
from daicho.synthetic.false_values import plant_false_values
from daicho.synthetic.faults import plant_faults
from daicho.synthetic.gc_repo import write_gc_repo
from daicho.synthetic.incidents import plant_incidents
from daicho.synthetic.jgb_book import write_jgb_book
from daicho.synthetic.margins import report_margins
from daicho.synthetic.market import FIRST_DAY, Market, business_days
from daicho.synthetic.metric_cases import plant_metric_cases
from daicho.synthetic.reference import write_reference_data
from daicho.synthetic.repository import write_repository_files
from daicho.synthetic.stories import STORY_WEIGHTS
from daicho.synthetic.uti_cases import plant_uti_cases, write_cleared_swaps

_TRADES_PER_SET_OF_FAULTS = 5000


def generate(
    folder: Path,
    trades: int,
    days: int = 15,
    seed: int = 1,
    has_faults: bool = True,
    has_incidents: bool = False,
    false_values: int = 0,
) -> Market:
    """Writes a market's files in folder/input, and the list of planted faults in folder/manifest.json.

    `false_values` is the number of trades to plant for each check of suspect values.
    """
    (folder / "input").mkdir(parents=True, exist_ok=True)
    with (
        Market(folder / "input", seed, days, has_own_columns=has_incidents) as market,
        Progress("Generating") as progress,
    ):
        stories, weights = list(STORY_WEIGHTS), list(STORY_WEIGHTS.values())
        for number in range(trades):
            # Every story is told at least once.
            story = stories[number] if number < len(stories) else market.random.choices(stories, weights)[0]
            story(market)
            if number % 500 == 0:
                progress.update(f"{number:,} of {trades:,} trades")
        for _ in range(1 + trades // _TRADES_PER_SET_OF_FAULTS if has_faults else 0):
            plant_faults(market)
            plant_metric_cases(market)
            plant_uti_cases(market)
        for _ in range(false_values):
            plant_false_values(market)
        if has_incidents:
            plant_incidents(market, trades)
        write_cleared_swaps(market)
        write_book(market, has_faults)
        write_reference_data(market)
        report_margins(market)
        write_ledger(market, has_faults)
        write_repository_files(market)
    market.write_manifest(folder / "manifest.json")
    return market


def generate_bond_markets(
    folder: Path, days: int = 15, seed: int = 1, jgb_trades: int = 60, gc_trades: int = 40
) -> None:
    """A JGB book and a GC repo market with so many trades a day, in folder/input."""
    inputs, random, calendar = folder / "input", Random(seed), business_days(FIRST_DAY, days + 12)
    inputs.mkdir(parents=True, exist_ok=True)
    write_issues(inputs, calendar[:days], random)
    if jgb_trades:
        write_jgb_book(inputs, calendar, days, jgb_trades, random)
    if gc_trades:
        write_gc_repo(inputs, calendar, days, gc_trades, random)


def main() -> None:
    parser = argparse.ArgumentParser(description="Write a synthetic market.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--trades", type=int, default=1500)
    parser.add_argument("--days", type=int, default=15, choices=range(5, 501), metavar="5..500")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--clean", action="store_true", help="plant no faults")
    arguments = parser.parse_args()
    market = generate(arguments.folder, arguments.trades, arguments.days, arguments.seed, not arguments.clean)
    generate_bond_markets(arguments.folder, arguments.days, arguments.seed)
    print(f"Wrote {market.report_count:,} synthetic reports to {market.folder}")


if __name__ == "__main__":
    main()
