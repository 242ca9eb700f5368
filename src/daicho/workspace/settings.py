"""The workspace's overrides of the defaults in seeds/, kept in settings.csv."""

import csv
import difflib
import io
import re
from dataclasses import dataclass

from daicho.errors import UsageError
from daicho.language import tr, translated
from daicho.project import seed
from daicho.workspace import Workspace

_SHARE = "0([.][0-9]{1,8})?|1([.]0+)?"


@dataclass(frozen=True)
class Setting:
    default: str
    pattern: str
    description: str


def known() -> dict[str, Setting]:
    """Every setting, described in the language."""
    result = {
        r["name"]: Setting(r["value"], r["pattern"], translated(r["description"])) for r in seed("default_settings")
    }
    for row in seed("tolerances"):
        pattern = "[0-9]{1,9}" if row["name"].endswith("seconds") else _SHARE
        result[f"tolerance.{row['name']}"] = Setting(row["value"], pattern, translated(row["description"]))
    for row in seed("metrics"):
        for colour, meaning in (
            ("amber", tr("The share, from 0 to 1, above which the metric is amber.")),
            ("red", tr("The share, from 0 to 1, above which the metric is red.")),
        ):
            result[f"{colour}.{row['metric_id']}"] = Setting(row[f"{colour}_above"], _SHARE, meaning)
    for row in seed("suspect_checks"):
        pattern = "off|[0-9]{1,9}([.][0-9]{1,8})?" if row["threshold"] else "on|off"
        meaning = tr("{meaning}, or off.", meaning=translated(row["threshold_meaning"]) or "on")
        result[f"suspect.{row['check_id'].lower()}"] = Setting(row["threshold"] or "on", pattern, meaning)
    return result


def _checked(name: str, value: str | None, place: str = "") -> str:
    if name not in known():
        nearest = difflib.get_close_matches(name, known(), n=1)
        hint = tr("Did you mean {name}?", name=nearest[0]) if nearest else tr("daicho config lists them.")
        raise UsageError(place + tr("{name!r} is not a setting. {hint}", name=name, hint=hint))
    setting = known()[name]
    if value is None:
        return setting.default
    value = value.lower() if value.lower() in ("true", "false", "on", "off") else value
    if not re.fullmatch(setting.pattern, value):
        default = tr(" The default is {value}.", value=setting.default) if setting.default else ""
        raise UsageError(
            place
            + tr("{name} cannot be {value!r}. {meaning}", name=name, value=value, meaning=setting.description + default)
        )
    return value


def overrides(workspace: Workspace) -> dict[str, str]:
    path = workspace.root / "settings.csv"
    if not path.exists():
        return {}
    try:
        rows = list(csv.reader(path.read_text(encoding="utf-8-sig", errors="replace").splitlines()))
    except csv.Error as error:
        raise UsageError(tr("{path} is not CSV: {error}.", path=path, error=error)) from None
    if rows[:1] != [["name", "value"]]:
        raise UsageError(tr("{path}, line 1: the header must be name,value.", path=path))
    result: dict[str, str] = {}
    for line, row in enumerate(rows[1:], start=2):
        if row and (len(row) != 2 or row[0].strip() in result):
            raise UsageError(tr("{path}, line {line}: give each setting once, as name,value.", path=path, line=line))
        if row:
            result[row[0].strip()] = _checked(
                row[0].strip(), row[1].strip(), tr("{path}, line {line}: ", path=path, line=line)
            )
    return result


def shaping(workspace: Workspace) -> dict[str, str]:
    """The overrides that can change a result."""
    return {name: value for name, value in overrides(workspace).items() if name != "language"}


def language_of(workspace: Workspace) -> str:
    """The setting language, read so that a fault in another line of the file is still told in it."""
    path = workspace.root / "settings.csv"
    text = path.read_text(encoding="utf-8-sig", errors="replace") if path.exists() else ""
    return "ja" if re.search(r'(?m)^[ "]*language[ "]*,[ "]*ja[ "]*$', text) else "en"


def value_of(workspace: Workspace, name: str) -> str:
    return _checked(name, overrides(workspace).get(name))


def change(workspace: Workspace, name: str, value: str | None) -> None:
    """Override a setting, or with None return it to its default. The caller holds the workspace's lock."""
    values = overrides(workspace) | {name: _checked(name, value)}
    if value is None:
        del values[name]
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([("name", "value"), *sorted(values.items())])
    workspace.write_text(workspace.root / "settings.csv", text.getvalue())
