"""Cases worked by hand. The as-of date is Tuesday 10 March 2026."""

from datetime import date
from decimal import Decimal

import pytest
from support import A, B, C, margin, portfolio, report, swap, valuation

BY_B = {"party": B, "other": A}
DAY = "2026-03-10"


def pair(name, ours=None, theirs=None):
    return [swap(name, **(ours or {})), swap(name, **BY_B, **(theirs or {}))]


def valued(name, ours, theirs, currency="JPY"):
    return [*pair(name), valuation(name, ours, DAY), valuation(name, theirs, DAY, currency=currency, **BY_B)]


def frequency(period, multiplier):
    return {
        "fixed_rate_payment_frequency_period_leg1": period,
        "fixed_rate_payment_frequency_period_multiplier_leg1": multiplier,
    }


def spread(value, notation):
    return {"spread_leg2": value, "spread_notation_leg2": notation}


def payments(amounts, types):
    return {"other_payment_amount": amounts, "other_payment_type": types, "other_payment_currency": "JPY;JPY"}


def quoted(basis, rate):
    return {"exchange_rate_basis": basis, "exchange_rate": rate}


# Name: our changes, their changes, and the fields that break on our side.
TERMS = {
    "YEARLY": ({}, frequency("MNTH", "12"), []),
    "HALFYEARLY": (
        frequency("MNTH", "12"),
        frequency("MNTH", "6"),
        ["fixed_rate_payment_frequency_period_multiplier_leg1"],
    ),
    "POINTS": (spread("25", "4"), spread("0.0025", "3"), []),
    "NOTPOINTS": (spread("25", "4"), spread("25", "3"), ["spread_leg2"]),
    "WITHIN": ({"notional_amount_leg1": "1000000"}, {"notional_amount_leg1": "999995"}, []),
    "BEYOND": ({"notional_amount_leg1": "1000000"}, {"notional_amount_leg1": "999994"}, ["notional_amount_leg1"]),
    "HOUR": ({}, {"execution_timestamp": "2026-03-02T01:00:00Z"}, []),
    "OVERHOUR": ({}, {"execution_timestamp": "2026-03-02T00:59:59Z"}, ["execution_timestamp"]),
    "OWNFIELDS": ({}, {"confirmed": "YCNF", "submitter_identifier": C}, []),
    "ONESIDED": ({"delivery_type": "PHYS"}, {}, ["delivery_type"]),
    "REORDERED": (payments("1;2", "UFRO;PEXH"), payments("2;1", "PEXH;UFRO"), []),
    "INTENDED": ({"cleared": "I"}, {}, []),
    "NOCLOCK": ({}, {"execution_timestamp": "2026-03-02T00:00:00Z"}, []),
    "DAYBEFORE": ({}, {"execution_timestamp": "2026-03-01T00:00:00Z"}, ["execution_timestamp"]),
    "PROVISIONAL": ({"prior_uti": "OURS1"}, {"prior_uti": "THEIRS1"}, []),
    "OTHERPRIOR": ({"prior_uti": C + "1"}, {"prior_uti": C + "2"}, ["prior_uti"]),
    "INVERSE": (quoted("USD/JPY", "160"), quoted("JPY/USD", "0.00625"), []),
    "NOTINVERSE": (quoted("USD/JPY", "160"), quoted("JPY/USD", "0.0063"), ["exchange_rate", "exchange_rate_basis"]),
    "CANCELLED": (payments("0;0", "UFRO;PEXH"), {}, []),
    "BOTHBUY": (*[{"direction_1": "BYER", "direction_2_leg1": "", "direction_2_leg2": ""}] * 2, ["direction_1"]),
}


