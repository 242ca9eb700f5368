"""JSDA's four notice layouts, from seeds/jgb."""

from dataclasses import dataclass
from functools import cache

from daicho.project import seed
from daicho.rulebook.catalogue import formats

KINDS = {**dict.fromkeys(("gensaki", "repo", "outright"), "jgb_execution_notices"), "netting": "jgb_netting_notices"}


@dataclass(frozen=True)
class Field:
    number: int
    column: str
    name_ja: str
    value_type: str
    pattern: str
    description: str
    is_required: bool
    description_ja: str = ""


@cache
def layouts() -> dict[str, list[Field]]:
    forms = {row["format"]: row for row in seed("jsda_formats")}
    result: dict[str, list[Field]] = {name: [] for name in KINDS}
    for row in seed("jsda_fields"):
        form = forms[row["format"]]
        pattern = form["pattern"].replace("<date>", formats()["date", ""].pattern)
        result[row["layout"]].append(
            Field(
                number=int(row["field_number"]),
                column=row["column_name"],
                name_ja=row["name_ja"],
                value_type=form["value_type"],
                pattern=pattern and f"^({pattern})$",
                description=form["description"],
                description_ja=form["description_ja"],
                is_required=row["is_required"] == "true",
            )
        )
    return result
