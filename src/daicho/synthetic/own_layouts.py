"""Writes the firm's books and ledger as its own systems would, and the settings by which Daicho reads them."""

import csv
import shutil
from collections.abc import Iterable, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import groupby
from pathlib import Path

from daicho.synthetic.market import Market, write_table
from daicho.synthetic.parties import CORPORATES, EVERYONE
from daicho.synthetic.products import Terms

_PARTY_CODES = {
    party.lei: f"C{number:03}" for number, party in enumerate(sorted(EVERYONE, key=lambda party: party.lei), 1)
}
_WAYS = {"MAKE": "支払", "TAKE": "受取"}
_SWAP_HEADERS = (
    "基準日 取引番号 部署 取引先 約定日 約定時刻 満期日 固定変動 受払 通貨 想定元本(百万) 金利(%) 時価 担保区分"
)
_FX_HEADERS = "基準日 取引番号 UTI 部署 取引先 約定日 約定時刻 開始日 満期日 売買 通貨ペア 外貨額 約定レート 時価"
_FLOWS = {"initial_margin": "IM", "variation_margin": "VM"}


def _day(text: str) -> str:
    day = date.fromisoformat(text)
    return f"{day.year}/{day.month}/{day.day}"


def _amount(value: Decimal | str) -> str:
    return f"{Decimal(value).normalize():,f}".replace("-", "▲") if value != "" else ""


def _executed(row: Terms) -> tuple[str, str]:
    moment = datetime.fromisoformat(row["execution_timestamp"]) + timedelta(hours=9)
    return _day(f"{moment:%F}"), f"{moment:%T}"


def _write(path: Path, title: str, headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    path.parent.mkdir(exist_ok=True)
    with path.open("w", encoding="cp932", newline="") as file:
        csv.writer(file).writerows([[f"{title}（合成データ）"], headers, *rows])


def _legs(row: Terms) -> list[list[str]]:
    fixed_value = row["valuation_amount"] and Decimal(row["valuation_amount"]) * 3
    values = (fixed_value, row["valuation_amount"] and Decimal(row["valuation_amount"]) * -2)
    rates = (_amount(Decimal(row["fixed_rate_leg1"]) * 100), "")
    return [
        [
            *(
                _day(row["book_date"]),
                row["trade_reference"],
                row["desk"],
                _PARTY_CODES[row["counterparty_2"]],
                *_executed(row),
            ),
            *(
                _day(row["expiration_date"]),
                kind,
                _WAYS[row[f"direction_2_leg{leg}"]],
                row[f"notional_currency_leg{leg}"],
            ),
            *(
                _amount(Decimal(row[f"notional_amount_leg{leg}"]) / 10**6),
                rate,
                _amount(value),
                row["collateralisation_category"],
            ),
        ]
        for leg, kind, rate, value in zip("12", ("固定", "変動"), rates, values, strict=True)
    ]


def _forward(row: Terms) -> list[str]:
    return [
        *(_day(row["book_date"]), row["trade_reference"], row["uti"], row["desk"], _PARTY_CODES[row["counterparty_2"]]),
        *(
            *_executed(row),
            _day(row["effective_date"]),
            _day(row["expiration_date"]),
            "買" if row["direction_2_leg1"] == "TAKE" else "売",
        ),
        *(
            row["exchange_rate_basis"],
            _amount(row["notional_amount_leg1"]),
            row["exchange_rate"],
            _amount(row["valuation_amount"]),
        ),
    ]


def _spot(forward: Terms) -> Terms:
    """A trade that the firm's scope.csv leaves out."""
    day = date.fromisoformat(forward["book_date"])
    return forward | {
        "uti": "",
        "trade_reference": f"S{day:%m%d}",
        "counterparty_2": CORPORATES[0].lei,
        "execution_timestamp": f"{day}T01:00:00Z",
        "effective_date": str(day),
        "expiration_date": str(day + timedelta(2)),
        "valuation_amount": "",
    }


def write_extracts(market: Market, rows: list[Terms]) -> None:
    for day, of_day in groupby(rows, key=lambda row: row["book_date"].replace("-", "")):
        booked = list(of_day)
        swaps = [leg for row in booked if row["book_name"] == "RATES" for leg in _legs(row)]
        forwards = [row for row in booked if row["book_name"] == "FX"]
        _write(market.folder / f"books/swaps_{day}.csv", "金利スワップ残高一覧", _SWAP_HEADERS.split(), swaps)
        forwards.append(_spot(forwards[-1]))
        _write(market.folder / f"books/fx_{day}.csv", "為替取引残高一覧", _FX_HEADERS.split(), map(_forward, forwards))
    settings = market.folder.with_name("settings")
    shutil.copytree(Path(__file__).with_name("settings"), settings, dirs_exist_ok=True)
    (lookups := settings / "lookups").mkdir(exist_ok=True)
    write_table(lookups / "parties.csv", [{"code": code, "lei": lei} for lei, code in _PARTY_CODES.items()])
    utis = {row["trade_reference"]: row["uti"] for row in rows if row["book_name"] == "RATES" and row["uti"]}
    write_table(lookups / "deals.csv", [{"number": number, "uti": uti} for number, uti in utis.items()])


def write_ledger(market: Market, rows: list[Terms]) -> None:
    """A row for each kind of margin and way."""
    lines = [
        [
            *(
                _day(row["ledger_date"]),
                _PARTY_CODES[row["counterparty_2"]],
                row["variation_margin_portfolio_code"],
                kind,
                word,
            ),
            *(_amount(row[f"{flow}_{way}_{stage}_haircut"]) for stage in ("pre", "post")),
        ]
        for row in rows
        for flow, kind in _FLOWS.items()
        for way, word in (("posted", "差入"), ("collected", "受入"))
    ]
    headers = "基準日 取引先 CSA番号 種別 差入受入 残高(円) 掛目後残高(円)"
    _write(market.folder / "books/collateral.csv", "担保残高台帳", headers.split(), lines)
