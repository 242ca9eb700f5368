from collections import Counter

import pytest
from bond_support import BILL, BILLION, BOND, example, jgb_trade
from hypothesis import given, settings
from hypothesis import strategies as st

# The signs of the net face that we deliver and the net cash that we receive, by JSDA's table of their settlement types.
TYPES = {1: (0, -1), 2: (0, 1), 3: (-1, -1), 4: (1, 1), 5: (-1, 0), 6: (1, 0), 7: (1, -1), 8: (-1, 1), 9: (0, 0)}


def random_books():
    books = []
    trade = st.tuples(
        st.sampled_from("DR"),
        st.sampled_from([0.05, 100, 2500, 5000, 5050, 17000]),
        st.integers(1, 2 * 10**10),
        st.booleans(),
    )

    @settings(max_examples=120)
    @given(st.sampled_from(["PAIR_OFF", "ONE_TO_ONE", "AGGREGATE"]), st.lists(trade, min_size=1, max_size=14))
    def collect(method, trades):
        party = f"RANDOM{len(books)}"
        rows = [
            jgb_trade(f"{party}-{number}", party, side, face, settlement_amount=cash, isin=BILL if is_bill else BOND)
            for number, (side, face, cash, is_bill) in enumerate(trades)
        ]
        books.append((party, method, rows))

    collect()
    return books


@pytest.fixture(scope="module")
def ours(shared_daicho):
    books = random_books()
    trades = [row for *_, rows in books for row in rows] + example("2222")
    for number, (face, cash) in TYPES.items():
        trades += [
            jgb_trade(f"T{number}D", f"TYPE{number}", "D", 100 + face, 100 + cash),
            jgb_trade(f"T{number}R", f"TYPE{number}", "R", 100),
        ]
    trades += [
        jgb_trade(f"ONE{side}{face}", "ONE", side, face)
        for side, face in (("D", 30), ("D", 20), ("D", 10), ("R", 25), ("R", 10))
    ]
    trades += [
        jgb_trade("INTIME", "LATE", "D", 10, matched_at="2026-03-02T16:45:00"),
        jgb_trade("TOOLATE", "LATE", "R", 10, matched_at="2026-03-02T16:45:01"),
        jgb_trade("UNTOLD", "LATE", "R", 10, information_at="2026-03-02T16:30:01"),
        jgb_trade("SAMEDAY", "LATE", "R", 10, trade_date="2026-03-03"),
        jgb_trade("SPLIT", "LOTS", "D", 12_000, 12_120),
        jgb_trade("FIVE", "LOTS", "R", 5000, 5040),
        jgb_trade("FREE", "LATE", "R", 10, settlement_method="FOP"),
        jgb_trade("FUND", "LATE", "R", 10, fund="7"),
        jgb_trade("BIG", "NOBODY", "D", 12_000, settlement_amount=12_000_000_001),
        jgb_trade("EXEMPT", "NOBODY", "D", 12_000, lot_exemption="BOJ"),
    ]
    methods = (
        {party: method for party, method, _ in books}
        | {f"TYPE{n}": "AGGREGATE" for n in TYPES}
        | {"ONE": "ONE_TO_ONE", "LATE": "AGGREGATE", "LOTS": "PAIR_OFF"}
    )
    shared_daicho.load(trades, "trades.csv")
    shared_daicho.load(
        [{"counterparty": k, "method": v} for k, v in (methods | {"2222": "AGGREGATE"}).items()], "agreements.csv"
    )
    shared_daicho.build_only("fct_jgb_netting_savings")
    shared_daicho.trades = trades
    return shared_daicho


