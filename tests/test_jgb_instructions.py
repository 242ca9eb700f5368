"""What fails is the instruction that moves bonds. Each counterparty is one case, due on 3 March at a reference rate of 0."""

from datetime import date

import pytest
from bond_support import BOND, MILLION, PAYING, jgb_trade

LATE, OPEN = {"settled_date": "2026-03-05"}, {"settled_date": ""}
AFTER_CUTOFF = {"settled_at": "2026-03-03T14:30:00"}
TODAY = {"settlement_date": "2026-03-12", "settled_date": ""}

# Counterparty: its method, and its trades as side, face, cash (in millions) and changes.
BOOK = {
    "PAIRED": ("PAIR_OFF", [("D", 12_000, 12_060, LATE), ("R", 5000, 5020, {})]),
    "MOVED": ("PAIR_OFF", [("D", 12_000, 12_060, OPEN), ("R", 5000, 5020, OPEN)]),
    "WHOLE": ("PAIR_OFF", [("D", 12_000, 12_060, OPEN), ("R", 5000, 5020, OPEN)]),
    "CASH": ("PAIR_OFF", [("D", 5000, 4920, OPEN | {"isin": PAYING}), ("R", 5000, 4915, OPEN | {"isin": PAYING})]),
    "NET": ("AGGREGATE", [("D", 4000, 4040, LATE), ("D", 1000, 1010, LATE), ("R", 3500, 3500, OPEN)]),
    "TOUS": ("ONE_TO_ONE", [("D", 1000, 1000, {"isin": PAYING}), ("R", 3000, 3030, OPEN | {"isin": PAYING})]),
    "BYID": ("ONE_TO_ONE", [("D", 4000, 4100, OPEN), ("R", 1000, 1100, OPEN)]),
    "BOTH": ("AGGREGATE", [("D", 12_000, 12_000, LATE), ("R", 4000, 3900, {})]),
    "PARTLY": ("AGGREGATE", [("D", 5000, 5000, {}), ("D", 500, 500, LATE), ("R", 5100, 5100, {}), ("D", 400, 400, {})]),
    "SAMEWAY": ("ONE_TO_ONE", [("D", 1000, 900, LATE), ("R", 950, 960, {})]),
    "UNCLEAR": ("AGGREGATE", [("D", 12_000, 12_000, OPEN), ("R", 4000, 4000, {})]),
    "WAIVED": ("NONE", [("D", 1000, 1000, OPEN | {"isin": PAYING})]),
    "POOR": ("NONE", [("D", 1000, 1000, OPEN | {"isin": PAYING, "receiver_lacked_cash": True})]),
    "HALFPOOR": ("NONE", [("D", 3000, 3000, LATE)]),
    "CUTOFF": ("NONE", [("D", 100, 100, AFTER_CUTOFF)]),
    "SENT": ("NONE", [("D", 100, 100, AFTER_CUTOFF | {"sent_at": "2026-03-03T14:00:00"})]),
    "EXTENDED": ("NONE", [("D", 100, 100, AFTER_CUTOFF), ("D", 200, 200, {"settled_at": "2026-03-03T16:31:00"})]),
    "TODAY": ("NONE", [("D", 100, 100, TODAY), ("D", 200, 200, TODAY | {"is_cutoff_extended": True})]),
    "DATED": (
        "NONE",
        [
            (side, 100, 100, {"settlement_date": f"2026-03-0{day}", "settled_date": "2026-03-06"})
            for day in (3, 4)
            for side in "DDR"
        ],
    ),
    "VOID": ("PAIR_OFF", [("D", 100, 100, OPEN | {"is_cancelled": True}), ("R", 100, 100, {})]),
}
TERMS = {
    "WAIVED": {"has_fail_charges": False},
    "EXTENDED": {"is_cutoff_extended": True},
    "DATED": {"has_fail_charges": False, "their_code": "7777"},
}


def charge(millions, days):
    return millions * MILLION * 3 * days // 36_500


def part(day, millions, **names):
    return names | {"settled_date": f"2026-03-0{day}", "settled_face_amount": millions * MILLION}


@pytest.fixture(scope="module")
def book(shared_daicho):
    trades = [
        jgb_trade(f"{party}{number}", party, side, face, cash, **changes)
        for party, (_, rows) in BOOK.items()
        for number, (side, face, cash, changes) in enumerate(rows, 1)
    ]
    agreements = [{"counterparty": party, "method": rule} | TERMS.get(party, {}) for party, (rule, _) in BOOK.items()]
    agreements.append(
        {"counterparty": "DATED", "method": "PAIR_OFF", "effective_date": "2026-03-04", "has_fail_charges": True}
    )
    issues = [{"isin": PAYING, "issue_type": "FIXED", "coupon_percent": "1.2", "maturity_date": "2030-09-10"}]
    for number, rows in enumerate([trades, agreements, issues, [{"effective_date": "2026-01-01", "rate_percent": 0}]]):
        shared_daicho.load(rows, f"table{number}.csv")
    dates = {"as_of": "2026-03-12", "known_at": "2026-03-12 06:00:00"}
    shared_daicho.build_only("fct_jgb_nettings", **dates)
    net = shared_daicho.value("select netting_id from fct_jgb_nettings where counterparty = 'BYID'")
    parts = [
        part(5, 7000, trade_id="MOVED1"),
        part(3, 5000, trade_id="WHOLE1"),
        part(5, 7000, trade_id="WHOLE1"),
        part(3, 1000, netting_id=net),
        part(4, 1500, netting_id=net),
        part(4, 1, netting_id="NONE"),
        part(4, 1000, trade_id="HALFPOOR1", receiver_lacked_cash=True),
        part(3, 5000, trade_id="UNCLEAR1"),
        part(5, 7000, trade_id="UNCLEAR1"),
    ]
    shared_daicho.load(parts, "parts.csv")
    marts = ("fail_claims", "findings", "warnings", "timeliness", "notice_lines")
    shared_daicho.build_only(*(f"fct_jgb_{name}" for name in marts), **dates)
    return shared_daicho


