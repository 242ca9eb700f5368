"""What happens daily at a reporting firm, worked by hand. The as-of date is Tuesday 10 March 2026."""

from datetime import date

import pytest
from support import STRUCTURAL_TESTS, A, C, margin, portfolio, report, swap, valuation

from daicho.rulebook.identifiers import make_lei

DAY = "2026-03-10"
LATER = {"reporting_timestamp": "2026-03-05T09:00:00Z"}
SHARING, ALONE, SPANNING, MISCODED, UNKNOWN = (
    make_lei(f"TEST00{name:0<12}") for name in ("SHARE", "ALONE", "SPAN", "CODE", "UNKNOWN")
)


def codes(initial, variation):
    return portfolio(variation) | {"initial_margin_portfolio_code": initial}


def held(name, other, initial, variation, **changes):
    flows = {"collateralisation_category": "FLCL"}
    for way, amount in (("posted", 0), ("collected", initial)):
        flows |= {f"initial_margin_{way}_{stage}_haircut": str(amount) for stage in ("pre", "post")}
        flows[f"initial_margin_{way}_currency"] = "JPY"
    return margin(name, DAY, other=other, collected=variation, **flows, **changes)


def worth(name, other, amount, **terms):
    return [swap(name, other=other, **terms), valuation(name, amount, DAY, other=other)]


RESENDING = [
    swap("TYPO", notional_amount_leg1="1O0"),
    swap("TYPO", notional=100, **LATER),
    swap("UNMENDED", notional_amount_leg1="1O0"),
    swap("SECOND"),
    swap("SECOND", notional=5, **LATER),
    swap("ENDING"),
    report("TERM", "ENDING", "2026-03-03", early_termination_date="3 March"),
    report("TERM", "ENDING", "2026-03-04"),
]
AMENDING = [
    swap("STALE"),
    swap("STALE", "MODI", "2026-03-04", notional=2000),
    swap("STALE", "CORR", notional=3000, **LATER),
    swap("MISDATED"),
    swap("MISDATED", "MODI", "2026-03-03", event_timestamp="2027-03-03T02:00:00Z"),
    swap("MISDATED", "MODI", "2026-03-03", **LATER),
    swap("REVIVED"),
    swap("REVIVED", "MODI", "2026-03-03"),
    report("EROR", "REVIVED", "2026-03-04"),
    swap("REVIVED", "REVI", **LATER),
    swap("UNENDED"),
    swap("UNENDED", "CORR", "2026-03-03", early_termination_date="2026-03-03"),
    swap("FIXED", notional_currency_leg1="EUR"),
    swap("FIXED", "CORR", notional=100, notional_currency_leg1="EUR", **LATER),
    swap("OVER"),
    report("TERM", "OVER", "2026-03-03"),
    swap("OVER", "MODI", "2026-03-04"),
    swap("LAPSED", expiration_date="2026-03-03"),
    swap("LAPSED", "CORR", **LATER),
    swap("REDATED"),
    report("TERM", "REDATED", "2026-03-03"),
    swap("REDATED", "CORR", "2026-03-05", early_termination_date="2026-03-05"),
    swap("NAMED", other=A + "CLIENT1", counterparty_2_identifier_type="False"),
    swap("NAMED", "MODI", "2026-03-03", other=C),
    swap("SWITCHED"),
    swap("SWITCHED", "MODI", "2026-03-03", other=C),
]
EXPOSED = [
    *worth("GAIN", SHARING, 1000, **codes("I1", "V")),
    *worth("LOSS", SHARING, -900, **codes("I2", "V")),
    *(held("", SHARING, 0, 100, **codes(initial, "V")) for initial in ("I1", "I2")),
    *worth("BARE", ALONE, 700),
    *worth("OWING", ALONE, -300),
    *worth("OWN", ALONE, 500),
    held("OWN", ALONE, 50, 200),
    swap("UNVALUED", other=ALONE),
    *worth("FIRST", SPANNING, 100, **codes("I", "V1")),
    *worth("OTHER", SPANNING, 400, **codes("I", "V2")),
    *(held("", SPANNING, 300, 0, **codes("I", variation)) for variation in ("V1", "V2")),
    *worth("UP", MISCODED, 100, **codes("I", "V 1!")),
    *worth("DOWN", MISCODED, -100, **codes("I", "V 2!")),
    *worth("NINES", UNKNOWN, 100),
    held("NINES", UNKNOWN, 0, "9" * 25),
]
WAITING = [swap(f"SINCE{day}", day=f"2026-03-0{day}", **portfolio(f"P{day}")) for day in (5, 6)]


