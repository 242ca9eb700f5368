import csv
import io
import json
import re
from random import Random

import pytest
from support import ROOT, A, B, C, needs_shared, swap, valuation, write_csv

from daicho.project import seed
from daicho.synthetic.generate import generate

CHECKS = [row["check_id"] for row in seed("suspect_checks")]
DAYS = [f"2026-03-{day:02}" for day in (2, 3, 4, 5, 6, 9, 10, 11)]
BILLION = 1_000_000_000
SUSPECTED = (
    "select substr(trade_id, 21), check_id, likely_value from fct_suspect_values where counterparty_1 = ? order by 1, 2"
)


def test_every_check_has_a_dbt_unit_test():
    examples = "".join(path.read_text() for path in (ROOT / "models/intermediate/suspects").glob("*_examples.yml"))
    assert [check for check in CHECKS if f"- name: {check.lower()}_" not in examples] == []


def test_false_values_in_the_synthetic_market_are_found_and_put_in_words(daicho):
    market = generate(daicho.folder, 400, has_faults=False, false_values=2)
    daicho.run("load", market.folder)
    daicho.run("build")
    assert {planted["check_id"] for planted in market.planted} == set(CHECKS) - {"SWAPS_REVERSED"}
    suspected = {trade for (trade,) in daicho.rows("select trade_id from fct_suspect_values")}
    found = [planted for planted in market.planted if planted["trade_id"] in suspected]
    assert len(found) >= 0.95 * len(market.planted)
    assert {planted["check_id"] for planted in found} == set(CHECKS) - {"SWAPS_REVERSED"}
    assert daicho.rows("select message from fct_findings where severity = 'error'") == []
    for reason, japanese in daicho.rows("select reason, reason_ja from fct_suspect_values"):
        assert not re.search(r"[{#≈–]|\de[+-]?\d", reason + japanese) and not japanese.isascii()


def test_the_clean_market_is_checked_and_under_half_a_percent_is_suspected(clean_market):
    count = "select count(distinct trade_id) from {}"
    assert clean_market.value(count.format("fct_suspect_values")) < 0.005 * clean_market.value(
        count.format("dim_trades")
    )
    assert clean_market.rows("from fct_suspect_values where trade_id is null") == []
    idle = clean_market.rows(
        "select check_id from fct_suspect_checks where counterparty_1 is null and checked_count = 0"
    )
    assert idle == [("UNCOLLATERALISED",)]


@needs_shared
def test_dtccs_own_names_show_a_trade_under_the_upi_of_another_currency(real_files):
    reasons = real_files.rows("select distinct reason from fct_suspect_values where check_id = 'UPI_CURRENCY'")
    assert reasons == [("QZ8JX8T18XCQ (NA/Fwd NDF TWD USD) is for TWD, USD, but the trade is in BRL, USD.",)]


def swaps(party, count, value_sign=1, **changes):
    """Five-year payers, each worth its notional times five times the gap between the market and its own rate."""
    random, rows = Random(1), []
    market = [0.012 + random.gauss(0, 0.0003) for _ in DAYS]
    for number in range(count):
        name, rate = f"{party[10]}{number}", round(0.01 + number * 0.0004, 4)
        terms = {"direction_2_leg1": "MAKE", "direction_2_leg2": "TAKE", "fixed_rate_leg1": rate, "notional": BILLION}
        terms |= {key: change(rate) for key, change in changes.items()}
        rows.append(swap(name, party=party, other=C, **terms))
        for day, level in zip(DAYS, market, strict=True):
            rows.append(valuation(name, round(value_sign * 5 * BILLION * (level - rate)), day, party, C))
    return rows


def test_a_fault_in_a_whole_product_is_found_and_a_lone_trade_is_not_checked_against_peers(daicho):
    in_percent = {"fixed_rate_leg1": lambda rate: f"{100 * rate:.2f}"}
    euros = {"notional_currency_leg1": "EUR", "notional_currency_leg2": "EUR", "floating_rate_indicator_leg2": "ESTR"}
    lone = swap("LONE", party=B, other=C, notional=20, **euros)
    daicho.load([*swaps(A, 8, value_sign=-1), *swaps(B, 2, value_sign=-1, **in_percent), lone])
    daicho.run("build")
    assert daicho.rows(SUSPECTED, A) == [(f"A{number}", "SWAPS_REVERSED", None) for number in range(8)]
    assert [row for row in daicho.rows(SUSPECTED, B) if row[1] != "SWAPS_REVERSED"] == [
        ("B0", "RATE_RANGE", "0.01"),
        ("B1", "RATE_RANGE", "0.0104"),
        ("LONE", "NOTIONAL_RANGE", None),
    ]
    query = """select status, checked_count, not_checked_count, not_checked_reason from fct_suspect_checks
        where counterparty_1 = ? and check_id = ?"""
    assert daicho.rows(query, B, "RATE_PEERS") == [
        ("PARTLY_CHECKED", 2, 1, "It needs 5 trades of its product, currency and year.")
    ]
    assert daicho.rows(query, B, "UPI_PRODUCT") == [("NOT_CHECKED", 0, 3, "It needs a record of its UPI.")]


