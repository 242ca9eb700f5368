"""The view by month, against a count of the reports and exceptions themselves."""

import csv
import re
from calendar import monthrange
from datetime import date, timedelta

import pytest
from support import needs_shared

COUNTS = [
    "report",
    "faulty",
    "rejected",
    "timed",
    "late",
    "brought_forward",
    "opened",
    "mended",
    "closed",
    "unresolved",
    "waived",
]


def counted(daicho):
    ((start, as_of),) = daicho.rows("select history_start, as_of_date from dim_build")
    reports = daicho.rows(
        """select reporting_party, report_date, error_count > 0, disposition = 'REJECTED',
            not is_dtcc and repository_status is distinct from 'REJECTED', coalesce(is_late, false), count(*)
        from fct_reports where disposition <> 'DUPLICATE' and report_date is not null and state_date is null group by all"""
    )
    exceptions = daicho.rows(
        "select counterparty_1, opened_date, resolved_date, resolution, status from fct_exceptions"
    )
    days = [start + timedelta(number) for number in range((as_of - start).days + 1)]
    expected = {}
    for month in {day.replace(day=1) for day in days}:
        first, *_, last = 2 * [day for day in days if day.replace(day=1) == month]
        for entity in {None, *(row[0] for row in [*reports, *exceptions])}:
            own = [row for row in reports if entity in (None, row[0]) and first <= row[1] <= last]
            faults = [
                (row[1] or date.min, row[2] or date.max, *row[3:]) for row in exceptions if entity in (None, row[0])
            ]
            ended = [how for _, until, how, _ in faults if first <= until <= last]
            expected[month, entity] = (
                (last - first).days + 1 < monthrange(month.year, month.month)[1],
                sum(row[-1] for row in own),
                *(sum(row[-1] for row in own if row[place]) for place in (2, 3, 4)),
                sum(row[-1] for row in own if row[4] and row[5]),
                sum(since < first <= until for since, until, *_ in faults),
                sum(first <= since <= last for since, *_ in faults),
                ended.count("MENDED"),
                len(ended) - ended.count("MENDED"),
                sum(since <= last < until for since, until, *_ in faults),
                sum(fault[-1] == "WAIVED" for fault in faults) if last == as_of else None,
            )
    return expected


def published(daicho):
    columns = ", ".join(f"{name}_count" for name in COUNTS)
    rows = daicho.rows(f"select month_start, counterparty_1, is_partial, {columns} from fct_monthly_quality")
    return {row[:2]: row[2:] for row in rows}


@pytest.mark.parametrize("name", ["worked", "demo", pytest.param("real_files", marks=needs_shared)])
def test_the_mart_agrees_with_a_count_of_the_rows(request, name):
    daicho = request.getfixturevalue(name)
    assert published(daicho) == counted(daicho) != {}


def test_the_page_and_the_evidence_have_the_month(worked):
    _, reports, faulty, *_, unresolved, waived = counted(worked)[date(2026, 3, 1), None]
    page = (worked.workspace / "report/report.html").read_text(encoding="utf-8")
    row = " ".join(re.sub("<.*?>", " ", re.search(r'id="months".*?<tbody>(.*?)</tbody>', page, re.S)[1]).split())
    assert row.startswith(f"2026-03 days 2–13 only {reports:,} {round(100 * faulty / reports, 2)}% ({faulty})")
    assert row.endswith(f" {unresolved} {waived} waived")
    with (worked.workspace / "report/months.csv").open(encoding="utf-8-sig") as file:
        assert [row["report_count"] for row in csv.DictReader(file) if not row["counterparty_1"]] == [str(reports)]
