"""A trust bank, 1111, and a dealer, 2222, send each other JSDA's notices."""

import pytest
from bond_support import BILL, BOND, PAYING, example, jgb_trade, read_notice
from support import Daicho

ISSUES = [
    {
        "isin": BILL,
        "issue_type": "TBILL",
        "coupon_percent": 0,
        "maturity_date": "2026-09-10",
        "issue_name": "国庫短期証券",
    },
    {
        "isin": PAYING,
        "issue_type": "FIXED",
        "coupon_percent": "1.2",
        "maturity_date": "2030-09-10",
        "issue_name": "=利国",
    },
]
# From the 4th of March, cash that they pay is 1 and cash that they receive is 2.
RENUMBERED = [
    {"effective_date": "2026-03-04", "their_settlement_type": number, "face_sign": 0, "cash_sign": sign}
    for number, sign in ((1, 1), (2, -1))
]


def book(own, other, sides):
    """JSDA's worked example of netting, and trades of each type with the figures of its samples."""
    deliver, receive = sides

    def trade(name, side, face, cash, day=3, **changes):
        dates = {"settlement_date": f"2026-03-0{day}", "settled_date": f"2026-03-0{day}"}
        return jgb_trade(name, other, side, face, our_account=own, settlement_amount=cash, **dates, **changes)

    second_fund = {"fund": "F2", "isin": BILL}
    outright = {"trade_type": "OUTRIGHT", "isin": PAYING, "fund": "F1"}
    gensaki = {"trade_type": "GENSAKI", "trade_number": "G", "rate_percent": "0.11", "isin": BILL, "fund": "F1"}
    repo = gensaki | {"trade_type": "REPO", "trade_number": "R", "rate_percent": "0.16", "fee_percent": "0.01"}
    return [
        *example(other, sides, our_account=own, fund="F1"),
        trade("S1", deliver, 5000, 5 * 10**9, **second_fund, deadline="13:00", message="ツイカ", remarks="@book"),
        trade("S2", receive, 4000, 4 * 10**9, **second_fund, deadline="1500"),
        trade("LATER1", deliver, 100, 10**8 + 5, day=4, fund="F3"),
        trade("LATER2", receive, 100, 10**8, day=4, fund="F3"),
        # 100.5 with 174 days at 1.2 %, which are 0.5720547 per 100.
        trade("LOTS", deliver, 7000, 7_075_043_829, **outright, price="100.5", traded_at="2026-03-02T09:05:00"),
        trade("ODD", deliver, 7333.35, 7_411_967_523, **outright),
        trade("G1", deliver, 5000, 4_998_150_000, **gensaki, deadline="1300"),
        trade("G2", receive, 5000, 4_998_195_190, day=6, **gensaki),
        trade("R1", deliver, 8500, 8_855_829_788, **repo),
        trade("R2", receive, 8500, 8_855_829_788 + 38_820 - 2_426, day=4, **repo),
    ]


def firm(daicho, own, other, sides, bank):
    agreement = {"counterparty": other, "method": "AGGREGATE", "dealer_code": f"0{other}", "our_dealer_code": f"0{own}"}
    for side, code in (("our", own), ("their", other)):
        agreement |= {f"{side}_cash_account": f"{code}001", f"{side}_jgb_account": f"{code}0001"}
    # As in annex 4, the bank delivers from each fund's trust account and receives into its general one.
    accounts = [
        {
            "party": bank,
            "counterparty": other,
            "fund": f"F{number}",
            "side": "DELIVER",
            "jgb_account": f"11110{number}01",
        }
        for number in (1, 2)
    ]
    dealer = {"party": "THEIRS" if bank == "OURS" else "OURS", "counterparty": other}
    accounts.append(dealer | {"party_code": "2222", "code_issuer": "SC", "principal": "SC9"})
    tables = [book(own, other, sides), [agreement], accounts, ISSUES, RENUMBERED]
    for number, rows in enumerate(tables):
        daicho.load(rows, f"table{number}.csv")
    return daicho


@pytest.fixture(scope="module")
def bank(shared_daicho):
    firm(shared_daicho, "1111", "2222", "DR", "OURS").build_only(
        "fct_jgb_notice_lines", "fct_jgb_execution_notice_lines", "fct_jgb_cancelled_trades", "dim_build"
    )
    shared_daicho.warning = shared_daicho.run("export", "netting-notice", "--out", shared_daicho.folder).err
    shared_daicho.run("export", "execution-notice", "--out", shared_daicho.folder)
    return shared_daicho


@pytest.fixture(scope="module")
def dealer(bank, tmp_path_factory):
    dealer = firm(Daicho(tmp_path_factory.mktemp("dealer")), "2222", "1111", "RD", "THEIRS")
    bank.run("export", "netting-notice", "--format", "xls", "--header", "--out", dealer.folder / "inbox")
    dealer.run("run", dealer.folder / "inbox", *bank.folder.glob("0111102222*"))
    return dealer


