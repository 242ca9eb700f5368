"""Numbers as people write them."""

import re
from decimal import Decimal

from daicho.ingest.readers.tables.units import Unit, split_value

# 1.234 is a fraction or a thousand. Any other number with one dot has a decimal point.
THOUSAND_OR_FRACTION = "[1-9][0-9]{0,2}[.][0-9]{3}"
DOT_EVIDENCE = "[0-9]*[.]([0-9]{1,2}|[0-9]{4,})|(0|[0-9]{4,})[.][0-9]{3}"

_DOT_STYLE = re.compile(r"(\d+|[1-9]\d{0,2}(?:,\d{3})+|(?=\.))(?:\.(\d+))?", re.ASCII)
_SWAP_MARKS = str.maketrans(".,", ",.")
_MINUS_SIGNS = "-−▲△"
# CP932 has the yen sign where ASCII has the backslash.
_YEN_SIGNS, _CURRENCY_SIGNS = "¥\\円", "¥\\円$€£ "


def is_plain(text: str) -> bool:
    return bool(re.fullmatch("-?[0-9]+([.][0-9]+)?", text))


def shifted(plain: str, places: int) -> str:
    """The number times ten to this power, without rounding."""
    return f"{Decimal(f'{plain}E{places}'):f}" if places else plain


def unit_of_value(text: str) -> Unit | None:
    return _take_apart(text)[2]


def spell_number(
    text: str, value_type: str, has_decimal_comma: bool, measure: str | None = None, stated: Unit | None = None
) -> tuple[str | None, str]:
    """The number in plain digits, or None, and what its spelling shows about the file's decimal mark.

    It is converted to the column's measure from its own unit or, if it has none, from the stated one.
    """
    sign, digits, own = _take_apart(text)
    if measure is None:
        measure = "percent" if value_type == "percent" else "notation"
    shift = unit.shift_to(measure) if (unit := own or stated) else 0
    if shift is None:
        return None, ""
    # E notation is read only when every whole digit is there. 1.23457E+11 has been rounded, so it is left as a fault.
    scientific = re.fullmatch(r"(\d(?:[.,](\d+))?)[eE]([-+]?\d{1,2})", digits)
    if scientific and int(scientific[3]) <= len(scientific[2] or ""):
        mark = "" if not scientific[2] else "dot" if "." in digits else "comma"
        return (
            f"{Decimal(f'{sign}{scientific[1]}E{int(scientific[3]) + shift}'.replace(',', '.')):f}",
            mark + " unit" * bool(own),
        )
    is_spaced = re.fullmatch(r"[1-9]\d{0,2}([ '’]\d{3})+([.,]\d+)?", digits)
    digits = re.sub("[ '’]", "", digits) if is_spaced else digits

    with_dot, with_comma = _DOT_STYLE.fullmatch(digits), _DOT_STYLE.fullmatch(digits.translate(_SWAP_MARKS))
    if with_dot and with_comma:
        shown = "dot_or_comma grouped" if "," in digits else "dot_or_comma" if "." in digits else ""
    else:
        shown = "dot" if with_dot else "comma" if with_comma else ""
    if "grouped" in shown and any(yen in text for yen in _YEN_SIGNS):
        shown = "dot"  # yen are never written with a decimal comma
    shown += " unit" * bool(own)
    match = with_comma if has_decimal_comma else with_dot
    if not match:
        return None, shown
    whole, fraction = match[1].replace(",", "") or "0", match[2] or ""
    if value_type == "integer" and not fraction.strip("0"):
        fraction = ""
    plain = f"{sign}{whole}.{fraction}" if fraction else sign + whole
    return shifted(plain, shift), shown


def _take_apart(text: str) -> tuple[str, str, Unit | None]:
    """A number's sign, digits and unit. A currency sign may stand on either side of a minus."""
    sign, rest = _take_sign(text.lstrip(_CURRENCY_SIGNS))
    digits, unit = (rest, None) if rest[-1:].isdigit() else split_value(rest.strip())
    if not sign:
        sign, digits = _take_sign(digits.rstrip(_CURRENCY_SIGNS)) if digits[:1] != "+" else ("", digits)
    return sign, digits.strip(_CURRENCY_SIGNS), unit


def _take_sign(text: str) -> tuple[str, str]:
    if text.startswith("(") and text.endswith(")"):
        return "-", text[1:-1]
    if text and text[0] in _MINUS_SIGNS:
        return "-", text[1:]
    if text.endswith("-"):
        return "-", text[:-1]
    return "", text.removeprefix("+")
