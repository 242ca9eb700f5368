"""Notices that we receive after others: corrections, cancellations, and netting notices that both sides agreed."""

import pytest
from bond_support import BILL, BOND, MILLION, jgb_trade, notice_file


def line(number, cash=100, face=100, **changes):
    return {
        "dealer_code": "05678",
        "trade_date": "20260302",
        "start_date": "20260303",
        "side_code": "BUYI",
        "isin": BOND,
        "face_amount": face * MILLION,
        "price": "100",
        "start_amount": cash * MILLION,
        "trade_number": number,
    } | changes


CANCEL = {"message": "cancel"}
# In the order of loading, which is not that of the branches.
EXECUTIONS = {
    "0567801111baibai20260302_002.csv": [
        line("FIXED", 201, 200),
        line("TWICE"),
        line("ISSUES", 102, isin=BILL),
        line("LOTS", 103),
        line("BACK", **CANCEL),
        line("UNDONE", 104),
        line("WI", price="", start_amount="", rate="0.5"),
        line("ISIN", isin=BILL),
    ],
    "0567801111baibai20260302.csv": [
        line("FIXED", 200, 200),
        *map(line, ("TWICE", "ISSUES", "BACK", "UNDONE", "WI", "DAILY", "REDATED", "ISIN")),
        line("ISSUES", isin=BILL),
        *[line("LOTS")] * 2,
        line("ONELOT"),
        line("ONELOT", 50, 50),
    ],
    "0567801111baibai20260302_003_cancel.csv": [
        line("TWICE", **CANCEL),
        line("UNDONE", 104, **CANCEL),
        line("ONELOT", 50, 50, **CANCEL),
    ],
    "afternoon.csv": [
        line("BACK"),
        line("ONELOT", 51, 50),
        line("DAILY", trade_date="20260303", start_date="20260304"),
        line("REDATED", trade_date="20260227"),
    ],
}


def netting(reference, *details, sender, recipient="1111", isin=BOND):
    """Each detail is the face that the recipient delivers, and the cash that it receives."""
    common = {"recipient_code": recipient, "settlement_date": "20260303", "reference": reference, "isin": isin}
    common |= {"sender_jgb_account": f"{sender}0001", "trade_date": "20260302"}
    total = tuple(map(sum, zip(*details, strict=True)))
    types = {(0, 1): 1, (0, -1): 2, (1, 1): 3, (-1, -1): 4}
    return [
        common
        | {"line_type": kind, "face_amount": abs(face) * MILLION, "cash_amount": abs(cash) * MILLION}
        | {"settlement_type": types[(face > 0) - (face < 0), (cash > 0) - (cash < 0)]}
        for kind, (face, cash) in [(1, total), *((2, detail) for detail in details)]
    ]


# The method pairs the dearer sale with the purchase.
BY_METHOD, OTHER_PAIR, UNEQUAL = ((100, 103), (-100, -101)), ((100, 102), (-100, -101)), ((100, 102), (-40, -40))
PARTIES = [str(number) for number in range(2001, 2011)]
NETTINGS = {
    "2001111120260303.csv": netting("A", *OTHER_PAIR, sender="2001"),
    "2002111120260303.csv": netting("A", *OTHER_PAIR, sender="2002"),
    "2003111120260303.csv": netting("A", *UNEQUAL, sender="2003"),
    "1111200320260303.csv": netting("Z", *((-f, -c) for f, c in UNEQUAL), sender="1111", recipient="2003"),
    "2004111120260303.csv": netting("A", (100, 109), (-100, -101), sender="2004"),
    "2010111120260303.csv": netting("A", *OTHER_PAIR, sender="2010") + netting("B", *UNEQUAL, sender="2010", isin=BILL),
    "2005111120260303.csv": netting("A", *BY_METHOD, sender="2005"),
    "2005111120260303_002.csv": netting("B", (100, 104), (-100, -101), sender="2005"),
    "2006111120260303.csv": netting("A", *BY_METHOD, sender="2006") + netting("B", *UNEQUAL, sender="2006", isin=BILL),
    "2006111120260303_002.csv": netting("A", *BY_METHOD, sender="2006"),
    "2007111120260303.csv": netting("A", *BY_METHOD, sender="2007"),
    "2007111120260303_002.csv": netting("A", *UNEQUAL, sender="2007", isin=BILL),
    "2008111120260303.csv": netting("A", *OTHER_PAIR, sender="2008"),
    "2008111120260303_002.csv": netting("A", *UNEQUAL, sender="2008"),
    "2009111120260303.csv": netting("A", *BY_METHOD, sender="2009"),
}


