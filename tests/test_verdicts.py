"""The repository's replies decide what counts, and its states are held against what had been reported."""

from datetime import date

import pytest
from repository_support import answer, held, sent, state_xml
from support import A, B, C, margin, portfolio, report, swap, valuation

MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY = (f"2026-03-0{day}" for day in range(2, 7))
OK, NO, SILENT, NO_IDS = "ACPT", "RJCT", "", None
FAULTY = {"confirmed": ""}
FX = {"asset_class": "CURR"}


def resent(name, day):
    return swap(name, reporting_timestamp=f"{day}T09:00:00Z")


# Each report with the repository's answer, and the disposition that follows.
ANSWERED = {
    "REFUSED": [(swap("REFUSED"), NO, "REJECTED"), (swap("REFUSED", "MODI", TUESDAY), NO, "REJECTED")],
    "FORESEEN": [(swap("FORESEEN", **FAULTY), NO, "REJECTED"), (resent("FORESEEN", TUESDAY), OK, "ACCEPTED")],
    "SLOW": [(swap("SLOW"), NO, "REJECTED"), (resent("SLOW", FRIDAY), OK, "ACCEPTED")],
    "SAME": [(swap("SAME"), NO, "REJECTED"), (swap("SAME"), OK, "ACCEPTED")],
    "SAMEAGAIN": [(swap("SAMEAGAIN"), NO, "REJECTED"), (swap("SAMEAGAIN"), SILENT, "ACCEPTED")],
    "TWICE": [(swap("TWICE"), OK, "ACCEPTED"), (swap("TWICE"), NO, "REJECTED"), (swap("TWICE"), NO_IDS, "DUPLICATE")],
    "KEPT": [(swap("KEPT", **FAULTY), OK, "ACCEPTED"), (resent("KEPT", TUESDAY), SILENT, "REJECTED")],
    "NONEWT": [(swap("NONEWT", "MODI", notional=5), OK, "ACCEPTED"), (valuation("NONEWT", 1), SILENT, "ACCEPTED")],
    "ONLYVALUED": [(valuation("ONLYVALUED", 3), OK, "ACCEPTED")],
    "NOTENDED": [(swap("NOTENDED"), OK, "ACCEPTED"), (report("TERM", "NOTENDED", FRIDAY), NO, "REJECTED")],
    "VALUED": [
        (swap("VALUED"), OK, "ACCEPTED"),
        (valuation("VALUED", 1), NO, "REJECTED"),
        (valuation("VALUED", 2, TUESDAY), "WARN", "ACCEPTED"),
    ],
    "PENDING": [(swap("PENDING"), "PDNG", "ACCEPTED")],
    "RENAMED": [
        (swap("", uti="BAD-RENAMED", notional=77), NO, "REJECTED"),
        (swap("RENAMED", notional=77, reporting_timestamp=f"{TUESDAY}T09:00:00Z"), OK, "ACCEPTED"),
    ],
}


def of_c(name, *arguments, **changes):
    return swap(name, *arguments, party=C, **changes)


def valued(amount, day):
    return {name: text for name, text in valuation("", amount, day).items() if name.startswith("valuation")}


def margin_of_c(code, posted, day=MONDAY):
    return margin("", day, party=C, posted=posted, **portfolio(code))


