"""A small market from Monday 2 March 2026, with figures worked by hand, and the books of the synthetic one."""

from datetime import date
from decimal import Decimal

import pytest
from bond_support import (
    BILL,
    BILLION,
    BOND,
    DAYS,
    MILLION,
    MONDAY,
    PAYING,
    THURSDAY,
    TUESDAY,
    WEDNESDAY,
    margin,
    repo,
    terms,
)

from daicho.synthetic.market import business_days

INELIGIBLE = [
    repo("a", basket="LINKER"),
    repo("b1", time="06:59:00"),
    repo("b2", time="14:00:01"),
    repo("b3", start=TUESDAY, end=WEDNESDAY),
    repo("c", end="2027-03-03"),
    repo("d1", end=""),
    repo("d2", end="2026-03-07"),
    repo("e", start_amount=15 * MILLION),
    repo("f", billions=10_000),
    repo("g", price_basis="CLEAN"),
    repo("h", has_repricing="true"),
    repo("i", haircut_percent=1),
    repo("j", "XO"),
]
TABLES = {
    "trades": [
        repo("TERM", "AB", 200, end="2026-03-12", interest=40 * MILLION),
        repo("SHORT", "CD", 10, interest=100_000, basket="FIXED_RATE", fund_code="ONLY"),
        repo("HUGE", "EF", 3000, "14:00:01", TUESDAY, WEDNESDAY, basket="U10"),
        *INELIGIBLE,
    ],
    "issues": [
        {"isin": BILL, "issue_type": "TBILL", "coupon_percent": 0, "maturity_date": "2026-09-10"},
        {"isin": BOND, "issue_type": "FIXED", "coupon_percent": "1.46", "maturity_date": "2031-06-20"},
        {"isin": PAYING, "issue_type": "FIXED", "coupon_percent": 1, "maturity_date": "2030-03-03"},
    ],
    "prices": [{"price_date": day, "isin": isin, "clean_price": 100} for day in DAYS for isin in (BILL, BOND, PAYING)],
    "balances": [
        {"account": account, "submitted_at": f"{MONDAY}T{time}", "isin": isin, "face_amount": billions * BILLION}
        for account, time, isin, billions in [
            ("A", "09:00:00", BOND, 999),
            ("A", "10:00:00", PAYING, 900),
            ("A", "10:00:00", BILL, 500),
            ("C", "10:00:00", BOND, 4),
            ("E", "10:00:00", BILL, 3000),
        ]
    ],
    "accounts": [
        {"account": name, "participant": participant, "account_type": kind, "is_trust": name in "CO"}
        for name, participant, kind in [
            ("B", "B", "GC_ONLY"),
            ("C", "C", "GENERAL"),
            ("O", "O", "GENERAL"),
            ("D", "C", "REPO_ONLY"),
        ]
    ],
    "cleared": [
        {
            "trade_id": isin,
            "account": "O",
            "isin": isin,
            "side": side,
            "novation_date": MONDAY,
            "start_date": THURSDAY,
            "face_amount": billions * BILLION,
            "start_amount": billions * BILLION,
        }
        for isin, side, billions in [(BILL, "RECEIVE", 300), (BOND, "DELIVER", 30)]
    ],
    "risks": [
        {
            "effective_date": MONDAY,
            "isin": isin,
            "risk_category": category,
            "price_risk_percent": risk,
            "basis_point_price": value,
            "impact_spread": spread,
        }
        for isin, category, risk, value, spread in [(BILL, "S", 1, "0.005", 2), (BOND, "L", 2, "0.05", 1)]
    ],
    "offsets": [
        {
            "effective_date": MONDAY,
            "priority": priority,
            "category_1": "L",
            "category_2": other,
            "offset_percent": percent,
        }
        for priority, other, percent in [(1, "L", 90), (2, "S", 50), (3, "S", 10)]
    ],
    "market": [
        {
            "business_date": day,
            "repo_rate_risk_percent": "0.365",
            "discount_percent": "0.5",
            "long_bond_risk_percent": "1.724",
            "futures_move": move,
        }
        for day, move in [(MONDAY, "1.70"), (TUESDAY, "-1.71"), (WEDNESDAY, "2.21")]
    ],
    "told": [
        {
            "business_date": day,
            "account": account,
            "stress_loss": {"A": 9, "O": 5, "F": 4}.get(account, 0) * BILLION,
            "assumed_fail_loss": 3 * BILLION * (account == "B"),
            "ordinary_fos_amount": 40 * MILLION * (account == "O"),
        }
        for day in DAYS
        for account in "ABCDEFO"
    ],
    "ratings": [
        {
            "effective_date": MONDAY,
            "participant": name,
            "highest_rating": best,
            "lowest_rating": worst,
            "has_low_capital": is_low,
        }
        for name, best, worst, is_low in [
            ("A", "A+", "BB", False),
            ("B", "BBB+", "BBB", False),
            ("C", "A", "BBB", True),
            ("E", "BBB-", "BB", False),
            ("F", "A-", "A-", True),
            ("O", "AA", "AA", False),
        ]
    ],
    "fails": [
        {
            "settlement_date": TUESDAY,
            "allocation_round": 2,
            "account": "E",
            "isin": BILL,
            "failed_face_amount": billions * BILLION,
            "settled_date": day,
        }
        for billions, day in [(7, WEDNESDAY), (73, "")]
    ],
    "rates": [{"effective_date": MONDAY, "rate_percent": "0.5"}],
    "services": [
        {"service_month": "2026-03-01", "participant": "A", "collateral_returns": 3, "web_ids": 2, "certificates": 1}
    ],
}
# TERM's end amount, discounted over the nine days from Tuesday at 0.5%, less its start amount.
MONDAY_VARIATION = 200_040 * MILLION * 365_000 // 365_045 - 200 * BILLION


