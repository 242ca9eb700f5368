"""Numbers and text as the pages show them, and the templates' surroundings."""

import re
from decimal import ROUND_HALF_UP, Decimal
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from daicho.outputs.headings import heading
from daicho.outputs.text import as_text, printable

if TYPE_CHECKING:
    import duckdb
    import jinja2

FOLDER = Path(__file__).parent
_LONGEST_CELL = 220
# People write these in several lines. In any other value a line break may be the fault, so it stays visible.
_PROSE_COLUMNS = ("comment", "waiver_reason")
# Each unit with the least amount that is shown in it.
_UNITS: dict[str, list[tuple[int, int, str]]] = {
    "en": [(10**9, 10**9, " bn"), (10**5, 10**6, " m")],
    "ja": [(10**12, 10**12, "兆"), (10**8, 10**8, "億"), (10**5, 10**4, "万")],
}


def percent(rate: float | Decimal | None) -> str:
    """A rate as a percentage. It shows 0% or 100% only when that is exact."""
    if rate is None:
        return "–"
    if 0 < rate < 0.0001 or 0.9999 < rate < 1:
        return "<0.01%" if rate < 0.5 else ">99.99%"
    return f"{rate * 100:.2f}".rstrip("0").rstrip(".") + "%"


def amount(value: Decimal | int | None, language: str = "en") -> str:
    """An amount to about three digits, in billions or in 兆 and 億."""
    if value is None:
        return "–"
    exact = Decimal(value)
    _, unit, name = next((entry for entry in _UNITS[language] if abs(exact) >= entry[0]), (0, 1, ""))
    scaled = exact / unit
    decimals = 0 if abs(scaled) >= 100 or unit == 1 else 1 if abs(scaled) >= 10 else 2
    return f"{(scaled.scaleb(decimals).to_integral_value(ROUND_HALF_UP)).scaleb(-decimals):,.{decimals}f}{name}"


def cell(value: Any, column: str = "", language: str = "en") -> str:
    if column.endswith("_rate"):
        return percent(value)
    if column.endswith("_sum"):
        return amount(value, language)
    if type(value) in (int, float, Decimal):
        return f"{Decimal(as_text(value)):,f}".removesuffix(".0")
    text = printable(" ".join(as_text(value).splitlines()) if column in _PROSE_COLUMNS else as_text(value))
    return (text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + "…") or "–"


def _with_headings(shared_columns: str) -> str:
    """Two of the names in `name = value; …` are Daicho's. The rest are the firm's, and stay."""
    return re.sub("(?:^|(?<=; ))(book_name|trade_reference)(?= = )", lambda name: heading(name[0]), shared_columns)


def words_in(language: str) -> dict[str, str]:
    import yaml

    wording = yaml.load((FOLDER / "wording.yml").read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return {key: pair[language == "ja"] for key, pair in wording.items()}


def template(name: str, language: str, names: dict[str, str]) -> "jinja2.Template":
    """A page's template in a language. `names` has the parties' names, by identifier."""
    import jinja2
    from markupsafe import Markup, escape

    def with_whole_dates(value: object) -> object:
        if isinstance(value, Markup):
            return value
        return Markup(
            re.sub(
                r"\b\d{4}-\d\d-\d\d([T ]\d\d:\d\d:\d\dZ?)?(?!\d)",
                r'<span class="whole">\g<0></span>',
                str(escape(value)),
                flags=re.A,
            )
        )

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(FOLDER),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=with_whole_dates,
    )
    environment.filters |= {
        "percent": percent,
        "heading": heading,
        "with_headings": _with_headings,
        "cell": partial(cell, language=language),
        "amount": partial(amount, language=language),
    }
    environment.tests["numeric"] = lambda value: type(value) in (int, float, Decimal)
    environment.globals |= {"words": words_in(language), "language": language, "names": names}
    return environment.get_template(name)


def with_settings(connection: "duckdb.DuckDBPyConnection", definition: str) -> str:
    """A metric's definition, with each setting that it names as its value."""
    values = dict(
        connection.execute(
            "select name, setting from intermediate.int_settings where name like '%!_%' escape '!'"
        ).fetchall()
    )
    return re.sub("[a-z_]+", lambda word: values.get(word[0], word[0]), definition)
