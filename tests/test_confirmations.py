"""Reports and books against confirmations, and the drafts that follow."""

import csv
from datetime import date

import pytest
from fpml_cases import event, message, ois, payment, reference, step, termination, trade, uti, write_all, x
from support import A, B, C, report, swap, write_csv

BILLION = 10**9


def sent(name, action="NEWT", day="2026-03-02", notional=BILLION, **changes):
    return swap(name, action, day, notional=notional, **changes)


def made(name, **terms):
    return message(trade(name, ois(**terms)))


def amended(name, day, *more, created=None, **terms):
    return message(*more, event("amendment", day, trade(name, ois(**terms))), created=created or f"{day}T03:00:00Z")


def ended(name, day, left=0, *more):
    return message(termination(name, day, left, *more), created=f"{day}T03:00:00Z", parties=(A, B))


REPORTS = [
    *(
        sent(name)
        for name in (
            "SAME",
            "AMENDED",
            "UNAMENDED",
            "UNENDED",
            "SHRUNK",
            "CORRECTED",
            "BOOKWRONG",
            "FEE",
            "FLAT",
            "TWICE",
            "WITHDRAWN",
            "DUE",
        )
    ),
    sent("PERCENT", fixed_rate_leg1="1.25"),
    sent("PERCENT", "MODI", "2026-03-04", fixed_rate_leg1="1.25", confirmed="YCNF"),
    sent("REVERSED", direction_2_leg1="TAKE", direction_2_leg2="MAKE"),
    sent(
        "TOKYO",
        execution_timestamp="2026-03-02T11:00:00Z",
        event_timestamp="2026-03-02T11:00:00Z",
        reporting_timestamp="2026-03-02T12:00:00Z",
    ),
    sent("AMENDED", "MODI", "2026-03-10", fixed_rate_leg1="0.02"),
    sent("TWICE", "MODI", "2026-03-09", fixed_rate_leg1="0.02"),
    sent("MENDED", fixed_rate_leg1="0.0152"),
    sent("MENDED", "CORR", "2026-03-11"),
    sent("LATE", reporting_timestamp="2026-03-12T09:00:00Z"),
    sent("SHARED", expiration_date="2031-04-03", final_contractual_settlement_date="2031-04-07"),
    sent("BOTH", fixed_rate_leg1="0.0152"),
    sent("BOOKFIXED", fixed_rate_leg1="0.0152"),
    sent("NUMBERED", notional=6 * BILLION),
    sent("ALIKE", notional=7 * BILLION, fixed_rate_leg1="0.0126"),
    sent("RENAMED", notional=8 * BILLION),
    sent("WAIVED", fixed_rate_leg1="0.0152"),
    sent("ENDED"),
    report("TERM", "ENDED", "2026-03-09"),
    sent("MISDATED"),
    report("TERM", "MISDATED", "2026-03-10"),
    sent("CANCELLED"),
    report("EROR", "CANCELLED", "2026-03-03"),
    sent(
        "STEPPED",
        **{
            f"notional_schedule_{name}_leg{leg}": values
            for leg in (1, 2)
            for name, values in (
                ("amount", f"{BILLION};{BILLION};500"),
                ("effective_date", "2026-03-02;2027-03-04;2028-03-04"),
            )
        },
    ),
    sent("LAST", day="2026-03-16", notional=9 * BILLION, effective_date="2026-03-16"),
]
MESSAGES = {
    **{
        name: made(name)
        for name in """SAME PERCENT REVERSED TOKYO AMENDED UNAMENDED UNENDED SHRUNK MENDED LATE SHARED BOTH BOOKFIXED BOOKWRONG WAIVED
        ENDED MISDATED CANCELLED TWICE WITHDRAWN DUE""".split()  # noqa: SIM905
    },
    "AMENDED later": amended("AMENDED", "2026-03-09", rate="0.02"),
    "UNAMENDED later": amended("UNAMENDED", "2026-03-09", rate="0.02"),
    "TWICE first": amended("TWICE", "2026-03-09", rate="0.02"),
    "TWICE second": amended("TWICE", "2026-03-09", rate="0.03").replace("09T02:00", "09T06:00"),
    "DUE later": amended("DUE", "2026-03-13", rate="0.02"),
    "UNENDED later": ended("UNENDED", "2026-03-09", 0, payment("payment", 12, "2026-03-11")),
    "SHRUNK later": ended("SHRUNK", "2026-03-09", 4 * 10**8),
    "ENDED later": ended("ENDED", "2026-03-09"),
    "MISDATED later": ended("MISDATED", "2026-03-09"),
    "WITHDRAWN later": message(
        x("withdrawal", uti("WITHDRAWN"), x("reason", "RaisedInError")), created="2026-03-03T03:00:00Z", parties=(A, B)
    ),
    "CORRECTED z": made("CORRECTED", rate="0.5"),
    "CORRECTED a": message(x("isCorrection", "true"), trade("CORRECTED", ois()), created="2026-03-03T03:00:00Z"),
    "FEE": made("FEE", more=payment("additionalPayment", 500, "2026-03-04")),
    "FLAT": made("FLAT", steps=step("2028-03-04", 500)),
    "STEPPED": made("STEPPED", steps=step("2028-03-04", 500)),
    "MISSING": made("MISSING", notional=2 * BILLION),
    "MISSING later": ended("MISSING", "2026-03-09", BILLION),
    "BARE": message(trade("BARE", ois(notional=3 * BILLION), executed="")),
    "CLEARED": message(trade("CLEARED", ois(notional=4 * BILLION), more=x("clearingStatus", "Cleared"))),
    "SMALL": made("SMALL", notional=5),
    "NUMBERED": message(trade(reference("D6"), ois(notional=6 * BILLION))),
    "ALIKE": message(trade(reference("D7"), ois(notional=7 * BILLION))),
    "OTHERNAME": made("OTHERNAME", notional=8 * BILLION),
    "OTHERS": made("OTHERS", payer="b", receiver="c"),
    "ODD": message(x("change", trade("SAME", ois(rate="0.9")))),
}