@pytest.fixture(scope="module")
def market(shared_daicho):
    for name, rows in TABLES.items():
        shared_daicho.load(rows, f"{name}.csv")
    shared_daicho.build_only(
        "fct_gc_repo_eligibility", "fct_jscc_clearing_fund", "fct_jscc_fees", "fct_jgb_fail_totals", as_of=THURSDAY
    )
    return shared_daicho


def test_each_condition_of_eligibility(market):
    reasons = dict(market.rows("select trade_id, reason from fct_gc_repo_eligibility where not is_eligible"))
    assert {name: [part[0] for part in reason.split("; ")] for name, reason in reasons.items()} == {
        row["trade_id"]: [row["trade_id"][0]] for row in INELIGIBLE
    }
    assert dict(market.rows("select trade_id, allocation_round from fct_gc_repo_eligibility where is_eligible")) == {
        "TERM": 2,
        "SHORT": 2,
        "HUGE": 1,
    }


def test_a_term_repo_unwinds_and_rewinds_on_business_days(market):
    counts = market.rows("select obligation, count(*) from fct_gc_repo_obligations where trade_id = 'TERM' group by 1")
    assert dict(counts) == {"START": 1, "UNWIND": 7, "REWIND": 7, "END": 1}
    nets = market.rows(
        "select leg, net_amount from fct_gc_repo_basket_nets where account = 'A' and settlement_date = ?", TUESDAY
    )
    assert dict(nets) == {"START_REWIND": 200 * BILLION, "END_UNWIND": -200 * BILLION}


def test_the_latest_notice_serves_without_an_issue_that_pays_tomorrow(market):
    found = market.rows(
        "select allocation_date, allocation_round, isin, face_amount from fct_gc_repo_allocations where deliverer_account = 'A' order by 1"
    )
    assert found == [(day, 2 if day == MONDAY else 1, BILL, 200 * BILLION) for day in DAYS]


def test_a_shortfall_is_carried_then_forced_at_the_dirty_price(market):
    # 72 days at 1.46% accrue 0.288. The remaining 5,988,480,000 is 119,425.6 units of 50,000.
    found = market.rows(
        "select allocation_round, face_amount, dirty_price, is_forced from fct_gc_repo_allocations where deliverer_account = 'C' order by 1"
    )
    assert found == [(2, 4 * BILLION, Decimal("100.288"), False), (3, 119_426 * 50_000, Decimal("100.288"), True)]
    lots = market.rows(
        "select face_amount, deadline from fct_gc_repo_settlement_lots where account = 'D' and allocation_round = 3 order by lot_number"
    )
    assert lots == [(5 * BILLION, "16:00"), (971_300_000, "16:00")]


