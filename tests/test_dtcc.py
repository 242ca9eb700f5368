import csv
import io
import zipfile
from collections import Counter
from decimal import Decimal

from support import SHARED, STRUCTURAL_TESTS, needs_shared


def message(number, original, action, notional="1,000", time="10"):
    return {
        "Dissemination Identifier": number,
        "Original Dissemination Identifier": original,
        "Action type": action,
        "Event type": {"NEWT": "TRAD", "MODI": "TRAD", "TERM": "ETRM"}.get(action, ""),
        "Event timestamp": f"2026-03-02T{time}:00:00Z",
        "Asset Class": "IR",
        "Expiration Date": "2031-01-01",
        "Notional amount-Leg 1": notional,
    }


def test_chains_are_joined_up_when_the_missing_link_arrives(daicho):
    daicho.load([message(9, "", "NEWT"), message(11, 10, "CORR", "250,000,000+", time="08")], "first.csv")
    daicho.load([message(20, 20, "MODI", "99,999,999,999,999,999,999.99999"), message(31, 30, "TERM")], "second.csv")
    daicho.build_only("fct_reports", *STRUCTURAL_TESTS)
    query = "select trade_id, status, asset_class, notional_amount_leg1, is_notional_capped from dim_trades order by 1"
    others = [("20", "OUTSTANDING", "INTR", None, False), ("30", "TERMINATED", "INTR", 1000, False)]
    capped = ("OUTSTANDING", "INTR", 250_000_000, True)
    assert daicho.rows(query) == [("10", *capped), *others, ("9", "OUTSTANDING", "INTR", 1000, False)]

    daicho.load([message(10, 9, "MODI", "5"), message(9, "", "NEWT")], "third.csv")
    daicho.build_only("fct_reports", *STRUCTURAL_TESTS)
    assert daicho.rows(query) == [*others, ("9", *capped)]
    assert daicho.rows("select source_file from fct_reports where disposition <> 'ACCEPTED'") == [("third.csv",)]


def test_an_older_file_gives_an_options_amounts_under_a_leg(daicho):
    amounts = {"Call amount-Leg 1": "5,000+", "Call currency-Leg 1": "USD", "Put amount-Leg 1": "750,000"}
    daicho.load([message(9, "", "NEWT") | amounts | {"Put currency-Leg 1": "JPY"}])
    daicho.build_only("fct_reports")
    query = "select call_amount, call_currency, put_amount, put_currency from fct_reports"
    assert daicho.rows(query) == [(5000, "USD", 750_000, "JPY")]


def plain_rows():
    for path in (SHARED / "data/dtcc").iterdir():
        content = path.read_bytes()
        if path.suffix == ".zip":
            with zipfile.ZipFile(path) as archive:
                content = archive.read(archive.namelist()[0])
        yield from (row for row in csv.DictReader(io.StringIO(content.decode())) if None not in row)


@needs_shared
def test_real_files_agree_with_a_plain_reading(real_files):
    totals = Counter()
    for row in plain_rows():
        text = row["Notional amount-Leg 1"].replace(",", "").rstrip("+")
        totals[row["Action type"]] += Decimal(text) if text.strip("9.") or 0 < len(text) < 20 else 0
    query = "select action_type, sum(notional_amount_leg1) from fct_reports where is_dtcc group by 1"
    assert dict(real_files.rows(query)) == totals
    assert real_files.value("select count(*) from fct_reports where is_dtcc") == 42_740
    assert real_files.value("select count(*) from fct_unreadable_rows") == 20


@needs_shared
def test_no_rule_fires_on_many_real_rows(real_files):
    query = "select count(*) from fct_findings join fct_reports using (report_id) where is_dtcc group by rule_id"
    assert max(real_files.rows(query))[0] < 42_740 / 100
