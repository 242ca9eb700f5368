"""Damaged reports of every product, through drafts, XML and a build, until they equal the book."""

import csv
import os
from collections import Counter
from decimal import Decimal, InvalidOperation
from random import Random

import pytest
from random_books import BOOK_DAYS, in_other_order, random_trade
from repository_support import STEPS
from support import CCP, A, C, Daicho, swap, valuation, write_csv

from daicho.outputs.text import as_text
from daicho.rulebook.catalogue import elements

SEED = int(os.environ.get("DAICHO_TEST_SEEDS", "1").split()[0])
NOW = "2026-03-17T01:00:00Z"
TERMS = ["counterparty_2", *(element.column for element in elements() if element.subject == "terms")]
EXCEPTIONS = (
    "select exception_id, group_id, trade_id, opened_date, notional_base from fct_exceptions where kind = 'BOOK'"
)
FLOATING = {name: text for name, text in swap("").items() if name.startswith("floating_rate")}
CLEARED = {"cleared": "Y", "clearing_member": A, "clearing_account_origin": "HOUS"}

DOLLAR_LEG = {"notional_amount_leg2": "10", "notional_currency_leg2": "USD"}
RATE = {"exchange_rate": "100", "exchange_rate_basis": "USD/JPY"}
SPREAD = {"spread_leg2": "0.001", "spread_notation_leg2": "3"}
SECOND_STEP = {"notional_amount_leg1": 600, "notional_amount_leg2": 600}


def booked(row, days=BOOK_DAYS, **changes):
    keys = {name: row[name] for name in ("uti", "counterparty_1")}
    return [keys | {name: row[name] for name in TERMS if name in row} | {"book_date": day} | changes for day in days]


def thin(name, **values):
    return [{"uti": A + name, "counterparty_1": A, "book_date": day} | values for day in BOOK_DAYS]


def changing(name, terms=None, **changes):
    row = swap(name, **terms or {})
    return booked(row, BOOK_DAYS[:2]) + booked(row, BOOK_DAYS[2:], **changes)


def unknown(name, column, reported, **book):
    """A case whose book changes one value and leaves out another, which may have changed with it."""
    return [swap(name, **reported)], thin(name, **book), f"does not give {column},"


