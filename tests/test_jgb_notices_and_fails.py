from datetime import date

import pytest
from bond_support import BILL, BILLION, BOND, PAYING, jgb_trade, notice_file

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
WHEN_ISSUED = OUTRIGHT | {
    "dealer_code": "07777",
    "rate": "0.75",
    "price": "",
    "start_amount": "",
    "accrued_interest": "",
}


def line(number, face=5000, **changes):
    return (
        OUTRIGHT
        | {"dealer_code": "07777", "trade_number": number, "face_amount": face * 10**6, "start_amount": face * 10**6}
        | changes
    )


def accruing(number, accrued):
    return line(number, dealer_code="08888", isin=PAYING, accrued_interest=accrued, start_amount=5 * BILLION + accrued)


BRANCHES = [
    # The lots have prices of their own, so their cash is not pro rata.
    line("T-001", price="101", start_amount=5050 * 10**6),
    line("T-002", 2000),
    # These only look like branches.
    line("2026-1", 300),
    line("2026-2", 400),
    # Our book has none of these numbers.
    line("X-1", 600),
    line("X-2", 700),
    line("Y-1", 810),
    line("Y-2", 90),
    WHEN_ISSUED | {"trade_number": "W1", "face_amount": 11 * 10**8},
    line("W1", 1100),
    WHEN_ISSUED | {"trade_number": "W2", "face_amount": 6 * BILLION},
    line("W2-001", 4000),
    line("W2-002", 2000),
    WHEN_ISSUED | {"trade_number": "W3", "face_amount": 15 * 10**8},
    line("RENUMBERED", 1500, rate="0.75"),
    # These two have the same terms, and only one has its price yet.
    *(WHEN_ISSUED | {"trade_number": number, "face_amount": 14 * 10**8} for number in ("W4", "W5")),
    line("W5", 1400),
    *(WHEN_ISSUED | {"trade_number": number} for number in ("W6-001", "W6-002")),
    line("W6-001"),
]
BRANCHED = {
    "T": 7000,
    "2026-1": 300,
    "2026-2": 400,
    "A": 600,
    "B": 700,
    "C": 900,
    "W1": 1100,
    "W2": 6000,
    "W3": 1500,
    "W4": 1400,
    "W5": 1400,
    "W6": 10_000,
}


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
            OUTRIGHT | {"trade_number": "STRAY", "isin": BILL, "face_amount": 100, "start_amount": 100},
        ],
    }
    for layout, lines in notices.items():
        shared_daicho.load_bytes(notice_file(layout, lines), f"{layout}.csv")
    # 174 days at 1.2 % are 0.5720547 per 100.
    shared_daicho.load_bytes(
        notice_file("outright", [accruing("OK", 28_602_735), accruing("DAY", 28_767_120)]), "accrued.csv"
    )
    shared_daicho.load_bytes(notice_file("outright", BRANCHES), "branches.csv")
    shared_daicho.load([{"counterparty": "EVEN", "method": "PAIR_OFF"}], "agreements.csv")
    parts = [
        ("PARTS", 6, 5),
        ("PARTS", 9, 2),
        ("PARTS", 9, 2),
        ("TWICE", 9, 1),
        ("TWICE", 10, 1),
        ("NONE", 9, 1),
        ("HALF", 9, 2),
        ("HALF", 10, 0),
        ("SAME", 2, 1),
        ("SAME", 4, 1),
    ]
    shared_daicho.load(
        [
            {"trade_id": name, "settled_date": date(2026, 3, day), "settled_face_amount": face * BILLION}
            for name, day, face in parts
        ],
        "parts.csv",
    )
    late = {"settlement_date": "2026-03-06", "settled_date": ""}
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
            *(jgb_trade(name, "07777", "R", face, face + 50 * (name == "T")) for name, face in BRANCHED.items()),
            jgb_trade("PARTS", "PARTLY", "R", 12_000, 12_120, isin=PAYING, **late),
            jgb_trade("TWICE", "PARTLY", "R", 1000, **late),
            jgb_trade("HALF", "EVEN", "D", 7000, **late),
            jgb_trade("WHOLE", "EVEN", "R", 5000, **late),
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
        ("outright", 2, "accrued_interest"),
        ("repo", 2, "interest"),
        ("settlements", 5, "settled_face_amount"),
        ("settlements", 6, "settled_face_amount"),
        ("settlements", 7, "trade_id"),
        ("settlements", 10, "settled_date"),
        ("settlements", 11, "settled_date"),
    ]
    assert (
        book.value("select message from fct_jgb_findings where source_file = 'accrued.csv'")
        == "The issue's coupon gives 28602735."
    )


def test_branch_numbers_and_when_issued_notices_match(book):
    found = book.rows("select trade_id, status from fct_jgb_notice_matches where counterparty = '07777' order by 1")
    assert found == [(name, "MATCHED") for name in sorted(BRANCHED)]


def test_each_lot_takes_its_cash_from_the_matched_notice(book):
    lots = "select face_amount / 1e6, settlement_amount / 1e6 from fct_jgb_settlement_lots where trade_id = ? order by lot_number"
    assert book.rows(lots, "T") == [(5000, 5050), (2000, 2000)]
    assert book.rows(lots, "DEARER") == [(5000, 5001)]


def test_only_the_late_parts_are_charged_and_a_net_of_nothing_cannot_fail(book):
    # 4bn came after the weekend, at 2.5, 2.5 and 2 %. The other 3bn is still out, through two more days at 2 %.
    charge = (4_040_000_000 * 70 + 3_030_000_000 * 110) // 365_000
    fails = """select trade_id, face_amount / 1e9, fail_days, fail_charge, is_open from fct_jgb_fails
        where counterparty in ('PARTLY', 'EVEN') order by 1"""
    assert book.rows(fails) == [
        ("HALF", 2, 3, 2 * BILLION * 70 // 365_000, False),
        ("PARTS", 7, 6, charge, True),
        ("TWICE", 1, 3, None, False),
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
    assert book.rows(
        "select trade_id, fail_days, fail_charge, is_open from fct_jgb_fails where counterparty in ('FAILS', 'OTHER') order by 1"
    ) == [
        ("OPEN", 3, still_open, True),
        ("UNRATED", 1, None, False),
        ("WEEKEND", 3, weekend, False),
    ]
    assert book.rows(
        "select counterparty, net_receivable from fct_jgb_fail_totals where counterparty in ('FAILS', 'OTHER') order by 1"
    ) == [
        ("FAILS", weekend - still_open),
        ("OTHER", None),
    ]


def test_a_coupon_inside_a_fail_is_a_claim(book):
    claims = book.rows("select trade_id, claim_type, payment_date, claim_amount from fct_jgb_fail_claims order by 1")
    assert claims == [
        ("OPEN", "COUPON", date(2026, 3, 10), 6_000_000),
        ("PARTS", "COUPON", date(2026, 3, 10), 18_000_000),
    ]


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
