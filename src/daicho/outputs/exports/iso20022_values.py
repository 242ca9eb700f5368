"""Compares the values of a record with the patterns, codes and digits that ISO's schema allows in their places."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cache, lru_cache
from pathlib import Path

from daicho.ingest.readers.xml.xml_structure import types
from daicho.language import tr

TABLE = Path(__file__).with_suffix(".txt")
_DECIMAL = re.compile(r"(-?)(?=[0-9])0*([0-9]*)(?:\.([0-9]*?)0*)?")


@dataclass(frozen=True)
class ValueType:
    """One of the schema's simple types, with its facets under their names in XML Schema."""

    base: str
    facets: dict[str, str]

    def allows(self, text: str) -> bool:
        if self.base == "decimal":
            return self._allows_number(text)
        if self.base in ("date", "dateTime"):
            return _is_time(text) and ("T" in text) == (self.base == "dateTime")
        if self.base == "time":
            return text[2:3] == ":" and _is_time(f"2000-01-01T{text}")
        if self.base == "boolean":
            return text in ("true", "false", "1", "0")
        is_in_length = int(self.facets.get("minLength", 0)) <= len(text) <= int(self.facets.get("maxLength", len(text)))
        pattern = self.facets.get("pattern") or self.facets.get("enumeration")
        return is_in_length and (not pattern or bool(re.fullmatch(pattern, text)))

    def _allows_number(self, text: str) -> bool:
        if not (number := _DECIMAL.fullmatch(text)):
            return False
        sign, whole, fraction = number.groups("")
        return (
            len(whole + fraction) <= int(self.facets["totalDigits"])
            and len(fraction) <= int(self.facets["fractionDigits"])
            and not (sign and whole + fraction and "minInclusive" in self.facets)
        )

    def __str__(self) -> str:
        return ", ".join([self.base, *(f"{name} {value[:80]}" for name, value in self.facets.items())])


def _is_time(text: str) -> bool:
    try:
        return text[4:5] == "-" and bool(datetime.fromisoformat(text))
    except ValueError:
        return False


@cache
def value_types() -> dict[str, ValueType]:
    lines = (line.split() for line in TABLE.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    return {name: ValueType(base, dict(facet.split("=", 1) for facet in facets)) for name, base, *facets in lines}


@cache
def _type_at(type_name: str, path: str) -> str:
    for tag in path.split("/"):
        kind = types()[type_name]
        type_name = kind.attributes[tag[1:]] if tag[0] == "@" else kind.children[tag.partition("#")[0]].type_name
    return types()[type_name].value_type or type_name


@lru_cache(100_000)
def _is_allowed(type_name: str, path: str, text: str) -> bool:
    return value_types()[_type_at(type_name, path)].allows(text)


def faults_in_values(values: Iterable[tuple[str, str | None]], type_name: str) -> Iterator[str]:
    """What is wrong with each value, given with its path in an element of this type."""
    for path, text in values:
        if text and not _is_allowed(type_name, path, text):
            value_type = value_types()[_type_at(type_name, path)]
            yield tr(
                "ISO's schema does not allow {value!r} in {path} ({type})", value=text[:60], path=path, type=value_type
            )
