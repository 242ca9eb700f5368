"""Changing the rulebook as docs/architecture.md says: an element with dates, and a default in staging."""

import csv
import os
import subprocess
import sys
from datetime import date

import pytest
from support import Daicho, copy_of_the_project, swap, write_csv

ELEMENTS = """\
139,booking_currency,Booking currency,記帳通貨,false,currency,,terms,TERMS,2027-01-04,,
140,old_flag,Old flag,旧フラグ,false,boolean,,terms,NEWT,2024-04-01,2026-12-29,
"""
CHECKS = [
    (
        "BOOKED_ABROAD",
        "NOT_EXPECTED",
        "report",
        "booking_currency",
        "TERMS",
        "booking_currency = 'USD'",
        "2027-01-05",
        "",
    ),
    (
        "BOOKING_NEEDED",
        "NEEDS_DETAIL",
        "report",
        "booking_currency",
        "",
        "booking_currency IS  NULL and action_type = 'TERM'",
        "",
        "",
    ),
]


def sent(name, moment, **changes):
    return swap(name, day=moment[:10], reporting_timestamp=moment, **changes)


@pytest.fixture(scope="module")
def changed(tmp_path_factory):
    project = copy_of_the_project(tmp_path_factory.mktemp("changed") / "project")
    with (project / "seeds/catalogue/elements.csv").open("a", encoding="utf-8") as file:
        file.write(ELEMENTS)
    with (project / "seeds/rules/checks.csv").open("a", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(
            (*row[:6], "JFSA", "A test", "No.", "不可。", *row[6:]) for row in CHECKS
        )
    staging = project / "models/staging/reports/stg_reports.sql"
    default = "{%- elif name == 'option_style' %}\n    coalesce(option_style, 'AMER') as option_style,\n    "
    staging.write_text(
        staging.read_text().replace("{%- elif name in feed_codes %}", default + "{%- elif name in feed_codes %}")
    )

    daicho = Daicho(project)
    daicho.start_from_an_empty_build()
    own = {
        "check_id": "MINE",
        "condition": "true",
        "message_en": "Mine.",
        "in_force_from": "2026-12-30",
        "in_force_to": "2027-01-03",
    }
    write_csv(daicho.workspace / "checks.csv", [own])
    # A day in Tokyo ends at 15:00 UTC.
    reports = [
        sent("A", "2026-12-29T14:59:59Z"),
        sent("B", "2026-12-29T15:00:00Z"),
        sent("C", "2027-01-03T14:59:59Z"),
        sent("D", "2027-01-03T15:00:00Z"),
        sent("E", "2027-01-04T09:00:00Z", booking_currency="USD"),
        sent("F", "2027-01-05T09:00:00Z", booking_currency="USD"),
        sent("A", "2027-01-05T09:00:00Z", action="CORR", booking_currency="JPY"),
        sent("D", "2027-01-05T09:00:00Z", action="MODI", booking_currency="JPY"),
        sent("G", "2026-12-28T09:00:00Z", booking_currency="YEN", old_flag="true"),
    ]
    for arguments in (["daicho.rulebook.generate"], ["daicho", "load", write_csv(project / "reports.csv", reports)]):
        environment = os.environ | {"PYTHONPATH": str(project / "src"), "DAICHO_WORKSPACE": str(daicho.workspace)}
        done = subprocess.run([sys.executable, "-m", *arguments], env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr[-3000:]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("daicho.project.ROOT", project)
        daicho.dbt("build", "--exclude", "group:bonds", "test_type:unit", "tag:grain")
    return daicho


def test_a_check_applies_from_its_first_day_to_its_last(changed):
    query = """select trade_id[21:], findings.check_id from fct_findings as findings join fct_reports using (report_id)
        where findings.column_name in ('booking_currency', 'old_flag') or check_id = 'MINE' order by all"""
    assert changed.rows(query) == [
        ("A", "OLD_FLAG_MISSING"),
        ("B", "MINE"),
        ("C", "MINE"),
        ("D", "BOOKING_CURRENCY_MISSING"),
        ("F", "BOOKED_ABROAD"),
        ("G", "BOOKING_CURRENCY_CODE"),
    ]


def test_a_report_after_the_checks_last_day_closes_an_exception_but_does_not_mend_it(changed):
    query = "select trade_id[21:], resolution from fct_exceptions where check_id like '%MISSING' or check_id = 'MINE'"
    assert sorted(changed.rows(query)) == [("A", "PAST"), ("B", None), ("C", None), ("D", "MENDED")]


def test_a_written_check_that_asks_for_an_element_takes_its_dates(changed):
    assert changed.value("select in_force_from from dim_checks where check_id = 'BOOKING_NEEDED'") == date(2027, 1, 4)


def test_the_new_element_reaches_the_marts(changed):
    assert changed.rows("select trade_id[21:] from dim_trades where booking_currency = 'USD' order by 1") == [
        ("E",),
        ("F",),
    ]


def test_a_default_in_staging_reaches_the_reports_though_no_file_fills_it(changed):
    assert changed.rows("select distinct option_style from fct_reports") == [("AMER",)]
