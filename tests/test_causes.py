"""One firm's reports against its book, its ledger, the repository's state and the other side, with one fault of each cause."""

import pytest
from support import A, B, C, margin, portfolio, swap, valuation

BILLION = 1_000_000_000
REVERSED = {"direction_2_leg1": "TAKE", "direction_2_leg2": "MAKE"}
TERMS = [name for name in swap("") if name.endswith(("leg1", "leg2", "_date", "_class", "contract_type"))]


def trade(name, **changes):
    return swap(name, **({"notional": BILLION, "other": C} | changes))


def booked(name, **changes):
    row = trade(name, **changes)
    return {"book_date": "2026-03-02"} | {n: row[n] for n in ("uti", "counterparty_1", "execution_timestamp", *TERMS)}


@pytest.fixture(scope="module")
def firm(shared_daicho):
    daicho, code = shared_daicho, portfolio("VM1")
    wrong = {
        "RATE1": {"fixed_rate_leg1": "1.25"},
        "RATE2": {"fixed_rate_leg1": "1.25"},
        "MILLIONS": {"notional": 1000},
        "TOKYO": {"execution_timestamp": "2026-03-01T17:00:00Z"},
        "AMERICAN": {"expiration_date": "2031-04-03", "final_contractual_settlement_date": "2031-06-03"},
        "DOLLARS": {"notional_currency_leg1": "USD", "notional_currency_leg2": "USD"},
        "PAYER": REVERSED,
        "TYPO": {"fixed_rate_leg1": "0.0152"},
    }
    daicho.load(
        [
            *(trade(name, **changes) for name, changes in wrong.items()),
            trade("BOTHPAY", other=B, **code),
            swap(
                "BOTHPAY", party=B, other=A, notional=BILLION, direction_2_leg1="MAKE", direction_2_leg2="TAKE", **code
            ),
            valuation("BOTHPAY", 5_000_000),
            valuation("BOTHPAY", 5_010_000, party=B, other=A),
            margin("", collected=5_000_000, **code),
            margin("", party=B, other=A, collected=5_000_000, **code),
        ]
    )
    daicho.load([booked(name) for name in (*wrong, "BOTHPAY")], "book.csv")
    flows = {"variation_margin_posted_pre_haircut": 5_000_000, "variation_margin_collected_pre_haircut": 0}
    ledger = {"ledger_date": "2026-03-02", "counterparty_1": A, "counterparty_2": B}
    daicho.load([ledger | {"variation_margin_portfolio_code": "VM1"} | flows], "ledger.csv")
    daicho.load([trade("TYPO", fixed_rate_leg1="-0.0152", state_date="2026-03-02")], "state.csv")
    daicho.run("config", "suspects", "off")
    daicho.run("build", "--as-of", "2026-03-06")
    return daicho


def test_each_difference_from_the_book_has_its_cause_and_factor(firm):
    query = """select substr(trade_id, 21), cause, factor::double, count(*) from fct_exceptions
        where metric_id = 'differing_book_trades' group by all order by 1"""
    assert firm.rows(query) == [
        ("AMERICAN", "DAY_MONTH", None, 2),
        ("DOLLARS", "CURRENCY", None, 2),
        ("MILLIONS", "SCALE", 0.000001, 2),
        ("PAYER", "DIRECTION_REVERSED", None, 1),
        ("RATE1", "SCALE", 100, 1),
        ("RATE2", "SCALE", 100, 1),
        ("TOKYO", "TIME_ZONE", None, 1),
        ("TYPO", None, None, 1),
    ]


def test_the_ledger_the_state_and_the_other_side_have_causes_too(firm):
    query = """select distinct metric_id, column_name, cause from fct_exceptions
        where counterparty_1 = ? and metric_id <> 'differing_book_trades' and reported_value is not null
            and kind in ('BOOK', 'BREAK', 'STATE') order by 1, 2"""
    assert firm.rows(query, A) == [
        ("differing_ledger_margins", "variation_margin_collected_pre_haircut", "SWAPPED"),
        ("differing_ledger_margins", "variation_margin_posted_pre_haircut", "SWAPPED"),
        ("margin_breaks", None, "SWAPPED"),
        ("trades_held_differently", "fixed_rate_leg1", "SIGN"),
        ("unreconciled_terms", "direction_2_leg1", "DIRECTION_REVERSED"),
        ("unreconciled_valuations", "valuation_amount", "SIGN"),
    ]


def test_a_cause_is_one_group_across_its_columns_and_says_itself_in_both_languages(firm):
    query = "select exception_count, column_name, title_en, title_ja from fct_exception_groups where cause = ? order by factor"
    assert firm.rows(query, "SCALE") == [
        (
            2,
            None,
            "Notionals are 1/1,000,000 of the book's (interest rate swaps)",
            "想定元本が帳簿の100万分の1（金利スワップ）",
        ),
        (
            2,
            "fixed_rate_leg1",
            "Fixed rates are 100 times the book's (interest rate swaps)",
            "固定金利が帳簿の100倍（金利スワップ）",
        ),
    ]
    assert (
        firm.rows(
            "from fct_exception_groups where title_en is null or title_ja is null or title_en || title_ja like '%{%'"
        )
        == []
    )


@pytest.mark.parametrize(("language", "words"), [("en", "Fixed rates are 100 times"), ("ja", "固定金利が帳簿の100倍")])
def test_the_pack_says_the_cause(firm, tmp_path, language, words):
    group = firm.value("select group_id from fct_exception_groups where factor = 100")
    firm.run("exceptions", group, "--pack", tmp_path, "--lang", language)
    assert words in (tmp_path / "notification.html").read_text(encoding="utf-8")
