"""Dates and times as people write them. Each function gives the standard spelling, or None, and what it showed."""

import re
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo

_ERA_STARTS = {"令和": 2019, "R": 2019, "平成": 1989, "H": 1989, "昭和": 1926, "S": 1926}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun", *"月火水木金土日")
_LONGEST = 80
_NAMED_OFFSETS = {"Z": 0, "UTC": 0, "GMT": 0, "JST": 9}

_YEAR_FIRST = re.compile(rf"(?:(\d{{4}})|({'|'.join(_ERA_STARTS)}) ?(\d\d?|元))[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)日?")
_COMPACT = re.compile(r"(\d{4})(\d\d)(\d\d)")
_YEAR_LAST = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})")
_DAY_THEN_NAME = re.compile(
    r"(?P<day>\d\d?)[- ]?(?P<month>[A-Za-z]{3,9})\.?[-, ]*(?P<year>\d{4}|(?<=[-A-Za-z])[0-7]\d)"
)
_NAME_THEN_DAY = re.compile(r"(?P<month>[A-Za-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})")
_ZONE = r"Z|UTC|GMT|JST|[+-]\d\d(?::?\d\d)?"
_CLOCK = re.compile(
    r"(?P<date>.+?)(?:T|,? +|(?<=[日)]))(?P<early_half>[AaPp][Mm]|午[前後])? ?(?P<hour>\d\d?)(?::(?=\d)|時)"
    r"(?:(?P<minute>\d\d?)分?(?::?(?P<second>\d\d?)(?:[.,]\d+)?秒?)?)?"
    rf" ?(?P<half>[AaPp][Mm]|午[前後])? ?(?P<zone>{_ZONE})?"
)
_ENGLISH_WEEKDAY = "(?i:(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6})[.]?"
_WEEKDAY = re.compile(
    rf" ?\((?:([月火水木金土日])(?:曜日?)?(?:[・/]?[祝休]日?)?|{_ENGLISH_WEEKDAY})\)$| ?([月火水木金土日])曜日?$"
    rf"| ([月火水木金土日])$|^{_ENGLISH_WEEKDAY},? |,? {_ENGLISH_WEEKDAY}$"
)
_MIDNIGHT = re.compile(
    rf"(?:[T ](?:午前 ?)?0?0:00(?::00(?:[.]0+)?)?| 12:00(?::00)? ?AM| 午前 ?12:00(?::00)?)(?: ?(?:{_ZONE}))?$"
)
_TOKYO_MIDNIGHT_IN_UTC = re.compile(r"(.+)[T ]15:00:00(?:[.]0+)?(?:Z|[+]00(?::?00)?| UTC)")
_COMPACT_CLOCK = re.compile(r"^(\d{8})T?(\d\d)(\d\d)(\d\d)")

# Oracle's and Db2's.
_DOTTED_CLOCK = re.compile(r"(?<=\d)[ -](\d\d)\.(\d\d)\.(\d\d)(?!\d)")


def zone_named(name: str) -> tzinfo:
    """A zone from its IANA name, a common abbreviation or an offset such as +09:00."""
    if name.upper() in _NAMED_OFFSETS:
        return timezone(timedelta(hours=_NAMED_OFFSETS[name.upper()]))
    if offset := re.fullmatch(r"([+-])(\d\d):?(\d\d)?", name):
        size = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(-size if offset[1] == "-" else size)
    return ZoneInfo(name)


def names_weekday(text: str) -> bool:
    return bool(_WEEKDAY.search(text[:_LONGEST]))


def _calendar_date(text: str, order: str | None) -> tuple[date | None, str]:
    """A date with the wrong day of the week is none, since either part may be the mistake."""
    weekday = _WEEKDAY.search(text)
    if not weekday:
        return _bare_date(text, order)
    day, shown = _bare_date(text[: weekday.start()] + text[weekday.end() :], order)
    named = _WEEKDAYS.index(next(filter(None, weekday.groups())).lower()) % 7
    return (day if day and day.weekday() == named else None), shown


def _bare_date(text: str, order: str | None) -> tuple[date | None, str]:
    shown = ""
    if match := _YEAR_FIRST.fullmatch(text):
        year = int(match[1]) if match[1] else _ERA_STARTS[match[2]] + int(match[3].replace("元", "1")) - 1
        month, day = int(match[4]), int(match[5])
    elif match := _COMPACT.fullmatch(text):
        year, month, day = map(int, match.groups())
    elif match := _YEAR_LAST.fullmatch(text):
        first, second, year = int(match[1]), int(match[3]), int(match[4])
        if match[2] == "." or first == second:  # dots are used only with the day first
            order = order or "dmy"
        elif min(first, second) <= 12:
            shown = "dmy" if first > 12 else "mdy" if second > 12 else "dmy_or_mdy"
        if order is None:
            return None, shown
        day, month = (first, second) if order == "dmy" else (second, first)
    elif (match := _DAY_THEN_NAME.fullmatch(text) or _NAME_THEN_DAY.fullmatch(text)) and (
        (name := match["month"][:3].lower()) in _MONTHS
    ):
        year, month, day = int(match["year"]), _MONTHS.index(name) + 1, int(match["day"])
        # Excel would make 1956 of 56, which is a common maturity. From 80 on, the century is not guessed.
        year += 2000 * (len(match["year"]) == 2)
    else:
        return None, ""
    try:
        return date(year, month, day), shown
    except ValueError:
        return None, shown


def spell_date(text: str, order: str | None, has_clock_times: bool = False) -> tuple[str | None, str]:
    """Spreadsheets and data frames add a midnight to dates, and may turn Tokyo's into UTC. Any other time means it is not a date."""
    if len(text) > _LONGEST:
        return None, ""
    if not has_clock_times and (eve := _TOKYO_MIDNIGHT_IN_UTC.fullmatch(text)):
        day, shown = _calendar_date(eve[1], order)
        return ((day + timedelta(1)).isoformat() if day and day < date.max else None), f"{shown} tokyo_midnight"
    day, shown = _calendar_date(bare := _MIDNIGHT.sub("", text), order)
    return (day.isoformat() if day else None), shown + " clock" * bool(not day and _CLOCK.fullmatch(bare))


def spell_timestamp(text: str, order: str | None, default_zone: str | None) -> tuple[str | None, str]:
    if len(text) > _LONGEST:
        return None, ""
    match = _CLOCK.fullmatch(_DOTTED_CLOCK.sub(r" \1:\2:\3", _COMPACT_CLOCK.sub(r"\1T\2:\3:\4", text)))
    parts = match.groupdict() if match else {"date": text}
    day, shown = _calendar_date(parts["date"], order)
    zone = parts.get("zone") or default_zone
    if day or shown:
        shown += " zone" if zone else " no_zone"
    if not day or not zone:
        return None, shown
    hour, minute, second = (int(parts.get(name) or 0) for name in ("hour", "minute", "second"))
    if half := parts.get("half") or parts.get("early_half"):
        is_afternoon = half.lower() in ("pm", "午後")
        if hour > (23 if is_afternoon else 12):
            return None, shown
        hour = hour % 12 + 12 * is_afternoon
    try:
        local = datetime.combine(day, time(hour, minute, second), zone_named(zone))
        if local.utcoffset() != local.replace(fold=1).utcoffset():
            return None, shown  # a clock change made this time happen twice, or never
        return local.astimezone(UTC).isoformat().replace("+00:00", "Z"), shown
    except (ValueError, OverflowError):
        return None, shown
