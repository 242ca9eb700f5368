"""Properties of many seeded markets, each in five business days of its own, so that one build serves them all."""

from random import Random

import pytest
from bond_support import BILL, BILLION, BOND, MONDAY, PAYING
from support import Daicho

from daicho.synthetic.market import business_days

MARKETS = 24
DAYS = business_days(MONDAY, 5 * MARKETS)
# The participant P has a general account and a trust account with two funds.
HOLDERS = [("P1", ""), ("P2", "F1"), ("P2", "F2"), ("Q1", ""), ("R1", ""), ("S1", "")]
ISSUES = {
    BILL: ("TBILL", 0, "2027-02-10"),
    BOND: ("FIXED", "1.3", "2045-06-20"),
    PAYING: ("FIXED", "0.7", "2030-04-20"),
}
MARTS = ["fct_gc_repo_settlement_lots", "fct_jscc_initial_margin", "fct_jscc_fees"]


def market(seed):
    """Some holders are short of bonds, so that shortfalls are carried and forced."""
    random, days = Random(seed), DAYS[5 * seed : 5 * seed + 5]
    trades, balances = [], []
    for number in range(random.randrange(4, 40)):
        (deliverer, from_fund), (receiver, to_fund) = random.sample(HOLDERS, 2)
        traded, time = random.randrange(2), random.choice(["08:00", "12:00", "15:00"])
        start, amount = traded + (time > "14:00"), random.randrange(1, 1500) * 10**7
        trades.append({
            "trade_id": f"{seed}-{number}", "deliverer_account": deliverer, "receiver_account": receiver,
            "deliverer_fund_code": from_fund, "receiver_fund_code": to_fund, "basket": random.choice(["LARGE", "U10"]),
            "trade_date": days[traded], "applied_at": f"{days[traded]}T{time}", "start_date": days[start],
            "end_date": days[random.randrange(start + 1, 5)], "start_amount": amount, "end_amount": amount + random.randrange(10**6),
        })  # fmt: skip
    for account, fund in HOLDERS:
        most = random.choice([2, 8, 90]) * BILLION
        balances += [
            {
                "account": account,
                "fund_code": fund,
                "submitted_at": f"{day}T06:00",
                "isin": isin,
                "face_amount": random.randrange(1, most),
            }
            for day in days
            for isin in ISSUES
        ]
    return trades, balances


def load_public_tables(daicho):
    random, since = Random(0), {"effective_date": MONDAY}
    risk = {"risk_category": "A", "basis_point_price": "0.05", "impact_spread": 1}
    rates = {"repo_rate_risk_percent": "0.3", "discount_percent": "0.5", "long_bond_risk_percent": 2, "futures_move": 0}
    tables = {
        "issues": [
            dict(zip(("isin", "issue_type", "coupon_percent", "maturity_date"), (k, *v), strict=True))
            for k, v in ISSUES.items()
        ],
        "prices": [
            {"price_date": day, "isin": isin, "clean_price": f"{random.uniform(99, 100):.3f}"}
            for day in DAYS
            for isin in ISSUES
        ],
        "risks": [
            since | risk | {"isin": isin, "price_risk_percent": 5 + number} for number, isin in enumerate(ISSUES)
        ],
        "offsets": [since | {"priority": 1, "category_1": "A", "category_2": "A", "offset_percent": 60}],
        "market": [{"business_date": day} | rates for day in DAYS],
        "ratings": [
            since | {"participant": "P", "highest_rating": "A", "lowest_rating": "A", "has_low_capital": False}
        ],
        "accounts": [
            {"account": name, "participant": "P", "account_type": "GENERAL", "is_trust": name == "P2"}
            for name in ("P1", "P2")
        ],
    }
    for name, rows in tables.items():
        daicho.load(rows, f"{name}.csv")


@pytest.fixture(scope="module")
def whole(shared_daicho):
    markets = [market(seed) for seed in range(MARKETS)]
    shared_daicho.trades, shared_daicho.balances = ([row for each in markets for row in each[part]] for part in (0, 1))
    load_public_tables(shared_daicho)
    shared_daicho.load(shared_daicho.trades, "trades.csv")
    shared_daicho.load(shared_daicho.balances, "balances.csv")
    shared_daicho.build_only(*MARTS, "fct_gc_repo_pairs", as_of=DAYS[-1])
    return shared_daicho


