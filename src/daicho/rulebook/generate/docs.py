"""The tables in docs/ that restate seeds and mart contracts, each between a pair of marker comments."""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

import yaml

from daicho.ingest.readers.kinds import described_columns
from daicho.outputs.headings import japanese_elements
from daicho.project import ROOT, seed
from daicho.workspace import settings

_BLOCK = re.compile(r"<!-- generated: (\w+) ?(\w*) -->\n.*?<!-- end -->\n", re.S)


def files() -> dict[Path, str]:
    def fill(block: re.Match[str]) -> str:
        return f"{block[0].splitlines()[0]}\n{_TABLES[block[1]](block[2])}<!-- end -->\n"

    return {path: _BLOCK.sub(fill, path.read_text(encoding="utf-8")) for path in (ROOT / "docs").glob("*.md")}


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *([f"`{row[0]}`", *row[1:]] for row in rows)]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _elements(_: str) -> str:
    rows = [(r["column_name"], r["element_number"], japanese_elements()[r["column_name"]]) for r in seed("elements")]
    return _table(("列名", "項目番号", "日本語の見出し"), rows)


def _rules(_: str) -> str:
    rows = [
        (
            r["rule_id"],
            r["authority"],
            r["severity"],
            "yes" if r["applies_to_dtcc"] == "true" else "no",
            r["description"],
        )
        for r in seed("rules")
    ]
    return _table(("Rule", "Authority", "Severity", "On DTCC rows", "Requires"), rows)


def _metrics(_: str) -> str:
    among = {row["population"]: row["denominator_en"] for row in seed("metric_populations")}
    rows = [
        (r["metric_id"], r["numerator_en"], among[r["population"]], r["authority"], r["amber_above"], r["red_above"])
        for r in seed("metrics")
    ]
    return _table(("Metric", "Numerator", "Denominator", "Authority", "Amber above", "Red above"), rows)


def _tolerances(_: str) -> str:
    rows = [(f"tolerance.{row['name']}", row["value"], row["description"]) for row in seed("tolerances")]
    return _table(("Setting", "Default", "Applies to"), rows)


def _suspects(evidence: str) -> str:
    rows = [
        (
            r["check_id"],
            r["name_en"],
            r["needs_en"],
            f"{r['threshold']}. {r['threshold_meaning']}" * bool(r["threshold"]),
        )
        for r in seed("suspect_checks")
        if r["evidence"] == evidence
    ]
    width = 4 if any(row[3] for row in rows) else 2
    return _table(("Check", "Suspects that", "Needs", "Threshold")[:width], [row[:width] for row in rows])


def _marts(domain: str) -> str:
    path = ROOT / "models/marts" / domain / f"_{domain or 'marts'}.yml"
    models = yaml.safe_load(path.read_text(encoding="utf-8"))["models"]
    return _table(("Mart", "Grain"), [(model["name"], model["description"]) for model in models])


def _settings(_: str) -> str:
    rows = [
        (name, setting.default, setting.description) for name, setting in settings.known().items() if "." not in name
    ]
    return _table(("Setting", "Default", "Meaning"), rows)


def _columns(kind: str) -> str:
    rows = [
        (name, value, "yes" * is_required, meaning)
        for name, value, is_required, meaning in described_columns(kind)
        if is_required or not meaning.startswith("Matching term")
    ]
    return _table(("Column", "Value", "Required", "Meaning"), rows)


def _kinds(prefix: str) -> str:
    rows = [
        (
            r["kind"],
            r["description"],
            ", ".join(name for name, _, is_required, _ in described_columns(r["kind"]) if is_required),
        )
        for r in seed("input_kinds")
        if r["kind"].startswith(prefix) and r["is_plain_table"] == "true"
    ]
    return _table(("Kind", "Holds", "Required columns"), rows)


def _fpml_products(_: str) -> str:
    rows = [
        (
            r["product"],
            r["description"],
            f"{r['asset_class']} {r['contract_type']}".strip(),
            r["usual_delivery"],
            r["by_convention"].replace(" ", ", "),
        )
        for r in seed("fpml_products")
    ]
    return _table(("Product", "Is", "Reported as", "Usual delivery", "Not compared"), rows)


_TABLES: dict[str, Callable[[str], str]] = {
    "elements": _elements,
    "rules": _rules,
    "metrics": _metrics,
    "tolerances": _tolerances,
    "suspects": _suspects,
    "marts": _marts,
    "settings": _settings,
    "columns": _columns,
    "kinds": _kinds,
    "fpml_products": _fpml_products,
}
