"""Reads the workspace's checks.csv as dbt will, and refuses a bad row before anything is built from it."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from daicho.errors import UsageError
from daicho.ingest.readers.limits import long_csv_fields
from daicho.language import tr
from daicho.project import seed
from daicho.rulebook.catalogue import code_lists, elements, formats
from daicho.workspace import Workspace
from daicho.workspace.user_sql import closed_connection, fault_in, gist, nearest
from daicho.workspace.warehouse import OFFLINE

COLUMNS = ["check_id", "rule_id", "severity", "column_name", "actions", "condition", "authority", "citation"]
_DATES = ["in_force_from", "in_force_to"]
COLUMNS += ["message_en", "message_ja", *_DATES]
# So that rows may be copied from dim_checks as they are.
_IGNORED = ["stage", "columns_read", "applies_to_dtcc", "applies_to_states", "is_own", "default_severity"]
_FACTS = {
    "extra_columns": "map(string, string)",
    "report_date": "date",
    "source_file": "string",
    "is_legacy": "boolean",
}
# With these turned down, a report would be rejected with no error to say why.
_REJECTING_RULES = ("LIFECYCLE_STATE", "LIFECYCLE_PARTY", "LIFECYCLE_PORTFOLIO")
_REJECTING_IF_STRICT = ("UTI_FORMAT", "DELTA_MISSING", "DELTA_WITHOUT_OPTION")


@dataclass(frozen=True)
class Line:
    path: Path
    number: int
    values: dict[str, str]

    def error(self, cause: str) -> UsageError:
        name = self.values.get("scope_id") or self.values.get("check_id") or self.values.get("rule_id", "")
        place = tr("{path}, line {line}", path=self.path, line=self.number) + (name and f" ({name})")
        return UsageError(tr("{place}: {cause} Nothing was changed.", place=place, cause=cause))


def read(workspace: Workspace, is_strict: bool = False) -> list[Line]:
    if not workspace.checks.exists():
        return []
    with long_csv_fields():
        lines = list(read_lines(workspace, workspace.checks, COLUMNS, ["check_id", "rule_id"], _IGNORED))
    for values in (line.values for line in lines):
        values |= {name: values[name].upper() for name in ("check_id", "rule_id", "actions")}
        values["severity"] = values["severity"].lower()
    built_in, seen = _built_in(), set()
    with empty_table("report", _FACTS) as connection:
        for line in lines:
            check_id, rule_id = line.values["check_id"], line.values["rule_id"]
            if line.values["severity"] not in ("error", "warning", "off", ""):
                raise line.error(
                    tr("the severity is error, warning or off, not {severity!r}.", severity=line.values["severity"])
                )
            if (key := (check_id, "" if check_id else rule_id)) in seen:
                raise line.error(tr("an earlier line has the same id."))
            seen.add(key)
            if check_id and check_id not in built_in:
                _check_own(line, connection, built_in)
            else:
                _check_change(line, built_in, is_strict)
    return lines


def explain_failure(lines: list[Line], database: Path) -> None:
    """Raises for the line that made a build fail, if one did. Only the data can show some faults."""
    with suppress(duckdb.Error), duckdb.connect(database, config=OFFLINE) as connection:
        own = {name for (name,) in connection.execute("select check_id from marts.dim_checks where is_own").fetchall()}
        for line in (line for line in lines if line.values["check_id"] in own):
            if not (line.values["condition"] and line.values["message_en"] + line.values["message_ja"]):
                raise line.error(tr("Daicho has no check of this id; marts.dim_checks lists them."))
            try:
                connection.execute(f"select count_if({line.values['condition']}\n) from intermediate.int_report_facts")
            except (duckdb.DataError, duckdb.InvalidInputException) as error:
                raise line.error(
                    tr("its condition fails on a report: {error} Use try_cast on text.", error=gist(error))
                ) from error


def read_lines(
    workspace: Workspace, path: Path, columns: list[str], ids: list[str], ignored: Sequence[str] = ()
) -> Iterator[Line]:
    """The rows of a setting's CSV file. Its header must have one of `ids`."""
    shown = (workspace.original or workspace.root) / path.name
    try:
        reader = csv.reader(io.StringIO(path.read_bytes().decode("utf-8-sig"), newline=""), strict=True)
        header = [name.lower() for name in next(reader, [])]
        unknown = [name for name in header if name not in (*columns, *ignored) or header.count(name) > 1]
        if unknown or not {*ids} & set(header):
            cause = (
                tr("{name!r} is not a column, or is there twice", name=unknown[0])
                if unknown
                else tr("it lacks {column}", column=ids[0])
            )
            raise UsageError(
                tr(
                    "{path}, line 1: {cause}. The header has any of {columns}.",
                    path=shown,
                    cause=cause,
                    columns=",".join(columns),
                )
            )
        for row in reader:
            values = dict.fromkeys(columns, "") | {n: cell.strip(" ") for n, cell in zip(header, row, strict=False)}
            line = Line(shown, reader.line_num, values)
            if row and len(row) != len(header):
                raise line.error(
                    tr(
                        "it has {count} fields, and the header {expected}. Quote text with a comma.",
                        count=len(row),
                        expected=len(header),
                    )
                )
            if any(values.values()):
                yield line
    except UnicodeDecodeError:
        raise UsageError(tr("{path} is not UTF-8. In Excel, save it as CSV UTF-8.", path=shown)) from None
    except csv.Error as error:
        raise UsageError(
            tr("{path}, line {line}: it is not CSV: {error}.", path=shown, line=reader.line_num, error=error)
        ) from None


