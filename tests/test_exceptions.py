import csv
import io
import json
from datetime import date

import pytest
from exception_cases import ANSWERED, BAD, BOOKED, D, alone, random_sides, valued
from support import A, B, C


def spans(daicho, name, where="column_name = 'confirmed'"):
    query = f"select status, day(opened_date), day(resolved_date) from fct_exceptions where trade_id = ? and {where}"
    query += " and kind <> 'SUSPECT' order by 2, 3"
    return daicho.rows(query, A + name)


@pytest.mark.parametrize(
    ("name", "where", "expected"),
    [
        # The CORR of the 4th is dated before the MODI that repeats the fault, and so mends nothing.
        ("MENDED", "column_name = 'confirmed'", [("RESOLVED", 2, 5)]),
        ("AGAIN", "column_name = 'confirmed'", [("RESOLVED", 2, 3), ("OPEN", 5, None)]),
        ("ERRORED", "true", [("RESOLVED", 2, 4)]),
        ("ENDED", "column_name = 'confirmed'", [("OPEN", 2, None)]),
        ("MOVED", "rule_id = 'LIFECYCLE_STATE'", [("RESOLVED", 5, 10)]),
        ("METHOD", "column_name = 'valuation_method'", [("RESOLVED", 2, 5)]),
        ("BACKFILLED", "column_name = 'valuation_method'", [("OPEN", 4, None)]),
        ("MASKED", "rule_id = 'DATE_ORDER'", [("OPEN", 2, None)]),
        ("HEIR", "column_name = 'prior_uti'", [("RESOLVED", 2, 5)]),
        ("ZERO", "metric_id = 'zero_valuation'", [("RESOLVED", 6, 11)]),
        ("TWICE", "kind = 'FINDING'", [("RESOLVED", 3, 3)]),
        ("LATE", "kind = 'FINDING'", [("RESOLVED", 9, 9)]),
        ("FAR", "metric_id = 'abnormal_maturity'", [("RESOLVED", 2, 4)]),
        ("FIXED", "kind = 'BREAK' and column_name = 'fixed_rate_leg1'", [("RESOLVED", 2, 5)] * 2),
        ("BOTH", "metric_id = 'unreconciled_terms'", []),
        ("BROKEN", "column_name = 'notional_amount_leg2'", [("OPEN", 2, None)] * 2),
        ("WAITED", "metric_id = 'unpaired_trades'", [("RESOLVED", 5, 10)]),
        ("BSAME", "kind = 'BOOK'", []),
        ("BWRONG", "kind = 'BOOK' and column_name = 'notional_amount_leg1'", [("RESOLVED", 6, 10)]),
        ("BLATE", "metric_id = 'unreported_trades'", [("RESOLVED", 6, 10)]),
        ("BNEVER", "metric_id = 'unreported_trades'", [("OPEN", 6, None)]),
        ("BEXTRA", "metric_id = 'over_reported_trades'", [("OPEN", 6, None)]),
        ("BGHOST", "metric_id = 'over_reported_trades'", [("RESOLVED", 6, 11)]),
        ("REFUSED", "check_id = 'R01'", [("RESOLVED", 2, 4)]),
        ("DRIFTS", "kind = 'STATE' and column_name = 'fixed_rate_leg1'", [("RESOLVED", 5, 9)]),
        ("LOST", "metric_id = 'trades_not_held'", [("OPEN", 5, None)]),
        ("STATED", "column_name = 'confirmed'", [("RESOLVED", 5, 9)]),
    ],
)
def test_an_exception_runs_from_first_showing_to_mending(worked, name, where, expected):
    assert spans(worked, name, where) == expected


def test_a_fault_on_no_trade_is_mended_too(worked):
    query = "select check_id, day(opened_date), day(resolved_date) from fct_exceptions where trade_id is null"
    *unnamed, portfolio = worked.rows(f"{query} and kind = 'FINDING' order by 2, 3")
    # Of two trades that look alike, one was sent again.
    assert unnamed == [("TRADE_NOT_NAMED", 2, 3), ("TRADE_NOT_NAMED", 2, None)] and portfolio[1:] == (3, 5)


def test_what_was_never_mended_is_not_called_mended(worked, tmp_path):
    query = "select resolution from fct_exceptions where trade_id = ? and coalesce(rule_id, metric_id) = ?"
    for name, cause, expected in (
        ("UNVALUED", "missing_valuation", "ENDED"),
        ("LATE", "LATE", "PAST"),
        ("ERRORED", "VALUE_CODE", "MENDED"),
    ):
        assert worked.value(query, A + name, cause) == expected
    group_id = worked.value(
        "select group_id from fct_exceptions where trade_id = ? and metric_id = 'missing_valuation'", A + "UNVALUED"
    )
    worked.run("exceptions", group_id, "--pack", tmp_path)
    assert "1 ended with the trade, unmended" in (tmp_path / "notification.html").read_text(encoding="utf-8")


