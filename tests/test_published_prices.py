"""The Bank of Japan's and MUFG's rates and JSDA's prices, with invented values, and the balances that cannot be allocated."""

import re
from datetime import date

import pytest
from bond_support import BILL, BILLION, BOND, MONDAY, PAYING, repo
from support import SHARED, needs_shared, read_rows

from daicho.errors import RefusedError
from daicho.rulebook.identifiers import make_isin

LINKER, UNKNOWN, TWIN, CODED, OWN, MATURED = (make_isin(f"JP1TEST001{number}") for number in range(6))
BANK = ",,ユーロ（EUR）,,,インドネシア・ルピア（IDR）,,,インド・ルピー（INR）,\n,,,,,{units},,,,\n,,TTS,TTB,TTM,TTS,TTB,TTM,TTS,TTB\n"
BANK_DAYS = "2026/3/1,日,,,,,,,,\n2026/3/2,月,161.5,158.5,160,1.05,0.81,0.93,1.9,1.6\n"


def rates(tmp_path, content):
    rows = read_rows(tmp_path / "rates.csv", content.encode("cp932"))
    return [
        tuple(row.get(name) for name in ("rate_date", "base_currency", "quote_currency", "rate", "base_units"))
        for row in rows
    ]


def test_the_central_banks_rates_at_five_are_read_and_its_other_series_are_not(tmp_path):
    content = (
        "主要時系列統計データ表\n系列名称,9時,17時,ユーロ,中心\nデータコード,FM08'FXERD01,FM08'FXERD04,FM08'FXERD34,FM08'FXERD05\n"
        "収録開始期,1998/01/05,1998/01/05,1999/01/04,1998/01/05\n\n2026/03/01,NA,NA,NA,NA\n2026/03/02,149.5,150.25,1.0812,150\n"
    )
    assert rates(tmp_path, content) == [
        ("2026-03-02", "USD", "JPY", "150.25", None),
        ("2026-03-02", "EUR", "USD", "1.0812", None),
    ]


def test_a_banks_middle_rates_are_read_with_their_units(tmp_path):
    assert rates(tmp_path, BANK.format(units="100通貨単位") + BANK_DAYS) == [
        ("2026-03-02", "EUR", "JPY", "160", None),
        ("2026-03-02", "IDR", "JPY", "0.93", "100"),
    ]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("データコード,FM08'FXERM07\n2026/03,150.1\n", "daily rates at 17:00"),
        ("データコード,FM08'FXERD04\n", "no row below it has a day"),
        ("データコード,FM08'FXERD04\n2026/03/02,150\n2026/03/03,15O\n", "row 3"),
        (BANK.format(units="") + BANK_DAYS, "write 100通貨単位 above it"),
        (",米ドル(USD),,\n,TTS,TTB,TTM\n2026/3/2,1.1,1.0,1.05\n", "TTM of USD does not look like"),
        (",米ドル(USD),ユーロ\n,TTM,TTM\n2026/3/2,150,160\n", "not clear of which currency"),
    ],
)
def test_rates_that_could_be_misread_are_refused(tmp_path, content, reason):
    with pytest.raises(RefusedError, match=reason):
        rates(tmp_path, content)


@needs_shared
def test_the_sample_layouts_are_recognised(daicho):
    told = daicho.run("load", SHARED / "data/shapes").out
    assert all(
        text in told for text in ("1 row of fx_rates (boj)", "2 rows of fx_rates (bank-ttm)", "1 row of jsda_prices")
    )


def price_line(category, code, maturity, coupon, price):
    return ",".join(["20260302", category, code, '"架空 1"', maturity, coupon, "1.5", price, *["-----"] * 21]) + "\r\n"


@pytest.fixture(scope="module")
def market(shared_daicho):
    issues = [
        (BILL, "TBILL", 0, "2026-09-10", ""),
        (BOND, "FIXED", "1.1", "2034-09-02", ""),
        (PAYING, "FIXED", "1.2", "2030-09-03", ""),
        (LINKER, "LINKER", "0.1", "2031-03-10", ""),
        (TWIN, "FIXED", "0.1", "2028-09-02", ""),
        (CODED, "FIXED", "0.2", "2029-09-02", "9980067"),
        (OWN, "TBILL", 0, "2026-12-10", ""),
        (MATURED, "TBILL", 0, "2026-02-10", ""),
    ]
    names = ("isin", "issue_type", "coupon_percent", "maturity_date", "issue_code")
    lines = [
        ("01", "013000074", "20260910", "99.999", "99.75"),
        ("01", "013010074", "20261210", "99.999", "99.5"),
        ("02", "009990067", "20340902", "1.1", "96.8"),
        ("02", "009970067", "20300903", "1.2", "100"),
        ("02", "009960067", "20280902", "0.1", "98"),
        ("02", "009960045", "20280902", "0.1", "98.1"),
        ("02", "009980067", "20290902", "0.2", "97"),
        ("02", "009980045", "20290902", "0.2", "97.1"),
        ("40", "000010001", "20340902", "1.1", "90"),
        ("40", "000020001", "99999999", "99.999", "999.99"),
    ]
    shared_daicho.load_bytes("".join(price_line(*line) for line in lines).encode("cp932"), "S260302.csv")
    held = [*(issue[0] for issue in issues), UNKNOWN]
    tables = {
        "issues": [dict(zip(names, issue, strict=True)) for issue in issues],
        "prices": [{"price_date": MONDAY, "isin": OWN, "clean_price": "99.4"}],
        "repos": [repo("R", billions=10)],
        "balances": [
            {"account": "X", "submitted_at": f"{MONDAY}T08:00:00", "isin": isin, "face_amount": 3 * BILLION}
            for isin in held
        ],
    }
    for name, rows in tables.items():
        shared_daicho.load(rows, f"{name}.csv")
    # The notice still stands when the prices have run out, but nothing is to be allocated then.
    shared_daicho.build_only("fct_gc_repo_warnings", as_of="2026-03-06")
    return shared_daicho


def test_jsdas_price_is_found_by_code_or_by_terms_and_your_own_goes_first(market):
    # The two bonds paid their coupons today, so nothing has accrued.
    found = market.rows("select isin, dirty_price::double from fct_gc_repo_allocations")
    assert dict(found) == {BILL: 99.75, BOND: 96.8, CODED: 97, OWN: 99.4}
    assert (
        market.value("select count(*) from fct_gc_repo_warnings where contains(message, ?)", f"which line is {TWIN}")
        == 1
    )


def test_each_balance_that_cannot_be_allocated_has_its_reason(market):
    assert market.rows("select isin, reason from fct_gc_repo_unused_rows order by source_row") == [
        (PAYING, "its issue pays a coupon or redeems on the next business day"),
        (LINKER, "no basket takes its type of issue"),
        (TWIN, "its issue has no price or no coupon"),
        (MATURED, "its issue has matured"),
        (UNKNOWN, "its issue is not in jgb_issues"),
    ]
    assert market.rows("select distinct allocation_date from fct_gc_repo_unused_rows") == [(date(2026, 3, 2),)]


def test_the_columns_of_a_kind_are_listed_before_anything_is_loaded(daicho):
    assert "jgb_issues" in daicho.run("columns").out
    assert re.search(r"issue_type +yes +Its type \(TBILL, FIXED", daicho.run("columns", "jgb_issues").out)
    assert "no kind of table" in daicho.run("columns", "jgb", expect=2).err
