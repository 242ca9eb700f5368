"""The element catalogue in seeds/catalogue, with each format turned into a regular expression.

The patterns use no backslash, so that DuckDB, Spark and Python read them alike.
"""

import re
from dataclasses import dataclass
from functools import cache

from daicho.project import seed

_RANGE_PATTERNS = {
    "positive": "[0-9.]*[1-9][0-9.]*",
    "fraction": "0+([.][0-9]+)?|0*1([.]0+)?",
}
_UNREAL_DIGITS = 20


@dataclass(frozen=True)
class Format:
    name: str
    value_type: str
    pattern: str
    description: str
    codes: tuple[str, ...]
    check_digits: str
    total_digits: int
    decimal_digits: int
    # What a number must also match to be in range, and what it matches when rounding alone would mend it.
    range_pattern: str
    roundable_pattern: str
    # How a number says that it is not yet known.
    nines_pattern: str
    # Empty for a list of codes.
    description_ja: str = ""

    @property
    def sql_type(self) -> str:
        if self.value_type == "decimal":
            # Num(25,5) allows 25 whole digits, so the type needs room for those and the decimals.
            return f"decimal({self.total_digits + self.decimal_digits},{self.decimal_digits})"
        return "string" if self.value_type in ("code", "text") else self.value_type


@dataclass(frozen=True)
class Element:
    number: int
    column: str
    name_en: str
    name_ja: str
    repeats: bool
    format: Format
    notation_column: str
    notation_formats: dict[str, Format]
    subject: str
    mandatory_for: tuple[str, ...]
    in_force_from: str
    dtcc_header: str
    in_force_to: str = ""

    def whole(self, pattern: str) -> str:
        """The pattern for a whole cell: a repeated element joins its values with ';' and may skip one."""
        return f"^({pattern})?(;({pattern})?)*$" if self.repeats else f"^({pattern})$"


@cache
def code_lists() -> dict[str, tuple[str, ...]]:
    lists: dict[str, tuple[str, ...]] = {}
    for row in seed("code_lists"):
        lists[row["code_list"]] = (*lists.get(row["code_list"], ()), row["code"])
    return lists


@cache
def actions_with_terms() -> list[str]:
    """The actions that carry a trade's full terms. The seeds write TERMS for them all."""
    return [row["action_type"] for row in seed("transitions") if row["carries_terms"] == "true"]


def cell_error_pattern() -> str:
    """What a spreadsheet shows for an error, such as #N/A."""
    return formats()["cell_error", ""].pattern


def longest_legacy_identifier() -> int:
    """How many characters the identifier of a trade from before the regime may have."""
    return int(seed("regime_dates")[0]["longest_identifier"])


def _number_pattern(sign: str, total: int, decimals: int) -> str:
    """The pattern of a number. As in XML Schema, leading and trailing zeros do not count as digits."""
    shapes = [f"[0-9]{{1,{total}}}([.]0+)?"]
    shapes += [f"[0-9]{{1,{total - places}}}[.][0-9]{{1,{places}}}0*" for places in range(1, decimals + 1)]
    return f"{sign}0*({'|'.join(shapes)})"


def _nines_pattern(total: int, decimals: int) -> str:
    """The pattern of all nines at full width. An amount may leave out its decimals, but a price of 99999 may be real."""
    whole = total - decimals
    shapes = [f"9{{{total}}}([.]0+)?", *([f"9{{{whole}}}[.]9{{{decimals}}}0*"] if decimals else [])]
    if whole >= _UNREAL_DIGITS:
        shapes.append(f"9{{{whole},{total}}}([.]9*0*)?")
    return f"-?({'|'.join(shapes)})"


@cache
def formats() -> dict[tuple[str, str], Format]:
    """Formats by name and notation; the empty notation is the default."""
    rows = {(row["format"], row["notation"]): row for row in seed("formats")}

    def expand(name: str) -> str:
        if name in code_lists():
            return "|".join(code_lists()[name])
        return re.sub(r"<(\w+)>", lambda match: f"({expand(match[1])})", rows[name, ""]["pattern"])

    result = {}
    for (name, notation), row in rows.items():
        codes = code_lists().get(name, ())
        total, decimals = int(row["total_digits"] or 0), int(row["decimal_digits"] or 0)
        sign = "-?" if row["value_range"] == "any" else ""
        roundable = f"{sign}[0-9]{{1,{total}}}[.][0-9]{{{decimals}}}[0-9]*[1-9]0*"
        result[name, notation] = Format(
            name=name,
            value_type=row["value_type"],
            pattern=_number_pattern(sign, total, decimals) if total else expand(name),
            description=row["description"] or f"one of {', '.join(codes)}",
            description_ja=row["description_ja"],
            codes=codes,
            check_digits=row["check_digits"],
            total_digits=total,
            decimal_digits=decimals,
            range_pattern=_RANGE_PATTERNS.get(row["value_range"], ""),
            roundable_pattern=roundable if row["value_type"] == "decimal" else "",
            nines_pattern=_nines_pattern(total, decimals) if row["value_type"] == "decimal" else "",
        )
    return result


@cache
def elements() -> tuple[Element, ...]:
    return tuple(
        Element(
            number=int(row["element_number"]),
            column=row["column_name"],
            name_en=row["name_en"],
            name_ja=row["name_ja"],
            repeats=row["repeats"] == "true",
            format=formats()[row["format"], ""],
            notation_column=row["notation_column"],
            notation_formats={key[1]: found for key, found in formats().items() if key[0] == row["format"] and key[1]},
            subject=row["subject"],
            mandatory_for=tuple(row["mandatory_for"].replace("TERMS", " ".join(actions_with_terms())).split()),
            in_force_from=row["in_force_from"],
            dtcc_header=row["dtcc_header"],
            in_force_to=row["in_force_to"],
        )
        for row in seed("elements")
    )
