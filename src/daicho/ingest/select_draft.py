"""Drafts a SQL mapping from a sample of a firm's own table."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product

import pyarrow as pa
import pyarrow.compute as pc

from daicho.ingest.mapping_guesses import guesses, likely_code, usual_names
from daicho.ingest.readers.kinds import Column, Kind, allowed_codes
from daicho.ingest.readers.mappings import GUESS
from daicho.ingest.readers.sql.own_table import OwnTable
from daicho.ingest.readers.sql.statement import OWN_LEI
from daicho.ingest.readers.tables.headers import columns_named
from daicho.ingest.readers.tables.numbers import spell_number, unit_of_value
from daicho.ingest.readers.tables.times import spell_date
from daicho.ingest.readers.tables.units import split_header, units_in_note
from daicho.language import N_, pgettext, tr, translated
from daicho.outputs.text import printable

_MOST_CODES = 20
_LEDGER_PARTS = ("margin_kind", "margin_way", "margin_before", "margin_after", "margin_currency")
_IS_THIS_MARGIN = {
    ("initial", "posted"): N_("is this initial margin that you have posted, and 0 with no such row"),
    ("initial", "collected"): N_("is this initial margin that you have collected, and 0 with no such row"),
    ("variation", "posted"): N_("is this variation margin that you have posted, and 0 with no such row"),
    ("variation", "collected"): N_("is this variation margin that you have collected, and 0 with no such row"),
}
# A rate over this is more likely in percent than a fraction.
_LARGEST_LIKELY_RATE = 0.2
_DATE_IN_TEXT = r"[0-9]{4}[-/年][0-9]{1,2}[-/月][0-9]{1,2}|20[0-9]{6}"


def _name(header: str) -> str:
    return '"' + header.replace('"', '""') + '"'


def _text(value: str) -> str:
    return "'" + value.replace("'", "''") + "'"


def examples(values: list[str], width: int) -> str:
    if not values:
        return pgettext("column of a sample", "empty")
    return tr("e.g. {values}", values=" | ".join(text[:width] for text in values[:3]))


@dataclass(frozen=True)
class _Item:
    """One column of the select. `doubt` is what the user must check, and `remark` what is only good to know."""

    expression: str
    name: str
    doubt: str = ""
    remark: str = ""


@dataclass
class SelectDraft:
    kind: Kind
    table: OwnTable
    # Each header with its first distinct values.
    values: dict[str, list[str]]
    stem: str
    # By name, the header and first rows of each lookup that the select needs.
    lookups: dict[str, list[tuple[str, str]]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._joins: list[str] = []
        self._stated: set[str] = set()
        self._parts = {
            part: header
            for part in ("desk", "time_of_day", "leg_kind", *_LEDGER_PARTS * (self.kind.name == "collateral_ledger"))
            for header in reversed(self.values)
            if part in usual_names(header) and (part != "time_of_day" or self._holds_clocks(header))
        }
        others = {header: seen for header, seen in self.values.items() if header not in self._parts.values()}
        self._sure = {header: named[0] for header in others if len(named := columns_named(self.kind, header)) == 1}
        unsure = {header: seen for header, seen in others.items() if header not in self._sure}
        found = self._sure | guesses(self.kind, unsure, set(self._sure.values()))
        self._columns = {header: found[header] for header in self.values if header in found}
        self._headers = {column.name: header for header, column in self._columns.items()}
        self._first_leg = self._test_of_first_leg()
        self._is_grouped = bool(self._first_leg) or {"margin_way", "margin_before"} <= self._parts.keys()
        names = self._headers.keys()
        self._is_fx = (
            bool(names & {"exchange_rate", "exchange_rate_basis"} or self._bought()) and "strike_price" not in names
        )

    def text(self) -> str:
        rows = _Item("list(source.source_row)" if self._is_grouped else "source.source_row", "source_row")
        items = [rows, *self._needed()]
        for header, column in self._columns.items():
            items += self._items(header, column)
        items += {"book": self._implied_terms, "collateral_ledger": self._margins}.get(self.kind.name, list)()
        items += [_Item(f"source.{_name(header)}", "desk") for part, header in self._parts.items() if part == "desk"]
        lines = [f"-- kind: {self.kind.name}", "select"]
        for number, item in enumerate(items, 1):
            comment = "; ".join(filter(None, (item.doubt and f"{GUESS} {item.doubt}", item.remark)))
            line = f"    {item.expression} as {item.name}{',' * (number < len(items))}"
            lines.append(f"{line}  -- {printable(comment)}" if comment else line)
        lines += ["from source", *self._joins, *["group by all"] * self._is_grouped]
        read = "\n".join(lines)
        unread = [header for header in self.values if _name(header) not in read]
        lines += [
            printable(
                "-- " + tr("Not read: {header}, {examples}", header=_name(header), examples=self._examples(header))
            )
            for header in unread
        ]
        return "\n".join(lines) + "\n"

    def _examples(self, header: str) -> str:
        return examples(self.values[header], 30)

    def _holds_clocks(self, header: str) -> bool:
        return not any(re.search(_DATE_IN_TEXT, text) for text in self.values[header])

    def _keys(self) -> list[str]:
        identifier = [self._headers[name] for name in ("trade_reference", "uti") if name in self._headers][:1]
        return identifier and identifier + [self._headers[name] for name in ("book_date",) if name in self._headers]

    def _count_of(self, headers: list[str]) -> int:
        columns = {str(place): self.table.columns[header] for place, header in enumerate(headers)}
        return len(pa.table(columns).group_by(list(columns)).aggregate([]))

    def _test_of_first_leg(self) -> str:
        """If a trade takes two rows, the condition that picks the row of leg 1."""
        keys = self._keys()
        if self.kind.name != "book" or not keys or self._count_of(keys) == len(self.table.rows):
            return ""
        for header, code in ((self._headers.get("direction_2_leg1"), "MAKE"), (self._parts.get("leg_kind"), "FIXED")):
            if (
                header
                and (test := self._test_for(header, code))
                and self._count_of([*keys, header]) == len(self.table.rows)
            ):
                return test
        two_valued = (header for header, seen in self.values.items() if len(seen) == 2)
        header = next((header for header in two_valued if self._count_of([*keys, header]) == len(self.table.rows)), "")
        return header and f"{_name(header)} = {_text(self.values[header][0])}"

    def _test_for(self, header: str, code: str) -> str:
        found = [value for value in self.values[header] if likely_code(value, (code,))]
        return f"{_name(header)} = {_text(found[0])}" if len(found) == 1 else ""

    def _needed(self) -> Iterator[_Item]:
        """The columns that no header gives."""
        for column in self.kind.columns:
            if column.is_required and column.name not in self._headers:
                yield self._stand_in(column)
        if self.kind.name == "book" and "book_name" not in self._headers:
            yield _Item(_text(self.stem), "book_name", tr("a name that only this system's extracts have"))
        if self.kind.one_of and self._headers.keys().isdisjoint(self.kind.one_of):
            yield _Item("null", self.kind.one_of[-1], tr("needed: one of {one_of}", one_of=", ".join(self.kind.one_of)))
        elif "trade_reference" in self._headers and "uti" not in self._headers:
            yield self._looked_up(
                self._headers["trade_reference"], f"{self.stem}_utis", ("trade_reference", "uti"), "uti"
            )

    def _stand_in(self, column: Column) -> _Item:
        for function, text in (("file_title", "\n".join(self.table.titles)), ("file_name", self.table.file_name)):
            found = re.search(_DATE_IN_TEXT, text)
            if column.value_type == "date" and found and spell_date(found[0], None)[0]:
                return _Item(
                    f"as_date(regexp_extract({function}(), '{_DATE_IN_TEXT}'))",
                    column.name,
                    tr("here {date}", date=found[0]),
                )
        if column.name == "counterparty_1":
            return _Item(OWN_LEI, column.name, tr("put your own LEI here"))
        return _Item("null", column.name, tr("needed"))

    def _looked_up(self, header: str, lookup: str, names: tuple[str, str], result: str) -> _Item:
        keys = pc.utf8_trim_whitespace(self.table.columns[header]).unique().drop_null().to_pylist()
        self.lookups[lookup] = [names, *((key, "") for key in keys if key)]
        alias = "utis" if result == "uti" else lookup
        table = lookup if re.fullmatch("[a-z][a-z0-9_]*", lookup) else _name(lookup)
        self._joins.append(f"left join lookups.{table} as {alias} on {alias}.{names[0]} = source.{_name(header)}")
        return _Item(f"{alias}.{names[1]}", result, remark=tr("from lookups/{lookup}.csv", lookup=lookup))

    def _items(self, header: str, column: Column) -> Iterator[_Item]:
        seen = self.values[header]
        if column.name == "counterparty_2" and not any(re.fullmatch("[A-Z0-9]{18}[0-9]{2}", text) for text in seen):
            yield self._looked_up(header, "parties", ("code", "lei"), column.name)
            return
        if column.name == "direction_1" and self._is_fx and (buys := self._test_for(header, "BYER")):
            for leg, ways in (("1", "'TAKE', 'MAKE'"), ("2", "'MAKE', 'TAKE'")):
                yield _Item(
                    f"if({buys}, {ways})",
                    f"direction_2_leg{leg}",
                    tr("is leg 1 the currency that you buy or sell") * (leg == "1"),
                )
            return
        expression, doubt, remark = self._converted(header, column)
        if column.name == "direction_1":
            doubt = "; ".join(
                filter(None, (tr("swaps and FX forwards have direction_2_leg1 and direction_2_leg2 instead"), doubt))
            )
        if header not in self._sure and column.name not in usual_names(header):
            doubt = "; ".join(
                filter(None, (tr("guessed from its name, {examples}", examples=self._examples(header)), doubt))
            )
        if self._first_leg and column.name.endswith(("_leg1", "_leg2")):
            is_fixed = "leg_kind" in self._parts and self._test_for(self._parts["leg_kind"], "FIXED")
            only = f" and {is_fixed}" if is_fixed and column.name.startswith("fixed_rate") else ""
            if not is_fixed and column.name.startswith("fixed_rate"):
                doubt = "; ".join(filter(None, (tr("is it empty on a floating leg"), doubt)))
            for leg, test in (("1", self._first_leg), ("2", self._first_leg.replace(" = ", " <> ", 1))):
                yield _Item(f"max({expression}) filter ({test}{only})", column.name[:-1] + leg, doubt, remark)
        elif self._first_leg and column.name == "valuation_amount":
            filled = self.table.columns[header].is_valid().true_count == len(self.table.rows)
            is_repeated = filled and self._count_of([*self._keys(), header]) == self._count_of(self._keys())
            how = (
                tr("each leg repeats the trade's value")
                if is_repeated
                else tr("the legs' values add up, with their signs")
            )
            yield _Item(
                f"max({expression})" if is_repeated else self._sum_of_legs(header, expression),
                column.name,
                "; ".join(filter(None, (how, doubt))),
                remark,
            )
        else:
            yield _Item(expression, column.name, doubt, remark)
        if column.notation_column and (unit := split_header(header)[1]) and unit.is_ratio:
            for name in self._on_legs(column.notation_column):
                yield _Item("'3'", name, remark=tr("a fraction"))
        yield from self._currency_in(header, column)

    def _on_legs(self, name: str) -> list[str]:
        return [name[:-1] + leg for leg in "12"] if self._first_leg and name.endswith(("_leg1", "_leg2")) else [name]

    def _sum_of_legs(self, header: str, expression: str) -> str:
        """A sum that refuses the file where a leg or its value is missing, since the rest would pass for the whole."""
        values = round(self.table.columns[header].is_valid().true_count / self._count_of(self._keys())) or 2
        before, after = map(_text, tr("the legs of {trade} are not complete", trade="\n").split("\n"))
        fault = f"error({before} || any_value({_name(self._keys()[0])}) || {after})"
        return f"if(count(*) = 2 and count({_name(header)}) in (0, {values}), sum({expression}), {fault})"

    def _bought(self) -> bool:
        """Whether leg 1 is the currency that the firm buys."""
        return "bought" in usual_names(self._headers.get("notional_currency_leg1", ""))

    def _implied_terms(self) -> Iterator[_Item]:
        """The terms that the headers imply, and none gives."""
        implied = {}
        if self._is_fx:
            implied = {"asset_class": "'CURR'", "contract_type": "'FORW'"}
            if self._bought():
                implied |= {"direction_2_leg1": "'TAKE'", "direction_2_leg2": "'MAKE'"}
            elif (pair := self._headers.get("exchange_rate_basis")) and all(
                len(text) == 7 for text in self.values[pair]
            ):
                implied |= {
                    "notional_currency_leg1": f"{_name(pair)}[1:3]",
                    "notional_currency_leg2": f"{_name(pair)}[5:7]",
                }
        elif "fixed_rate_leg1" in self._headers and "strike_price" not in self._headers:
            implied = {"asset_class": "'INTR'", "contract_type": "'SWAP'"}
        for name, expression in implied.items():
            if name not in {*self._headers, *self._stated}:
                yield _Item(expression, name, tr("is this so on every row"))

    def _margins(self) -> Iterator[_Item]:
        """The amounts of a ledger with a row for each flow, and the currencies that one header gives for all amounts."""
        columns, parts = {column.name: column for column in self.kind.columns}, self._parts
        amounts = [column for column in self._columns.values() if column.currency_column]
        stages = [
            (stage, parts[part])
            for stage, part in (("pre", "margin_before"), ("post", "margin_after"))
            if part in parts
        ]
        kinds = {
            name: self._test_for(parts["margin_kind"], name.upper())
            for name in ("initial", "variation")
            if "margin_kind" in parts
        }
        for kind, is_kind in ({name: test for name, test in kinds.items() if test} or {"variation": "true"}).items():
            for way, (stage, header) in product(("posted", "collected") * self._is_grouped, stages):
                column = columns[f"{kind}_margin_{way}_{stage}_haircut"]
                other = self._test_for(parts["margin_way"], "COLLECTED" if way == "posted" else "POSTED")
                is_way = self._test_for(parts["margin_way"], way.upper()) or other.replace(" = ", " <> ", 1) or "null"
                expression, doubt, remark = self._converted(header, column)
                doubt = doubt or translated(_IS_THIS_MARGIN[kind, way]) * (stage == "pre" or is_way == "null")
                yield _Item(
                    f"coalesce(sum({expression}) filter ({is_kind} and {is_way}), 0)", column.name, doubt, remark
                )
                amounts.append(column)
                yield from self._currency_in(header, column) if "margin_currency" not in parts else ()
        for name in dict.fromkeys(column.currency_column for column in amounts if "margin_currency" in parts):
            if name not in {*self._headers, *self._stated}:
                yield _Item(_name(parts["margin_currency"]), name)
        for way in ("posted", "collected") * (not amounts):
            yield _Item(
                "null",
                f"variation_margin_{way}_pre_haircut",
                tr("needed: the amounts of elements 45 to 60 that the ledger has"),
            )

    def _currency_in(self, header: str, column: Column) -> Iterator[_Item]:
        unit, name = split_header(header)[1], column.currency_column
        if unit and unit.currency and name and name not in {*self._headers, *self._stated}:
            self._stated.add(name)
            for each in self._on_legs(name):
                yield _Item(_text(unit.currency), each, remark=tr("from the header {header}", header=header))

    def _converted(self, header: str, column: Column) -> tuple[str, str, str]:
        """The expression for a header's value in Daicho's spelling, with a doubt and a remark."""
        name, seen = f"source.{_name(header)}" if header.isascii() else _name(header), self.values[header]
        if column.is_number and not column.repeats:
            return self._number(name, header, column)
        if column.value_type == "date" and not column.repeats:
            return f"as_date({name})", "", ""
        if column.value_type == "timestamp":
            if column.name == "execution_timestamp" and (clock := self._parts.get("time_of_day")):
                return f"as_time({name}, {_name(clock)}, 'Asia/Tokyo')", tr("is it Tokyo time"), ""
            if seen and spell_date(unicodedata.normalize("NFKC", seen[0]), "dmy")[0]:
                return f"as_time({name}, '00:00', 'UTC')", "", tr("00:00:00 in UTC says that the time is not known")
            return f"as_time({name}, null, 'Asia/Tokyo')", tr("is it Tokyo time"), ""
        codes = allowed_codes(column)
        own = [value for value in seen if value not in codes and value.lower() not in codes]
        if not (codes and own and len(own) <= _MOST_CODES):
            return name, "", ""
        likely = {value: likely_code(value, codes) for value in own}
        cases = " ".join(f"when {_text(value)} then {_text(code)}" for value, code in likely.items())
        choices = " ".join(codes) if len(codes) <= _MOST_CODES else tr("the codes in marts.dim_elements")
        return (
            f"case {name} {cases} else {name} end",
            "" if all(likely.values()) else tr("give each one of {choices}", choices=choices),
            "",
        )

    def _number(self, name: str, header: str, column: Column) -> tuple[str, str, str]:
        seen = [unicodedata.normalize("NFKC", text) for text in self.values[header]]
        number, unit, doubt = f"as_number({name})", split_header(header)[1], ""
        if seen and all(map(unit_of_value, seen)):
            return (
                number + " * 100" * (column.measure == "percent"),
                "",
                tr("as_number converts the unit of each value"),
            )
        in_title = (unit for title in self.table.titles for unit in units_in_note(title))
        if not unit and (unit := next((unit for unit in in_title if unit.shift_to(column.measure)), None)):
            doubt = tr("the title gives the unit {unit}: is this column in it", unit=unit.text)
        if unit and (shift := unit.shift_to(column.measure)):
            return (
                f"{number} {'*' if shift > 0 else '/'} {10 ** abs(shift)}",
                doubt,
                "" if doubt else pgettext("remark", "in {unit}", unit=unit.text),
            )
        sizes = [abs(float(spell_number(text, "decimal", False)[0] or 0)) for text in seen]
        if (
            not unit
            and "rate" in column.name
            and column.measure == "fraction"
            and max(sizes, default=0) > _LARGEST_LIKELY_RATE
        ):
            return f"{number} / 100", tr("it looks like percent, {examples}", examples=self._examples(header)), ""
        return number, "", ""