# Each case has its reports, its book, and either its drafts as action, event and time, or its reason for having none.
CASES = {
    "PART": ([swap("PART")], changing("PART", notional_amount_leg1=4, notional_amount_leg2=4), ["MODI ETRM 03-09T00"]),
    "TIMED": (
        [swap("TIMED")],
        changing("TIMED", fixed_rate_leg1="0.02", event_timestamp="2026-03-07T05:00:00Z"),
        ["MODI TRAD 03-07T05"],
    ),
    "TWICE": (
        [swap("TWICE", fixed_rate_leg1="0.5"), swap("TWICE", "MODI", "2026-03-03", notional=5, fixed_rate_leg1="0.5")],
        booked(swap("TWICE", notional=5)),
        ["CORR  03-02T02", "CORR  03-03T02"],
    ),
    "BOTH": ([swap("BOTH", **in_other_order(FLOATING))], booked(swap("BOTH")), ["CORR  03-02T02"]),
    "THIN": ([swap("THIN")], thin("THIN", fixed_rate_leg2="0.03", direction_2_leg2="TAKE"), ["CORR  03-02T02"]),
    "STEPS": ([swap("STEPS", **STEPS)], changing("STEPS", **SECOND_STEP), []),
    "LASTDAY": ([swap("LASTDAY", expiration_date="2026-03-09")], booked(swap("LASTDAY", expiration_date="2026-03-09"), BOOK_DAYS[:3]), []),
    "MATURED": ([], booked(swap("MATURED", expiration_date="2026-03-09"), BOOK_DAYS[:2]), ["NEWT TRAD 03-02T02"]),
    "EARLY": ([swap("EARLY", expiration_date="2026-03-05")], booked(swap("EARLY")), ["REVI  03-06T00", "CORR  03-02T02"]),
    "BETA": ([], booked(swap("BETA", other=CCP, central_counterparty=CCP, **CLEARED)), []),
    "ABROAD": (
        [],
        booked(swap("ABROAD", other=C, central_counterparty=C, **CLEARED)),
        ["NEWT TRAD 03-02T02"],
    ),
    "PARTLY": ([swap("PARTLY")], booked(swap("PARTLY", fixed_rate_leg1="0.02", confirmed="YCNF")), ["CORR  03-02T02"]),
    "WAIVED": ([], booked(swap("WAIVED")), "A waiver covers it"),
    "ONELEG": unknown("ONELEG", "notional_amount_leg2", {}, notional_amount_leg1=5),
    "HALF": unknown("HALF", "notional_amount_leg2", DOLLAR_LEG, notional_amount_leg1=500),
    "RATE": unknown("RATE", "notional_amount_leg1", DOLLAR_LEG | RATE, exchange_rate=101),
    "POINTS": unknown("POINTS", "spread_notation_leg2", SPREAD, spread_leg2=10),
    "MOVED": unknown("MOVED", "spread_leg2", SPREAD, spread_leg1="0.001", spread_notation_leg1="3"),
    "PERIOD": unknown("PERIOD", "fixed_rate_payment_frequency_period_multiplier_leg1", {}, fixed_rate_payment_frequency_period_leg1="MNTH"),
    "INDEX": unknown("INDEX", "floating_rate_indicator_leg2", {}, floating_rate_name_leg2="JPY-TIBOR"),
    "SHORTER": unknown("SHORTER", "final_contractual_settlement_date", {}, expiration_date="2028-03-04"),
    "WIDER": ([swap("WIDER", **SPREAD)], thin("WIDER", spread_leg2="0.002"), ["CORR  03-02T02"]),
    "AMOUNTS": ([swap("AMOUNTS", **DOLLAR_LEG)], thin("AMOUNTS", notional_amount_leg1=10, notional_amount_leg2=1000), []),
    "RESET": ([swap("RESET", **DOLLAR_LEG)], changing("RESET", DOLLAR_LEG, notional_amount_leg2=9), ["MODI TRAD 03-09T00"]),
    "NOSTEPS": ([swap("NOSTEPS")], changing("NOSTEPS", STEPS, **SECOND_STEP), ["CORR  03-02T02"]),
    "BADSTART": ([swap("BADSTART", notional=900)], changing("BADSTART", STEPS, **SECOND_STEP), ["CORR  03-02T02"]),
    "NEWSTEPS": ([], changing("NEWSTEPS", STEPS, **SECOND_STEP), ["NEWT TRAD 03-02T02"]),
    "UNBOOKED": ([swap("UNBOOKED")], booked(swap("UNBOOKED"), BOOK_DAYS[:2]), "It is not in the book"),
    "GONE": ([], booked(swap("GONE"), BOOK_DAYS[:2]), "the book of 2026-03-09 does not have it"),
    "BLIP": (
        [swap("BLIP")],
        booked(swap("BLIP", fixed_rate_leg1="0.02"), BOOK_DAYS[:1]) + booked(swap("BLIP"), BOOK_DAYS[1:]),
        "until the book changed",
    ),
    "SIGN": ([swap("SIGN", floating_rate_name_leg2="+TONA")], thin("SIGN", fixed_rate_leg1="0.02"), "leading apostrophe"),
    "NOPLACE": ([swap("NOPLACE")], booked(swap("NOPLACE"), spread_leg1="0.01", spread_notation_leg1="3"), "cannot be exported"),
}  # fmt: skip
WAIVERS = [
    {"trade_id": A + name, "column_name": column, "reason": "Known", "owner": "Desk", "expires_on": "2026-12-31"}
    for name, column in (("WAIVED", ""), ("PARTLY", "confirmed"))
]
REVALUED = [
    valuation("PART", 1, "2026-03-03"),
    *(valuation("PART", 2, day, reporting_timestamp=NOW) for day in ("2026-03-03", "2026-03-04")),
]


def read(path):
    return list(csv.DictReader(path.open(encoding="utf-8-sig")))


