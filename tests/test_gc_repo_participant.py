"""One participant's own files, from Monday 2 March 2026, with figures worked by hand."""

import re
from datetime import date

import pytest
from bond_support import BILL, BILLION, BOND, DAYS, MILLION, MONDAY, THURSDAY, TUESDAY, WEDNESDAY, margin, repo, terms


def result(account, day, number, side, isin, billions, basket="LARGE", **changes):
    place = {"allocation_date": day, "allocation_round": number, "account": account, "basket": basket}
    return place | {"side": side, "isin": isin, "face_amount": int(billions * BILLION)} | changes


def notice(account, isin, billions, **changes):
    return {
        "account": account,
        "submitted_at": f"{MONDAY}T09:00:00",
        "isin": isin,
        "face_amount": billions * BILLION,
    } | changes


def on(day):
    return {"trade_date": day, "applied_at": f"{day}T08:00:00", "start": day, "end": date(2026, 3, day.day + 1)}


def cleared(name, account, **changes):
    amounts = {"face_amount": BILLION, "start_amount": BILLION}
    return (
        {
            "trade_id": name,
            "account": account,
            "isin": BILL,
            "side": "DELIVER",
            "novation_date": TUESDAY,
            "start_date": WEDNESDAY,
        }
        | amounts
        | changes
    )


# M is a general account, T a trust account, and G and R the restricted types. X and Y are counterparties.
TABLES = {
    "accounts": [
        {"account": name, "participant": "US", "account_type": kind, "is_trust": name == "T"}
        for name, kind in {"M": "GENERAL", "T": "GC_ONLY", "G": "GC_ONLY", "R": "REPO_ONLY"}.items()
    ],
    "trades": [
        repo("IN", "XM", 200),
        repo("OUT", "MY", 200, "13:00:00"),
        repo("LEND", "TX", 10, basket="U10", fund_code="F1"),
        repo("BORROW", "XT", 10, basket="U10", fund_code="F2"),
        repo("RESULT", "GY", 300, **on(TUESDAY)),
        repo("SHORT", "XR", 10, basket="U10", **on(TUESDAY)),
        repo("UNFIT", "XR", 10, basket="FIXED_RATE", **on(THURSDAY)),
        repo("SMALL", "XG", 10, basket="U10", **on(THURSDAY)),
        repo("EARLY", "MY", basket="BILLS", **on(WEDNESDAY)),
        repo("NEW", "MY", basket="BILLS", **on(THURSDAY)),
    ],
    "balances": [notice("M", BILL, 500), notice("G", BOND, 500), notice("T", BILL, 20, fund_code="F1")],
    "results": [
        result("G", TUESDAY, 2, "DELIVER", BILL, 150),
        result("G", TUESDAY, 2, "DELIVER", BILL, 150),
        # Round 2 gave nothing, so JSCC sent no line for it.
        result("R", TUESDAY, 3, "RECEIVE", BILL, 10, "U10"),
        result("R", THURSDAY, 2, "RECEIVE", BILL, 12, "FIXED_RATE"),
        result("T", MONDAY, 2, "RECEIVE", BILL, 10, "U10"),
        result("G", THURSDAY, 2, "RECEIVE", BILL, 1, "U10"),
        *(result("T", THURSDAY, 2, "RECEIVE", BOND, 1, "STRIPS", fund_code=fund) for fund in ("007", "7")),
    ],
    "cleared": [
        cleared("ANY", "G"),
        cleared("OUTRIGHT", "R"),
        cleared("END", "R", start_date=MONDAY, end_date=THURSDAY),
    ],
    "issues": [
        {"isin": BILL, "issue_type": "TBILL", "coupon_percent": 0, "maturity_date": "2026-09-10"},
        {"isin": BOND, "issue_type": "FIXED", "coupon_percent": 0, "maturity_date": "2031-06-20"},
    ],
    "prices": [{"price_date": day, "isin": isin, "clean_price": 100} for day in DAYS for isin in (BILL, BOND)],
    "risks": [
        {
            "effective_date": MONDAY,
            "isin": isin,
            "risk_category": "S",
            "price_risk_percent": risk,
            "basis_point_price": "0.005",
            "impact_spread": 2,
        }
        for isin, risk in ((BILL, 1), (BOND, 2))
    ],
    "market": [
        {
            "business_date": day,
            "repo_rate_risk_percent": "0.365",
            "discount_percent": 0,
            "long_bond_risk_percent": 2,
            "futures_move": 0,
        }
        for day in DAYS
    ],
    "ratings": [
        {
            "effective_date": MONDAY,
            "participant": "US",
            "highest_rating": "A",
            "lowest_rating": "A",
            "has_low_capital": False,
        }
    ],
    "calls": [
        {
            "business_date": TUESDAY,
            "run": 2,
            "account": "G",
            "required_margin": 4_329 * MILLION,
            "price_margin": 3_300 * MILLION,
            "repo_rate_margin": 0,
            "fos_margin": 0,
            "market_impact_margin": 30 * MILLION,
            "emergency_multiple": "1.3",
        },
        {"business_date": TUESDAY, "run": 3, "account": "G", "required_margin": BILLION, "price_margin": 300 * MILLION},
        {"business_date": MONDAY, "run": 2, "account": "M", "required_margin": BILLION},
        {"business_date": MONDAY, "run": 1, "account": "US", "required_margin": BILLION},
    ],
    "bill": [
        {"fee_month": "2026-03-31", "participant": "US", "item": item, "fee": fee, "volume": volume}
        for item, fee, volume in [
            ("ACCOUNT", 2_100_000, 4),
            ("ALLOCATION", 220_000, 600 * BILLION),
            ("TAX", 5, ""),
            ("DVP", 150, 1),
        ]
    ],
    "baskets": [{"effective_date": THURSDAY, "basket": "BILLS", "breadth": 0, "issue_type": "TBILL"}],
    "terms": [
        {
            "effective_date": THURSDAY,
            "run": 2,
            "component": "PRICE",
            "term": "ONLY",
            "scope": "RUN_2_FROM_TOMORROW",
            "measure": "FLOOR",
        }
    ],
    "tiers": [
        {"effective_date": "2026-03-01", "item": item, "above": above, "rate": "0.01", "per": 10000, "is_charged": True}
        for item, above in (("OVERNIGHT_REPO", 0), ("TERM_REPO", BILLION))
    ],
}