def test_accounts_follow_the_fund_and_the_direction(bank):
    lines = read_notice(bank.folder / "1111222220260303.csv", "netting")
    # Types 4 and 2 are those in which the bank delivers, or only cash moves.
    assert {(line["fund"], line["settlement_type"], line["sender_jgb_account"]) for line in lines} == {
        ("F1", "2", "11110101"),
        ("F1", "4", "11110101"),
        ("F1", "3", "11110001"),
        ("F2", "4", "11110201"),
        ("F2", "3", "11110001"),
    }
    assert "no row for fund F3," in bank.warning


def test_the_other_fields_are_filled_and_text_stays_text(bank):
    total, sale, purchase = (
        line for line in read_notice(bank.folder / "1111222220260303.csv", "netting") if line["fund"] == "F2"
    )
    assert [line["deadline"] for line in (total, sale, purchase)] == ["1300", "1300", "1500"]
    assert (sale["issue_name"], sale["message"], sale["remarks"]) == ("国庫短期証券", "ツイカ", "＠book")
    parties = ["deliverer_code", "deliverer_code_issuer", "receiver_code", "receiver_code_issuer", "receiver_principal"]
    assert [sale[name] for name in parties] == ["F2", "FN", "2222", "SC", "SC9"]
    assert [purchase[name] for name in parties] == ["2222", "SC", "F2", "FN", ""]


def test_a_workspace_renumbers_settlement_types_from_a_date(bank):
    assert bank.rows(
        """select distinct settlement_date::string, their_settlement_type from fct_jgb_nettings
        where isin = ? and method = 'PAIR_OFF' order by 1""",
        BOND,
    ) == [
        ("2026-03-03", 2),
        ("2026-03-04", 1),
    ]


def test_execution_notices_have_the_figures_of_jsdas_samples(bank):
    (gensaki,) = read_notice(bank.folder / "0111102222gensaki20260302.csv", "gensaki")
    assert [gensaki[name] for name in ("side_code", "price", "end_price", "start_deadline")] == [
        "BUYI",
        "99.963",
        "99.9639038",
        "1300",
    ]
    (repo,) = read_notice(bank.folder / "0111102222repo20260302.csv", "repo")
    assert [repo[name] for name in ("base_amount", "interest", "fee")] == ["8855829788", "38820", "2426"]
    outright = read_notice(bank.folder / "0111102222baibai20260302.csv", "outright")
    assert [
        (line["trade_number"], line["price"], line["accrued_interest"], line["trade_time"]) for line in outright
    ] == [
        ("LOTS-001", "100.5", "28602735", "0905"),
        ("LOTS-002", "100.5", "11441094", "0905"),
        ("ODD", "100.5", "41950773", "0000"),
    ]


def test_both_kinds_of_notice_come_back_as_the_same_trades_and_nets(dealer):
    assert dealer.rows("from fct_jgb_findings") == []
    assert dealer.rows("select status, count(*) from fct_jgb_netting_reconciliation group by 1") == [("AGREED", 5)]
    matched = dealer.rows("select trade_id from fct_jgb_notice_matches where status <> 'NO_NOTICE' order by status, 1")
    assert matched == [("G1",), ("G2",), ("LOTS",), ("ODD",), ("R1",), ("R2",)]
    assert dealer.rows("from fct_jgb_notice_breaks") == []
    assert "no trade to notify" in dealer.run("export", "execution-notice", expect=2).err
    assert "Scorecard" not in (dealer.workspace / "report/report.html").read_text()


def test_one_changed_amount_is_one_break_and_a_wrong_price_is_not_sent(bank, dealer, tmp_path):
    dealer.run("export", "netting-notice", "--date", "2026-03-03", "--out", tmp_path)
    dealer.run("check")  # the record of what was written calls for no build
    sent, receiver = tmp_path / "2222111120260303.csv", bank.copy(tmp_path)
    receiver.load_bytes(sent.read_bytes().replace(b'"4100000000"', b'"4100000001"'), sent.name)
    receiver.load([jgb_trade("WRONG", "2222", "D", 100, isin=PAYING, trade_type="OUTRIGHT", price=100)], "more.csv")
    receiver.load([RENUMBERED[0] | {"their_settlement_type": 9}], "half.csv")
    receiver.build_only("fct_jgb_netting_reconciliation", "fct_jgb_findings", "fct_jgb_execution_notice_lines")
    breaks = receiver.rows("select trade_id, column_name, our_value, their_value from fct_jgb_netting_breaks")
    assert breaks == [("2222D4", "cash_amount", "4100000000", "4100000001")]
    statuses = "select status, count(*) from fct_jgb_netting_reconciliation group by 1 order by 1"
    assert receiver.rows(statuses) == [("AGREED", 3), ("BREAK", 1), ("NO_NOTICE", 1)]
    # Their total no longer adds up.
    assert receiver.rows("select column_name from fct_jgb_findings") == [("cash_amount",)]
    assert (
        "settlement_type is unknown"
        in receiver.run("export", "netting-notice", "--out", tmp_path / "none", expect=2).err
    )
    refusal = receiver.run("export", "execution-notice", "--out", tmp_path / "none", expect=2).err
    assert "Trade WRONG with 2222 cannot be notified" in refusal and not (tmp_path / "none").exists()
