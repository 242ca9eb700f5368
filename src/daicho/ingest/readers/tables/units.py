"""Units such as %, bp and 百万円, as a header, a title or a cell states them."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from daicho.rulebook.catalogue import code_lists

_RATIOS = {
    **dict.fromkeys(("%", "pct", "percent", "percentage", "パーセント"), -2),
    **dict.fromkeys(("bp", "bps", "basispoint", "basispoints", "ベーシス", "ベーシスポイント"), -4),
    "‰": -3,
}
_SCALES = {
    **dict.fromkeys(("千", "k", "thousand", "thousands", "000", "000s"), 3),
    **dict.fromkeys(("m", "mm", "mn", "mln", "mil", "mio", "million", "millions"), 6),
    **dict.fromkeys(("bn", "bln", "billion", "billions"), 9),
    **dict.fromkeys(("兆", "tn", "trn", "trillion", "trillions"), 12),
    **{"": 0, "x1": 0, "×1": 0, "万": 4, "lakh": 5, "lakhs": 5, "crore": 7, "crores": 7, "億": 8, "oku": 8},
}
_MULTIPLES = {"": 0, "十": 1, "百": 2, "千": 3, "tens": 1, "hundred": 2, "hundreds": 2}
_CURRENCY_WORDS = {
    **dict.fromkeys(("円", "¥", "\\", "yen"), "JPY"),
    **dict.fromkeys(("米ドル", "us$"), "USD"),
    **dict.fromkeys(("ユーロ", "€"), "EUR"),
    **dict.fromkeys(("英ポンド", "ポンド", "£"), "GBP"),
    "豪ドル": "AUD",
    # Which currency these are is not certain.
    **dict.fromkeys(("ドル", "$", "dollars", "元", "通貨", "通貨単位", "ccy"), ""),
}
# The power of ten of the unit that a column of ratios is in.
_OWN_EXPONENTS = {"fraction": 0, "percent": -2, "basis_points": -4}
_WORD_FOR_UNIT = re.compile(r"^(?:単位は?|units?)[:=]?|単位$|^年率?|p\.?a\.?$")
_SEPARATOR = "[、・/;]|, "
_BRACKET = re.compile(r"[(\[【〔<]([^()\[\]【】〔〕<>]{1,40})[)\]】〕>]")

# In a sentence. After another number, as in 5億円以上, it is an amount and no unit.
_MENTION = re.compile(
    r"(?i)(?<![0-9.,十百千万億])(?:1[0,]*[十百千万億兆]*|[十百千万億兆]+)(?:(?:円|米?ドル|ユーロ|通貨)(?![以超未])|(?=単位))"
    r"|(?<![0-9.A-Za-z])(?:%|bps?|パーセント)(?=表示|表記|建|単位|で)|(?<=は)(?:%|bps?|パーセント)"
    r"|(?<![0-9.] )\b(?:thousands|millions|billions)\b|\b(?:JPY|USD|EUR|yen) (?:mn|mm|bn|million|billion|thousand)\b"
)


@dataclass(frozen=True)
class Unit:
    text: str
    exponent: int
    currency: str = ""

    @property
    def is_ratio(self) -> bool:
        return self.exponent < 0

    def shift_to(self, measure: str) -> int | None:
        """The power of ten that turns a number of this unit into a column's own, or None if the column cannot be in it."""
        if self.is_ratio:
            own = _OWN_EXPONENTS.get("fraction" if measure == "notation" else measure)
            return None if own is None else self.exponent - own
        return self.exponent if measure in ("amount", "notation") or not self.exponent else None


