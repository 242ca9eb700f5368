"""A synthetic GC repo market. Its risk parameters are illustrative, and are not JSCC's."""

from datetime import date
from pathlib import Path
from random import Random

from daicho.synthetic.bonds import BILLION, ISSUES, Issue, tokyo_moment
from daicho.synthetic.market import write_table

_RATINGS = {"SYN-A": "AA-", "SYN-B": "A", "SYN-C": "A+", "SYN-D": "BBB+"}
_ACCOUNTS = {"SYN-A1": "GENERAL", "SYN-A2": "GC_ONLY", "SYN-B1": "GENERAL", "SYN-C1": "REPO_ONLY", "SYN-D1": "GC_ONLY"}


def write_gc_repo(folder: Path, days: list[date], trade_days: int, trades_a_day: int, random: Random) -> None:
    """Writes the market's files. `days` goes past the last day of trading, for the ends of term trades."""
    trading = days[:trade_days]
    trades = [_trade(index, number, days, random) for index in range(trade_days) for number in range(trades_a_day)]
    write_table(folder / "gc_repo_trades.csv", trades)
    write_table(
        folder / "gc_repo_balances.csv",
        [
            {
                "account": account,
                "submitted_at": tokyo_moment(day, time),
                "isin": issue.isin,
                # The last account is short of bonds, so that some allocations are forced.
                "face_amount": random.randrange(1, 30 if account != "SYN-D1" else 3) * trades_a_day * BILLION // 20,
            }
            for day in trading
            for time in ("10:30", "13:30", "20:00")
            for account in _ACCOUNTS
            for issue in ISSUES
        ],
    )
    write_table(
        folder / "jscc_accounts.csv",
        [{"account": name, "participant": name[:-1], "account_type": kind} for name, kind in _ACCOUNTS.items()],
    )
    write_table(
        folder / "jscc_cleared_trades.csv",
        [row for index in range(trade_days) for row in _cleared(index, days, random)],
    )
    _write_illustrative(folder, trading, random)


def _trade(index: int, number: int, days: list[date], random: Random) -> dict[str, object]:
    deliverer, receiver = random.sample(list(_ACCOUNTS), 2)
    time = random.choice(("08:30", "10:15", "12:30", "15:00", "17:45"))
    start = index + (time > "14:00")
    end = start + random.choices((1, 3, 10), (8, 1, 1))[0]
    amount = random.randrange(1, 200) * BILLION // 10 + (5_000_000 if random.random() < 0.01 else 0)
    return {
        "trade_id": f"SYNGC{index:03}{number:05}",
        "deliverer_account": deliverer,
        "receiver_account": receiver,
        "basket": random.choices(("LARGE", "FIXED_RATE", "U10", "STRIPS"), (12, 4, 3, 1))[0],
        "trade_date": days[index],
        "applied_at": tokyo_moment(days[index], time),
        "start_date": days[start],
        "end_date": days[end],
        "start_amount": amount,
        "end_amount": amount + amount * 75 * (days[end] - days[start]).days // 3_650_000,
    }


def _cleared(index: int, days: list[date], random: Random) -> list[dict[str, object]]:
    face, is_repo = random.randrange(1, 40) * BILLION, index % 2 == 1
    terms = {
        "trade_id": f"SYNCL{index:03}",
        "isin": random.choice(ISSUES[:11]).isin,
        "novation_date": days[index],
        "start_date": days[index + 1],
        "face_amount": face,
        "start_amount": face,
        "end_date": days[index + 6] if is_repo else "",
        "end_amount": face + face // 7000 if is_repo else "",
    }
    return [
        terms | {"account": "SYN-A1", "side": "DELIVER"},
        terms | {"account": "SYN-C1" if is_repo else "SYN-B1", "side": "RECEIVE"},
    ]


def _category(issue: Issue) -> str:
    return "SHORT" if issue.years < 4 else "MEDIUM" if issue.years < 11 else "LONG"


def _write_illustrative(folder: Path, days: list[date], random: Random) -> None:
    offsets = [("SHORT", "SHORT", 80), ("MEDIUM", "MEDIUM", 80), ("LONG", "LONG", 80), ("MEDIUM", "LONG", 50)]
    since = {"effective_date": days[0]}
    tables: dict[str, list[dict[str, object]]] = {
        "issue_risks": [
            {
                **since,
                "isin": issue.isin,
                "risk_category": _category(issue),
                "price_risk_percent": f"{issue.years * 0.2:.2f}",
                "basis_point_price": f"{issue.years * 0.009:.4f}",
                "impact_spread": "0.2" if issue.issue_type == "FLOATING" else "1.5",
            }
            for issue in ISSUES
        ],
        "offsets": [
            {**since, "priority": priority, "category_1": first, "category_2": second, "offset_percent": percent}
            for priority, (first, second, percent) in enumerate(offsets, start=1)
        ],
        "market_days": [
            {
                "business_date": day,
                "repo_rate_risk_percent": "0.3",
                "discount_percent": "0.7",
                "long_bond_risk_percent": "1.72",
                "futures_move": "-1.9" if index == 3 else f"{random.gauss(0, 0.3):.2f}",
            }
            for index, day in enumerate(days)
        ],
        "account_days": [
            {
                "business_date": day,
                "account": account,
                "stress_loss": random.randrange(10, 90) * 10**8,
                "assumed_fail_loss": random.randrange(1, 90) * 10**6,
                "ordinary_fos_amount": 0 if kind == "GC_ONLY" else random.randrange(50) * 10**6,
            }
            for day in days
            for account, kind in _ACCOUNTS.items()
        ],
        "ratings": [
            {**since, "participant": name, "highest_rating": rating, "lowest_rating": rating, "has_low_capital": False}
            for name, rating in _RATINGS.items()
        ],
        "services": [
            {"service_month": month, "participant": name, "collateral_returns": 4, "web_ids": 1, "certificates": 0}
            for month in sorted({day.replace(day=1) for day in days})
            for name in _RATINGS
        ],
    }
    for name, rows in tables.items():
        write_table(folder / f"illustrative_jscc_{name}.csv", rows)