@pytest.fixture(scope="module")
def built(shared_daicho):
    with_c = {"other": C, **portfolio("P")}
    rows = [row for name, (ours, theirs, _) in TERMS.items() for row in pair(name, ours, theirs)]
    rows += [
        *valued("EDGE", 1000, -975),
        *valued("OVER", 1000, -974),
        *valued("SIGN", 1000, 1000),
        *valued("ZERO", 0, 0),
    ]
    rows += [*valued("DOLLARS", 15000, -100, "USD"), *valued("BAHT", 15000, -100, "THB")]
    rows += [*pair("DAYS"), valuation("DAYS", 5, DAY), valuation("DAYS", -5, "2026-03-09", **BY_B)]
    london = {"valuation_timestamp": "2026-03-04T17:00:00Z", "reporting_timestamp": "2026-03-05T09:00:00Z", **BY_B}
    rows += [*pair("LONDON"), valuation("LONDON", 5, "2026-03-04"), valuation("LONDON", -5, **london)]
    rows += [*pair("BEHIND"), valuation("BEHIND", 5, "2026-03-09"), valuation("BEHIND", -5, "2026-03-09", **BY_B)]
    rows += [valuation("BEHIND", 900, DAY), *pair("SILENT"), valuation("SILENT", 5, "2026-03-05")]
    rows += [*pair("JUSTDUE"), valuation("JUSTDUE", 5, "2026-03-06")]
    rows += pair("AGED", {"fixed_rate_leg1": "0.01"})
    rows += [
        swap("AGED", "MODI", day, fixed_rate_leg1=rate)
        for day, rate in (("2026-03-03", "0.0125"), ("2026-03-05", "0.02"), ("2026-03-06", "0.03"))
    ]
    rows += [*pair("LEFT"), report("TERM", "LEFT", "2026-03-09", **BY_B)]
    rows += [
        swap(
            "NOVATED",
            day="2026-03-09",
            event_type="NOVA",
            prior_uti=A + "X",
            execution_timestamp="2025-06-02T02:00:00Z",
        )
    ]
    rows += [margin("OVER", DAY, posted=5), margin("SIGN", DAY, posted=1), margin("SIGN", DAY, collected=1, **BY_B)]
    rows += [swap("DUE", day="2026-03-06", notional=6), swap("OVERDUE", day="2026-03-05", notional=5)]
    rows += [
        swap("YEN", **with_c),
        swap("USD", **with_c),
        swap("GONE", **with_c),
        report("TERM", "GONE", "2026-03-04", other=C),
    ]
    rows += [
        valuation("YEN", 4000, other=C),
        valuation("USD", 100, other=C, currency="USD"),
        valuation("GONE", 900, other=C),
    ]
    rows += [
        swap(
            "USD",
            "MODI",
            "2026-03-03",
            valuation_amount="200",
            valuation_currency="USD",
            valuation_timestamp="2026-03-03T01:00:00Z",
            **with_c,
        )
    ]
    rows += [margin("", "2026-03-03", collected=10000, variation_margin_collected_post_haircut="9800", **with_c)]
    one_way = {"collateralisation_category": "PRC1"}
    rows += [margin("EDGE", f"2026-03-0{day}", posted=50, **one_way) for day in (3, 4, 5, 6)]
    in_london = {"event_timestamp": "2026-03-03T17:00:00Z", "reporting_timestamp": "2026-03-04T09:00:00Z"}
    rows += [margin("EDGE", collected=50, collateralisation_category="PRC2", **in_london, **BY_B)]
    rows += [margin("EDGE", "2026-03-05", collected=51, collateralisation_category="PRC2", **BY_B)]
    shared_daicho.load(rows)
    shared_daicho.load_bytes(
        "Date,USD,JPY,CYP,\n2026-03-03,1.20,180,N/A,\n2026-03-02,1.25,200,N/A,\n", "eurofxref-hist.csv"
    )
    book = {"2026-03-09": {"EDGE": 1000, "OVER": 7, "ALWAYS": 1}, DAY: {"EDGE": 7, "OVER": 7, "ALWAYS": 1, "FRESH": 1}}
    lines = [f"{day},{A}{name},{A},{notional}\n" for day in book for name, notional in book[day].items()]
    shared_daicho.load_bytes("book_date,uti,counterparty_1,notional_amount_leg1\n" + "".join(lines), "book.csv")
    shared_daicho.run("build", "--as-of", DAY)
    return shared_daicho


@pytest.mark.parametrize("name", TERMS)
def test_terms(built, name):
    query = """select column_name from fct_reconciliation_breaks
        where trade_id = ? and counterparty_1 = ? and column_name not like 'valu%' order by 1"""
    assert [column for (column,) in built.rows(query, A + name, A)] == TERMS[name][2]