@pytest.mark.parametrize(
    ("party", "expected"),
    [
        # Trade (none for a net), side, late face, days, charge, and whether it is open.
        ("PAIRED", [("PAIRED1", "DELIVER", 7000, 2, charge(7035, 2), False)]),
        ("MOVED", [("MOVED1", "DELIVER", 7000, 2, charge(7035, 2), False)]),
        ("WHOLE", [("WHOLE1", "DELIVER", 7000, 2, charge(7035, 2), False)]),
        ("CASH", []),
        (
            "NET",
            [("NET2", "DELIVER", 1000, 2, charge(1010, 2), False), (None, "DELIVER", 500, 2, charge(540, 2), False)],
        ),
        ("TOUS", [(None, "RECEIVE", 2000, 9, charge(2030, 9), True)]),
        ("BYID", [(None, "DELIVER", 2000, 9, charge(1500 + 500 * 9, 1), True)]),
        (
            "BOTH",
            [("BOTH1", "DELIVER", 7000, 2, charge(7000, 2), False), (None, "DELIVER", 1000, 2, charge(1100, 2), False)],
        ),
        # The 5bn lots pair off, and 500 nets against the last 100.
        ("PARTLY", [(None, "DELIVER", 400, 2, charge(400, 2), False)]),
        ("SAMEWAY", [(None, "DELIVER", 50, 2, None, False)]),
        ("WAIVED", [("WAIVED1", "DELIVER", 1000, 9, 0, True)]),
        ("POOR", []),
        ("HALFPOOR", [("HALFPOOR1", "DELIVER", 2000, 2, charge(2000, 2), False)]),
        ("CUTOFF", [("CUTOFF1", "DELIVER", 100, 0, 0, False)]),
        ("SENT", []),
        ("EXTENDED", [("EXTENDED2", "DELIVER", 200, 0, 0, False)]),
        # It is 15:00 on their day.
        ("TODAY", [("TODAY1", "DELIVER", 100, 0, 0, True)]),
        ("VOID", []),
    ],
)
def test_each_instruction_is_one_claim(book, party, expected):
    query = """select trade_id, side, face_amount / 1e6, fail_days, fail_charge, is_open from fct_jgb_fails
        where counterparty = ? order by 1 nulls last"""
    assert book.rows(query, party) == expected


def test_an_agreement_holds_from_its_date_and_keeps_the_codes_before_it(book):
    fails = "select day(settlement_date), count(*), sum(fail_charge) from fct_jgb_fails where counterparty = 'DATED' group by 1 order by 1"
    assert book.rows(fails) == [(3, 3, 0), (4, 1, charge(100, 2))]
    lines = "select distinct settlement_date, recipient_code from fct_jgb_notice_lines where counterparty = 'DATED'"
    assert book.rows(lines) == [(date(2026, 3, 4), "7777")]


def test_a_coupon_is_claimed_on_the_bonds_that_were_to_move(book):
    claims = "select counterparty, netting_id is not null, claim_amount from fct_jgb_fail_claims order by 1"
    assert book.rows(claims) == [("TOUS", True, 12 * MILLION), ("WAIVED", False, 6 * MILLION)]


def test_a_want_of_cash_is_listed_though_it_is_no_fail(book):
    parts = "select trade_id, face_amount / 1e6 from fct_jgb_settlement_parts where status = 'RECEIVER_LACKED_CASH' order by 1"
    assert book.rows(parts) == [("HALFPOOR1", 1000), ("POOR1", 1000)]
    assert book.value("select count(*) from fct_jgb_warnings where message like '%lacked cash: 1.%'") == 1


def test_the_parts_add_up_to_the_instructions(book):
    totals = """select counterparty, isin, settlement_date, sum(if(side = 'DELIVER', 1, -1) * face_amount) from {} group by all
        having sum(if(side = 'DELIVER', 1, -1) * face_amount) <> 0 order by all"""
    traded = book.rows(totals.format("fct_jgb_netting_items"))
    assert book.rows(totals.format("fct_jgb_settlement_parts")) == traded and ("BOTH", BOND) in [
        row[:2] for row in traded
    ]


def test_a_part_that_cannot_be_placed_is_a_finding(book):
    assert book.rows("select source_row, check_id from fct_jgb_findings order by 1") == [
        (7, "PART_NO_NET"),
        (10, "PARTS_SPAN_INSTRUCTIONS"),
    ]


def test_a_trade_is_late_when_its_net_is(book):
    query = """select counterparty, numerator, denominator from fct_jgb_timeliness
        where metric_id = 'settled_on_the_day' and counterparty in ('CASH', 'PAIRED', 'TOUS') order by 1"""
    assert book.rows(query) == [("CASH", 2, 2), ("PAIRED", 1, 2), ("TOUS", 0, 2)]