def booked(name, day="2026-03-06", **changes):
    terms = {"counterparty_1": A, "counterparty_2": B, "fixed_rate_leg1": "0.0125", "expiration_date": "2031-03-04"}
    return {"book_date": day, "book_name": "SWAPS", "uti": A + name, "trade_reference": f"R{name}"} | terms | changes


def load_everything(daicho):
    daicho.load(REPORTS)
    daicho.run("load", write_all(daicho.folder / "fpml", MESSAGES))
    (daicho.workspace / "scope.csv").write_text(
        "scope_id,condition,reason\nSMALL,notional_amount_leg1 < 10,Too small\n"
    )
    special = {
        "SHARED": {"expiration_date": "2031-04-03"},
        "BOOKWRONG": {"fixed_rate_leg1": "0.0152"},
        "NUMBERED": {"trade_reference": "D6"},
        "MISSING": {"variation_margin_portfolio_code": "VM1", "collateral_portfolio_indicator": "true"},
        "ALIKE": {"fixed_rate_leg1": "0.0126"},
        "WAIVED": {"fixed_rate_leg1": ""},
    }
    names = sorted({row["uti"][20:] for row in REPORTS} - {"CANCELLED", "LAST", "PERCENT"} | {"MISSING"})
    book = [booked(name, **special.get(name, {})) for name in names] + [booked("PERCENT", fixed_rate_leg1="")]
    earlier = [
        row | {"book_date": "2026-03-05"} | {"fixed_rate_leg1": "0.0152"}
        if "BOOKFIXED" in row["uti"]
        else row | {"book_date": "2026-03-05"}
        for row in book
    ]
    daicho.load(earlier + book, "book.csv")
    waiver = {
        "metric_id": "differing_confirmations",
        "trade_id": A + "WAIVED",
        "reason": "Known",
        "owner": "Ops",
        "expires_on": "2027-01-01",
    }
    daicho.load([waiver], "waivers.csv")