@pytest.fixture(scope="module")
def loop(tmp_path_factory):
    daicho, random = Daicho(tmp_path_factory.mktemp("loop")), Random(SEED)
    daicho.trades = [random_trade(random, number) for number in range(660)]
    reports = [row for rows in (*(t.reports for t in daicho.trades), *(c[0] for c in CASES.values())) for row in rows]
    daicho.load([*reports, REVALUED[0]])
    daicho.load(
        [row for rows in (*(t.book for t in daicho.trades), *(c[1] for c in CASES.values())) for row in rows],
        "book.csv",
    )
    daicho.load(WAIVERS, "waivers.csv")
    daicho.load([{"lei": C, "is_reporting_entity": "false", "is_ccp": "true"}], "entities.csv")
    daicho.run("build")
    daicho.faults_before = daicho.rows(EXCEPTIONS)
    daicho.open_before = daicho.rows(
        "select trade_id[21:], column_name from fct_exceptions where kind = 'BOOK' and status = 'OPEN'"
    )

    drafts, to_do = daicho.folder / "drafts.csv", daicho.folder / "to_do.csv"
    daicho.told = daicho.run("export", "corrections", "--out", drafts, "--to-do", to_do, "--reported-at", NOW).out
    daicho.drafts, daicho.to_do = read(drafts), read(to_do)
    by_hand = write_csv(daicho.folder / "by_hand.csv", REVALUED[1:])
    daicho.run(
        "export",
        "auth030",
        drafts,
        by_hand,
        "--out",
        daicho.folder / "sent",
        "--repository",
        "DDRJ",
        "--sender",
        "8ABC",
    )
    daicho.run("load", daicho.folder / "sent")
    daicho.run("build")
    return daicho


def meaning(terms):
    """The terms with numbers as numbers, and an FX strike as XML has it."""

    def part(text):
        try:
            return Decimal(text)
        except InvalidOperation:
            return text.lower()

    found = {name: [part(item) for item in text.split(";")] for name, text in terms.items() if text}
    if terms.get("asset_class") == "CURR" and "strike_price" in found:
        found = {
            name: items
            for name, items in found.items()
            if name not in ("strike_price_notation", "strike_price_currency")
        }
    # The guideline lets a firm report N for I.
    return found | {"cleared": ["n"] if found.get("cleared") == ["i"] else found.get("cleared")}


def false_days(loop):
    """The days on which each trade's reported terms are not the true ones, by its versions and not by Daicho's comparison."""
    query = f"""select trade_id[21:], day, {", ".join(TERMS)} from fct_trade_versions, unnest(?) as days(day)
        where valid_from < day::date + interval 15 hour and coalesce(valid_to >= day::date + interval 15 hour, true)"""
    held = {row[:2]: dict(zip(TERMS, map(as_text, row[2:]), strict=True)) for row in loop.rows(query, list(BOOK_DAYS))}

    def is_true(trade, day):
        terms, true = held.get((trade.name, day)), trade.truth.get(day)
        return (
            terms is true
            if None in (terms, true)
            else meaning(true) in (meaning(terms), meaning(in_other_order(terms)))
        )

    return {trade.name: [day for day in BOOK_DAYS if not is_true(trade, day)] for trade in loop.trades}


def test_each_trade_equals_the_book_on_every_day_or_is_listed_with_its_reason(loop):
    listed = {row["trade_id"][20:] for row in loop.to_do if row["lacks"] or row["advice"]}
    wrong = {name for name, days in false_days(loop).items() if days}
    assert {trade.name: trade.faults for trade in loop.trades if trade.name in wrong - listed} == {}
    # A list of everything would pass that.
    damaged = {trade.name for trade in loop.trades if trade.faults}
    assert listed - CASES.keys() <= damaged
    assert len(wrong) < len(damaged) / 15
    assert {row["action_type"] for row in loop.drafts} == {"NEWT", "MODI", "CORR", "REVI"}
    assert {row["uti"][20:] for row in loop.drafts} - CASES.keys() <= damaged