REPORTED = [
    *(of_c(name) for name in ("STEADY", "DRIFT", "LOST", "ROUNDED", "LATER", "STALE", "FLIPPED", "CORRECTED")),
    of_c("LATER", "MODI", MONDAY, notional=500, reporting_timestamp=f"{WEDNESDAY}T09:00:00Z"),
    of_c("CORRECTED", "CORR", MONDAY, notional=500, reporting_timestamp=f"{TUESDAY}T14:59:59Z"),
    of_c("GONE", **portfolio("CLOSED")),
    report("TERM", "GONE", WEDNESDAY, party=C),
    of_c("DUE", expiration_date=WEDNESDAY),
    of_c("OTHERCLASS", **FX),
    *(valuation(name, day[-1], day, party=C) for name in ("STEADY", "STALE") for day in (MONDAY, TUESDAY, THURSDAY)),
    *(of_c(code, **portfolio(code)) for code in ("AGREED", "WRONG", "MISSING")),
    *(margin_of_c(code, 10) for code in ("AGREED", "WRONG", "MISSING", "CLOSED")),
    margin_of_c("AGREED", 20, THURSDAY),
    of_c("LOST", reporting_timestamp=f"{THURSDAY}T09:00:00Z"),
    of_c("DRIFT", reporting_timestamp=f"{THURSDAY}T09:00:00Z"),
]
COMMON = [
    of_c("STEADY", **valued(3, TUESDAY)),
    of_c("STALE", **valued(2, MONDAY)),
    of_c("DRIFT", fixed_rate_leg1="0.02", confirmed="NCNF", other=A),
    of_c("ROUNDED", notional="1000.00001"),
    of_c("FLIPPED", direction_2_leg1="MAKE"),
    of_c("CORRECTED", notional=500),
    of_c("STRAY", effective_date="2032-01-01", reporting_timestamp="2026-04-01T00:00:00Z"),
    *(of_c(code, **portfolio(code)) for code in ("AGREED", "WRONG", "MISSING")),
]


@pytest.fixture(scope="module")
def built(shared_daicho):
    daicho, rows, answers = shared_daicho, [], []
    for name, story in ANSWERED.items():
        for step, (row, status, _) in enumerate(story):
            rows.append(row if status is NO_IDS else sent(row, f"M{step}", name))
            answers += [answer(f"M{step}", name, status, "R1; R2" if name == "REFUSED" else "")] if status else []
    answers += [answer("M0", "", "ACPT"), answer("M0", "NOBODY", NO), answer("ELSEWHERE", "R1", OK)]
    answers += [answer("BROKEN", "", "CRPT"), answer("BROKEN", "R1", OK)]
    answers += [
        answer("PARTLY", "", "RJCT"),
        answer("PARTLY", "R1", OK),
        answer("REUSED", "R1", NO),
        answer("AGAIN", "R1", OK),
    ]
    daicho.load(answers, "reply1.csv")
    daicho.load([answer("REUSED", "R1", OK), answer("AGAIN", "R1", NO)], "reply2.csv")
    daicho.load(rows, "answered.csv")
    files = [
        ("CORRUPT", "BROKEN", "R1"),
        ("LISTED", "PARTLY", "R1"),
        ("UNLISTED", "PARTLY", "R2"),
        ("ONCE", "AGAIN", "R1"),
    ]
    rows = [sent(swap(name), *ids) for name, *ids in files]
    daicho.load([*rows, sent(swap("REUSED", notional=1), "REUSED", "R1")], "first.csv")
    daicho.load([rows[-1], sent(resent("REUSED", TUESDAY), "REUSED", "R1")], "second.csv")

    daicho.load(REPORTED, "reported.csv")
    tuesday = [*COMMON, of_c("LATER"), of_c("GONE", **portfolio("CLOSED")), of_c("DUE", expiration_date=WEDNESDAY)]
    daicho.load_bytes(state_xml(tuesday, TUESDAY), "tuesday.xml")
    daicho.load_bytes(state_xml([*COMMON, of_c("LATER", notional=500)], WEDNESDAY), "wednesday.xml")
    margins = [margin_of_c("AGREED", 10), margin_of_c("WRONG", 11), margin_of_c("EXTRA", 1)]
    daicho.load_bytes(state_xml(margins, WEDNESDAY, is_of_margins=True), "margins.xml")
    narrow = {
        name: held("OTHERCLASS", MONDAY, C, **FX)[name]
        for name in ("state_date", "uti", "counterparty_1", "asset_class")
    }
    daicho.load([narrow], "narrow.csv")
    daicho.run("build")
    return daicho