def _built_in() -> dict[str, list[tuple[str, str]]]:
    """The rules and conditions under each id that Daicho has or keeps for itself."""
    checks: dict[str, list[tuple[str, str]]] = {}
    for element in elements():
        for kind in seed("element_checks"):
            entry = (kind["rule_id"], kind["condition"].replace("<column>", element.column))
            checks.setdefault(f"{element.column.upper()}_{kind['suffix']}", []).append(entry)
    return checks | {row["check_id"]: [(row["rule_id"], row["condition"])] for row in seed("checks")}


def _check_change(line: Line, built_in: dict[str, list[tuple[str, str]]], is_strict: bool) -> None:
    check_id, rule_id, condition = (line.values[name] for name in ("check_id", "rule_id", "condition"))
    rules = [row["rule_id"] for row in seed("rules")]
    if not check_id and (condition or not rule_id):
        raise line.error(tr("give the check a check_id."))
    if not check_id and rule_id not in rules:
        raise line.error(tr("Daicho has no such rule.") + nearest(rule_id, rules))
    # A row copied from an earlier release's dim_checks may have its first day in its condition.
    undated = re.sub(r" and report_date >= date '[0-9-]+'", "", condition)
    is_changed = (
        undated not in {known for _, known in built_in[check_id]} if condition else any(map(line.values.get, _DATES))
    )
    if is_changed:
        raise line.error(tr("this id is Daicho's, and only its severity can be changed. Give your check another."))
    if not line.values["severity"]:
        raise line.error(tr("give its severity: error, warning or off."))
    reached = [check_id] if check_id else [name for name, known in built_in.items() if known[0][0] == rule_id]
    for name in reached if line.values["severity"] != "error" else []:
        if built_in[name][0][0] in _REJECTING_RULES or (is_strict and name in _REJECTING_IF_STRICT):
            raise line.error(
                tr("{name} rejects reports, so it stays an error. A waiver can set its exceptions aside.", name=name)
            )


def _check_own(line: Line, connection: duckdb.DuckDBPyConnection, built_in: dict[str, Any]) -> None:
    values, columns = line.values, [element.column for element in elements()]
    if not values["condition"] and values["check_id"] in {row["rule_id"] for row in seed("rules")}:
        raise line.error(tr("this is a rule. Name it under rule_id, and leave check_id empty."))
    if not values["condition"]:
        raise line.error(tr("it has no condition, and is not Daicho's.") + nearest(values["check_id"], list(built_in)))
    if not re.fullmatch("[A-Z0-9_]+", values["check_id"] + values["rule_id"]):
        raise line.error(tr("an id has only letters, digits and _."))
    if values["rule_id"] in (*_REJECTING_RULES, "LATE", "DUPLICATE", "REPOSITORY"):
        raise line.error(tr("only Daicho can judge {rule_id}. Name another rule, or none.", rule_id=values["rule_id"]))
    if values.get("stage", "") not in ("", "report"):
        raise line.error(tr("a check of your own reads one report, so its stage is report."))
    if unknown := set(values["actions"].split(" ")) - {"", "TERMS", *code_lists()["action_type"]}:
        raise line.error(
            tr("{unknown!r} is not an action. Write them with spaces between, as in NEWT MODI.", unknown=min(unknown))
        )
    days = [values[name] for name in _DATES if values[name]]
    if bad := [day for day in days if not re.fullmatch(formats()["date", ""].pattern, day)]:
        raise line.error(tr("{bad!r} is not a date. Write it as 2027-04-01.", bad=bad[0]))
    if days != sorted(days):
        raise line.error(tr("its in_force_to is before its in_force_from."))
    column = values["column_name"]
    if column and column not in columns and f"'{column}'" not in values["condition"]:
        raise line.error(
            tr("{column!r} is no element, nor a column that the condition reads.", column=column)
            + nearest(column, columns)
        )
    if not values["message_en"] + values["message_ja"]:
        raise line.error(tr("give it a message_en, or a message_ja."))
    for message in (values["message_en"], values["message_ja"]):
        shown = re.split(r"\{([^{}]*)\}", message)
        is_known = all(name in columns or f"'{name}'" in values["condition"] for name in shown[1::2])
        if not is_known or re.search("[{}]", "".join(shown[::2])):
            raise line.error(
                tr("braces in a message hold an element, or a column of your own that the condition reads.")
            )
    if fault := fault_in(values["condition"], connection, "report", "report_date"):
        raise line.error(tr("its condition {fault}", fault=fault))


def empty_table(name: str, facts: dict[str, str]) -> duckdb.DuckDBPyConnection:
    """A database with one table, which has the elements and these other columns, for trying conditions on."""
    types = {element.column: element.format.sql_type + "[]" * element.repeats for element in elements()} | facts
    columns = ", ".join(f'"{column.replace(chr(34), chr(34) * 2)}" {kind}' for column, kind in types.items())
    connection = closed_connection()
    connection.execute(f"create table {name} ({columns})")
    return connection