@lru_cache(4096)
def unit_named(text: str) -> Unit | None:
    """The unit that the whole text is."""
    text = re.sub("(?i)^in ", "", text)
    words = _WORD_FOR_UNIT.sub("", re.sub(r"\bof\b|[\s'’]", "", unicodedata.normalize("NFKC", text[:60]).lower()))
    if words in _RATIOS:
        return Unit(text, _RATIOS[words])
    if words and (exponent := _exponent(words)) is not None:
        return Unit(text, exponent)
    for cut in range(len(words)):
        for name, scale in ((words[cut:], words[:cut]), (words[: cut + 1], words[cut + 1 :])):
            currency = name.upper() if name.upper() in code_lists()["currency"] else _CURRENCY_WORDS.get(name)
            if currency is not None and (exponent := _exponent(scale.strip(",-"))) is not None:
                return Unit(text, exponent, currency)
    return None


def _exponent(scale: str) -> int | None:
    """The power of ten of a scale such as 千, 百万, 10億, 100mn or 1,000."""
    for multiple, exponent in _MULTIPLES.items():
        if scale.startswith(multiple) and scale[len(multiple) :] in _SCALES:
            return exponent + _SCALES[scale[len(multiple) :]]
    match = re.fullmatch("1(0*)(.*)", scale.replace(",", ""))
    # A bare 1 or 10 is more likely a footnote's number.
    return (
        len(match[1]) + _SCALES[match[2]] if match and match[2] in _SCALES and (match[2] or len(match[1]) > 2) else None
    )


def _unit_among(text: str) -> Unit | None:
    """The unit of a text such as 'JPY millions', or '百万円、税込'."""
    found = [*filter(None, map(unit_named, (text, *re.split(f"{_SEPARATOR}| in |単位:", text))))]
    return max(found, key=lambda unit: bool(unit.exponent), default=None)


@lru_cache(4096)
def split_header(header: str) -> tuple[str, Unit | None]:
    """A header without its unit, and the unit: in brackets anywhere, or as its last words."""
    text = unicodedata.normalize("NFKC", header[:200]).strip()
    bracketed = [(match, unit) for match in _BRACKET.finditer(text) if (unit := _unit_among(match[1]))]
    if bracketed:
        match, unit = max(bracketed, key=lambda found: bool(found[1].exponent))
        return text[: match.start()] + text[match.end() :], unit
    for cut in range(max(len(text) - 30, 1), len(text)):
        starts_word = not (text[cut - 1 : cut + 1].isascii() and text[cut - 1 : cut + 1].isalnum())
        if starts_word and (last := unit_named(text[cut:].replace("_", " ").strip())) and last.exponent:
            return text[:cut], last
    return text, None


def is_only_a_unit(text: str) -> bool:
    name, unit = split_header(text if text[:1] in "(（[【" else f"({text})")
    return bool(unit) and not name


def split_value(text: str) -> tuple[str, Unit | None]:
    """A number without the unit after it, and the unit."""
    match = re.fullmatch(r"(.*[0-9]) ?([^0-9.,\s][^0-9]{0,20})", text)
    return (match[1], unit) if match and (unit := unit_named(match[2])) and unit.exponent else (text, None)


def units_in_note(note: str) -> list[Unit]:
    """The units that a title or a footnote gives for a table, other than plain yen or dollars."""
    text = unicodedata.normalize("NFKC", note[:500])
    stated = re.findall(r"(?i)(?:単位\s*[:は]?|\bunits?\s*:|\bin\b)\s*([^()\[\]【】。]{1,40})", text)
    stated += _MENTION.findall(text)
    pieces = [piece for part in stated for piece in re.split(f"{_SEPARATOR}|,(?![0-9])", part)]
    starts = [" ".join(piece.split()[:count]).strip(".") for piece in pieces for count in (4, 3, 2, 1)]
    starts += [
        piece.strip() for part in (*_BRACKET.findall(text), text) for piece in (part, *re.split(_SEPARATOR, part))
    ]
    # A lone letter or number in a title is hardly a unit.
    found = [unit for start in starts if not re.fullmatch("[A-Za-z]|[0-9,]+", start) and (unit := unit_named(start))]
    return list({unit.exponent: unit for unit in reversed(found) if unit.exponent}.values())
