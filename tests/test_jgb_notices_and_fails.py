from datetime import date

import pytest
from bond_support import BILLION, BOND, PAYING, jgb_trade, notice_file

COMMON = {
    "dealer_code": "01234",
    "trade_date": "20260302",
    "start_date": "20260303",
    "side_code": "BUYI",
    "isin": BOND,
    "issue_name": "利付国庫債券",
    "face_amount": 5 * BILLION,
    "accrued_interest": 0,
    "trade_time": "1000",
    "start_deadline": "0000",
    "end_deadline": "0000",
}
# The figures of JSDA's gensaki and repo samples.
GENSAKI = COMMON | {
    "end_date": "20260306",
    "trade_type": "NRST",
    "rate": "0.11",
    "price": "99.963",
    "start_amount": 4_998_150_000,
    "end_price": "99.9639038",
    "end_amount": 4_998_195_190,
    "end_accrued_interest": 0,
    "trade_number": "G1",
}
REPO = COMMON | {
    "end_date": "20260304",
    "trade_type": "RPST",
    "base_amount": 8_855_829_788,
    "collateral_percent": 100,
    "start_amount": 8_855_829_788,
    "rate": "0.16",
    "interest": 38_820,
    "fee_rate": "0.01",
    "fee": 2_426,
    "collateral_type": 1,
    "trade_number": "R1",
}
OUTRIGHT = COMMON | {"dealer_code": "05678", "tax_status": 2, "price": "100", "start_amount": 5 * BILLION}


@pytest.fixture(scope="module")
def book(shared_daicho):
    notices = {
        "gensaki": [
            GENSAKI,
            GENSAKI | {"trade_number": "G2", "end_amount": 4_998_195_191},
            GENSAKI | {"trade_number": "G3", "side_code": "BUY"},
        ],
        "repo": [REPO, REPO | {"trade_number": "R2", "interest": 38_821}],
        "outright": [
            *(OUTRIGHT | {"trade_number": number} for number in ("SAME", "LOTS", "LOTS", "DEARER", "GONE")),
            OUTRIGHT | {"trade_number": "GONE", "message": "cancel"},
            OUTRIGHT | {"trade_number": "STRAY", "isin": PAYING, "face_amount": 100, "start_amount": 100},
        ],
    }
    for layout, lines in notices.items():
        shared_daicho.load_bytes(notice_file(layout, lines), f"{layout}.csv")
    timed = [
        jgb_trade("EARLY", "TIMED", "D", 1, matched_at="2026-03-02T17:30:00", settled_at="2026-03-03T12:00:00"),
        jgb_trade(
            "TARDY",
            "TIMED",
            "D",
            1,
            matched_at="2026-03-02T17:31:00",
            settled_at="2026-03-03T14:01:00",
            trade_date="2026-02-27",
        ),
    ]
    shared_daicho.load(
        [
            jgb_trade("SAME", "05678", "R", 5000),
            jgb_trade("LOTS", "05678", "R", 10_000),
            jgb_trade("DEARER", "05678", "R", 5000, 5001),
            jgb_trade("GONE", "05678", "D", 700),
            jgb_trade("WEEKEND", "FAILS", "R", 5000, settlement_date="2026-03-06", settled_date="2026-03-09"),
            jgb_trade("OPEN", "FAILS", "D", 1000, settlement_date="2026-03-09", settled_date="", isin=PAYING),
            jgb_trade("UNRATED", "OTHER", "D", 1000, settled_date="2026-03-04"),
            jgb_trade("FREE", "FAILS", "D", 1000, settled_date="", settlement_method="FOP"),
            *timed,
        ],
        "trades.csv",
    )
    rates = {"2026-03-05": "0.5", "2026-03-08": "1", "2026-03-11": "3.5"}
    shared_daicho.load([{"effective_date": day, "rate_percent": rate} for day, rate in rates.items()], "rates.csv")
    shared_daicho.load(
        [{"isin": PAYING, "issue_type": "FIXED", "coupon_percent": "1.2", "maturity_date": "2030-09-10"}], "issues.csv"
    )
    shared_daicho.run("build", "--as-of", "2026-03-12")
    return shared_daicho


def test_the_samples_pass_and_one_yen_more_is_a_finding(book):
    assert book.rows("select layout, source_row, column_name from fct_jgb_findings order by all") == [
        ("gensaki", 2, "end_amount"),
        ("gensaki", 3, "side_code"),
        ("repo", 2, "interest"),
    ]


def test_gx_finds_the_same_bad_code(book):
    result = book.run("check", expect=1).out
    assert "1 failed" in result and "jsda_gensaki" in result and "BUY" in result


def test_a_repo_notice_becomes_two_legs(book):
    legs = (
        "select side, settlement_amount from fct_jgb_notice_trades where trade_number = 'R1' order by settlement_date"
    )
    assert book.rows(legs) == [("RECEIVE", 8_855_829_788), ("DELIVER", 8_855_829_788 + 38_820 - 2_426)]


def test_notices_match_our_trades_after_cancellations(book):
    found = book.rows(
        "select coalesce(trade_id, trade_number), status from fct_jgb_notice_matches where counterparty = '05678'"
    )
    assert dict(found) == {
        "SAME": "MATCHED",
        "LOTS": "MATCHED",
        "DEARER": "BREAK",
        "GONE": "NO_NOTICE",
        "STRAY": "NO_TRADE",
    }
    assert book.rows("select trade_id, column_name, our_value, their_value from fct_jgb_notice_breaks") == [
        ("DEARER", "settlement_amount", "5001000000", "5000000000")
    ]


def test_fail_charges_follow_each_days_rate(book):
    weekend, still_open = 5 * BILLION * (25 + 25 + 20) // 365_000, BILLION * (20 + 20 + 0) // 365_000
    assert book.rows("select trade_id, fail_days, fail_charge, is_open from fct_jgb_fails order by 1") == [
        ("OPEN", 3, still_open, True),
        ("UNRATED", 1, None, False),
        ("WEEKEND", 3, weekend, False),
    ]
    assert book.rows("select counterparty, net_receivable from fct_jgb_fail_totals order by 1") == [
        ("FAILS", weekend - still_open),
        ("OTHER", None),
    ]


def test_a_coupon_inside_a_fail_is_a_claim(book):
    claims = book.rows("select trade_id, claim_type, payment_date, claim_amount from fct_jgb_fail_claims")
    assert claims == [("OPEN", "COUPON", date(2026, 3, 10), 6_000_000)]


def test_timeliness_counts_the_deadline_itself_as_in_time(book):
    found = dict(
        book.rows("select metric_id, numerator from fct_jgb_timeliness where counterparty = 'TIMED' and numerator > 0")
    )
    assert found == {
        "cycle_t1": 1,
        "cycle_t2": 1,
        "matched_in_time": 1,
        "settled_on_the_day": 2,
        "settled_by_target": 1,
        "settled_by_cutoff": 1,
        "settled_in_reversal_time": 1,
    }
