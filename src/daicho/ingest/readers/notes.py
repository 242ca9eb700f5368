"""The parts of a load's notes that count things. A note is kept in English, and told in the language."""

import re
from collections.abc import Mapping

from daicho.language import N_, retold, stored, tr, translated

_COUNTS = {
    "text": N_("{count} text"),
    "code": N_("{count} code"),
    "currency": N_("{count} currency"),
    "date": N_("{count} date"),
    "timestamp": N_("{count} timestamp"),
    "boolean": N_("{count} boolean"),
    "integer": N_("{count} integer"),
    "decimal": N_("{count} decimal"),
    "percent": N_("{count} percent"),
}


def rows(count: int) -> str:
    return stored("1 row") if count == 1 else stored("{count:,} rows", count=count)


def normalised(counts: Mapping[str, int]) -> str:
    listed = (_COUNTS[value_type].format(count=f"{count:,}") for value_type, count in counts.items() if count)
    return f"normalised {', '.join(listed)} values"


def told(note: str) -> str:
    # `retold` cannot take a list apart.
    if match := re.fullmatch(rf"normalised ((?:[0-9,]+ (?:{'|'.join(_COUNTS)}),? )+)values", note):
        counts = re.findall("([0-9,]+) ([a-z]+)", match[1])
        listed = (translated(_COUNTS[value_type]).format(count=count) for count, value_type in counts)
        return tr("normalised {counts} values", counts=", ".join(listed))
    return retold(note)
