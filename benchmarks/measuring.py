"""Runs each stage as a process of its own, so that start-up counts and peak memory is that stage's."""

import os
import re
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

_COPY = """
import duckdb, sys
duckdb.execute("copy (from read_csv($1, all_varchar = true)) to 'floor.parquet'", [sys.argv[1:]])
"""
# A child's peak memory starts at its parent's, so a small process stands between the benchmark and each stage.
_LAUNCH = """
import resource, subprocess, sys, time
started = time.perf_counter()
status = subprocess.call([sys.executable, *sys.argv[1:]], stdout=sys.stderr)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, time.perf_counter() - started, used.ru_maxrss / 1024, used.ru_utime + used.ru_stime)
"""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float
    cpu_seconds: float

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(
            self.seconds + other.seconds, max(self.megabytes, other.megabytes), self.cpu_seconds + other.cpu_seconds
        )


def median(costs: list[Cost]) -> Cost:
    return Cost(
        statistics.median(cost.seconds for cost in costs),
        max(cost.megabytes for cost in costs),
        statistics.median(cost.cpu_seconds for cost in costs),
    )


def in_turn(*steps: Callable[[], Cost]) -> list[Cost]:
    """The median of three runs of each. They take turns, since a machine's speed drifts."""
    rounds = [[step() for step in steps] for _ in range(3)]
    return [median(list(costs)) for costs in zip(*rounds, strict=True)]


def measure(folder: Path, *arguments: str | Path) -> Cost:
    log = folder / "last.log"
    with log.open("w") as output:
        launch = [sys.executable, "-c", _LAUNCH, *arguments]
        status, *figures = subprocess.check_output(launch, cwd=folder, stderr=output).split()
    # These exit 1 on the planted faults.
    if int(status) not in (0, 1 if {"check", "validate"} & set(arguments) else 0):
        raise SystemExit(f"{arguments} failed:\n{log.read_text()[-3000:]}")
    return Cost(*map(float, figures))


def daicho(folder: Path, *arguments: str | Path) -> Cost:
    return measure(folder, "-m", "daicho", "--workspace", "workspace", *arguments)


def afresh(folder: Path, *arguments: str | Path, start: str | None = None) -> Cost:
    """Runs daicho in a new workspace, or in a copy of `start`."""
    shutil.rmtree(folder / "workspace", ignore_errors=True)
    if start:
        shutil.copytree(folder / start, folder / "workspace")
    os.sync()
    return daicho(folder, *arguments)


def floor(folder: Path, files: list[Path]) -> Cost:
    cost = measure(folder, "-c", _COPY, *files)
    (folder / "floor.parquet").unlink()
    return cost


def show(stage: str, cost: Cost, base: Cost | None = None, of: str = "the floor") -> None:
    ratio = f"{cost.seconds / base.seconds:6.2f} × {of}" if base else ""
    print(f"  {stage:<34}{cost.seconds:8.1f} s {cost.megabytes:7,.0f} MB  {ratio}", flush=True)


def model_seconds(folder: Path) -> dict[str, float]:
    """Of the last build, the slowest first."""
    last_run = (folder / "workspace/.cache/logs/dbt.log").read_text().rpartition("Running with dbt")[2]
    timings = re.findall(r"OK created \w+ \w+ model \w+\.(\w+) .* in ([\d.]+)s", last_run)
    return {name: float(seconds) for name, seconds in sorted(timings, key=lambda timing: -float(timing[1]))}


def show_slowest_models(folder: Path, count: int = 6) -> None:
    slowest = list(model_seconds(folder).items())[:count]
    print("    slowest: " + ", ".join(f"{name} {seconds:.1f}" for name, seconds in slowest), flush=True)
