"""Guesses which column a firm's header is, and which code its value is, from the words that firms usually use."""

import csv
import difflib
import re
import unicodedata
from collections.abc import Sequence
from pathlib import Path

from daicho.ingest.readers.kinds import Column, Kind, uncompared_elements
from daicho.ingest.readers.tables.numbers import spell_number
from daicho.ingest.readers.tables.times import spell_timestamp
from daicho.ingest.readers.tables.units import split_header
from daicho.rulebook.uti import fault_in

_LEAST_LIKENESS = 0.6
# Words that firms use in headers and for codes, each with Daicho's.
_USUAL = list(csv.DictReader(Path(__file__).with_name("usual_words.csv").read_text(encoding="utf-8").splitlines()))


def _usual(text: str, place: str) -> list[str]:
    key = re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())
    return [row["stands_for"] for row in _USUAL if (row["word"], row["place"]) == (key, place)]


def usual_names(header: str) -> list[str]:
    """What a header usually stands for, whatever its unit: columns of one kind or another, or parts of a record."""
    return " ".join(_usual(split_header(header)[0], "column")).split()


def _header_words(header: str, values: list[str]) -> list[str]:
    """The words by which a header is matched. A column of UTIs is recognised by its values, whatever its header is."""
    holds_utis = values and all(len(value) > 20 and not fault_in(value) for value in values)
    if holds_utis and not re.search("prior|prev|orig|old|event", header, re.IGNORECASE):
        return ["uti"]
    return " ".join(_usual(header, "header")).split() or _words(split_header(header)[0])


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|(?<=\d)(?=\D)", " ", text)
    usual = {row["word"]: row["stands_for"] for row in _USUAL if row["place"] == "word"}
    return " ".join(usual.get(word, word) for word in re.findall(r"[^\W_]+", spaced.casefold())).split()


def guesses(kind: Kind, values: dict[str, list[str]], taken: set[Column]) -> dict[str, Column]:
    """Matches headers with columns, the most likely pairs first and each once. In a tie, leg 1 wins."""
    names = {column: [_words(name) for name in (column.name, *column.aliases[:2])] for column in kind.columns}
    idle = uncompared_elements(kind)
    pairs = [
        (2 if column.name in usual else max(_likeness(words, name) for name in names[column]), header, column)
        for header, seen in values.items()
        for words in [_header_words(header, seen)]
        for usual in [usual_names(header) * (words != ["uti"] or not seen or len(seen[0]) < 21)]
        for column in kind.columns
        if column not in taken and (kind.name != "collateral_ledger" or column.name not in idle)
    ]
    chosen: dict[str, Column] = {}
    for likeness, header, column in sorted(pairs, key=lambda pair: -pair[0]):
        is_free = header not in chosen and column not in chosen.values()
        if likeness >= _LEAST_LIKENESS and is_free and _could_hold(column, values[header]):
            chosen[header] = column
    return chosen


def _likeness(header: Sequence[str], name: Sequence[str]) -> float:
    ours = set(name) - ({"leg"} if "leg" not in header else set()) - ({"1"} if not {"1", "2"} & set(header) else set())
    shared = sum(bool(difflib.get_close_matches(word, ours, 1, 0.85)) for word in set(header))
    return 2 * shared / (len(set(header)) + len(ours)) if shared else 0


def _could_hold(column: Column, values: list[str]) -> bool:
    if not values or column.repeats:
        return True
    first = unicodedata.normalize("NFKC", values[0])
    if column.has_decimals:
        return any(spell_number(first, column.value_type, is_comma)[0] for is_comma in (False, True))
    if column.value_type in ("date", "timestamp"):
        return any(spell_timestamp(first, order, "UTC")[0] for order in ("dmy", "mdy"))
    return True


def likely_code(value: str, codes: Sequence[str]) -> str:
    key = re.sub(r"[\W_]+", "", value.casefold())
    by_start = [code for code in codes if len(key) > 2 and key[:3] == code[:3].casefold()]
    likely = [
        code for code in (value.upper(), *_usual(value, "code"), *by_start * (len(by_start) == 1)) if code in codes
    ]
    return likely[0] if likely else ""