@pytest.fixture(scope="module")
def firm(shared_daicho):
    for name, rows in TABLES.items():
        shared_daicho.load(rows, f"{name}.csv")
    shared_daicho.warnings = shared_daicho.run("build", "--as-of", THURSDAY).err
    return shared_daicho


def settlements(firm, account, day):
    return firm.rows(
        """select allocation_round, fund_code, isin, net_face_amount / 1e9 from fct_gc_repo_settlements
        where account = ? and settlement_date = ? order by all""",
        account,
        day,
    )


def test_an_unknown_notice_is_null_with_its_reason_and_changes_no_net(firm):
    assert settlements(firm, "M", MONDAY) == [(2, None, None, None), (3, None, BILL, 200)]
    reason = "no notice of the deliverer, and no JSCC result, for 2026-03-02 round 2"
    assert margin(firm, "price_margin, repo_rate_margin, required_margin, missing_reason", "M", MONDAY, 2) == (
        None,
        2 * MILLION,
        None,
        reason,
    )
    assert margin(firm, "required_margin", "M", MONDAY, 1) == (BILLION,)
    # The unknown bonds go back on Tuesday, and may net with those that M gets back.
    assert firm.rows(
        "select distinct missing_reason from fct_gc_repo_settlements where account = 'M' and settlement_date = ?",
        TUESDAY,
    ) == [(reason,)]
    assert firm.rows("select fee, missing_reason from fct_jscc_fees where item = 'DVP'") == [(None, reason)]
    assert "unknown without a JSCC result: 3, from 2026-03-02" in firm.warnings


def test_counterparties_get_no_margin_or_fees_and_the_fund_is_unknown(firm):
    assert firm.rows("select account from dim_jscc_accounts where not is_own order by 1") == [("X",), ("Y",)]
    assert firm.rows("select participant from fct_jscc_fees union select participant from fct_jscc_initial_margin") == [
        ("US",)
    ]
    assert firm.rows("select distinct contribution, missing_reason from fct_jscc_clearing_fund") == [
        (None, "the fund depends on the whole market")
    ]


def test_an_average_says_which_day_to_supply(firm):
    assert margin(firm, "required_margin, missing_reason", "M", THURSDAY, 3) == (
        None,
        "an average needs 2026-03-02, in fct_jscc_margin_gaps",
    )
    # The 120th business day after 2 March, which is 24 weeks and seven holidays later.
    gaps = firm.rows("select account, business_date, components, needed_until from fct_jscc_margin_gaps")
    assert gaps == [("M", MONDAY, "MARKET_IMPACT, PRICE", date(2026, 8, 26))]


def test_funds_do_not_net_or_meet_each_other(firm):
    assert settlements(firm, "T", MONDAY) == [(2, "F1", BILL, 10), (2, "F2", None, None)]
    unused = "select source_row, reason from fct_gc_repo_unused_rows where source_file = 'results.csv'"
    assert firm.rows(unused) == [(6, "a trust account needs a fund code")]
    assert "Rows of results.csv that are not used: 1." in firm.warnings


def test_a_result_replaces_the_forecast_and_is_reconciled_with_it(firm):
    assert settlements(firm, "G", TUESDAY) == [(2, None, BILL, 300)]
    assert settlements(firm, "G", WEDNESDAY) == [(1, None, BILL, -300)]
    assert margin(firm, "required_margin", "G", TUESDAY, 3) == (3 * BILLION + 30 * MILLION,)
    found = """select account, isin, forecast_face_amount / 1e9, result_face_amount / 1e9, status from fct_gc_repo_allocation_reconciliation
        where allocation_date = ? order by all"""
    assert firm.rows(found, TUESDAY) == [
        ("G", BOND, 300, 0, "DIFFERENT"),
        ("G", BILL, 0, 300, "DIFFERENT"),
        ("R", BILL, None, -10, "NOT_FORECAST"),
    ]