@pytest.fixture(scope="module")
def built(shared_daicho):
    load_everything(shared_daicho)
    shared_daicho.console = shared_daicho.run("build")
    return shared_daicho


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def exported(built):
    paths = built.folder / "drafts.csv", built.folder / "to_do.csv"
    built.run("export", "corrections", "--out", paths[0], "--to-do", paths[1], "--reported-at", "2026-03-16T10:00:00Z")
    return tuple(map(read, paths))


def test_each_confirmed_event_has_its_status(built):
    rows = built.rows(
        "select status, string_agg(source_file[:-5], ' ' order by source_file) from fct_confirmation_reconciliation group by 1"
    )
    assert dict(rows) == {
        "MATCHED": "AMENDED AMENDED_later BOOKWRONG CORRECTED_a DUE ENDED ENDED_later LATE MENDED MISDATED NUMBERED"
        " SAME SHRUNK STEPPED TWICE TWICE_first"
        " UNAMENDED UNENDED",
        "DIFFERENT": "ALIKE BOOKFIXED BOTH FEE FLAT MISDATED_later PERCENT REVERSED SHARED SHRUNK_later TOKYO"
        " TWICE_second UNAMENDED_later WAIVED",
        "UNREPORTED": "BARE CANCELLED MISSING MISSING_later OTHERNAME UNENDED_later WITHDRAWN_later",
        "PENDING": "DUE_later",
        "NOT_REPORTABLE": "CLEARED SMALL",
        "REPLACED": "CORRECTED_z",
        "WITHDRAWN": "WITHDRAWN",
        "NOT_UNDERSTOOD": "ODD",
    }


def test_only_the_sides_of_own_parties_are_compared(built):
    assert built.rows("select distinct counterparty_1 from fct_confirmation_reconciliation") == [(A,)]
    assert built.rows("select counterparty_1 from fct_confirmations where source_file = 'OTHERS.xml' order by 1") == [
        (B,),
        (C,),
    ]
    assert (
        "name no party of the loaded reports or books by its LEI, and so are not compared: 1, such as OTHERS.xml"
        in built.console.err
    )
    assert "not understood: 1, such as ODD.xml" in built.console.err


def test_a_break_has_both_values_under_the_reports_own_leg_and_its_cause(built):
    rows = built.rows(
        """select trade_id[21:], column_name, confirmed_value, breaks.reported_value, booked_value, cause
        from fct_confirmation_breaks as breaks join fct_exceptions using (trade_id, column_name)
        where kind = 'CONFIRMATION' and trade_id[21:] not in ('FLAT', 'BOTH', 'BOOKFIXED', 'WAIVED') order by all"""
    )
    assert rows == [
        ("ALIKE", "fixed_rate_leg1", "0.0125", "0.0126", "0.0126", None),
        ("FEE", "other_payment_amount", "500", None, None, None),
        ("MISDATED", "early_termination_date", "2026-03-09", "2026-03-10", None, None),
        ("PERCENT", "fixed_rate_leg1", "0.0125", "1.25", None, "SCALE"),
        ("REVERSED", "direction_2_leg1", "MAKE", "TAKE", None, "DIRECTION_REVERSED"),
        ("SHARED", "expiration_date", "2031-03-04", "2031-04-03", "2031-04-03", "DAY_MONTH"),
        ("SHRUNK", "notional_amount_leg1", "400000000", "1000000000", None, None),
        ("SHRUNK", "notional_amount_leg2", "400000000", "1000000000", None, None),
        ("TOKYO", "execution_timestamp", "2026-03-02T02:00:00Z", "2026-03-02T11:00:00Z", None, "TIME_ZONE"),
        ("TWICE", "fixed_rate_leg1", "0.03", "0.02", None, None),
        ("UNAMENDED", "fixed_rate_leg1", "0.02", "0.0125", None, None),
    ]
    titles = "select title_en, title_ja from fct_exception_groups where kind = 'CONFIRMATION' and title_en like '%100%'"
    assert built.rows(titles) == [
        (
            "Fixed rates are 100 times the confirmation's (interest rate swaps)",
            "固定金利がコンファメーションの100倍（金利スワップ）",
        )
    ]


