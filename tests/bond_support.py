"""Builders for JGB trades and JSDA notices."""

import csv
import io

from daicho import jsda
from daicho.identifiers import make_isin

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