def test_pair_off_then_aggregate_as_in_the_worked_example(ours):
    nettings = "select method, net_face_amount / 1e6, net_cash_amount / 1e6 from fct_jgb_nettings where counterparty = '2222' order by all"
    # After two pair-offs the receipts come to 10,000, which the three largest deliveries exceed.
    assert ours.rows(nettings) == [("AGGREGATE", 2000, 2300), ("PAIR_OFF", 0, 200), ("PAIR_OFF", 0, 200)]
    gross = ours.rows(
        "select trade_id from fct_jgb_netting_items where counterparty = '2222' and method = 'GROSS' order by 1"
    )
    assert gross == [("2222D6",), ("2222D7",), ("2222D8",), ("2222D9",)]
    saved = "select instructions_saved, face_saved / 1e6 from fct_jgb_netting_savings where counterparty = '2222'"
    assert ours.rows(saved) == [(15 - 7, 49_000 - 9_000)]


def test_the_nine_settlement_types(ours):
    found = ours.rows(
        "select counterparty, their_settlement_type from fct_jgb_nettings where counterparty like 'TYPE%'"
    )
    assert dict(found) == {f"TYPE{number}": number for number in TYPES}


def test_one_to_one_follows_pair_off(ours):
    assert dict(ours.rows("select trade_id, method from fct_jgb_netting_items where counterparty = 'ONE'")) == {
        "ONED10": "PAIR_OFF",
        "ONER10": "PAIR_OFF",
        "ONED30": "ONE_TO_ONE",
        "ONER25": "ONE_TO_ONE",
        "ONED20": "GROSS",
    }


def test_late_free_and_other_funds_trades_do_not_net(ours):
    assert ours.rows("select distinct method from fct_jgb_netting_items where counterparty = 'LATE'") == [("GROSS",)]
    reasons = dict(ours.rows("select trade_id, gross_reason from fct_jgb_netting_items where counterparty = 'LATE'"))
    assert [reasons[name] for name in ("TOOLATE", "UNTOLD", "SAMEDAY")] == [
        "it was matched too late",
        "its information came too late",
        "it was agreed on the day",
    ]


def test_the_lots_of_one_trade_go_their_own_ways(ours):
    items = "select method, face_amount / 1e6, settlement_amount / 1e6 from fct_jgb_netting_items where trade_id = 'SPLIT' order by 1"
    assert ours.rows(items) == [("GROSS", 7000, 7070), ("PAIR_OFF", 5000, 5050)]
    lots = "select trade_id, face_amount / 1e6, settlement_amount / 1e6 from fct_jgb_settlement_lots where counterparty = 'LOTS' order by 2"
    assert ours.rows(lots) == [(None, 0, 10), ("SPLIT", 2000, 2020), ("SPLIT", 5000, 5050)]


def test_lots_split_cash_exactly_unless_exempt(ours):
    lots = "select face_amount, settlement_amount from fct_jgb_settlement_lots where trade_id = ? order by lot_number"
    assert ours.rows(lots, "BIG") == [(5 * BILLION, 5 * BILLION)] * 2 + [(2 * BILLION, 2 * BILLION + 1)]
    assert ours.rows(lots, "EXEMPT") == [(12 * BILLION, 12 * BILLION)]


def test_netting_and_lots_conserve_face_and_cash(ours):
    face, cash = Counter(), Counter()
    for trade in ours.trades:
        key, sign = (
            (trade["counterparty"], trade["isin"], trade["settlement_date"]),
            1 if trade["side"] == "DELIVER" else -1,
        )
        face[key] += sign * trade["face_amount"]
        cash[key] += sign * trade["settlement_amount"]
    settled = ours.rows(
        """select counterparty, isin, settlement_date::string, sum(if(side = 'DELIVER', 1, -1) * face_amount),
            sum(if(cash_side = 'RECEIVE', 1, -1) * settlement_amount)
        from fct_jgb_settlement_lots where counterparty <> 'LATE' group by all"""
    )
    expected = {key: (face[key], cash[key]) for key in face if key[0] != "LATE" and (face[key] or cash[key])}
    assert {row[:3]: row[3:] for row in settled if any(row[3:])} == expected
    assert len(expected) > 100
    assert ours.value("select max(face_amount) from fct_jgb_settlement_lots where not is_lot_exempt") == 5 * BILLION