@pytest.fixture(scope="module")
def book(shared_daicho):
    for layout, files in (("outright", EXECUTIONS), ("netting", NETTINGS)):
        for name, lines in files.items():
            shared_daicho.load_bytes(notice_file(layout, lines), name)
    deals = {"DEAR": ("D", 100, 103), "CHEAP": ("D", 100, 102), "BUY": ("R", 100, 101), "SMALL": ("R", 40, 40)}
    trades = [jgb_trade(f"{party}{name}", party, *deal) for party in PARTIES for name, deal in deals.items()]
    shared_daicho.load([*trades, jgb_trade("FIXED", "05678", "R", 200)], "trades.csv")
    shared_daicho.load([{"counterparty": party, "method": "PAIR_OFF"} for party in PARTIES], "agreements.csv")
    accepted = [{"notice_file": f"20{number:02}111120260303.csv", "is_agreed": True} for number in (2, 4, 8, 9, 10)]
    shared_daicho.load(accepted, "accepted.csv")
    marts = ("netting_reconciliation", "withdrawn_lines", "notice_breaks", "warnings")
    shared_daicho.build_only(*(f"fct_jgb_{name}" for name in marts), as_of="2026-03-03")
    return shared_daicho


def test_a_later_line_replaces_the_earlier_ones_of_its_number(book):
    query = "select trade_number, list(settlement_amount / 1e6 order by settlement_amount) from fct_jgb_notice_trades group by 1"
    assert dict(book.rows(query)) == {
        "FIXED": [201],
        "ISSUES": [100, 102],
        "ISIN": [100],
        "LOTS": [103],
        "ONELOT": [51, 100],
        "BACK": [100],
        "WI": [100],
        "DAILY": [100, 100],
        "REDATED": [100],
    }
    assert book.rows("select trade_id, their_value from fct_jgb_notice_breaks") == [("FIXED", "201000000")]


def test_a_withdrawn_line_names_the_file_that_withdrew_it(book):
    query = "select reason, withdrawn_by[25:] from fct_jgb_withdrawn_lines where reference = 'UNDONE' order by 1"
    assert book.rows(query) == [("CANCELLED", "_003_cancel.csv"), ("REPLACED", "_002.csv")]


@pytest.mark.parametrize(
    ("party", "netted", "is_by_notice", "statuses"),
    [
        ("2001", "BUY DEAR", False, ["BREAK"]),  # not agreed, so the method holds
        ("2002", "BUY CHEAP", True, ["AGREED"]),  # accepted
        ("2003", "CHEAP SMALL", True, ["AGREED"]),  # our own notice says the same
        ("2004", "BUY DEAR", False, ["BREAK"]),  # accepted, with a detail that we do not have
        ("2005", "BUY DEAR", False, ["BREAK"]),  # corrected under a new reference
        ("2006", "BUY DEAR", False, ["AGREED"]),  # sent again without one netting
        ("2007", "BUY DEAR", False, ["AGREED", "ONLY_THEIRS"]),  # added to
        ("2008", "BUY DEAR", False, ["BREAK"]),  # changed after it was accepted
        ("2010", "BUY CHEAP", True, ["AGREED", "ONLY_THEIRS"]),  # accepted, and we lack another issue's trades
        ("2009", "BUY DEAR", True, ["AGREED"]),
    ],
)
def test_an_agreed_notice_outranks_the_method(book, party, netted, is_by_notice, statuses):
    items = """select string_agg(trade_id[5:], ' ' order by trade_id), bool_or(agreed_notice is not null)
        from fct_jgb_netting_items where counterparty = ? and netting_id is not null"""
    assert book.rows(items, party) == [(netted, is_by_notice)]
    found = book.rows("select status from fct_jgb_netting_reconciliation where their_code = ? order by 1", party)
    assert [status for (status,) in found] == statuses


def test_an_agreement_that_cannot_be_followed_is_a_warning(book):
    warnings = " ".join(message for (message,) in book.rows("from fct_jgb_warnings"))
    assert "2004111120260303.csv is agreed, but" in warnings and "names 2008111120260303.csv" in warnings
    assert f"These net by the method: {BILL}." in warnings
    reason = book.value("select gross_reason from fct_jgb_netting_items where trade_id = '2003DEAR'")
    assert reason == "the agreed netting notice leaves it out"