def test_a_confirmation_with_no_reported_uti_is_matched_by_its_reference_or_its_economics(built):
    query = """select source_file[:-5], trade_id[21:], matched_by, suggested_trade_id[21:] from fct_confirmation_reconciliation
        where matched_by <> 'UTI' or suggested_trade_id is not null order by 1"""
    assert built.rows(query) == [
        ("ALIKE", "ALIKE", "ECONOMICS", "ALIKE"),
        ("NUMBERED", "NUMBERED", "REFERENCE", None),
        ("OTHERNAME", "OTHERNAME", None, "RENAMED"),
    ]


def test_a_fault_that_a_later_report_mended_stays_as_a_resolved_exception(built):
    query = """select trade_id[21:], metric_id, opened_date, resolved_date, resolution from fct_exceptions
        where kind = 'CONFIRMATION' and status = 'RESOLVED' order by 1"""
    assert built.rows(query) == [
        ("LATE", "unreported_confirmations", date(2026, 3, 2), date(2026, 3, 12), "MENDED"),
        ("MENDED", "differing_confirmations", date(2026, 3, 2), date(2026, 3, 11), "MENDED"),
    ]


def test_the_metrics_count_the_events_that_are_to_be_reported(built):
    query = """select metric_id, numerator, denominator, waived_count from fct_quality_scorecard
        where counterparty_1 is null and metric_id like '%confirmations' order by 1"""
    assert built.rows(query) == [("differing_confirmations", 14, 40, 1), ("unreported_confirmations", 7, 40, 0)]


def test_the_trail_and_explain_show_the_confirmation(built):
    trail = "select parts_at, cause, book_status, confirmation_status from fct_trade_trail where trade_id = ?"
    assert built.rows(trail, A + "SHARED") == [("SENT", "CONFIRMATION_DIFFERENT", "MATCHED", "DIFFERENT")]
    assert built.rows(trail, A + "BARE") == [("SENT", "CONFIRMATION_UNREPORTED", None, "UNREPORTED")]
    assert (
        "the book of 2026-03-06 disagrees: expiration_date: 2031-03-04 confirmed, 2031-04-03 booked"
        in built.run("explain", "SHARED").out
    )
    assert "Confirmed     on 2026-03-02, and not reported" in built.run("explain", "BARE").out
    assert f"Trade {A}ALIKE" in built.run("explain", "D7").out


def test_the_report_shows_the_confirmations(built):
    built.run("report", "--lang", "ja")
    assert "コンファメーションとの差異の例" in (built.workspace / "report/report.html").read_text(encoding="utf-8")
    rows = read(built.workspace / "report/confirmation_reconciliation.csv")
    assert "満期日: 2031-03-04（コンファメーション）、2031-04-03（帳簿）" in [row["book_differences"] for row in rows]


def test_the_drafts_have_the_confirmed_values(exported):
    columns = ("action_type", "event_type", "event_timestamp", "fixed_rate_leg1", "notional_amount_leg2")
    assert [(row["uti"][20:], *(row[name] for name in columns)) for row in exported[0]] == [
        ("BOOKFIXED", "CORR", "", "2026-03-02T02:00:00Z", "0.0125", "1000000000"),
        ("BOTH", "CORR", "", "2026-03-02T02:00:00Z", "0.0125", "1000000000"),
        ("FEE", "CORR", "", "2026-03-02T02:00:00Z", "0.0125", "1000000000"),
        ("FLAT", "CORR", "", "2026-03-02T02:00:00Z", "0.0125", "1000000000"),
        (
            "MENDED",
            "CORR",
            "",
            "2026-03-02T02:00:00Z",
            "0.0125",
            "1000000000",
        ),  # from the book, whose days are before its CORR
        ("MISSING", "NEWT", "TRAD", "2026-03-02T02:00:00Z", "", "2000000000"),
        ("MISSING", "MODI", "ETRM", "2026-03-09T02:00:00Z", "", "1000000000"),
        ("PERCENT", "CORR", "", "2026-03-02T02:00:00Z", "0.0125", "1000000000"),
        ("PERCENT", "CORR", "", "2026-03-04T02:00:00Z", "0.0125", "1000000000"),
        ("REVERSED", "CORR", "", "2026-03-02T02:00:00Z", "0.0125", "1000000000"),
        ("SHRUNK", "MODI", "ETRM", "2026-03-09T02:00:00Z", "0.0125", "400000000"),
        ("TOKYO", "CORR", "", "2026-03-02T11:00:00Z", "0.0125", "1000000000"),
        ("TWICE", "MODI", "TRAD", "2026-03-09T06:00:00Z", "0.03", "1000000000"),
        ("UNAMENDED", "MODI", "TRAD", "2026-03-09T02:00:00Z", "0.02", "1000000000"),
        ("UNENDED", "TERM", "ETRM", "2026-03-09T02:00:00Z", "", ""),
    ]
    by_name = {row["uti"][20:]: row for row in exported[0]}
    new = ("fixed_rate_leg2", "direction_2_leg2", "variation_margin_portfolio_code", "floating_rate_name_leg1")
    assert [by_name["MISSING"].get(name) for name in new] == ["0.0125", "MAKE", "VM1", None]
    assert [by_name["UNENDED"][name] for name in ("early_termination_date", "other_payment_type")] == [
        "2026-03-09",
        "UWIN",
    ]
    assert by_name["FLAT"]["notional_schedule_amount_leg1"] == "1000000000;500"