def test_a_round_without_lines_is_a_shortfall_when_the_others_cover_the_day(firm):
    found = """select allocation_round, basis, amount / 1e9, carried_amount / 1e9 from fct_gc_repo_positions
        where account = 'R' and basket = 'U10' order by 1"""
    assert firm.rows(found) == [(2, "RESULT", -10, -10), (3, "RESULT", -10, 0)]


def test_a_result_that_does_not_fit_the_trades_leaves_the_cash_unknown(firm):
    found = "select delivery_adjustment, missing_reason from fct_gc_repo_delivery_adjustments where account = 'R' and settlement_date = ?"
    assert firm.rows(found, THURSDAY) == [
        (None, "the trades and prices do not fit the JSCC result for 2026-03-05 round 2")
    ]


def test_such_a_result_leaves_its_margin_unknown_too(firm):
    reason = "the trades and prices do not fit the JSCC result for 2026-03-05 round 2"
    assert settlements(firm, "R", THURSDAY) == [(2, None, BILL, -12)]
    assert margin(firm, "required_margin, missing_reason", "R", THURSDAY, 3) == (None, reason)


def test_likely_slips_in_a_result_are_warned_of(firm):
    assert "only on a JSCC result being small: 1, from 2026-03-05" in firm.warnings
    assert f"their basket does not take that day: 1, such as {BOND}" in firm.warnings
    assert "The fund 007 is not taken for 7" in firm.warnings


def test_a_call_for_an_unknown_account_makes_no_account(firm):
    found = (
        "select status, explanation from fct_jscc_margin_reconciliation where account = 'US' and component = 'TOTAL'"
    )
    assert firm.rows(found) == [("UNKNOWN", "no margin is worked out for this account and day")]


def test_tiers_that_do_not_start_at_zero_give_no_fee(firm):
    found = firm.rows("select fee, missing_reason from fct_jscc_fees where item = 'TERM_REPO'")
    assert found == [(None, "its tiers in jscc_fee_tiers do not start at 0")]


def test_account_types_limit_what_clears(firm):
    assert dict(firm.rows("select trade_id, reason from fct_jscc_cleared_eligibility")) == {
        "ANY": "a GC_ONLY account clears only GC repos",
        "OUTRIGHT": "a REPO_ONLY account clears no outright trade",
        "END": "a REPO_ONLY account clears no end on its own",
    }
    assert firm.value("select fee from fct_jscc_fees where item = 'OUTRIGHT_TBILL'") == 0


def test_a_call_is_explained_by_component(firm):
    query = """select component, difference / 1e6, explanation from fct_jscc_margin_reconciliation
        where account = ? and run = ? and status <> 'MATCHED' order by 1"""
    assert [row[:2] for row in firm.rows(query, "G", 2)] == [
        ("EMERGENCY", 999),
        ("PRICE", 300),
        ("REPO_RATE", -3),
        ("TOTAL", 1296),
    ]
    assert firm.rows(query, "G", 3)[:2] == [
        ("PRICE", -2700, "ours is the term ADJUSTED_POMA; the call equals our term FLOOR"),
        ("REST", 670, "the call does not break this part down"),
    ]
    assert firm.rows(query, "M", 2)[-1] == (
        "TOTAL",
        None,
        "no notice of the deliverer, and no JSCC result, for 2026-03-02 round 2",
    )


def test_a_bill_is_explained_by_volume_and_rate(firm):
    found = firm.rows(
        "select item, status, difference, volume_effect, rate_effect from fct_jscc_fee_reconciliation order by 1"
    )
    # We delivered 511bn, which costs 183,520. JSCC's 600bn would cost 212,000. All 751bn were overnight.
    assert found == [
        ("ACCOUNT", "MATCHED", 0, 0, 0),
        ("ALLOCATION", "DIFFERENT", 36_480, 28_480, 8_000),
        ("BALANCE_MANAGEMENT", "DIFFERENT", -(351 * BILLION // 365 * 33 // 10**7), None, None),
        ("DVP", "UNKNOWN", None, None, 0),
        ("OVERNIGHT_REPO", "DIFFERENT", -751_000, None, None),
        ("TAX", "UNKNOWN", None, None, None),
    ]


def test_a_workspace_changes_baskets_and_terms_from_a_date(firm):
    assert firm.rows("select trade_id from fct_gc_repo_eligibility where not is_eligible") == [("EARLY",)]
    assert terms(firm, "PRICE", "M", WEDNESDAY, 2).keys() == {"ADJUSTED_POMA", "FLOOR"}
    assert terms(firm, "PRICE", "M", THURSDAY, 2) == {"ONLY": MILLION}


def test_the_report_gives_every_reason_in_japanese(firm):
    firm.run("report", "--lang", "ja")
    page = re.sub("<.*?>", "", (firm.workspace / "report/report.html").read_text())
    assert "渡方の残高通知もJSCCの割当結果もない：2026-03-02 第2回" in page
    assert [words for words in ("no notice", "such as", "ours is", "average needs", "the bill") if words in page] == []
