"""The suites, as the JSON that GX stores, from the element catalogue.

Those in expectations/ read only a report's own columns, so that they run anywhere. What takes arithmetic or a trade's
history is in their companions, which `daicho check` runs on columns that it adds.
"""

import json
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from daicho.project import ROOT, seed
from daicho.rulebook import jsda
from daicho.rulebook.catalogue import Element, cell_error_pattern, elements, longest_legacy_identifier

FOLDER = ROOT / "expectations"
# A column that the batch adds for each identifier: the value where it fails its check digits, else null.
CHECK_DIGITS_SUFFIX = "__failing_check_digits"
# And for each UTI: the value where only the trade's history shows that it must have the form of one, else null.
BY_HISTORY_SUFFIX = "__by_history"
# Midnight in Tokyo, as a report writes it. Trades executed earlier may keep an identifier of any form.
REGIME_START = f"{date.fromisoformat(seed('regime_dates')[0]['regime_start']) - timedelta(days=1)}T15:00:00Z"
LONGEST_UTI = longest_legacy_identifier()
SUITE_WITH_TERMS = "trade_reports"

_PORTFOLIO_ELEMENTS = (9, 44, 61, 62, 63)
_SUITES: dict[str, Callable[[Element], bool]] = {
    "trade_reports": lambda element: True,
    "valuation_reports": lambda e: e.subject in ("report", "valuation") or e.number in _PORTFOLIO_ELEMENTS,
    "margin_reports": lambda e: e.subject in ("report", "margin") or e.number in _PORTFOLIO_ELEMENTS,
}


def files() -> dict[Path, str]:
    suites = {
        name: [found for element in elements() if includes(element) for found in _expectations(element, name)]
        for name, includes in _SUITES.items()
    }
    suites |= {f"jsda_{name}": list(_notice_expectations(fields)) for name, fields in jsda.layouts().items()}
    return {FOLDER / f"{name}.json": _as_json(name, expectations) for name, expectations in suites.items()}


def with_companions(name: str) -> dict[str, Any]:
    """The stored suite, and the expectations on the columns that `daicho check` adds."""
    suite: dict[str, Any] = json.loads((FOLDER / f"{name}.json").read_bytes())
    for element in filter(_SUITES[name], elements()) if name in _SUITES else ():
        if element.format.name == "uti":
            column, regex = element.column + BY_HISTORY_SUFFIX, element.whole(element.format.pattern)
            suite["expectations"].append(_expect(element, "format by history", "match_regex", column, regex=regex))
        if element.format.check_digits:
            suite["expectations"].append(
                _expect(element, "check digits", "be_null", element.column + CHECK_DIGITS_SUFFIX)
            )
    return suite


def _as_json(name: str, expectations: list[dict[str, Any]]) -> str:
    head = {"name": name, "meta": {"generated": "From seeds/ by scripts/regenerate. Do not edit."}}
    lines = ",\n".join(json.dumps(expectation, ensure_ascii=False) for expectation in expectations)
    return f'{json.dumps(head)[:-1]}, "expectations": [\n{lines}\n]}}\n'


def _comparison(column: str, operator: str, value: str) -> dict[str, Any]:
    return {"type": "comparison", "column": {"name": column}, "operator": operator, "parameter": value}


def _expect(element: Element, aspect: str, rule: str, column: str = "", **kwargs: Any) -> dict[str, Any]:
    meta = {"id": f"{element.column} {aspect}", "element_number": element.number, "column_name": element.column}
    return {
        "type": f"expect_column_values_to_{rule}",
        "kwargs": {"column": column or element.column, **kwargs},
        "meta": meta,
    }


def _expectations(element: Element, suite: str) -> Iterator[dict[str, Any]]:
    form = element.format
    if form.name == "uti":
        yield from _uti_expectations(element, suite)
    elif form.codes and not element.repeats:
        yield _expect(element, "code", "be_in_set", value_set=list(form.codes))
    else:
        yield _expect(element, "format", "match_regex", regex=element.whole(form.pattern))
    if form.value_type == "text":
        yield _expect(element, "cell error", "not_match_regex", regex=f"(^|;)({cell_error_pattern()})(;|$)")
    for notation, narrower in element.notation_formats.items():
        regex, condition = element.whole(narrower.pattern), _comparison(element.notation_column, "==", notation)
        yield _expect(element, f"notation {notation}", "match_regex", regex=regex, row_condition=condition)
    if form.range_pattern:
        yield _expect(element, "range", "match_regex", regex=element.whole(form.range_pattern))


def _uti_expectations(element: Element, suite: str) -> Iterator[dict[str, Any]]:
    """Expects the form of a UTI where the row shows that the trade is under the regime, and elsewhere only its length."""
    elsewhere: dict[str, Any] = {}
    if suite == SUITE_WITH_TERMS:
        regex, is_new = element.whole(element.format.pattern), _comparison("execution_timestamp", ">=", REGIME_START)
        yield _expect(element, "format", "match_regex", regex=regex, row_condition=is_new)
        is_undated = {"type": "nullity", "column": {"name": "execution_timestamp"}, "is_null": True}
        is_old = _comparison("execution_timestamp", "<", REGIME_START)
        elsewhere = {"row_condition": {"type": "or", "conditions": [is_undated, is_old]}}
    yield _expect(element, "length", "match_regex", regex=f"^.{{1,{LONGEST_UTI}}}$", **elsewhere)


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
