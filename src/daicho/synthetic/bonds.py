"""Synthetic JGB issues and their prices. No ISIN here is meant to be a real one."""

from dataclasses import dataclass
from datetime import UTC, date, datetime
from pathlib import Path
from random import Random

from daicho.rulebook.identifiers import make_isin
from daicho.synthetic.market import write_table

BILLION = 10**9


@dataclass(frozen=True)
class Issue:
    isin: str
    issue_type: str
    coupon: float
    maturity: date

    @property
    def years(self) -> float:
        return (self.maturity - date(2026, 3, 1)).days / 365

    def accrued_interest(self, face: int, day: date) -> int:
        """The accrued interest in yen, with the figure per 100 truncated at seven decimals."""
        months = (self.maturity.month, (self.maturity.month + 5) % 12 + 1)
        coupons = [date(year, month, self.maturity.day) for year in (day.year - 1, day.year) for month in months]
        days = (day - max(paid for paid in coupons if paid <= day)).days
        return face * (round(self.coupon * 100) * min(2 * days, 365) * 10**5 // 730) // 10**9


ISSUES = [
    Issue(make_isin(f"JP1SYN{number:05}"), *terms)
    for number, terms in enumerate(
        [
            *(("TBILL", 0.0, date(2026, month, 10)) for month in (8, 10, 12)),
            *(
                ("FIXED", 0.4 + years / 10, date(2026 + years, 3 + years % 2 * 3, 20))
                for years in (2, 3, 5, 8, 9, 15, 20, 29)
            ),
            ("FLOATING", 0.9, date(2030, 5, 20)),
            ("STRIPS", 0.0, date(2033, 6, 20)),
            ("LINKER", 0.1, date(2034, 3, 10)),
        ]
    )
]


def tokyo_moment(day: date, clock: str) -> str:
    return f"{datetime.fromisoformat(f'{day}T{clock}+09:00').astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


def write_issues(folder: Path, days: list[date], random: Random) -> None:
    issues, prices = [], []
    for issue in ISSUES:
        issues.append(
            {
                "isin": issue.isin,
                "issue_type": issue.issue_type,
                "coupon_percent": f"{issue.coupon:.2f}",
                "maturity_date": issue.maturity,
            }
        )
        price = 100 - (issue.years if issue.coupon == 0 else random.uniform(-1, 3))
        for day in days:
            price += random.gauss(0, 0.01 * issue.years)
            prices.append({"price_date": day, "isin": issue.isin, "clean_price": f"{price:.3f}"})
    write_table(folder / "jgb_issues.csv", issues)
    write_table(folder / "jgb_prices.csv", prices)