def test_a_trust_account_with_one_fund_need_not_name_it_in_its_notice(market):
    found = "select distinct deliverer_fund_code, basis from fct_gc_repo_allocations where deliverer_account = 'C'"
    assert market.rows(found) == [("ONLY", "FORECAST")]


def test_the_delivery_adjustment_is_cash_due_less_market_value(market):
    found = market.rows(
        "select delivery_adjustment from fct_gc_repo_delivery_adjustments where account = 'C' order by settlement_date, allocation_round"
    )
    assert found == [
        (0,),
        (5_988_480_000 - 5_971_300 * 100_288 // 100,),
        (9_971_300 * 100_292 // 100 - 10_000_100_000,),
    ]
    assert terms(market, "FOS", "D", TUESDAY, 1)["DELIVERY_ADJUSTMENT"] == 9_971_300 * 100_292 // 100 - 10_000_100_000


def test_variation_margin_is_the_present_value_of_the_interest(market):
    found = market.rows(
        "select account, run, variation_margin from fct_gc_repo_variation_margin where business_date = ? and variation_margin <> 0"
        " order by all",
        MONDAY,
    )
    assert found == [
        (account, run, sign * MONDAY_VARIATION) for account, sign in (("A", 1), ("B", -1)) for run in (2, 3)
    ]
    change = market.value(
        "select daily_change from fct_gc_repo_variation_margin where account = 'A' and run = 3 and business_date = ?",
        TUESDAY,
    )
    assert change == 200_040 * MILLION * 365_000 // 365_040 - 200 * BILLION - MONDAY_VARIATION


def test_the_four_components_add_up(market):
    # 1% of 200bn; 0.365% of it for one day back and nine forward; and 0.005 x 2 per 100.
    parts = (2 * BILLION, 20 * MILLION, MONDAY_VARIATION, 20 * MILLION)
    columns = "price_margin, repo_rate_margin, fos_margin, market_impact_margin, required_margin, price_term"
    assert margin(market, columns, "A", MONDAY, 2) == (*parts, sum(parts), "ADJUSTED_POMA")
    assert margin(market, "base_margin, required_margin, is_minimum", "A", MONDAY, 1) == (0, BILLION, True)
    assert margin(market, "repo_rate_margin", "A", MONDAY, 3) == (18 * MILLION,)


def test_ordinary_trades_count_from_the_next_day_with_offsets(market):
    assert terms(market, "PRICE", "O", MONDAY, 2) == {"ADJUSTED_POMA": 0, "FLOOR": 0}
    # Risks of 3bn and 0.6bn. Half of the 0.6bn is credited on each side, and the third offset finds nothing left.
    assert terms(market, "PRICE", "O", THURSDAY, 1) == {"POMA": 3 * BILLION, "ADJUSTED_POMA": 0, "FLOOR": 360 * MILLION}
    assert terms(market, "MARKET_IMPACT", "O", THURSDAY, 1) == {"COST": (30 + 15) * MILLION, "ADJUSTED_COST": 0}
    long, short = 300 * BILLION // 100_000, 30 * 1_002_920_000 // 100_000
    assert terms(market, "REPO_RATE", "O", TUESDAY, 2) == {"POMA": long - short, "FLOOR": (long + short) // 10}


def test_averages_depend_on_the_account_type(market):
    assert terms(market, "PRICE", "O", THURSDAY, 3)["AVERAGE"] == 3 * 3 * BILLION // 20
    assert margin(market, "price_term", "O", THURSDAY, 3) == ("AVERAGE",)
    assert terms(market, "FOS", "O", WEDNESDAY, 3)["ORDINARY_AVERAGE"] == 3 * 40 * MILLION // 20
    averaged = market.rows(
        "select distinct account, component from fct_jscc_margin_terms where term like '%AVERAGE' and account in ('B', 'D')"
    )
    assert sorted(averaged) == [("D", "FOS"), ("D", "REPO_RATE")]


def test_an_average_is_of_the_largest_20_of_120_days(daicho):
    days = business_days(MONDAY, 132)
    # The largest positions come first, so they must drop out of the window.
    faces = [(1000 if index < 10 else index * 37 % 101 + 1) * BILLION for index in range(131)]
    trade = TABLES["cleared"][0]
    daicho.load(
        [
            trade
            | {
                "trade_id": f"T{index}",
                "novation_date": days[index],
                "start_date": days[index + 1],
                "face_amount": face,
            }
            for index, face in enumerate(faces)
        ],
        "cleared.csv",
    )
    daicho.load(TABLES["risks"], "risks.csv")
    daicho.build_only("fct_jscc_margin_terms")
    for today in (125, 130):
        largest = sorted(faces[today - 120 : today])[-20:]
        assert terms(daicho, "PRICE", "O", days[today], 3)["AVERAGE"] == sum(largest) // 100 // 20
    assert terms(daicho, "FOS", "O", days[130], 3)["ORDINARY_AVERAGE"] is None
    reasons = "select missing_reason from fct_jscc_margin_terms where term = 'ORDINARY_AVERAGE' and business_date = ?"
    assert daicho.value(reasons, days[130]) == f"an average needs {days[11]} and 119 more, in fct_jscc_margin_gaps"


def test_emergency_multiples_start_beyond_1_70_and_2_20(market):
    assert [margin(market, "emergency_multiple", "A", day, 2)[0] for day in DAYS] == [
        1,
        Decimal("1.3"),
        Decimal("1.6"),
        None,
    ]
    assert margin(market, "emergency_multiple", "A", WEDNESDAY, 1) == (1,)
    base, raised = margin(market, "base_margin, initial_margin", "A", WEDNESDAY, 3)
    assert raised == base * 16 // 10


def test_credit_add_ons(market):
    add_ons = [margin(market, "credit_add_on", account, MONDAY, 1)[0] for account in "ABCEF"]
    assert add_ons == [0, 300 * MILLION, 500 * MILLION, BILLION, 0]


def test_a_missing_parameter_gives_null_and_its_reason(market):
    price, required, reason = margin(market, "price_margin, required_margin, missing_reason", "A", THURSDAY, 1)
    assert (price, required, reason) == (2 * BILLION, None, "no discount rate; no repo rate risk factor")
    assert market.rows("select distinct contribution from fct_jscc_clearing_fund where business_date = ?", MONDAY) == [
        (None,)
    ]


def test_the_clearing_fund_covers_the_two_largest_losses(market):
    # On Monday evening A held its four components, and O the minimum. F's 3bn uncovered comes third.
    fund = 9 * BILLION - (2 * BILLION + 38 * MILLION + MONDAY_VARIATION) + 4 * BILLION
    bases = dict(
        market.rows(
            "select participant, sum(base_margin) from fct_jscc_initial_margin where business_date = ? and run = 1 group by 1",
            TUESDAY,
        )
    )
    found = dict(
        market.rows("select participant, contribution from fct_jscc_clearing_fund where business_date = ?", TUESDAY)
    )
    assert found == {name: max(fund * base // sum(bases.values()), 100 * MILLION) for name, base in bases.items()}
    assert found["E"] == 100 * MILLION < found["A"]


def fees(market, participant):
    return dict(
        market.rows("select item, fee from fct_jscc_fees where participant = ? and fee is distinct from 0", participant)
    )


def test_every_fee_item(market):
    assert fees(market, "A") == {
        "ACCOUNT": 1_800_000,
        "TERM_REPO": 60_012,
        "ALLOCATION": 180_000 + 96_000,
        "DVP": 40 * 150,
        "BALANCE_MANAGEMENT": 200_040 * MILLION * 4 // 365 * 33 // 10**7,
        "TERM_MANAGEMENT": 200_040 * MILLION * 9 // 365 * 15 // 10**7,
        "COLLATERAL_RETURN": 600,
        "WEB_ID": 20_000,
        "CERTIFICATE": 3_000,
    }
    assert (
        fees(market, "O").items()
        >= {"OUTRIGHT_TBILL": 40_000 + 15_000, "OUTRIGHT_OTHER": 12_000, "DVP": 66 * 150, "WEB_ID": None}.items()
    )
    assert fees(market, "C")["ACCOUNT"] == 1_900_000
    assert fees(market, "F")["OVERNIGHT_REPO"] == 90_000
    # HUGE missed round 1, so its 3tn is allocated twice over. The first 3tn costs JSCC's 960,000.
    assert fees(market, "E")["ALLOCATION"] == 960_000 + 3 * 280_000
    assert market.rows("select list_fee, fee from fct_jscc_fees where item = 'FORCED_ALLOCATION' and volume > 0") == [
        (50_000, 0)
    ]


def test_a_fail_is_put_off_to_the_first_deadline_and_takes_its_receipt_with_it(market):
    fails = "select account, side, face_amount / 1e9, deferred_to, deadline, fail_charge, is_inferred from fct_gc_repo_fails order by all"
    friday, charges = date(2026, 3, 6), (7 * BILLION * 25 // 365_000, 2 * 5 * MILLION)
    assert market.rows(fails) == [
        ("E", "DELIVER", 7, WEDNESDAY, "10:30", charges[0], False),
        ("E", "DELIVER", 73, friday, "10:30", charges[1], False),
        ("F", "RECEIVE", 7, WEDNESDAY, "11:00", charges[0], True),
        ("F", "RECEIVE", 73, friday, "11:00", charges[1], True),
    ]
    totals = (
        "select counterparty, participant, fail_count, open_count, net_receivable from fct_jgb_fail_totals order by 2"
    )
    assert market.rows(totals) == [("JSCC", "E", 1, 1, -sum(charges)), ("JSCC", "F", 1, 1, sum(charges))]
    # Wednesday's deferred delivery does not net with the bonds that come back then.
    lots = """select settlement_date, side, sum(face_amount) / 1e9, sum(settlement_amount) / 1e9, count(*) from fct_gc_repo_settlement_lots
        where account = 'E' group by all order by all"""
    assert market.rows(lots) == [
        (TUESDAY, "DELIVER", 2920, 2920, 584),
        (WEDNESDAY, "DELIVER", 7, 7, 2),
        (WEDNESDAY, "RECEIVE", 3000, 3000, 600),
        (friday, "DELIVER", 73, 73, 15),
    ]


def test_failed_bonds_stay_in_the_margin_until_they_settle(market):
    # E is owed 3,000bn back on Wednesday, and from 13:30 on Tuesday it owes 80bn as well.
    assert terms(market, "PRICE", "E", TUESDAY, 2)["ADJUSTED_POMA"] == 30 * BILLION
    assert terms(market, "PRICE", "E", TUESDAY, 3)["ADJUSTED_POMA"] == 2920 * BILLION // 100
    assert terms(market, "PRICE", "E", THURSDAY, 2)["ADJUSTED_POMA"] == 730 * MILLION


def test_the_ccps_books_balance_in_the_synthetic_market(demo):
    assert demo.value("select count(*) from fct_gc_repo_settlements") > 500
    assert (
        demo.rows(
            "select settlement_date from fct_gc_repo_settlements group by 1, allocation_round, isin having sum(net_face_amount) <> 0"
        )
        == []
    )
    paid = """select settlement_date, account, if(side = 'DELIVER', 1, -1) * settlement_amount as cash from fct_gc_repo_settlement_lots
        union all select settlement_date, account, delivery_adjustment from fct_gc_repo_delivery_adjustments"""
    assert demo.rows(f"select settlement_date from ({paid}) group by 1 having sum(cash) <> 0") == []
    owed = "select settlement_date, account, -net_amount from fct_gc_repo_basket_nets, dim_build where settlement_date <= as_of_date"
    assert (
        demo.rows(f"select settlement_date, account from ({paid} union all {owed}) group by all having sum(cash) <> 0")
        == []
    )
    assert demo.rows("from fct_gc_repo_pairs where allocated_value + carried_amount < amount") == []
    assert demo.value("select count(*) from fct_gc_repo_pairs where is_forced") > 0
    assert demo.rows("from fct_jscc_initial_margin where required_margin is null") == []