def test_the_verdict_overrides_either_way(built):
    found = built.rows(
        "select disposition, repository_status from fct_reports where source_file = 'answered.csv' order by source_row"
    )
    statuses = {OK: "ACCEPTED", "WARN": "ACCEPTED", NO: "REJECTED", NO_IDS: None}
    assert found == [
        (disposition, statuses.get(status, "NO_REPLY"))
        for story in ANSWERED.values()
        for _, status, disposition in story
    ]


def test_a_files_status_and_reused_ids(built):
    query = """select trade_id[21:], disposition from fct_reports
        where source_file in ('first.csv', 'second.csv') order by source_file, source_row"""
    assert built.rows(query) == [
        ("CORRUPT", "REJECTED"),
        ("LISTED", "ACCEPTED"),
        ("UNLISTED", "REJECTED"),
        ("ONCE", "ACCEPTED"),
        ("REUSED", "REJECTED"),
        ("ONCE", "DUPLICATE"),
        ("REUSED", "ACCEPTED"),
    ]


def test_the_lifecycle_follows_the_verdicts(built):
    trades = dict(
        built.rows("select trade_id[21:], (status, notional_amount_leg1) from dim_trades where counterparty_1 = ?", A)
    )
    assert not {"REFUSED", "CORRUPT", "UNLISTED"} & trades.keys()
    assert {name: trades[name] for name in ("NONEWT", "ONLYVALUED", "NOTENDED", "REUSED")} == {
        "NONEWT": ("OUTSTANDING", 5),
        "ONLYVALUED": ("OUTSTANDING", None),
        "NOTENDED": ("OUTSTANDING", 1000),
        "REUSED": ("OUTSTANDING", 1000),
    }
    assert built.rows("select valuation_amount from fct_valuations where trade_id = ?", A + "VALUED") == [(2,)]


def test_each_rejection_says_whether_it_was_foreseen_and_mended(built):
    query = """select trade_id[-7:].regexp_replace('.*[0-9]', ''), action_type, repository_rule_id, predicted_rule_ids, resend_status
        from fct_repository_rejections where message_id like 'M_' order by all"""
    assert built.rows(query) == [
        ("MEAGAIN", "NEWT", None, None, "RESENT"),
        ("ORESEEN", "NEWT", None, "NEEDS_DETAIL", "RESENT"),
        ("OTENDED", "TERM", None, None, "DUE"),
        ("REFUSED", "MODI", "R1", "LIFECYCLE_STATE", "OVERDUE"),
        ("REFUSED", "MODI", "R2", "LIFECYCLE_STATE", "OVERDUE"),
        ("REFUSED", "NEWT", "R1", None, "OVERDUE"),
        ("REFUSED", "NEWT", "R2", None, "OVERDUE"),
        ("RENAMED", "NEWT", None, "UTI_FORMAT", "RESENT"),
        ("SAME", "NEWT", None, None, "RESENT"),
        ("SLOW", "NEWT", None, None, "RESENT_LATE"),
        ("TWICE", "NEWT", None, "LIFECYCLE_STATE", "RESENT"),
        ("VALUED", "VALU", None, None, "OVERDUE"),
    ]
    assert built.rows("select is_late from fct_reports where trade_id = ? order by report_date", A + "SLOW") == [
        (False,),
        (True,),
    ]


def test_the_metrics_count_reports_and_not_rules(built):
    query = "select metric_id, (numerator, denominator) from fct_quality_scorecard where counterparty_1 = ?"
    metrics = dict(built.rows(query, A))
    # 25 reports with ids in the stories, of which 4 have no verdict, and 6 in the files' cases. 13 are rejected.
    assert metrics["unanswered_reports"] == (4, 31)
    assert metrics["repository_rejections"] == (13, 27)
    assert metrics["unpredicted_rejections"] == (9, 13)
    assert metrics["unmended_rejections"] == (6, 13)
    # KEPT, NONEWT and ONLYVALUED, beside the four foreseen.
    assert metrics["errors_let_through"] == (3, 7)
    assert metrics["rejected_reports"] == (14, 31)
    assert metrics["late_reports"] == (1, 18)


