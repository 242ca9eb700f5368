"""Builders for JGB trades, JSDA notices and GC repos."""

import csv
import io
from datetime import date

from daicho.rulebook import jsda
from daicho.rulebook.identifiers import make_isin

BILLION = 10**9
BOND, BILL, PAYING = (make_isin(f"JP1TEST000{number}") for number in (1, 2, 3))


def jgb_trade(name, party, side, face, cash=None, **changes):
    """Amounts are in millions."""
    return {
        "trade_id": name,
        "our_account": "1111",
        "counterparty": party,
        "isin": BOND,
        "side": {"D": "DELIVER", "R": "RECEIVE"}[side],
        "trade_date": "2026-03-02",
        "settlement_date": "2026-03-03",
        "face_amount": int(face * 10**6),
        "settlement_amount": int((face if cash is None else cash) * 10**6),
        "settled_date": "2026-03-03",
    } | changes


def notice_file(layout, lines):
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    for number, line in enumerate(lines, start=1):
        writer.writerow((line | {"sequence_number": f"{number:04}"}).get(f.column, "") for f in jsda.layouts()[layout])
    return text.getvalue().encode("cp932")


# The trades of JSDA's worked example: face and cash, in millions.
DELIVERIES = [
    (5000, 5200),
    (5000, 5100),
    (5000, 4900),
    (4000, 4100),
    (3000, 3100),
    (2500, 2600),
    (2500, 2400),
    (1500, 1400),
    (500, 600),
]
RECEIPTS = [(5000, 5000), (5000, 4900), (4500, 4400), (3500, 3400), (1000, 900), (1000, 1100)]


def example(party, sides="DR", **changes):
    return [
        jgb_trade(f"{party}{label}{number}", party, side, face, cash, **changes)
        for label, side, amounts in zip("DR", sides, (DELIVERIES, RECEIPTS), strict=True)
        for number, (face, cash) in enumerate(amounts, start=1)
    ]


MILLION = 10**6
MONDAY, TUESDAY, WEDNESDAY, THURSDAY = DAYS = [date(2026, 3, number) for number in (2, 3, 4, 5)]


def repo(name, pair="XY", billions=1, time="08:00:00", start=MONDAY, end=TUESDAY, interest=0, **changes):
    return {
        "trade_id": name,
        "deliverer_account": pair[0],
        "receiver_account": pair[1],
        "basket": "LARGE",
        "trade_date": MONDAY,
        "applied_at": f"{MONDAY}T{time}",
        "start_date": start,
        "end_date": end,
        "start_amount": billions * BILLION,
        "end_amount": billions * BILLION + interest,
    } | changes


def margin(market, columns, account, day, run):
    return market.rows(
        f"select {columns} from fct_jscc_initial_margin where account = ? and business_date = ? and run = ?",
        account,
        day,
        run,
    )[0]


def terms(market, component, account, day, run):
    query = "select term, amount from fct_jscc_margin_terms where component = ? and account = ? and business_date = ? and run = ?"
    return dict(market.rows(query, component, account, day, run))


def read_notice(path, layout):
    with path.open(encoding="cp932", newline="") as file:
        return [dict(zip((f.column for f in jsda.layouts()[layout]), row, strict=True)) for row in csv.reader(file)]
