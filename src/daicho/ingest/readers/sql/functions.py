"""as_number, as_date and as_time, which give a SQL mapping the readers' own spellings."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import cache

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb.func import FunctionNullHandling, PythonUDFType

from daicho.ingest.readers.tables.numbers import DOT_EVIDENCE, spell_number
from daicho.ingest.readers.tables.times import spell_date, spell_timestamp, zone_named
from daicho.language import N_

# A product has the decimals of both its factors, and DuckDB allows 38 digits. So a number gets few unless it needs more.
_SCALES = (5, 10, 13, 18)
_FIXED_OFFSETS = {"Asia/Tokyo": 9, "JST": 9, "UTC": 0}
_MOMENT = pa.timestamp("us", "UTC")


@dataclass(frozen=True)
class Conventions:
    """How a run reads what one cell leaves open. None is not yet known."""

    decimal: str | None
    date_order: str | None
    scale: int = _SCALES[0]


@dataclass(frozen=True)
class Unread:
    function: str
    text: str
    cause: str


@dataclass
class Functions:
    """The functions for one run of a select, and what the values that they were given have shown."""

    conventions: Conventions
    unread: Unread | None = None
    # Set when a value shows that the run must be made again under these.
    better: Conventions | None = None
    evidence: dict[str, Unread] = field(default_factory=dict)

    def define(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._day, self._number, self._moment = (
            cache(self._read_day),
            cache(self._read_number),
            cache(self._read_moment),
        )
        functions: list[tuple[str, Callable[..., pa.Array], list[str], str]] = [
            ("as_number", self._numbers, ["text"], f"decimal(38, {self.conventions.scale})"),
            ("as_date", self._dates, ["text"], "date"),
            ("as_time", self._times, ["day", "clock", "zone"], "timestamptz"),
        ]
        for name, function, parameters, result in functions:
            connection.create_function(
                f"read_{name}",
                function,
                ["varchar"] * len(parameters),
                result,
                type=PythonUDFType.ARROW,
                null_handling=FunctionNullHandling.SPECIAL,
            )
            texts = ", ".join(f"cast(_{parameter} as varchar)" for parameter in parameters)
            connection.execute(f"create macro {name}({', '.join('_' + p for p in parameters)}) as read_{name}({texts})")

    def doubt(self) -> Unread | None:
        """A value that could be read in two ways, if nothing in the run has settled which."""
        if not self.conventions.decimal and "dot" not in self.evidence and "dot_or_comma" in self.evidence:
            return replace(
                self.evidence["dot_or_comma"], cause=N_("could be a fraction or thousands. Settle it with --decimal")
            )
        if not self.conventions.date_order and "dmy" not in self.evidence and "dmy_or_mdy" in self.evidence:
            return replace(
                self.evidence["dmy_or_mdy"],
                cause=N_("could have the day or the month first. Settle it with --date-order"),
            )
        return None

    def _stop(self, function: str, text: str, cause: str) -> ValueError:
        self.unread = Unread(function, text, cause)
        return ValueError(f"{text!r} {cause}")

    def _start_again(self, **changes: str | int) -> ValueError:
        self.better = replace(self.conventions, **changes)  # type: ignore[arg-type]
        return ValueError("read again")

    def _note(self, shown: str, function: str, text: str) -> None:
        for fact in shown.split():
            self.evidence.setdefault(fact, Unread(function, text, ""))
        if "mdy" in shown.split() and not self.conventions.date_order:
            raise self._start_again(date_order="mdy")
        if "comma" in shown.split() and not self.conventions.decimal:
            raise self._start_again(decimal="comma")

    def _numbers(self, texts: pa.ChunkedArray) -> pa.Array:
        texts, scale, mark = texts.combine_chunks().cast(pa.string()), self.conventions.scale, self.conventions.decimal
        if not mark and pc.match_substring_regex(texts, f"^-?({DOT_EVIDENCE})$").true_count:
            self._note("dot", "as_number", "")
        # Most are plain, and need no look in Python.
        is_dot = mark == "dot" or (not mark and "dot" in self.evidence)
        digits = (
            f"([0-9]{{1,18}}|[1-9][0-9]{{0,2}}(,[0-9]{{3}}){{1,5}})([.][0-9]{{1,{scale}}})?"
            if is_dot
            else "[0-9]{1,18}"
        )
        is_usual = pc.match_substring_regex(texts, f"^[-▲△]?{digits}$").fill_null(True)
        plain = pc.replace_substring(pc.replace_substring(pc.replace_substring(texts, ",", ""), "▲", "-"), "△", "-")
        if is_usual.false_count:
            plain = pc.if_else(is_usual, plain, _each(pc.if_else(is_usual, None, texts), self._number))
        return plain.cast(pa.decimal128(38, scale))

    def _read_number(self, text: str) -> str | None:
        if not (cleaned := _cleaned(text)):
            return None
        plain, shown = spell_number(cleaned, "decimal", self.conventions.decimal == "comma")
        self._note(shown, "as_number", text)
        if plain is None or len(plain.partition(".")[0]) > 20:
            raise self._stop("as_number", text, N_("is not a number") if plain is None else N_("has too many digits"))
        decimals = len(plain.partition(".")[2].rstrip("0"))
        if (scale := next((scale for scale in _SCALES if scale >= decimals), _SCALES[-1])) > self.conventions.scale:
            raise self._start_again(scale=scale)
        return f"{Decimal(plain):.{self.conventions.scale}f}"

    def _dates(self, texts: pa.ChunkedArray) -> pa.Array:
        return _each(texts.combine_chunks(), lambda text: self._day(text, "as_date")).cast(pa.date32())

    def _read_day(self, text: str, function: str) -> str | None:
        day, shown = spell_date(_cleaned(text), self.conventions.date_order or "dmy")
        self._note(shown, function, text)
        if day is None and _cleaned(text):
            raise self._stop(function, text, N_("is not a date"))
        return day

    def _times(self, days: pa.ChunkedArray, clocks: pa.ChunkedArray, zones: pa.ChunkedArray) -> pa.Array:
        days, clocks, zones = (texts.combine_chunks().cast(pa.string()) for texts in (days, clocks, zones))
        hours = _FIXED_OFFSETS.get(zones[0].as_py()) if len(zones.unique()) == 1 else None
        is_usual = pc.match_substring_regex(clocks, "^([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]$").fill_null(False)
        is_usual = pc.and_(is_usual, hours is not None)
        usual_days = _each(pc.if_else(is_usual, days, None), lambda text: self._day(text, "as_time"))
        local = pc.binary_join_element_wise(usual_days, clocks, "T").cast(pa.timestamp("us"))
        moments = pc.subtract(local, pa.scalar((hours or 0) * 3_600_000_000, pa.duration("us"))).cast(_MOMENT)
        if others := np.flatnonzero(~is_usual.to_numpy(zero_copy_only=False)).tolist():
            cells = zip(*(texts.take(others).to_pylist() for texts in (days, clocks, zones)), strict=True)
            read = pa.array([self._moment(*row) for row in cells], pa.string()).cast(_MOMENT)
            moments = pc.replace_with_mask(moments, pc.invert(is_usual), read)
        return moments

    def _read_moment(self, day: str | None, clock: str | None, zone: str | None) -> str | None:
        """Null if the time of day is in neither the date nor the time."""
        try:
            zone_named(zone or "")
        except (ValueError, KeyError, OSError):
            raise self._stop("as_time", zone or "", N_("is not a time zone, such as Asia/Tokyo")) from None
        day, given = day or "", _cleaned(clock or "")
        order = self.conventions.date_order or "dmy"
        if not given and not re.search(r"\d[:時]|\d{6}T?\d{6}", _cleaned(day)):
            self._day(day, "as_time")
            return None
        date = self._day(day, "as_time") if given else _cleaned(day)
        if not date:
            return None
        # 93000 and 0930 are times whose colons a system left out.
        if re.fullmatch("[0-9]{3,6}", given):
            given = ":".join(re.findall("..", given.zfill(4 if len(given) < 5 else 6)))
        moment, shown = spell_timestamp(f"{date} {given}".strip(), order, zone)
        self._note(shown, "as_time", day)
        if moment is None:
            raise self._stop("as_time", clock or day, N_("is not a time"))
        return moment


def _cleaned(text: str) -> str:
    return re.sub(r'^="(.*)"$', r"\1", unicodedata.normalize("NFKC", text).replace("−", "-").strip())


def _each(texts: pa.Array, read: Callable[[str], str | None]) -> pa.Array:
    """Reads each distinct text once."""
    encoded = texts.dictionary_encode()
    return pa.array([read(text) for text in encoded.dictionary.to_pylist()], pa.string()).take(encoded.indices)