def test_the_metrics_of_states_count_the_latest_of_each_class(built):
    metrics = dict(
        built.rows("select metric_id, (numerator, denominator) from fct_quality_scorecard where counterparty_1 = ?", C)
    )
    # Wednesday's 11 swaps, or 11 of ours, and Monday's one FX trade.
    assert [metrics[name] for name in ("trades_not_held", "trades_held_differently", "trades_held_unreported")] == [
        (1, 12),
        (3, 12),
        (1, 12),
    ]
    assert metrics["margin_state_breaks"] == (3, 4)


def test_a_reply_that_matches_nothing_is_kept_and_counted(built):
    assert built.rows("select message_id, technical_record_id from fct_unmatched_replies order by 1") == [
        ("ELSEWHERE", "R1"),
        ("M0", "NOBODY"),
    ]
    assert (
        built.value("select count(*) from fct_build_warnings where message like 'reply1.csv: %no loaded report: 2.%'")
        == 1
    )


def test_a_state_is_held_against_what_had_been_reported_by_the_end_of_its_day(built):
    found = built.rows("select dayname(state_date), trade_id[21:], status from fct_state_reconciliation")
    both = dict.fromkeys(("STEADY", "ROUNDED", "LATER", "CORRECTED", "AGREED", "WRONG", "MISSING"), "MATCHED")
    both |= dict.fromkeys(("DRIFT", "STALE", "FLIPPED"), "DIFFERENT") | {
        "LOST": "ONLY_OURS",
        "STRAY": "ONLY_REPOSITORY",
    }
    expected = [(day, *pair) for day in ("Tuesday", "Wednesday") for pair in both.items()]
    expected += [("Tuesday", "GONE", "MATCHED"), ("Tuesday", "DUE", "MATCHED"), ("Monday", "OTHERCLASS", "MATCHED")]
    assert sorted(found) == sorted(expected)
    query = "select trade_id[21:], column_name, our_value, repository_value from fct_state_breaks where state_date = ? order by all"
    assert built.rows(query, TUESDAY) == [
        ("DRIFT", "confirmed", "ECNF", "NCNF"),
        ("DRIFT", "counterparty_2", B, A),
        ("DRIFT", "fixed_rate_leg1", "0.0125", "0.02"),
        ("FLIPPED", "direction_2_leg1", "TAKE", "MAKE"),
        ("STALE", "valuation_amount", "3", "2"),
        ("STALE", "valuation_timestamp", f"{TUESDAY}T08:00:00Z", f"{MONDAY}T08:00:00Z"),
    ]


def test_a_reconciled_state_changes_no_trade_and_is_checked_only_for_its_values(built):
    assert built.rows("from dim_trades where trade_id = ?", A + "STRAY") == []
    assert built.rows("select valuation_amount from fct_valuations where trade_id = ? order by 1", A + "STALE") == [
        (2,),
        (3,),
        (5,),
    ]
    query = """select distinct trade_id[21:], check_id from fct_findings join fct_reports using (report_id)
        where source_file like '%day.xml' or source_file = 'narrow.csv' order by all"""
    assert built.rows(query) == [("FLIPPED", "LEGS_IN_ONE_DIRECTION"), ("STRAY", "EXPIRY_BEFORE_EFFECTIVE")]
    assert built.rows("select distinct disposition, is_late from fct_reports where state_date is not null") == [
        ("ACCEPTED", None)
    ]


