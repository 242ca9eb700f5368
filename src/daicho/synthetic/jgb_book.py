"""A synthetic back office: its JGB trades, its agreements, and one dealer's execution notices."""

import csv
from datetime import date
from pathlib import Path
from random import Random
from typing import Any

from daicho.rulebook import jsda
from daicho.synthetic.bonds import BILLION, ISSUES, tokyo_moment
from daicho.synthetic.market import write_table

_METHODS = {"9001": "AGGREGATE", "9002": "ONE_TO_ONE", "9003": "PAIR_OFF", "9004": "NONE"}
_NOTIFYING = "9001"


def write_jgb_book(folder: Path, days: list[date], trade_days: int, trades_a_day: int, random: Random) -> None:
    """Writes the back office's files. `days` goes past the last day of trading, for settlement."""
    trades: list[dict[str, Any]] = []
    notices: list[dict[str, object]] = []
    parts: list[dict[str, object]] = []
    for index, day in enumerate(days[:trade_days]):
        for _ in range(trades_a_day):
            due = index + random.choices((0, 1, 2), (1, 17, 2))[0]
            settled = due + random.choices((0, 1, 3), (98, 1, 1))[0]
            face = random.choice((1, 2, 5, 5, 10, 20, 25, 50, 50, 120)) * BILLION // 10
            price_in_thousandths = random.randrange(99_000, 101_000)
            issue = random.choice(ISSUES[2:6])
            accrued = issue.accrued_interest(face, days[due])
            trade: dict[str, Any] = {
                "trade_id": f"SYN{len(trades):07}",
                "our_account": "9000",
                "counterparty": random.choice(list(_METHODS)),
                "isin": issue.isin,
                "trade_type": "OUTRIGHT",
                "price": f"{price_in_thousandths / 1000:.3f}",
                "side": random.choice(("DELIVER", "RECEIVE")),
                "trade_date": day,
                "settlement_date": days[due],
                "face_amount": face,
                "settlement_amount": face * price_in_thousandths // 100_000 + accrued,
                "matched_at": tokyo_moment(day, random.choices(("15:30", "17:10", "18:00"), (46, 3, 1))[0])
                if due > index
                else "",
                "settled_at": tokyo_moment(days[settled], random.choices(("10:00", "13:00", "15:00"), (40, 9, 1))[0])
                * (settled < trade_days),
            }
            trades.append(trade)
            if trade["counterparty"] == _NOTIFYING:
                notices.append(_notice(trade, price_in_thousandths + (len(notices) % 60 == 7), accrued))
            if settled > due and face > 5 * BILLION and due < trade_days:
                parts.append(
                    {"trade_id": trade["trade_id"], "settled_date": days[due], "settled_face_amount": 5 * BILLION}
                )
    if parts:
        write_table(folder / "jgb_settlements.csv", parts)
    write_table(folder / "jgb_trades.csv", trades)
    write_table(folder / "jgb_netting_agreements.csv", [_agreement(party) for party in _METHODS])
    write_table(folder / "jgb_reference_rates.csv", [{"effective_date": days[0], "rate_percent": "0.75"}])
    with (folder / "jgb_execution_notices.csv").open("w", encoding="cp932", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        for number, notice in enumerate(notices):
            notice["sequence_number"] = f"{number % 9999 + 1:04}"
            writer.writerow(notice.get(field.column, "") for field in jsda.layouts()["outright"])


def _agreement(party: str) -> dict[str, str]:
    return {
        "counterparty": party,
        "method": _METHODS[party],
        "dealer_code": f"0{party}",
        "our_dealer_code": "19000",
        "our_cash_account": "9000001",
        "our_jgb_account": "90000001",
        "their_cash_account": f"{party}001",
        "their_jgb_account": f"{party}0001",
    }


def _notice(trade: dict[str, Any], price_in_thousandths: int, accrued: int) -> dict[str, object]:
    return {
        "dealer_code": f"0{_NOTIFYING}",
        "trade_date": f"{trade['trade_date']:%Y%m%d}",
        "start_date": f"{trade['settlement_date']:%Y%m%d}",
        "side_code": "SELL" if trade["side"] == "DELIVER" else "BUYI",
        "isin": trade["isin"],
        "issue_name": "架空の国債",
        "tax_status": 2,
        "face_amount": trade["face_amount"],
        "price": f"{price_in_thousandths / 1000:.3f}",
        "start_amount": trade["face_amount"] * price_in_thousandths // 100_000 + accrued,
        "accrued_interest": accrued,
        "trade_number": trade["trade_id"],
    }