def test_what_needs_a_person_is_not_drafted(exported):
    assert sorted((row["trade_id"][20:], row["need"], row["lacks"]) for row in exported[1]) == [
        ("ALIKE", "BOOK_UNLIKE_CONFIRMATION", ""),
        ("BARE", "CONFIRMED_UNREPORTED", "It lacks cleared."),
        ("BOOKWRONG", "BOOK_UNLIKE_CONFIRMATION", ""),
        ("CANCELLED", "CONFIRMED_AND_CANCELLED", ""),
        ("DUE", "NOT_DUE", ""),
        ("MISDATED", "ENDING_UNLIKE_CONFIRMATION", ""),
        ("OTHERNAME", "LIKELY_CONFIRMED", ""),
        ("SHARED", "BOOK_UNLIKE_CONFIRMATION", ""),
        ("WAIVED", "WAIVED", ""),
        ("WITHDRAWN", "ENDING_UNLIKE_CONFIRMATION", ""),
    ]


def test_the_drafts_mend_their_exceptions(built, exported, tmp_path):
    daicho = built.copy(tmp_path)
    daicho.run("load", write_csv(tmp_path / "drafts.csv", exported[0]))
    daicho.run("build")
    standing = (
        "select distinct trade_id[21:] from fct_exceptions where kind = 'CONFIRMATION' and status = 'OPEN' order by 1"
    )
    assert [name for (name,) in daicho.rows(standing)] == [
        "ALIKE",
        "BARE",
        "CANCELLED",
        "MISDATED",
        "OTHERNAME",
        "SHARED",
        "WITHDRAWN",
    ]
    mended = "select count(distinct trade_id) from fct_exceptions where kind = 'CONFIRMATION' and resolved_date = '2026-03-16'"
    assert daicho.value(mended) == 12


def test_a_trade_from_before_the_first_state_is_compared_only_if_the_state_shows_its_terms(daicho):
    held = [sent("OLD", fixed_rate_leg1="0.0152"), sent("SINCE", "MODI", "2026-04-01", fixed_rate_leg1="0.02")]
    daicho.load([row | {"state_date": "2026-06-01"} for row in held], "state.csv")
    messages = {name: made(name) for name in ("OLD", "SINCE")} | {
        "GONE": made("GONE", end="2026-05-01", notional=5),
        "ABSENT": made("ABSENT", notional=6),
    }
    daicho.run("load", write_all(daicho.folder / "fpml", messages))
    daicho.build_only("fct_confirmation_reconciliation")
    statuses = dict(daicho.rows("select trade_id[21:], status from fct_confirmation_reconciliation"))
    assert statuses == {"OLD": "DIFFERENT", "SINCE": "BEFORE_HISTORY", "GONE": "BEFORE_HISTORY", "ABSENT": "UNREPORTED"}
