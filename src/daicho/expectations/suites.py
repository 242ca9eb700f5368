"""The suites, as the JSON that GX stores, from the element catalogue."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from daicho import jsda
from daicho.catalogue import Element, elements
from daicho.project import ROOT

FOLDER = ROOT / "expectations"
# A column that the batch adds for each identifier: the value where it fails its check digits, else null.
CHECK_DIGITS_SUFFIX = "__failing_check_digits"

_PORTFOLIO_ELEMENTS = (9, 44, 61, 62, 63)
_SUITES: dict[str, Callable[[Element], bool]] = {
    "trade_reports": lambda element: True,
    "valuation_reports": lambda e: e.subject in ("report", "valuation") or e.number in _PORTFOLIO_ELEMENTS,
    "margin_reports": lambda e: e.subject in ("report", "margin") or e.number in _PORTFOLIO_ELEMENTS,
}


def files() -> dict[Path, str]:
    suites = {
        name: [found for element in elements() if includes(element) for found in _expectations(element)]
        for name, includes in _SUITES.items()
    }
    suites |= {f"jsda_{name}": list(_notice_expectations(fields)) for name, fields in jsda.layouts().items()}
    return {FOLDER / f"{name}.json": _as_json(name, expectations) for name, expectations in suites.items()}


def _as_json(name: str, expectations: list[dict[str, Any]]) -> str:
    head = {"name": name, "meta": {"generated": "From seeds/ by scripts/regenerate. Do not edit."}}
    lines = ",\n".join(json.dumps(expectation, ensure_ascii=False) for expectation in expectations)
    return f'{json.dumps(head)[:-1]}, "expectations": [\n{lines}\n]}}\n'


def _where(column: str, value: str) -> dict[str, Any]:
    condition = {"type": "comparison", "column": {"name": column}, "operator": "==", "parameter": value}
    return {"row_condition": condition}


def _expectations(element: Element) -> Iterator[dict[str, Any]]:
    def expect(aspect: str, rule: str, column: str = element.column, **kwargs: Any) -> dict[str, Any]:
        meta = {"id": f"{element.column} {aspect}", "element_number": element.number, "column_name": element.column}
        return {"type": f"expect_column_values_to_{rule}", "kwargs": {"column": column, **kwargs}, "meta": meta}

    form = element.format
    scope = _where(f"{element.column}__regime", "current") if form.name == "uti" else {}
    if form.codes and not element.repeats:
        yield expect("code", "be_in_set", value_set=list(form.codes))
    else:
        yield expect("format", "match_regex", regex=element.whole(form.pattern), **scope)
    for notation, narrower in element.notation_formats.items():
        yield expect(
            f"notation {notation}",
            "match_regex",
            regex=element.whole(narrower.pattern),
            **_where(element.notation_column, notation),
        )
    if form.range_pattern:
        yield expect("range", "match_regex", regex=element.whole(form.range_pattern))
    if form.check_digits:
        yield expect("check digits", "be_null", element.column + CHECK_DIGITS_SUFFIX, **scope)


def _notice_expectations(fields: list[jsda.Field]) -> Iterator[dict[str, Any]]:
    for field in fields:
        checks = [("format", "match_regex", {"regex": field.pattern})] if field.pattern else []
        for aspect, rule, kwargs in checks + [("present", "not_be_null", {})] * field.is_required:
            meta = {"id": f"{field.column} {aspect}", "field_number": field.number, "column_name": field.column}
            yield {
                "type": f"expect_column_values_to_{rule}",
                "kwargs": {"column": field.column, **kwargs},
                "meta": meta,
            }