def results_of_p(whole):
    """JSCC's lines, one for each pair, and a line with each round's shortfall."""
    columns = [
        "allocation_date",
        "allocation_round",
        "basket",
        "account",
        "fund_code",
        "side",
        "isin",
        "face_amount",
        "carried_amount",
    ]
    query = """from (
        select allocation_date, allocation_round, basket, unnest([deliverer_account, receiver_account]) as account,
            unnest([deliverer_fund_code, receiver_fund_code]), unnest(['DELIVER', 'RECEIVE']), isin, face_amount, null
        from fct_gc_repo_allocations
        union all
        select allocation_date, allocation_round, basket, account, fund_code, 'DELIVER', null, 0, abs(carried_amount)
        from fct_gc_repo_positions
    ) where account like 'P%' order by all"""
    return [dict(zip(columns, row, strict=True)) for row in whole.rows(query)]


@pytest.fixture(scope="module")
def alone(whole, tmp_path_factory):
    daicho = Daicho(tmp_path_factory.mktemp("alone"))
    load_public_tables(daicho)
    daicho.load(
        [row for row in whole.trades if "P" in row["deliverer_account"] + row["receiver_account"]], "trades.csv"
    )
    daicho.load([row for row in whole.balances if row["account"] == "P1"], "balances.csv")
    daicho.load(results_of_p(whole), "results.csv")
    daicho.build_only(*MARTS, as_of=DAYS[-1])
    return daicho


def test_the_markets_have_shortfalls_forced_allocations_and_repeated_pairs(whole):
    query = "select count_if(carried_amount > 0), count_if(is_forced), count_if(is_repeat) from fct_gc_repo_pairs"
    assert min(whole.rows(query)[0]) > 50


def test_the_ccp_receives_every_bond_and_yen_that_it_delivers(whole):
    bonds = """select settlement_date from fct_gc_repo_settlement_lots group by 1, allocation_round, isin
        having sum(if(side = 'DELIVER', face_amount, -face_amount)) is distinct from 0"""
    cash = """select settlement_date from fct_gc_repo_delivery_adjustments group by 1, allocation_round
        having sum(market_value + delivery_adjustment) <> 0 or count(delivery_adjustment) < count(*)"""
    # Each account's present value is truncated to the yen, for each basket and end date.
    margin = (
        "select business_date from fct_gc_repo_variation_margin group by 1, run having abs(sum(variation_margin)) > 20"
    )
    assert [whole.rows(query) for query in (bonds, cash, margin)] == [[], [], []]


def test_each_holder_gets_its_bonds_back_and_keeps_exactly_the_interest(whole):
    assert (
        whole.rows(
            "select account from fct_gc_repo_settlements group by 1, fund_code, isin having sum(net_face_amount) <> 0"
        )
        == []
    )
    paid = whole.rows("""select account, coalesce(fund_code, ''), sum(cash) from (
        select account, fund_code, if(side = 'DELIVER', 1, -1) * settlement_amount as cash from fct_gc_repo_settlement_lots
        union all select account, fund_code, delivery_adjustment from fct_gc_repo_delivery_adjustments) group by all""")
    interest = dict.fromkeys(HOLDERS, 0)
    for trade in whole.trades:
        for side, sign in (("deliverer", -1), ("receiver", 1)):
            interest[trade[f"{side}_account"], trade[f"{side}_fund_code"]] += sign * (
                trade["end_amount"] - trade["start_amount"]
            )
    assert {row[:2]: row[2] for row in paid} == interest


@pytest.mark.parametrize(
    "query",
    [
        "from fct_gc_repo_settlements where account like 'P%'",
        "from fct_gc_repo_settlement_lots where account like 'P%'",
        "from fct_gc_repo_delivery_adjustments where account like 'P%'",
        "from fct_gc_repo_variation_margin where account like 'P%'",
        "from fct_jscc_margin_terms where account like 'P%'",
        "from fct_jscc_initial_margin where account like 'P%' and required_margin > 1e9",
        "select fee_month, item, fee from fct_jscc_fees where participant = 'P'",
    ],
)
def test_one_participant_with_jsccs_results_has_its_figures_in_the_whole_market(whole, alone, query):
    expected = whole.rows(f"{query} order by all")
    assert len(expected) > 50 and alone.rows(f"{query} order by all") == expected