@pytest.fixture(scope="module")
def built(shared_daicho):
    shared_daicho.load([*RESENDING, *AMENDING, *EXPOSED, *WAITING])
    marts = (
        "fct_reports",
        "fct_daily_activity",
        "fct_collateral_exposures",
        "int_margin_evidence",
        "int_valuation_evidence",
    )
    shared_daicho.build_only(*marts, *STRUCTURAL_TESTS, as_of=DAY)
    return shared_daicho


def trade(built, name, columns):
    (row,) = built.rows(f"select {columns} from dim_trades where trade_id = ?", A + name)
    return row


@pytest.mark.parametrize(
    ("name", "dispositions", "notional"),
    [
        ("TYPO", ["REJECTED", "ACCEPTED"], 100),
        ("UNMENDED", ["ACCEPTED"], None),
        ("SECOND", ["ACCEPTED", "REJECTED"], 1000),
    ],
)
def test_only_a_faulty_newt_gives_way_to_the_next(built, name, dispositions, notional):
    assert (
        built.value("select list(disposition order by source_row) from fct_reports where trade_id = ?", A + name)
        == dispositions
    )
    assert trade(built, name, "notional_amount_leg1") == (notional,)


@pytest.mark.parametrize(("name", "day"), [("ENDING", 4), ("REDATED", 5)])
def test_a_termination_is_dated_by_its_resend_or_its_correction(built, name, day):
    assert trade(built, name, "status, early_termination_date") == ("TERMINATED", date(2026, 3, day))
    assert built.value("select day(max(valid_to)) from fct_trade_versions where trade_id = ?", A + name) == day


def test_a_report_that_will_not_do_what_was_meant_says_so(built):
    query = """select trade_id[21:], rule_id from fct_findings join fct_reports using (report_id)
        where rule_id in ('NO_EFFECT', 'EXPIRED_EXTENDED', 'UTI_KEPT') order by 1"""
    assert built.rows(query) == [
        ("LAPSED", "EXPIRED_EXTENDED"),
        ("MISDATED", "NO_EFFECT"),
        ("OVER", "NO_EFFECT"),
        ("REVIVED", "NO_EFFECT"),
        ("STALE", "NO_EFFECT"),
        ("SWITCHED", "UTI_KEPT"),
        ("UNENDED", "NO_EFFECT"),
    ]
    assert [trade(built, name, "status, notional_amount_leg1") for name in ("LAPSED", "OVER", "STALE")] == [
        ("EXPIRED", 1000),
        ("TERMINATED", 1000),
        ("OUTSTANDING", 2000),
    ]


def test_activity_counts_a_new_trade_as_corrected(built):
    assert built.rows(
        "select notional_amount from fct_daily_activity where notional_currency = 'EUR' and action_type = 'NEWT'"
    ) == [(100,)]


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        pytest.param(SHARING, (1, 2, 0, 100, 100, 0), id="one variation margin code nets, and its margin counts once"),
        pytest.param(ALONE, (4, 4, 1, 900, 250, 700 + 250), id="trades in no portfolio do not net"),
        pytest.param(SPANNING, (2, 2, 0, 500, 300, 200), id="initial margin over two sets counts once"),
        pytest.param(MISCODED, (2, 2, 0, 0, None, 100), id="a malformed code nets with nothing"),
        pytest.param(UNKNOWN, (1, 1, 0, 100, None, None), id="a margin that is not known is not zero"),
    ],
)
def test_exposure(built, other, expected):
    sums = (
        "sum(trade_count), sum(unvalued_trade_count), sum(net_value), sum(margin_held), sum(uncollateralised_exposure)"
    )
    for mart, sets in (
        ("fct_counterparty_exposures", "sum(netting_set_count)"),
        ("fct_collateral_exposures", "count(*)"),
    ):
        assert built.rows(
            f"select {sets}, {sums} from {mart} where counterparty_2 = ? and exposure_date = ?", other, DAY
        ) == [expected]


@pytest.mark.parametrize("metric", ["valuation", "margin"])
def test_nothing_is_missing_before_its_deadline(built, metric):
    query = f"select trade_id[21:], from_date from intermediate.int_{metric}_evidence where trade_id like '%SINCE%' and from_date <= ?"
    assert built.rows(query, DAY) == [("SINCE5", date(2026, 3, 10))]
