import csv
import re
from datetime import date, datetime
from decimal import Decimal

import yaml
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, SHARED, needs_shared

from daicho.project import seed
from daicho.rulebook.catalogue import elements, formats
from daicho.rulebook.generate import generated_files


def test_generated_files_match_the_seeds():
    stale = [path for path, text in generated_files().items() if path.read_text(encoding="utf-8") != text]
    assert not stale, "run scripts/regenerate"


def test_138_elements_in_170_columns():
    assert {element.number for element in elements()} == set(range(1, 139))
    assert len({element.column for element in elements()}) == 170


@needs_shared
def test_column_names_are_the_published_ones():
    with (SHARED / "spec/elements.csv").open(encoding="utf-8") as file:
        published = [(int(row["element_number"]), row["column_name"]) for row in csv.DictReader(file)]
    assert [(element.number, element.column) for element in elements()] == published


@needs_shared
def test_calendar_is_the_cabinet_office_list_and_the_new_year_closure():
    with (SHARED / "data/reference/syukujitsu.csv").open(encoding="cp932") as file:
        official = {datetime.strptime(row[0], "%Y/%m/%d").date() for row in list(csv.reader(file))[1:]}
    years = range(2000, max(official).year + 1)
    official |= {date(year, month, day) for year in years for month, day in ((12, 31), (1, 2), (1, 3))}
    ours = {date.fromisoformat(row["holiday_date"]) for row in seed("tokyo_bank_holidays")}
    assert {day for day in ours if day.year in years} == {d for d in official if d.year in years and d.weekday() < 5}


@given(st.from_regex(r"-?[0-9]{1,28}(\.[0-9]{1,8})?", fullmatch=True))
def test_num_25_5_is_25_digits_in_all(text):
    whole, _, fraction = text.lstrip("-").partition(".")
    decimals = len(fraction.rstrip("0"))
    is_allowed = decimals <= 5 and len(str(Decimal(whole))) + decimals <= 25
    assert bool(re.fullmatch(formats()["amount", ""].pattern, text)) == is_allowed


@given(
    st.sampled_from([1900, 2000, 2023, 2024, 2100, 2400]),
    st.integers(0, 13),
    st.sampled_from([0, 1, 28, 29, 30, 31, 32]),
)
def test_date_pattern_knows_the_calendar(year, month, day):
    try:
        exists = bool(date(year, month, day))
    except ValueError:
        exists = False
    assert bool(re.fullmatch(formats()["date", ""].pattern, f"{year}-{month:02}-{day:02}")) == exists


def test_every_mart_states_its_grain_and_describes_its_columns():
    folder = ROOT / "models/marts"
    models = {
        m["name"]: m for path in folder.rglob("*.yml") for m in yaml.safe_load(path.read_bytes()).get("models", [])
    }
    assert set(models) == {path.stem for path in folder.rglob("*") if path.suffix in (".sql", ".py")}
    for model in models.values():
        assert model["description"].startswith("One row"), model["name"]
        assert all(column["description"] and column["data_type"] for column in model["columns"]), model["name"]
        assert "grain" in model["data_tests"][0], model["name"]


def test_every_model_states_its_grain():
    files = list((ROOT / "models").rglob("*.*"))
    entries = [yaml.safe_load(path.read_bytes()) for path in files if path.suffix == ".yml"]
    stated = {m["name"] for entry in entries for m in entry.get("models", []) if m["description"].startswith("One row")}
    assert stated == {path.stem for path in files if path.suffix in (".sql", ".py")}


def test_no_model_glues_sql_from_strings():
    assert [path.name for path in (ROOT / "models").rglob("*.sql") if " ~ " in path.read_text(encoding="utf-8")] == []
