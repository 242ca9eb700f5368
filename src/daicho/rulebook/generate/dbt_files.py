"""The catalogue as macros and column docs, since dbt cannot read a seed while it parses."""

import json
import re
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from daicho.ingest.readers.kinds import described_columns, dtcc, kinds
from daicho.project import ROOT, seed
from daicho.rulebook import jsda
from daicho.rulebook.catalogue import Element, Format, actions_with_terms, cell_error_pattern, elements

_NOTICE = "Generated from seeds/ by scripts/regenerate. Do not edit."
_BLOCK = re.compile(r"^( +)# Generated (elements|input): ([\w ]+)\n.*?^ +# End of generated \2\n", re.M | re.S)


def files() -> dict[Path, str]:
    result = {ROOT / "macros/generated/catalogue.sql": _macros()}
    for path in (ROOT / "models").rglob("*.yml"):
        if _BLOCK.search(text := path.read_text(encoding="utf-8")):
            result[path] = _BLOCK.sub(_column_docs, text)
    return result


def _patterns(form: Format) -> dict[str, str]:
    return {
        "pattern": f"^({form.pattern})$",
        "roundable_pattern": form.roundable_pattern and f"^{form.roundable_pattern}$",
        "rounded_type": form.roundable_pattern and form.sql_type,
        "nines_pattern": form.nines_pattern and f"^{form.nines_pattern}$",
    }


def _entry(element: Element) -> dict[str, Any]:
    form = element.format
    entry = {
        "column": element.column,
        "subject": element.subject,
        "repeats": element.repeats,
        "format": form.name,
        "sql_type": form.sql_type,
        "check_digits": form.check_digits,
        "in_force_from": element.in_force_from,
        "in_force_to": element.in_force_to,
        "is_free_text": form.value_type == "text",
        "is_in_dtcc": bool(element.dtcc_header),
        **_patterns(form),
        "range_pattern": form.range_pattern and f"^({form.range_pattern})$",
        "notation_column": element.notation_column,
        "notations": {notation: _patterns(other) for notation, other in element.notation_formats.items()},
    }
    return {key: value for key, value in entry.items() if value}


def _macro(name: str, value: list[Any] | dict[str, Any]) -> str:
    """A macro that returns the value. It holds JSON, which Jinja compiles much faster than its own literals."""
    if isinstance(value, dict):
        brackets, lines = "{}", [f"{json.dumps(key)}: {json.dumps(item)}" for key, item in value.items()]
    else:
        brackets, lines = "[]", [json.dumps(item, ensure_ascii=False) for item in value]
    text = brackets[0] + ",".join(f"\n    {line}" for line in lines) + "\n" + brackets[1]
    return (
        f"{{% macro {name}() %}}{{% set text %}}{text}{{% endset %}}{{% do return(fromjson(text)) %}}{{% endmacro %}}\n"
    )


def _translations(name: str) -> dict[str, dict[str, str]]:
    """A seed whose three columns are a list's name, another standard's code and the guideline's."""
    lists: dict[str, dict[str, str]] = {}
    for code_list, theirs, ours in (row.values() for row in seed(name)):
        lists.setdefault(code_list, {})[theirs] = ours
    return lists


def _macros() -> str:
    inputs = {name: {column.name: column.value_type for column in kind.columns} for name, kind in kinds().items()}
    inputs["reports"] |= {column.name: column.value_type for column in dtcc().columns}
    macros = [
        _macro("elements", [_entry(element) for element in elements()]),
        _macro("actions_with_terms", actions_with_terms()),
        _macro("input_kinds", inputs),
        _macro("input_keys", {name: kind.key_columns for name, kind in kinds().items()}),
        _macro(
            "jsda_fields",
            [{"layout": name, **asdict(field)} for name, fields in jsda.layouts().items() for field in fields],
        ),
        _macro("dtcc_codes", _translations("dtcc_codes")),
        _macro("fpml_codes", _translations("fpml_codes")),
        _macro("cell_errors", {"pattern": f"^({cell_error_pattern()})$"}),
    ]
    return f"{{#- {_NOTICE} -#}}\n\n" + "\n".join(macros)


def _column_docs(block: re.Match[str]) -> str:
    indent, source, subject = block.groups()
    columns = _element_docs(subject) if source == "elements" else _input_docs(subject)
    lines = [f"# Generated {source}: {subject}", *columns, f"# End of generated {source}"]
    return "".join(f"{indent}{line}\n" for line in lines)


def _element_docs(subjects: str) -> Iterator[str]:
    for element in elements():
        if subjects == "all" or element.subject in subjects.split():
            data_type = element.format.sql_type + ("[]" if element.repeats else "")
            text = f"Element {element.number}, {element.name_en} ({element.name_ja}): {element.format.description}."
            description = json.dumps(text, ensure_ascii=False)
            yield f'- {{name: {element.column}, data_type: "{data_type}", description: {description}}}'


def _input_docs(kind: str) -> Iterator[str]:
    for name, value, _, meaning in described_columns(kind):
        yield f"- {{name: {name}, description: {json.dumps(f'{meaning} ({value}).', ensure_ascii=False)}}}"