def test_without_a_trade_the_rejected_report_or_the_book_gives_the_size(worked):
    assert worked.value("select notional_base from fct_exceptions where trade_id = ?", A + "BNEVER") == 1000
    query = "select extra_columns, notional_base from fct_exceptions where kind = 'REJECTION' and trade_id = ?"
    assert worked.rows(query, A + "DROPPED") == [({"desk": "Rates"}, 1000)]


def test_a_waiver_with_a_column_that_cannot_narrow_it_is_refused(daicho):
    waiver = {"reason": "Known", "owner": "Operations", "expires_on": D[31], "check_id": "UPI_MISSING"}
    assert "cannot be narrowed by 'desk'" in daicho.load([waiver | {"desk": "Credit"}], expect=2).err
    daicho.load([waiver | {"UTI": "T", "Ticket": "1"}])
    assert daicho.raw("waivers")[0]["trade_id"] == "T"


def test_random_histories_give_what_a_replay_does(worked):
    expected = []
    for name, history in random_sides().items():
        opened = None
        for day, is_bad in [*history, (None, False)]:
            if is_bad:
                opened = opened or day
            elif opened:
                expected.append((A + name, opened, day))
                opened = None
    query = "select trade_id, day(opened_date), day(resolved_date) from fct_exceptions where column_name = 'settlement_currency_leg1'"
    assert len(expected) > 150 and sorted(worked.rows(query)) == sorted(expected)


def test_every_standing_difference_and_case_is_an_unresolved_exception(demo):
    unresolved = (
        "select trade_id, counterparty_1, {} from fct_exceptions where status <> 'RESOLVED' and {} order by all"
    )
    breaks = demo.rows("select trade_id, counterparty_1, column_name from fct_reconciliation_breaks order by all")
    assert breaks == demo.rows(unresolved.format("column_name", "metric_id like 'unreconciled%'"))
    metrics = (
        "metric_id in (select metric_id from dim_metrics where grain = 'state' and exception_severity is not null)"
    )
    cases = demo.rows(
        f"select trade_id, counterparty_1, metric_id from fct_quality_evidence, dim_build where to_date > as_of_date and {metrics}"
    )
    assert set(cases) == set(demo.rows(unresolved.format("metric_id", metrics)))
    assert (
        demo.rows(
            "select metric_id from dim_metrics anti join fct_exceptions using (metric_id) where exception_severity is not null"
        )
        == []
    )
    assert (
        demo.rows(
            "from fct_findings anti join fct_exception_reports using (report_id) "
            "semi join (from fct_reports where state_date is null) using (report_id)"
        )
        == []
    )


def test_a_waiver_holds_through_its_last_day_and_a_later_one_replaces_it(worked):
    query = "select trade_id[21:], status, owner from fct_exceptions where column_name = 'confirmed' and resolved_date is null order by 1"
    assert worked.rows(query) == [
        ("AGAIN", "OPEN", "Rates"),
        ("CUT", "OPEN", "Operations"),
        ("ENDED", "OPEN", "Rates"),
        ("KNOWN", "WAIVED", "Operations"),
        ("LAPSED", "OPEN", "Operations"),
    ]
    waived = worked.rows(
        "select trade_id[21:], column_name, counterparty_1 from fct_exceptions where status = 'WAIVED' order by 1"
    )
    assert waived == [("BROKEN", "fixed_rate_leg1", A), ("DROPPED", None, ANSWERED), ("KNOWN", "confirmed", A)]
    assert "2, the first on row 7" in worked.value("select message from fct_build_warnings where topic = 'waivers'")


def test_mended_and_waived_cases_stay_in_the_figures_and_leave_the_gate(worked):
    def line(metric_id, party):
        query = "select numerator, mended_count, waived_count, status, standing_status, gate_status from fct_quality_scorecard"
        return worked.rows(f"{query} where metric_id = ? and counterparty_1 = ?", metric_id, party)[0]

    assert line("repository_rejections", ANSWERED) == (2, 1, 1, "RED", "RED", "GREEN")
    assert line("late_reports", BOOKED) == (2, 1, 0, "RED", "RED", "RED")
    assert line("correction_rate", BOOKED) == (1, 0, 1, "AMBER", "AMBER", "GREEN")
    # One of BROKEN's two fields is waived, which is not the side.
    assert line("unreconciled_terms", A)[:3] == (1, 0, 0)
    assert line("reports_with_errors", A)[2] == 1


def test_a_group_names_what_most_of_it_shares(worked):
    query = """select exception_count, open_count, waived_count, side_count, report_count, notional_base, day(opened_date), age_days,
        shared_value, shared_product, shared_source_file, shared_counterparty_2, shared_columns, title_en
        from fct_exception_groups where check_id = 'CONFIRMED_CODE' and counterparty_1 = ?"""
    assert worked.rows(query, A) == [
        (
            8,
            4,
            1,
            7,
            9,
            7000,
            2,
            11,
            "DONE",
            "INTR SWAP",
            "reports.csv",
            C,
            "desk = Rates",
            "Code not allowed: Confirmed",
        )
    ]


