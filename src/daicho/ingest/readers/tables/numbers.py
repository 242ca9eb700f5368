"""Numbers as people write them."""

import re
from decimal import Decimal

# 1.234 is a fraction or a thousand. Any other number with one dot has a decimal point.
THOUSAND_OR_FRACTION = "[1-9][0-9]{0,2}[.][0-9]{3}"
DOT_EVIDENCE = "[0-9]*[.]([0-9]{1,2}|[0-9]{4,})|(0|[0-9]{4,})[.][0-9]{3}"

_DOT_STYLE = re.compile(r"(\d+|[1-9]\d{0,2}(?:,\d{3})+|(?=\.))(?:\.(\d+))?", re.ASCII)
_SWAP_MARKS = str.maketrans(".,", ",.")
_MINUS_SIGNS = "-−▲△"


def spell_number(text: str, value_type: str, has_decimal_comma: bool) -> tuple[str | None, str]:
    """The number in plain digits, or None, and what its spelling shows about the file's decimal mark."""
    sign, digits = _take_sign(text.strip("¥$€£円 "))
    digits = digits.lstrip("¥$€£ ")
    shift = -2 if digits.endswith("%") and value_type != "percent" else 0
    digits = digits.removesuffix("%").strip()
    # E notation is read only when every whole digit is there. 1.23457E+11 has been rounded, so it is left as a fault.
    scientific = re.fullmatch(r"(\d(?:[.,](\d+))?)[eE]([-+]?\d{1,2})", digits)
    if scientific and int(scientific[3]) <= len(scientific[2] or ""):
        mark = "" if not scientific[2] else "dot" if "." in digits else "comma"
        return f"{Decimal(f'{sign}{scientific[1]}E{int(scientific[3]) + shift}'.replace(',', '.')):f}", mark
    is_spaced = re.fullmatch(r"[1-9]\d{0,2}([ '’]\d{3})+([.,]\d+)?", digits)
    digits = re.sub("[ '’]", "", digits) if is_spaced else digits

    with_dot, with_comma = _DOT_STYLE.fullmatch(digits), _DOT_STYLE.fullmatch(digits.translate(_SWAP_MARKS))
    if with_dot and with_comma:
        shown = "dot_or_comma grouped" if "," in digits else "dot_or_comma" if "." in digits else ""
    else:
        shown = "dot" if with_dot else "comma" if with_comma else ""
    match = with_comma if has_decimal_comma else with_dot
    if not match:
        return None, shown
    whole, fraction = match[1].replace(",", "") or "0", match[2] or ""
    if value_type == "integer" and not fraction.strip("0"):
        fraction = ""
    plain = f"{sign}{whole}.{fraction}" if fraction else sign + whole
    return (f"{Decimal(f'{plain}E{shift}'):f}" if shift else plain), shown


def _take_sign(text: str) -> tuple[str, str]:
    if text.startswith("(") and text.endswith(")"):
        return "-", text[1:-1]
    if text and text[0] in _MINUS_SIGNS:
        return "-", text[1:]
    if text.endswith("-"):
        return "-", text[:-1]
    return "", text.removeprefix("+")
