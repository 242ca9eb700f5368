"""What a number format does to a cell: ECMA-376 part 1, 18.8.30 and 18.8.31."""

import operator
import re
from dataclasses import dataclass
from functools import lru_cache

from daicho.ingest.readers.tables.units import unit_named

_TOKEN = re.compile(
    r'"[^"]*"?|[\\_*!].?|\[[^\]]*\]?|General|G/標準|AM/PM|A/P|E[-+]|y+|m+|d+|h+|s+|e+|g+|a{3,}|.',
    re.IGNORECASE | re.DOTALL,
)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]+(?:\.[0-9]+)?)\]")
_COMPARE = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_LONGEST = 255
# The system's settings choose how these look, so only their parts are known.
_LOCAL_DATE, _LOCAL_TIME = "[$-F800]yyyy/m/d", "[$-F400]h:mm:ss"
_BUILT_IN = {
    **dict.fromkeys((1, 3, 5, 6, 37, 38, 41, 42), "0"),
    **dict.fromkeys((2, 4, 7, 8, 39, 40, 43, 44), "0.00"),
    **dict.fromkeys((*range(14, 18), *range(27, 32), *range(34, 37), *range(50, 59)), _LOCAL_DATE),
    **dict.fromkeys((18, 19, 32, 33), _LOCAL_TIME),
    **{9: "0%", 10: "0.00%", 20: "h:mm", 21: "h:mm:ss", 22: f"{_LOCAL_DATE} h:mm"},
    **{45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss.0"},
}
DIGIT_PLACES = ("0", "#", "?")


def built_in(number: int) -> str:
    """The code of a format that a workbook gives only by number. Empty for one that changes nothing."""
    return _BUILT_IN.get(number, "")


@dataclass(frozen=True)
class Section:
    """A part of a format between semicolons."""

    # A token is in lower case, or is literal text after a quotation mark.
    tokens: tuple[str, ...]
    condition: tuple[str, float] | None = None
    is_local: bool = False
    has_date: bool = False
    has_time: bool = False
    # The power of ten that commas after the digits divide by.
    scale: int = 0
    unit: str = ""


def section_for(code: str, value: float) -> Section:
    """The section that shapes a number. Those for negatives and zero only decorate it, unless they have conditions."""
    first, *others = sections(code)
    if first.condition is None:
        return first
    fitting = (s for s in (first, *others) if not s.condition or _COMPARE[s.condition[0]](value, s.condition[1]))
    return next(fitting, Section(()))


@lru_cache(4096)
def sections(code: str) -> tuple[Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(_section, parts))


def _section(written: list[str]) -> Section:
    conditions = [(match[1], float(match[2])) for token in written if (match := _CONDITION.fullmatch(token))]
    tokens = tuple(filter(None, map(_token, written)))
    letters = {token[0] for token in tokens if token not in ("general", "e+", "am/pm")}
    has_time = bool(letters & set("hs"))
    shape = "".join(token[1:] if token == '".' else "x" if token[0] == '"' else token for token in tokens)
    commas = re.search("[0#?](,+)(?![,0#?])", shape)
    # 0!.0, is how Japanese sheets show units of 10,000: its point is only text.
    false_decimals = re.search("[.]([0#?]+)", shape) if '".' in tokens else None
    last_place = max((index for index, token in enumerate(tokens) if token in (*DIGIT_PLACES, "general")), default=0)
    suffix = "".join(token[1:] for token in tokens[last_place:] if token[0] == '"').strip(" )")
    # Other text among the digits makes a label of them, whose scale cannot be told.
    is_label = bool(re.search("[0#?][.]?x+[.]?[0#?]", shape))
    return Section(
        tokens,
        conditions[0] if conditions else None,
        is_local=any(re.match(r"(?i)\[\$-(F[48]00|x-sys)", token) for token in written),
        has_date=bool(letters & set("ydega")) or ("m" in letters and not has_time),
        has_time=has_time,
        scale=0
        if is_label
        else (3 * len(commas[1]) if commas else 0) + (len(false_decimals[1]) if false_decimals else 0),
        unit=suffix if not is_label and (unit := unit_named(suffix)) and unit.exponent else "",
    )


def _token(written: str) -> str:
    lower = written.lower()
    if written[0] in '"\\!':
        return '"' + (written.strip('"') if written[0] == '"' else written[1:])
    if written[0] in "_*[":  # spacing, a colour, a currency or a language; or hours that do not wrap
        return lower.strip("[]") if re.fullmatch(r"\[(h+|m+|s+)\]", lower) else ""
    if lower in (names := {"g/標準": "general", "a/p": "am/pm", "e-": "e+"}):
        return names[lower]
    is_token = re.fullmatch(r"general|am/pm|e\+|[ymdhseg]+|a{3,}|[0#?.,%@/]", lower)
    return lower if is_token else f'"{written}'