def test_each_incident_of_the_demo_is_one_group_near_the_top(demo):
    incidents = [planted for planted in demo.planted if planted["check"] == "incident"]
    query = """select counterparty_1, if(kind = 'SUSPECT', check_id, coalesce(column_name, metric_id)), status,
        count(*) filter (extra_columns['booking_system'] = ?)
        from fct_exceptions where group_id = (
            select group_id from fct_exception_groups where rank <= 10 and shared_columns like 'booking_system = ' || ? || '%'
        ) group by all having count(*) > 3"""
    assert len(incidents) == 7
    for incident in incidents:
        cause = incident.get("column_name") or incident.get("check_id") or incident["metric_id"]
        found = demo.rows(query, incident["booking_system"], incident["booking_system"])
        assert found == [(incident["counterparty_1"], cause, incident["status"], incident["sides"])]


def test_the_list_says_what_is_open_new_and_mended(worked):
    def listed(*flags):
        out = worked.run("exceptions", "--entity", BOOKED, "--format", "csv", *flags).out
        return sorted(row["trade_id"][20:] for row in csv.DictReader(io.StringIO(out)) if row["kind"] == "BOOK")

    assert listed("--status", "open") == listed("--status", "new", "--since", D[6]) == ["BEXTRA", "BNEVER"]
    assert listed("--status", "new", "--since", D[7]) == []
    assert listed("--status", "mended", "--since", D[11]) == ["BGHOST"]
    assert listed() == ["BEXTRA", "BGHOST", "BLATE", "BNEVER", "BWRONG"]
    table = worked.run("exceptions", "--entity", A).out
    assert all(
        text in table for text in ("As of 2026-03-13", "New since 2026-03-07", "Mended since", "Bank A", "Waived")
    )
    assert "Credit " in worked.run("exceptions", "--by", "DESK", "--status", "waived").out
    assert "Try desk" in worked.run("exceptions", "--by", "desks", expect=2).err
    assert "No group or exception" in worked.run("exceptions", "E-X", expect=2).err
    exception_id = worked.value(
        "select exception_id from fct_exceptions where trade_id = ? and kind = 'FINDING' and report_count = 2",
        A + "MENDED",
    )
    assert worked.run("exceptions", exception_id.lower()).out.count("reports.csv ") == 2
    assert exception_id in worked.run("explain", A + "MENDED").out


@pytest.mark.parametrize(
    ("language", "standing"), [("en", "Not yet mended: 5 of 8."), ("ja", "8 件のうち 5 件が未解消です。")]
)
def test_a_pack_has_the_facts_and_the_rows(worked, tmp_path, language, standing):
    group_id = worked.value(
        "select group_id from fct_exception_groups where check_id = 'CONFIRMED_CODE' and counterparty_1 = ?", A
    )
    worked.run("exceptions", group_id, "--pack", tmp_path, "--lang", language)
    page = (tmp_path / "notification.html").read_text(encoding="utf-8")
    assert all(
        text in page
        for text in (standing, "Bank A", "<dd>7</dd>", "<dd>9</dd>", "Annex 1, element 19", "&lt;b&gt;Known")
    )
    rows = list(csv.DictReader((tmp_path / "reports.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert len(rows) == 9 and {(row["reported_value"], row["message"].isascii()) for row in rows} == {
        ("DONE", language == "en")
    }


def test_a_further_day_keeps_every_id_and_the_gate_fails_on_what_is_new_alone(worked, tmp_path):
    daicho = worked.copy(tmp_path)
    ids = "select exception_id, group_id, trade_id, opened_date from fct_exceptions"
    before = daicho.rows(ids)

    def new_titles():
        summary = json.loads((daicho.workspace / "run_summary.json").read_text(encoding="utf-8"))
        return {group["title"]: group["exceptions"] for group in summary["new_exceptions"]["groups"]}

    # An old fault repeated, one that arrives days late, and an earlier report of one that was known.
    late = alone("OLD", day=12, party=B, platform_identifier="?")
    earlier = valued("METHOD", {2: 9}, valuation_method="MARK", reporting_timestamp=f"{D[2]}T10:00:00Z")
    daicho.load([alone("AGAIN", "MODI", 13, **BAD), late, *earlier], "further.csv")
    assert "Platform identifier" in daicho.run("run", "--fail-on", "new-errors", expect=1).err
    assert (
        new_titles()["Malformed value: Platform identifier"] == 1 and "Code not allowed: Confirmed" not in new_titles()
    )
    assert set(before) <= set(daicho.rows(ids))
    assert daicho.value("select opened_date from fct_exceptions where column_name = 'platform_identifier'") == date(
        2026, 3, 12
    )
    # A retry must not turn the gate green, and a later day must.
    daicho.run("run", "--fail-on", "new", expect=1)
    daicho.run("run", "--fail-on", "new", "--since", D[14])
