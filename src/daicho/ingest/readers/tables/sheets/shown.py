"""A cell as text: what its format shows, with the digits that the format only hides."""

import math
import re
from datetime import datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal

from daicho.ingest.readers.kinds import Column
from daicho.ingest.readers.tables.cell_errors import TOO_WIDE
from daicho.ingest.readers.tables.grid import DOUBLE_DIGITS, cell_text
from daicho.ingest.readers.tables.sheets.number_formats import DIGIT_PLACES, Section, section_for, sections
from daicho.ingest.readers.tables.sheets.sheet import Cell

_DAY = 86_400
# Excel counts a 29 February 1900, which is day 60.
_DAY_ZERO, _FALSE_LEAP_DAY, _DAYS_TO_1904, _LAST_DAY = datetime(1899, 12, 30), 60, 1462, 2_958_465
_DECORATION = re.compile(r"^[\s¥\\$€£(+]*|[\s¥\\$€£)円]*$")


def shown(cell: Cell, column: Column, counts_from_1904: bool = False) -> str | None:
    value, code = cell
    if isinstance(value, str):
        return _text(value, code) if "@" in code else value
    if not isinstance(value, float):
        return cell_text(value)
    if not math.isfinite(value):
        return "#NUM!"
    if code in ("", "General") and value.is_integer() and abs(value) < 10**DOUBLE_DIGITS:
        return str(int(value))
    section = section_for(code, value)
    if section.has_date or section.has_time:
        return _moment(value, section, column, counts_from_1904)
    if abs(value) >= 10**DOUBLE_DIGITS and not column.is_number:
        return cell_text(value)
    is_exact = value.is_integer() and abs(value) < 2**53
    number = Decimal(int(value)) if is_exact else Decimal(f"{value:.{DOUBLE_DIGITS}g}")
    if "%" in section.tokens:
        return f"{_digits(number.scaleb(2), column)}%"
    is_quantity = column.is_number or (column.value_type == "text" and number < 0)
    return _quantity(number, section, column) if is_quantity else _label(number, section)


def _text(value: str, code: str) -> str:
    tokens = next((section.tokens for section in sections(code) if "@" in section.tokens), ("@",))
    return "".join(value if token == "@" else token[1:].strip() * (token[0] == '"') for token in tokens)


def _digits(number: Decimal, column: Column) -> str | None:
    return cell_text(number) if column.is_number else f"{number.normalize():f}"


def _quantity(number: Decimal, section: Section, column: Column) -> str:
    """A format that scales counts only where a unit says by how much. Without one, the cell's own value is the amount."""
    if number and section.tokens[:1] in (('"-',), ('"▲',), ('"△',)):
        number = -number
    stated = column.unit.exponent if column.unit else 0
    if stated and section.scale not in (0, stated) and not section.unit:
        return f"{number:f} shown ÷ {10**section.scale:,}"  # which contradicts the header, so it is a bad value
    if section.unit or stated:
        number = number.scaleb(-section.scale)
    return f"{cell_text(number)}{section.unit}"


def _label(number: Decimal, section: Section) -> str:
    """A number as a code: with its zeros and fixed text, but with no separator of thousands and no currency sign."""
    whole, _, fraction = f"{abs(number).normalize():f}".partition(".")
    tokens = ["#" if token == "general" else token for token in section.tokens if token != ","]
    if not {*tokens} & {*DIGIT_PLACES} or {*tokens} & {"e+", "/"} or (section.scale and not section.unit):
        tokens = ["0"]
    elif section.scale:
        return f"{number.scaleb(-section.scale).normalize():f}{section.unit}"
    last = max(index for index, token in enumerate(tokens) if token in DIGIT_PLACES)
    point = tokens.index(".") if "." in tokens[:last] else last + 1
    places = sum(token in DIGIT_PLACES for token in tokens[:point])
    digits, parts = list(whole.rjust(tokens[:point].count("0"), "0")), []
    for token in reversed(tokens[:point]):
        if token in DIGIT_PLACES:
            places -= 1
            parts.append("".join(digits[-1:] if places else digits))
            del digits[-1 if places else 0 :]
        else:
            parts.append(token[1:] * (token[0] == '"'))
    fraction = fraction.ljust(tokens[point:].count("0"), "0")
    after = "".join(token[1:] for token in tokens[point:] if token[0] == '"')
    text = "".join([*digits, *reversed(parts)]) + (f".{fraction}" if fraction else "") + after
    return "-" * (number < 0) + _DECORATION.sub("", text)


def _moment(days: float, section: Section, column: Column, counts_from_1904: bool) -> str:
    """A date or time in ISO's spelling. Excel rounds to the last part of a second that the format shows."""
    if not 0 <= days < _LAST_DAY + 1:
        return TOO_WIDE
    decimals = min(section.tokens.count("0"), 3)
    seconds = int(Decimal(f"{days * _DAY:.6f}").quantize(Decimal(10) ** -decimals, ROUND_HALF_UP))
    day, second = divmod(seconds + _DAYS_TO_1904 * _DAY * counts_from_1904, _DAY)
    if day > _LAST_DAY:
        return TOO_WIDE
    moment = _DAY_ZERO + timedelta(day + (day < _FALSE_LEAP_DAY), second)
    date = {0: "1900-01-00", _FALSE_LEAP_DAY: "1900-02-29"}.get(day) or moment.date().isoformat()
    if column.value_type == "code" and (code := _moment_in_digits(moment, section)):
        return code
    if not section.has_date and (days < 1 or column.value_type not in ("date", "timestamp")):
        return moment.time().isoformat()
    is_day = not second or (column.value_type == "date" and not section.has_time)
    return date if is_day else f"{date}T{moment.time()}"


def _moment_in_digits(moment: datetime, section: Section) -> str | None:
    """The moment exactly as it shows, if the format is one such as yyyymmdd or hh:mm, which looks the same everywhere."""
    units, parts = [token[0] for token in section.tokens if token[0] in "ymdhs"], list[str]()
    values = {"y": moment.year, "m": moment.month, "d": moment.day, "h": moment.hour, "s": moment.second}
    place = 0
    for token in section.tokens:
        if token[0] == '"' or token in ("/", "."):
            parts.append(token.removeprefix('"'))
        elif section.is_local or not re.fullmatch("yyyy|yy|mm?|dd?|hh?|ss?", token):
            return None
        else:
            is_minute = token[0] == "m" and (units[max(place - 1, 0)] == "h" or units[place + 1 : place + 2] == ["s"])
            value = moment.minute if is_minute else values[token[0]]
            parts.append(f"{value % 100 if token == 'yy' else value:0{len(token)}}")
            place += 1
    return "".join(parts)