def test_valuations(built):
    statuses = dict(
        built.rows("select trade_id[21:], valuation_status from fct_reconciliation where counterparty_1 = ?", A)
    )
    expected = dict.fromkeys(("EDGE", "ZERO", "DOLLARS", "LONDON", "BEHIND"), "RECONCILED")
    expected |= dict.fromkeys(("OVER", "SIGN", "SILENT", "YEARLY"), "BREAK") | dict.fromkeys(
        ("DAYS", "JUSTDUE"), "PENDING"
    )
    assert (expected | {"BAHT": "NOT_CHECKED"}).items() <= statuses.items()
    assert built.value("select valuation_base from fct_valuations where valuation_currency = 'THB'") is None


def test_a_break_ages_from_the_start_of_its_unbroken_run(built):
    query = """select our_value, their_value, first_seen_date, age_days from fct_reconciliation_breaks
        where column_name = 'fixed_rate_leg1' and counterparty_1 = ?"""
    assert built.rows(query, A) == [("0.03", "0.0125", date(2026, 3, 5), 5)]


def test_pairing_over_time(built):
    query = "select trade_id[21:], pairing_status, unpaired_since from fct_reconciliation where pairing_status <> 'PAIRED' order by 1"
    assert built.rows(query) == [
        ("DUE", "PENDING", None),
        ("LEFT", "UNPAIRED", date(2026, 3, 9)),
        ("NOVATED", "PENDING", None),
        ("OVERDUE", "UNPAIRED", date(2026, 3, 10)),
        ("USD", "SINGLE_SIDED", None),
        ("YEN", "SINGLE_SIDED", None),
    ]
    assert built.rows("select trade_id[21:], reason from fct_pairing_suggestions") == [
        ("LEFT", "The same UTI, but the other side is terminated.")
    ]


def test_exposure_crosses_rates_and_carries_values_forward(built):
    # A dollar is 200 / 1.25 = 160 yen on the 2nd, and 180 / 1.2 = 150 from the 3rd.
    query = """select day(exposure_date), trade_count, net_value, margin_held, implied_haircut, uncollateralised_exposure
        from fct_collateral_exposures where portfolio_id is not null and exposure_date <= '2026-03-04' order by 1"""
    assert built.rows(query) == [
        (2, 3, 4000 + 16000 + 900, None, None, 20900),
        (3, 3, 4000 + 30000 + 900, 9800, Decimal("0.02"), 25100),
        (4, 2, 4000 + 30000, 9800, Decimal("0.02"), 24200),
    ]


def test_margins_mirror(built):
    query = "select day(margin_date), status, day(first_seen_date) from fct_margin_reconciliation where counterparty_2 = ? order by 1"
    assert built.rows(query, B) == [
        (3, "RECONCILED", None),
        (4, "BREAK", 4),
        (5, "BREAK", 4),
        (6, "PENDING", None),
        (10, "PENDING", None),
    ]
    assert built.rows(query, C) == [(3, "SINGLE_SIDED", None)]


def test_a_change_in_the_book_is_pending_until_its_report_is_due(built):
    query = "select trade_id[21:], status from fct_book_reconciliation where book_date = ? and status <> 'OVER_REPORTED' order by 1"
    assert built.rows(query, DAY) == [
        ("ALWAYS", "UNREPORTED"),
        ("EDGE", "PENDING"),
        ("FRESH", "PENDING"),
        ("OVER", "DIFFERENT"),
    ]


def test_a_check_without_its_reference_data_says_so(built):
    notes = built.rows(
        "select distinct metric_id, status, note from fct_quality_metrics where metric_id in ('lapsed_lei', 'unknown_mic') order by 1"
    )
    assert notes == [
        ("lapsed_lei", "NOT_APPLICABLE", "not checked: no entities file"),
        ("unknown_mic", "NOT_APPLICABLE", "not checked: no mic_codes file"),
    ]


def test_entities_and_settings_change_the_outcome(built, tmp_path):
    changed = built.copy(tmp_path)
    changed.load([{"lei": C, "name": "C", "is_reporting_entity": "yes"}], "entities.csv")
    changed.run("config", "tolerance.valuation", "0.03")
    changed.run("config", "red.unpaired_trades", "0.9")
    changed.run("build", "--as-of", DAY)
    query = "select trade_id[21:], pairing_status, valuation_status from fct_reconciliation where counterparty_1 = ?"
    assert {("YEN", "UNPAIRED", None), ("OVER", "PAIRED", "RECONCILED")} <= set(changed.rows(query, A))
    assert (
        changed.value(
            "select status from fct_quality_scorecard where metric_id = 'unpaired_trades' and counterparty_1 is null"
        )
        == "AMBER"
    )
