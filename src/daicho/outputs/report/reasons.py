"""Puts the marts' fixed English reasons into Japanese, inside DuckDB, so that the page and the evidence agree."""

import re

import duckdb
import yaml

from daicho.outputs.report.formatting import FOLDER


def phrases() -> dict[str, str]:
    found: dict[str, str] = yaml.safe_load((FOLDER / "reasons.yml").read_bytes())
    return found


def define_in_language(connection: duckdb.DuckDBPyConnection, language: str) -> None:
    """Makes the SQL macro in_language(text)."""
    text = "text"
    for english, japanese in phrases().items() if language == "ja" else ():
        pattern = re.sub(r"([.()])", r"\\\1", english).replace("{}", "([^;]+?)").replace("'", "''")
        replacement = re.sub(r"\{(\d)\}", r"\\\1", japanese)
        text = f"regexp_replace({text}, '{pattern}', '{replacement}', 'g')"
    connection.execute(f"create temp macro in_language(text) as {text}")
