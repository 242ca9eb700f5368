"""The kinds of table that Daicho reads, from seeds/catalogue."""

import re
from dataclasses import dataclass, replace
from functools import cache

from daicho import language
from daicho.ingest.readers.tables.units import Unit
from daicho.project import seed
from daicho.rulebook import jsda
from daicho.rulebook.catalogue import Element, code_lists, elements


@dataclass(frozen=True)
class Column:
    name: str
    value_type: str
    is_required: bool = False
    may_be_empty: bool = False
    repeats: bool = False
    aliases: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    # From a workspace's mapping: the firm's own codes, each with Daicho's.
    translations: tuple[tuple[str, str], ...] = ()
    # What its numbers are in: amount, fraction, percent, basis_points, or notation if the notation column says.
    measure: str = ""
    notation_column: str = ""
    currency_column: str = ""
    is_in_yen: bool = False
    # The unit that a header or a mapping states for one file.
    unit: Unit | None = None

    @property
    def label(self) -> str:
        """Its name in a message. In Japanese that has the header which a Japanese file is likely to have."""
        japanese = next((alias for alias in self.aliases if not alias.isascii()), "")
        return f"{japanese}({self.name})" if japanese and language.current() == "ja" else self.name

    @property
    def has_decimals(self) -> bool:
        return self.value_type in ("decimal", "percent")

    @property
    def is_number(self) -> bool:
        return self.has_decimals or self.value_type == "integer"

    def can_be_in(self, unit: Unit) -> bool:
        return unit.shift_to(self.measure) is not None and not (self.is_in_yen and unit.currency not in ("", "JPY"))


@dataclass(frozen=True)
class Kind:
    name: str
    columns: tuple[Column, ...]
    # Faults in what was reported become findings. Faults in the user's own tables refuse the file.
    keeps_bad_values: bool
    timezone: str | None = None
    source_format: str | None = None
    key_columns: tuple[str, ...] = ()
    # Each row needs a value in one of these.
    one_of: tuple[str, ...] = ()
    # Any table with its headers is one. The other kinds come only in formats of their own.
    is_plain_table: bool = True

    @property
    def is_compared(self) -> bool:
        """Whether it is the firm's own record, which the reports are compared with."""
        return self.name in ("book", "collateral_ledger")


def _element_column(element: Element) -> Column:
    names = [element.name_en, element.name_ja, re.sub(r" ?\(.*\)$", "", element.name_en)]
    names.append(re.sub(r" ?\([^(]*\)$", "", element.name_ja))
    aliases = list(names) if "haircut" not in element.column else names[:2]
    if leg := re.search(r"_leg(\d)$", element.column):
        aliases += [f"{name} {word}{leg[1]}" for name in names for word in ("leg", "レグ")]
        for prefix, words in (("fixed_rate_", ("fixed", "固定")), ("floating_rate_", ("floating", "変動"))):
            if element.column.startswith(prefix):
                kinds = (*words, f"{words[1]}金利の")
                told_apart = [form for word in kinds for name in names for form in (word + name, name + word)]
                aliases += [f"{name} {word}{leg[1]}" for name in told_apart for word in ("leg", "レグ")]
    is_notation = element.format.name.endswith("_notation")
    value_type = "integer" if is_notation else element.format.value_type
    return Column(
        element.column,
        value_type,
        repeats=element.repeats,
        aliases=tuple(aliases),
        measure=_measure(element),
        notation_column=element.notation_column,
        currency_column=_currency_column(element.column),
    )


def _measure(element: Element) -> str:
    if element.notation_column:
        return "notation"
    if element.format.name in ("rate", "fraction") or element.column == "delta":
        return "fraction"
    return "amount" if element.format.name.endswith("amount") else ""


def _currency_column(name: str) -> str:
    """The element that gives an amount's currency: notional_currency_leg1 for notional_schedule_amount_leg1."""
    stem, leg = re.sub("_schedule(_price)?|_amount|_(pre|post)_haircut|_leg.", "", name), re.findall("_leg.", name)
    candidates = (f"{stem}{word}_currency{''.join(leg)}" for word in ("", "_price"))
    return next((found for found in candidates if found in _element_names()), "")


