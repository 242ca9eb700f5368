"""Puts the marts' fixed English reasons into Japanese: inside DuckDB for the page and the evidence, and in Python for a terminal."""

import re
from functools import cache

import duckdb
import yaml

from daicho import language as spoken
from daicho.outputs.headings import japanese_elements
from daicho.outputs.report.formatting import FOLDER


def phrases() -> dict[str, str]:
    found: dict[str, str] = yaml.safe_load((FOLDER / "reasons.yml").read_bytes())
    return found


@cache
def _replacements() -> list[tuple[str, str]]:
    return [
        (re.sub(r"([.()])", r"\\\1", english).replace("{}", "([^;]+?)"), re.sub(r"\{(\d)\}", r"\\\1", japanese))
        for english, japanese in phrases().items()
    ]


def in_language(text: str) -> str:
    """A reason in the language, with the elements that it lists by their names."""
    if spoken.current() == "en":
        return text
    if (whole := spoken.retold(text)) != text:
        return whole
    text = re.sub(
        r"(?:^|(?<=[;,:] ))[a-z][a-z0-9_]+(?=[:;,]|$)", lambda name: japanese_elements().get(name[0], name[0]), text
    )
    for pattern, replacement in _replacements():
        text = re.sub(pattern, replacement, text)
    return text


def define_in_language(connection: duckdb.DuckDBPyConnection, language: str) -> None:
    """Makes the SQL macro in_language(text)."""
    text = "text"
    for pattern, replacement in _replacements() if language == "ja" else ():
        text = f"regexp_replace({text}, $p${pattern}$p$, '{replacement}', 'g')"
    connection.execute(f"create temp macro in_language(text) as {text}")
