"""Normalises one column, looking in Python only at the distinct values that are not spelled the standard way."""

import re
import unicodedata
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from daicho.errors import RefusedError
from daicho.ingest.readers import limits
from daicho.ingest.readers.kinds import Column
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.tables import cell_errors, identifiers
from daicho.ingest.readers.tables.delimited import refusal_of_long_field, refusal_of_open_quote, swallows_rows
from daicho.ingest.readers.tables.grid import Grid
from daicho.ingest.readers.tables.numbers import DOT_EVIDENCE, THOUSAND_OR_FRACTION, is_plain, spell_number
from daicho.ingest.readers.tables.own_codes import OwnCodes
from daicho.ingest.readers.tables.times import names_weekday, spell_date, spell_timestamp
from daicho.ingest.readers.tables.units import Unit
from daicho.language import N_, retold, stored, tr, translated
from daicho.rulebook.catalogue import cell_error_pattern, formats

CLOCK_TIMES = "has clock times"
_NUMBER = "-?[0-9]{1,25}([.][0-9]+)?"
_STANDARD = {
    "text": r"[^\s\p{Z}]([^\r\n]*[^\s\p{Z}])?",
    "code": "[!-~]([ -~]*[!-~])?",
    "currency": "[A-Z]{3}",
    "date": formats()["date", ""].pattern,
    "timestamp": formats()["timestamp", ""].pattern,
    "boolean": "true|false|True|False",
    "integer": "-?[0-9]{1,9}",
    "decimal": _NUMBER,
    "percent": _NUMBER,
}
_NOT_OF_TYPE = {
    "boolean": N_("is not true or false"),
    "integer": N_("is not a whole number"),
    "decimal": N_("is not a number"),
    "percent": N_("is not a number"),
    "currency": N_("is not a currency"),
    "date": N_("is not a date"),
    "timestamp": N_("is not a timestamp"),
}
_BOOLEAN_WORDS = {
    **dict.fromkeys(("y", "yes", "t", "1", "はい", "有", "有り", "あり"), "true"),
    **dict.fromkeys(("n", "no", "f", "0", "いいえ", "無", "無し", "なし"), "false"),
}
_LONG_NUMBER, _CUT_TO_15_DIGITS = "^[0-9]{18,19}$", "^[0-9]{15}0{3,4}$"
_HALF_WIDTH: dict[int, int | None] = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_HALF_WIDTH |= {0x3000: ord(" "), 0xA0: ord(" "), 0x2212: ord("-"), **dict.fromkeys((0x200B, 0x200E, 0x200F, 0xFEFF))}