def test_every_draft_is_accepted_with_no_error(loop):
    query = """select disposition, error_count, count(*) from fct_reports
        where source_file like '8ABC%' and action_type <> 'VALU' group by all"""
    assert loop.rows(query) == [("ACCEPTED", 0, len(loop.drafts))]


@pytest.mark.parametrize("name", CASES)
def test_what_is_drafted(loop, name):
    expected = CASES[name][2]
    drafts = [
        f"{r['action_type']} {r['event_type']} {r['event_timestamp'][5:13]}"
        for r in loop.drafts
        if r["uti"] == A + name
    ]
    reasons = [row["lacks"] or row["advice"] for row in loop.to_do if row["trade_id"] == A + name]
    if isinstance(expected, str):
        assert not drafts
        assert [expected in reason for reason in reasons] == [True]
    else:
        assert (drafts, reasons) == (expected, [])


def test_a_draft_changes_only_what_the_book_contradicts_and_no_waiver_covers(loop):
    def drafted(name, *columns):
        return [tuple(row[column] for column in columns) for row in loop.drafts if row["uti"] == A + name]

    assert drafted("TWICE", "notional_amount_leg1", "fixed_rate_leg1") == [("1000", "0.0125"), ("5", "0.0125")]
    for name in ("NOSTEPS", "BADSTART", "NEWSTEPS"):
        assert drafted(name, "notional_amount_leg1", "notional_schedule_amount_leg1") == [("1000", "1000;600;200")]
    assert drafted("PARTLY", "fixed_rate_leg1", "confirmed") == [("0.02", "ECNF")]
    assert drafted("BOTH", "fixed_rate_leg1", "floating_rate_indicator_leg1") == [("0.0125", "")]
    columns = (
        "fixed_rate_leg1",
        "fixed_rate_leg2",
        "fixed_rate_day_count_convention_leg1",
        "direction_2_leg1",
        "direction_2_leg2",
    )
    assert drafted("THIN", *columns) == [("0.03", "", "A005", "TAKE", "MAKE")]
    assert "Nothing is drafted for 1 trade of the book: the clearing house reports it." in loop.told


def test_a_reversed_direction_is_one_exception_in_any_order_of_legs(loop):
    reversed_only = {trade.name for trade in loop.trades if trade.faults == ["direction"]}
    found = [(name, column) for name, column in loop.open_before if name in reversed_only]
    assert Counter(name for name, _ in found) == dict.fromkeys(reversed_only, 1)
    assert {column for _, column in found} == {"direction_1", "direction_2_leg1"}


def test_mending_keeps_what_was_wrong_and_since_when_and_adds_nothing(loop):
    assert sorted(loop.rows(EXCEPTIONS)) == sorted(loop.faults_before)
    mended = {name for name, days in false_days(loop).items() if not days} | {"MATURED", "EARLY", "PART"}
    query = "select trade_id[21:], resolution from fct_exceptions where kind = 'BOOK'"
    assert {resolution for name, resolution in loop.rows(query) if name in mended} == {"MENDED"}


def test_a_trade_that_expired_too_soon_is_mended_on_the_day_of_its_drafts_and_leaves_nothing_open(loop):
    query = "select distinct resolved_date::text from fct_exceptions where trade_id = ? and kind in ('BOOK', 'FINDING')"
    assert loop.rows(query, A + "EARLY") == [(NOW[:10],)]


def test_only_what_was_never_sent_on_time_counts_as_late(loop):
    late = dict(loop.rows("select action_type, count(*) from fct_reports where is_late group by 1"))
    query = "select numerator, mended_count from fct_quality_scorecard where metric_id = 'late_reports' and counterparty_1 is null"
    assert late["VALU"] == 2
    assert loop.rows(query) == [(sum(late.values()), late["CORR"] + late["REVI"] + 1)]


def test_two_kinds_of_rate_on_one_leg_are_a_finding(loop):
    query = (
        "select check_id from fct_findings join fct_reports using (report_id) where trade_id = ? and severity = 'error'"
    )
    assert loop.rows(query, A + "BOTH") == [("TWO_RATES_ON_LEG1",)]
