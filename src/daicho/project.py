"""Where the dbt project is, and its seeds as Python sees them."""

import csv
import hashlib
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
ROOT = _PACKAGE / "dbt" if (_PACKAGE / "dbt" / "dbt_project.yml").exists() else _PACKAGE.parents[1]
# What daicho.prepare leaves. Everything works without it, only more slowly.
PREPARED = ROOT / "target" / "daicho"


@cache
def seed(name: str) -> list[dict[str, str]]:
    (path,) = (ROOT / "seeds").glob(f"*/{name}.csv")
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def fingerprint() -> str:
    """A hash of the models, macros and seeds, and of the Python that a model calls."""
    digest = hashlib.sha256((ROOT / "dbt_project.yml").read_bytes())
    for folder in (ROOT / "models", ROOT / "macros", ROOT / "seeds", _PACKAGE / "gc_repo"):
        for path in sorted(folder.rglob("*.*")):
            if path.suffix != ".pyc":
                digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()


def optional_domains() -> dict[str, list[str]]:
    """For each dbt tag needs_<name>, the kinds of input without which its models have no rows."""
    domains: dict[str, list[str]] = {}
    for row in seed("input_kinds"):
        for name in row["wakes"].split():
            domains.setdefault(name, []).append(row["kind"])
    return domains