def test_margins_are_reconciled_while_their_portfolio_is_open(built):
    assert built.rows(
        "select variation_margin_portfolio_code, status from fct_margin_state_reconciliation order by 1"
    ) == [
        ("AGREED", "MATCHED"),
        ("EXTRA", "ONLY_REPOSITORY"),
        ("MISSING", "ONLY_OURS"),
        ("WRONG", "DIFFERENT"),
    ]
    assert built.rows("select column_name, our_value, repository_value from fct_margin_state_breaks order by 1") == [
        ("variation_margin_posted_post_haircut", "10", "11"),
        ("variation_margin_posted_pre_haircut", "10", "11"),
    ]


def test_a_newt_may_be_sent_again_only_for_a_side_that_the_state_lacked(built):
    query = (
        "select trade_id[21:], disposition from fct_reports where action_type = 'NEWT' and report_date = ? order by 1"
    )
    assert built.rows(query, THURSDAY) == [("DRIFT", "REJECTED"), ("LOST", "ACCEPTED")]
    query = "select sum(event_count) from fct_daily_activity where counterparty_1 = ? and action_type = 'NEWT'"
    assert built.value(query, C) == built.value("select count(*) from dim_trades where counterparty_1 = ?", C)


def test_the_trail_shows_where_each_side_parts(built):
    trail = dict(built.rows("select trade_id[21:], (parts_at, cause, state_date) from fct_trade_trail"))
    wednesday = date(2026, 3, 4)
    assert {
        name: trail[name]
        for name in ("REFUSED", "NOTENDED", "PENDING", "FORESEEN", "LOST", "STRAY", "STEADY", "OTHERCLASS")
    } == {
        "REFUSED": ("ACKNOWLEDGED", "REJECTED", None),
        "NOTENDED": ("ACKNOWLEDGED", "REJECTED", None),
        "PENDING": ("ACKNOWLEDGED", "NO_REPLY", None),
        "FORESEEN": (None, None, None),
        "LOST": ("HELD", "STATE_ONLY_OURS", wednesday),
        "STRAY": ("HELD", "STATE_ONLY_REPOSITORY", wednesday),
        "STEADY": (None, None, wednesday),
        "OTHERCLASS": (None, None, date(2026, 3, 2)),
    }
    assert "rejected  <- differs here: MODI R1, MODI R2, NEWT R1, NEWT R2" in built.run("explain", "REFUSED").out
    assert "differs here: direction_2_leg1" in built.run("explain", "FLIPPED").out
    assert (
        built.value(
            "select count(*) from fct_build_warnings where message like 'The last state of CURR is of 2026-03-02%'"
        )
        == 1
    )


def test_a_side_that_the_state_lacks_takes_a_newt_whatever_opened_it(daicho):
    openers = [valuation("VALUED", 1), valuation("HELD", 1), swap("AMENDED", "MODI"), swap("ENDED", "MODI")]
    rows = [*openers, report("TERM", "ENDED", TUESDAY), valuation("SINCE", 1, THURSDAY)]
    daicho.load([sent(row, "M", f"R{number}") for number, row in enumerate(rows)])
    daicho.load([answer("M", f"R{number}", OK) for number in range(len(rows))], "reply.csv")
    daicho.load([held("HELD", WEDNESDAY)], "state.csv")
    daicho.run("build")
    daicho.load([resent(name, FRIDAY) for name in ("VALUED", "HELD", "AMENDED", "ENDED", "SINCE")], "again.csv")
    daicho.run("build")
    assert dict(
        daicho.rows(
            "select trade_id[21:], disposition from fct_reports where action_type = 'NEWT' and state_date is null"
        )
    ) == {
        **dict.fromkeys(("VALUED", "AMENDED"), "ACCEPTED"),
        **dict.fromkeys(("HELD", "ENDED", "SINCE"), "REJECTED"),
    }
    assert daicho.rows("select status, notional_amount_leg1 from dim_trades where trade_id[21:] = 'VALUED'") == [
        ("OUTSTANDING", 1000)
    ]