class ColumnReader:
    def __init__(self, column: Column, grid: Grid, options: ReadOptions, position: int | None = None) -> None:
        self.column = column
        self._position = position
        self._own_codes = OwnCodes(column)
        self.normalised = 0
        # What the values showed about the column's conventions, with the first row and value that showed it.
        self.evidence: dict[str, tuple[int, str]] = {}
        self._grid = grid
        self._is_strict = not grid.layout.kind.keeps_bad_values and column in grid.layout.columns.values()
        self._timezone = options.timezone or grid.layout.kind.timezone
        self.is_number = column.is_number
        self.is_identifier = column.value_type == "code" or (column.name == "account" and self._is_strict)
        self._has_decimal_comma = options.decimal == "comma" if options.decimal else grid.delimiter == ";"
        self._is_public = grid.layout.kind.source_format == "dtcc"
        # In a firm's own report these words are a fault, and in a name they may be meant.
        self._words_for_null = (
            identifiers.MISSING_IN_PANDAS
            if (self._is_strict or self._is_public) and column.value_type != "text"
            else ()
        )
        given = (options.decimal or "dot") if self.is_number else None if self.is_identifier else options.date_order
        self.convention = (options.settled or {}).get(column.name, given)
        self._has_clock_times = f"{column.name} {CLOCK_TIMES}" in (options.settled or {})
        one = "|".join(map(re.escape, column.codes)) or _STANDARD[column.value_type]
        # Elements are typed with care, as reports are. The other numbers of a user's table are simply cast.
        if self._is_strict and column.has_decimals and grid.layout.kind.name not in ("book", "collateral_ledger"):
            one = f"-?0*[0-9]{{1,{_most_whole_digits(column)}}}([.][0-9]+)?"
        self._standard = f"^({one})?(;({one})?)*$" if column.repeats else f"^({one})$"
        self._fault: RefusedError | None = None

    def read(self, cells: pa.Array, rows: Any) -> tuple[pa.Array, pa.Array | None]:
        """The column in standard spelling and Daicho's codes, and the original text of the cells that changed."""
        if not self.column.translations:
            return self._respell(cells, rows)
        own = cells.dictionary.to_pylist()
        ours = [self._translated(text) for text in own]
        codes = pa.array([code or None for code in ours], pa.string()).take(cells.indices)
        others = pa.array([text if code is None else None for text, code in zip(own, ours, strict=True)], pa.string())
        # A code is in Daicho's own unit already.
        coded, _ = self._respell(codes.dictionary_encode(), rows, is_converted=True)
        respelled, _ = self._respell(others.take(cells.indices).dictionary_encode(), rows)
        values = pc.coalesce(coded.cast(pa.string()), respelled.cast(pa.string())).dictionary_encode()
        is_same = pc.equal(values.cast(pa.string()), cells.cast(pa.string())).fill_null(False)
        return values, pc.if_else(is_same, None, cells.cast(pa.string()))

    def _translated(self, text: str) -> str | None:
        """The text in Daicho's codes, or None if the mapping lists none of it."""
        items = text.split(";") if self.column.repeats else [text]
        codes = [self._own_codes.code_for(item) for item in items]
        if all(code is None for code in codes):
            return None
        return ";".join(item if code is None else code for item, code in zip(items, codes, strict=True))

    def _respell(self, cells: pa.Array, rows: Any, is_converted: bool = False) -> tuple[pa.Array, pa.Array | None]:
        distinct, unit = cells.dictionary, None if is_converted else self.column.unit
        if len(distinct) == 0:
            return cells, None
        self._refuse_long_fields(cells, rows)
        if self._is_strict:
            self._note_errors(cells, rows)
        is_standard = pc.match_substring_regex(distinct, self._standard)
        self._gather_evidence(cells, rows, is_standard)
        if self.is_identifier and "touched" in self.evidence:
            is_standard = pc.and_not(is_standard, pc.match_substring_regex(distinct, identifiers.TOUCHED))
        if self._words_for_null:
            is_standard = pc.and_not(is_standard, pc.is_in(distinct, pa.array(self._words_for_null)))
        odd = np.flatnonzero(~is_standard.to_numpy(zero_copy_only=False))
        if self.is_number and (self.convention == "comma" or (unit and unit.shift_to(self.column.measure))):
            odd = np.arange(len(distinct))
        if len(odd) == 0:
            self._note_damage(cells, rows)
            return cells, None

        # Reversed, so that the first row with each value is the one that stays.
        first_rows = np.zeros(len(distinct) + 1, np.int64)
        first_rows[cells.indices.fill_null(len(distinct)).to_numpy()[::-1]] = rows[::-1]
        values, is_changed = distinct.to_pylist(), np.zeros(len(distinct), bool)
        for index in odd:
            respelled = self._spell_cell(values[index], int(first_rows[index]), unit)
            values[index], is_changed[index] = respelled, respelled != values[index]
        result = pa.array(values, pa.string()).take(cells.indices).dictionary_encode()
        self._note_damage(result, rows)
        if self._is_strict:
            self._note_bad_values(result, rows)
        if not is_changed.any():
            return cells, None
        original = pc.if_else(is_changed, distinct, None).take(cells.indices)
        self.normalised += len(original) - original.null_count
        return result, original

    def _refuse_long_fields(self, cells: pa.Array, rows: Any) -> None:
        if pc.max(pc.binary_length(cells.dictionary)).as_py() <= limits.FIELD_CHARACTERS:
            return
        if found := _first(cells, rows, pc.greater(pc.utf8_length(cells.dictionary), limits.FIELD_CHARACTERS)):
            raise refusal_of_long_field(found[0], self.column.name)

    def _gather_evidence(self, cells: pa.Array, rows: Any, is_standard: pa.Array) -> None:
        searches = {}
        if self.is_identifier and pc.match_substring_regex(cells.dictionary, "[.,+ '=]").true_count:
            searches = {"touched": identifiers.TOUCHED, "versioned": identifiers.VERSIONED}
        if self.is_number and "dot" not in self.evidence:
            searches = {"dot": f"(^|;)-?({DOT_EVIDENCE})(;|$)", "dot_or_comma": f"(^|;)-?{THOUSAND_OR_FRACTION}(;|$)"}
        for name, pattern in searches.items():
            if name not in self.evidence and (
                found := _first(cells, rows, pc.match_substring_regex(cells.dictionary, pattern))
            ):
                self.evidence[name] = found
        if "standard" not in self.evidence and (found := _first(cells, rows, is_standard)):
            self.evidence["standard"] = found

    def _refuse_cut_numbers(self, cells: pa.Array, rows: Any) -> None:
        """Refuses DTCC identifiers of which a spreadsheet kept only 15 of the 19 digits. They would chain the wrong rows."""
        is_cut = pc.match_substring_regex(cells.dictionary, _CUT_TO_15_DIGITS)
        long_count = pc.match_substring_regex(cells.dictionary, _LONG_NUMBER).true_count
        if is_cut.true_count == long_count and is_cut.take(cells.indices).true_count > 1:
            row, value = _first(cells, rows, is_cut) or (0, "")
            raise self.refusal(
                row,
                tr(
                    "{column} {value} and the rest end in zeros, as a spreadsheet leaves them. Load DTCC's own file",
                    column=self.column.name,
                    value=value,
                ),
            )

    def _spell_cell(self, text: str, row: int, unit: Unit | None) -> str | None:
        if text in self._words_for_null:
            return None
        if swallows_rows(text, self._grid.delimiter, self._grid.layout.width):
            raise refusal_of_open_quote(row, self.column.name)
        if self.column.value_type != "text":
            # An identifier loses only its full-width form: ① and ㈱ are part of it.
            is_code = self.column.value_type == "code"
            text = (text if is_code else unicodedata.normalize("NFKC", text)).translate(_HALF_WIDTH)
            text = re.sub(r'^="(.*)"$', r"\1", text)  # how an export keeps Excel off an identifier
        items = text.split(";") if self.column.repeats else [text]
        return ";".join(self._spell(item.strip(), row, unit) for item in items) or None

    def _spell(self, text: str, row: int, unit: Unit | None) -> str:
        value_type, shown = self.column.value_type, ""
        spelled: str | None = None
        if self.is_number:
            is_capped = self._is_public and text.endswith("+")
            number, is_comma = text[:-1] if is_capped else text, self.convention == "comma"
            spelled, shown = spell_number(number, value_type, is_comma, self.column.measure, unit)
            spelled = f"{spelled}+" if spelled and is_capped else spelled
        elif value_type == "date":
            spelled, shown = spell_date(text, self.convention, self._has_clock_times)
        elif value_type == "timestamp":
            spelled, shown = spell_timestamp(text, self.convention, self._timezone)
        elif value_type == "boolean":
            words = _BOOLEAN_WORDS if self._is_strict else {}
            spelled = text.lower() if text.lower() in ("true", "false") else words.get(text.lower())
        elif text.upper() in self.column.codes or (value_type == "currency" and len(text) == 3):
            spelled = text.upper()
        elif self.is_identifier and self.convention != "as written":
            spelled = identifiers.restored(text, self._has_decimal_comma)
        for fact in shown.split():
            self.evidence.setdefault(fact, (row, text))
        return text if spelled is None else spelled

    def _note_damage(self, values: pa.Array, rows: Any) -> None:
        if self._is_public and self.column.name.endswith("dissemination_id"):
            self._refuse_cut_numbers(values, rows)
        is_open = self.is_identifier and "damaged" not in self.evidence
        if is_open and (
            found := _first(values, rows, pc.match_substring_regex(values.dictionary, identifiers.DAMAGED))
        ):
            self.evidence["damaged"] = found

    def _note_errors(self, cells: pa.Array, rows: Any) -> None:
        """Notes an error cell. Read as empty it would often mean "all", and read as text it would pass for a code."""
        if self._fault or not pc.match_substring_regex(cells.dictionary, "#|Err:").true_count:
            return
        is_error = pc.match_substring_regex(cells.dictionary, rf"(^|;)\s*({cell_error_pattern()})\s*(;|$)")
        if found := _first(cells, rows, is_error):
            place = (
                tr("row {row}", row=found[0]) if self._position is None else self._grid.place(found[0], self._position)
            )
            self._fault = cell_errors.refusal(place, self.column.label, found[1])

    def note_fault(self, row: int, cause: str) -> None:
        if self._is_strict and not self._fault:
            self._fault = self.refusal(row, cause)

    def _note_bad_values(self, values: pa.Array, rows: Any) -> None:
        if self._fault or (self.column.value_type in ("text", "code") and not self.column.codes):
            return
        if found := _first(values, rows, pc.invert(pc.match_substring_regex(values.dictionary, self._standard))):
            if re.match(identifiers.DAMAGED, found[1]):
                cause = tr("was damaged by a spreadsheet")
            elif self.column.codes:
                cause = tr("is not one of {codes}", codes=", ".join(self.column.codes))
            else:
                cause = translated(_NOT_OF_TYPE[self.column.value_type])
            if self.column.value_type in ("date", "timestamp") and re.fullmatch(r"\d{5}([.]\d+)?", found[1]):
                cause += tr("; if it is a spreadsheet's day number, format the column as dates")
            if self.column.has_decimals and is_plain(found[1]):
                cause = tr("has too many digits")
            if self.column.value_type in ("date", "timestamp") and names_weekday(found[1]):
                cause += tr(", or not on that day of the week")
            self._fault = self.refusal(found[0], f"{self.column.label} {found[1][:60]!r} {cause}")

    def require_values(self, values: pa.Array, rows: Any) -> None:
        if (
            self._is_strict
            and self.column.is_required
            and not self.column.may_be_empty
            and values.null_count
            and not self._fault
        ):
            self._fault = self.refusal(
                int(rows[pc.index(values.is_null(), True).as_py()]), tr("{column} is empty", column=self.column.label)
            )

    def raise_first_fault(self) -> None:
        """Raises the first fault. Call it at the end of the file, since a later row may show how to read the value."""
        if self._fault:
            raise self._fault
        if self._is_strict and "damaged" in self.evidence:
            raise RefusedError(tr("{sentence}.", sentence=retold(self.notes()[0])))

    def notes(self) -> list[str]:
        if "damaged" not in self.evidence:
            return []
        row, value = self.evidence["damaged"]
        return [
            stored(
                "row {row}: {column} {value!r} was damaged by a spreadsheet, which dropped its last digits; export it "
                "again with the column formatted as text",
                row=row,
                column=self.column.name,
                value=value,
            )
        ]

    @staticmethod
    def refusal(row: int, cause: str) -> RefusedError:
        return RefusedError(tr("row {row}: {cause}.", row=row, cause=cause))


def _first(cells: pa.Array, rows: Any, matches: pa.Array) -> tuple[int, str] | None:
    """The first row whose value is among the matching distinct values."""
    if not matches.true_count:
        return None
    index = pc.index(matches.take(cells.indices), True).as_py()
    return (int(rows[index]), cells[index].as_py()) if index >= 0 else None


def _most_whole_digits(column: Column) -> int:
    if column.measure == "amount":
        return limits.BOND_AMOUNT_DIGITS if column.is_in_yen else limits.AMOUNT_DIGITS
    return limits.RATE_DIGITS if column.measure else limits.OTHER_DIGITS