def test_a_suspect_value_from_the_file_to_be_sent_until_it_is_replaced(daicho):
    rows = swaps(A, 3)
    true = next(
        row for row in rows if row["uti"] == A + "A0" and row.get("valuation_timestamp", "").startswith(DAYS[3])
    )
    rows[rows.index(true)] = true | {"valuation_amount": true["valuation_amount"] + "000"}
    rows[9]["fixed_rate_leg1"] = "1.04"
    sent = write_csv(daicho.folder / "sent.csv", rows)

    daicho.start_from_an_empty_build()
    shown = csv.DictReader(io.StringIO(daicho.run("validate", sent, "--format", "csv").out))
    assert [(r["source_row"], r["severity"], r["check_id"]) for r in shown if r["rule_id"] == "SUSPECT"] == [
        ("6", "warning", "VALUE_SPIKE"),
        ("11", "warning", "RATE_RANGE"),
    ]

    daicho.run("run", sent, "--fail-on", "new-errors")
    assert json.loads((daicho.workspace / "run_summary.json").read_text())["suspects"] == {"open": 2}
    assert "1.04 means 104 % a year" in (daicho.workspace / "report/report.html").read_text(encoding="utf-8")
    assert daicho.rows(SUSPECTED, A) == [
        ("A0", "VALUE_SPIKE", true["valuation_amount"]),
        ("A1", "RATE_RANGE", "0.0104"),
    ]
    statuses = """select coalesce(check_id, metric_id), coalesce(resolution, status), exception_id from fct_exceptions
        where kind = 'SUSPECT' or (metric_id = 'valuation_jump' and opened_date = '2026-03-05') order by 1"""
    before = daicho.rows(statuses)
    assert [row[:2] for row in before] == [("RATE_RANGE", "OPEN"), ("VALUE_SPIKE", "OPEN"), ("valuation_jump", "OPEN")]

    correction = swap("A1", "CORR", "2026-03-12", other=C, notional=BILLION, fixed_rate_leg1="0.0104")
    correction["event_timestamp"] = "2026-03-02T02:00:00Z"
    daicho.load([true | {"reporting_timestamp": "2026-03-12T09:00:00Z"}, correction], "mended.csv")
    daicho.run("build")
    assert daicho.rows(statuses) == [(check, "MENDED", exception_id) for check, _, exception_id in before[:2]]
    assert daicho.rows("from fct_suspect_values") == []


@pytest.mark.parametrize("value", ["-1", "many", ""])
def test_a_threshold_is_a_number_or_off(daicho, value):
    assert "or off" in daicho.run("config", "suspect.rate_peers", "--", value, expect=2).err


def test_a_check_can_be_waived_turned_off_or_loosened_and_the_latest_record_counts(daicho):
    daicho.load(
        [
            swap("WAIVED", notional=BILLION, floating_rate_indicator_leg2="SOFR"),
            swap("OFF", notional=BILLION, floating_rate_indicator_leg2="LIBO"),
            swap("LOOSE", notional=BILLION, fixed_rate_leg1="0.1"),
        ]
    )
    waiver = {"check_id": "index_currency", "reason": "A quanto", "owner": "Rates", "expires_on": "2027-01-01"}
    daicho.load([waiver], "waivers.csv")
    record = {"Identifier_UPI": "QZXQ4R16245X", "Header_AssetClass": "Rates"}
    versions = [("Updated", "2025-02-01T00:00:00"), ("Deleted", "2025-01-01T00:00:00")]
    daicho.load(
        [record | {"Identifier_Status": s, "Identifier_LastUpdateDateTime": t} for s, t in versions], "upis.csv"
    )
    daicho.run("config", "suspect.index_ceased", "OFF")
    daicho.run("config", "suspect.rate_range", "2")
    daicho.run("build")
    assert daicho.rows("select check_id, status from fct_suspect_values") == [("INDEX_CURRENCY", "WAIVED")]
    assert daicho.rows("from fct_build_warnings") == []
    query = "select check_id, status from fct_suspect_checks where counterparty_1 is null and check_id in ? order by 1"
    assert daicho.rows(query, ["INDEX_CEASED", "UPI_DELETED"]) == [("INDEX_CEASED", "OFF"), ("UPI_DELETED", "CHECKED")]