@cache
def _element_names() -> set[str]:
    return {element.column for element in elements()}


def _seed_columns(kind: str) -> tuple[Column, ...]:
    return tuple(
        Column(
            row["column_name"],
            row["value_type"],
            is_required=row["is_required"] != "false",
            may_be_empty=row["is_required"] == "header",
            aliases=tuple(filter(None, row["aliases"].split("|"))),
            codes=tuple(row["codes"].split()),
            measure=row["measure"].replace("yen", "amount"),
            is_in_yen=row["measure"] == "yen",
            currency_column="currency" if (kind, row["measure"]) == ("cleared_swaps", "amount") else "",
        )
        for row in seed("input_columns")
        if row["kind"] == kind
    )


def described_columns(kind: str) -> list[tuple[str, str, bool, str]]:
    """A kind's own columns: each one's name, its codes or type, whether a file must have it, and its meaning."""
    return [
        (
            row["column_name"],
            ", ".join(row["codes"].split()) or row["value_type"],
            row["is_required"] != "false",
            row["description"],
        )
        for row in seed("input_columns")
        if row["kind"] == kind
    ]


def notice_column(field: jsda.Field) -> Column:
    is_yen = field.value_type == "decimal" and "price" not in field.column
    measure = "amount" if is_yen else "percent" * (field.value_type in ("decimal", "percent"))
    return Column(field.column, field.value_type, measure=measure, is_in_yen=is_yen)


def _notice_columns(kind: str) -> tuple[Column, ...]:
    fields = [field for layout, fields in jsda.layouts().items() if jsda.KINDS[layout] == kind for field in fields]
    return tuple({field.column: notice_column(field) for field in fields}.values())


@cache
def kinds() -> dict[str, Kind]:
    result = {}
    for row in seed("input_kinds"):
        own = _seed_columns(row["kind"]) or _notice_columns(row["kind"])
        inherited = [_element_column(element) for element in elements() if row["has_elements"] == "true"]
        required = row["required_elements"].split()
        result[row["kind"]] = Kind(
            row["kind"],
            (*(replace(column, is_required=column.name in required) for column in inherited), *own),
            keeps_bad_values=row["keeps_bad_values"] == "true",
            key_columns=tuple(row["key_columns"].split()),
            timezone=row["timezone"] or None,
            one_of=tuple(row["one_of"].split()),
            is_plain_table=row["is_plain_table"] == "true",
        )
    return result


@cache
def dtcc() -> Kind:
    """The kind of DTCC's public files, which are reports under other headers."""
    # Other feeds have dissemination identifiers too, beside headers that would go unread.
    required = ("action_type", "event_timestamp", "notional_amount_leg1")
    columns = [
        replace(_element_column(element), aliases=(element.dtcc_header,), is_required=element.column in required)
        for element in elements()
        if element.dtcc_header
    ]
    return Kind("reports", (*columns, *_seed_columns("dtcc")), keeps_bad_values=True, source_format="dtcc")


def uncompared_elements(kind: Kind) -> set[str]:
    """The elements that a book or ledger may have, and that nothing is compared with."""
    subjects = {"book": ("terms", "valuation"), "collateral_ledger": ("margin",)}.get(kind.name)
    used = {"counterparty_1", "counterparty_2", "collateralisation_category", *kind.one_of}
    others = {element.column for element in elements() if subjects and element.subject not in subjects} - used
    return others | ({"valuation_timestamp", "valuation_method"} if kind.name == "book" else set())


def allowed_codes(column: Column) -> tuple[str, ...]:
    """The codes that a column allows, if a firm is likely to have its own codes for it."""
    element = next((element for element in elements() if element.column == column.name), None)
    if column.value_type == "boolean":
        return ("true", "false")
    return column.codes or (
        element.format.codes if element and element.format.codes != code_lists()["currency"] else ()
    )
