"""Files derived from seeds/ and from the source's messages. scripts/regenerate writes them, and a test fails when they drift."""

from pathlib import Path

from daicho.checks.expectations import suites
from daicho.rulebook.generate import catalogues, dbt_files, docs


def generated_files() -> dict[Path, str]:
    return dbt_files.files() | suites.files() | docs.files() | catalogues.files()
