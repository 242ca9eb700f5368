"""`export auth030` and `auth108`."""

import os
import re
import signal
import subprocess
import sys
import time
from datetime import date
from random import Random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from lxml import etree
from random_elements import ELEMENTS, margin_report, trade_report
from repository_support import sent
from support import SHARED, A, Daicho, margin, needs_shared, report, swap, valuation, write_csv

from daicho.outputs.exports import iso20022
from daicho.synthetic import products


def export(daicho, kind, rows, *flags, expect=0):
    return daicho.run("export", kind, write_csv(daicho.folder / "rows.csv", rows), *flags, expect=expect)


def exported(daicho):
    return sorted((daicho.workspace / "export").glob("*.xml"))


def random_rows(seed):
    random = Random(seed)
    made = [trade_report(random) for _ in range(250)] + [margin_report(random) for _ in range(50)]
    # These two are not written as they are given, and have tests of their own.
    made = [
        row
        for row in made
        if row["action_type"] != "VALU" and (row.get("asset_class"), row.get("strike_price_notation")) != ("CURR", "1")
    ]
    return [row | {"technical_record_id": f"R{number}"} for number, row in enumerate(made)]


def assert_valid(paths):
    schemas = {path.stem: etree.XMLSchema(file=path) for path in (SHARED / "data/xsd").glob("*.xsd")}
    parts = [part for path in paths for part in etree.parse(path).iter("{*}Document", "{*}AppHdr")]
    assert len(parts) == 2 * len(paths) > 0
    for part in parts:
        schemas[etree.QName(part).namespace.rpartition(":")[2]].assertValid(part)


@settings(max_examples=3, phases=[Phase.generate])
@given(st.integers(0, 2**32))
def test_writing_and_reading_again_changes_no_element(tmp_path_factory, seed):
    daicho, rows = Daicho(tmp_path_factory.mktemp("round")), random_rows(seed)
    assert {name for row in rows for name in row} >= ELEMENTS.keys()
    for kind in ("auth030", "auth108"):
        export(daicho, kind, rows)
    daicho.run("load", *exported(daicho))

    def elements_of(row):
        row = {"uti": row.get("proprietary_id")} | row
        return {
            name: text.lower() if text in ("True", "False") else text for name, text in row.items() if name in ELEMENTS
        }

    assert {row["technical_record_id"]: elements_of(row) for row in daicho.raw()} == {
        row["technical_record_id"]: elements_of(row) for row in rows
    }


@needs_shared
def test_what_is_written_is_valid_against_the_schemas(daicho):
    for kind in ("auth030", "auth108"):
        export(daicho, kind, random_rows(1) + [row | {"technical_record_id": ""} for row in random_rows(2)])
    assert_valid(exported(daicho))


def test_ids_are_kept_or_made_and_a_full_message_starts_another(daicho, monkeypatch):
    monkeypatch.setattr(iso20022, "MOST_RECORDS", 2)
    rows = [sent(swap("OWN"), "../OURS", "X"), *(valuation(f"T{n}", n) for n in range(3)), margin("T0")]
    assert "1 row left for daicho export auth108" in export(daicho, "auth030", rows, "--receiver", "R&D").err
    export(daicho, "auth030", rows[1:2])
    assert [path.name for path in daicho.workspace.iterdir()] == ["export"]
    daicho.run("load", *exported(daicho))
    ids = [(row["message_id"], row["technical_record_id"]) for row in daicho.raw()]
    assert ("../OURS", "X") in ids
    assert (len(exported(daicho)), len({message for message, _ in ids}), len(set(ids))) == (4, 4, 5)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"delivery_type": "CSH"}, "delivery_type 'CSH' is not one of"),
        ({"fixed_rate_leg1": "0.123456789012"}, "fixed_rate_leg1 '0.123456789012' is not"),
        ({"notional_currency_leg1": ""}, "NtnlAmt/FrstLeg/Amt/Amt/@Ccy"),
        ({"counterparty_1": ""}, "needs New/CtrPtySpcfcData/CtrPty/RptgCtrPty/Id"),
        ({"direction_1": "BYER"}, "cannot have"),
        ({"floating_rate_indicator_leg1": "TONA"}, "cannot have"),
        (
            {
                "basket_constituent_identifier": "x" * 211,
                "basket_constituent_identifier_source": "X",
                "underlying_identification_type": "B",
            },
            "maxLength 210",
        ),
        (
            {"strike_price": "1", "strike_price_notation": "1", "strike_price_currency": "USD/JPY"},
            "does not allow 'USD/JPY'",
        ),
        ({"price": "5"}, "cannot carry price"),
        ({"central_counterparty": A}, "cannot carry central_counterparty"),
        ({"floating_rate_name_leg2": "a\x01"}, "control character"),
        ({"action_type": "NEW"}, "'NEW' is not an action"),
        ({"message_id": "M" * 36}, "at most 35"),
        ({"message_id": "M", "technical_record_id": "R"}, "already has a record R"),
    ],
)
def test_a_row_that_would_be_invalid_or_lose_a_value_stops_the_export(daicho, changes, cause):
    message = export(daicho, "auth030", [sent(swap("GOOD"), "M", "R"), swap("BAD") | changes], expect=2).err
    assert "rows.csv, row 3: " in message
    assert cause in message
    assert exported(daicho) == []


def test_a_folder_that_holds_the_workspace_is_read_without_it(daicho):
    daicho.load([swap("T")])
    assert "Wrote 1 report" in daicho.run("export", "auth030", daicho.folder).out


def test_an_element_with_no_place_in_the_message_is_left_out_aloud(daicho):
    result = export(
        daicho, "auth030", [swap("T", collateralisation_category="UNCL")], "--out", daicho.folder / "one.xml"
    )
    assert "collateralisation_category has no place in auth.030.001.04" in result.err
    assert "exists" in export(daicho, "auth030", [valuation("T", 1)], "--out", daicho.folder / "one.xml", expect=2).err
    assert "<New>" in (daicho.folder / "one.xml").read_text()


def text_of(daicho):
    return "".join(path.read_text() for path in exported(daicho))


def headers(daicho):
    """Each file's sender, with its receiver, definition and number of records."""
    found = {}
    for path in exported(daicho):
        text = path.read_text()
        sender, receiver, message_id, definition = re.findall("<(?:Id|BizMsgIdr|MsgDefIdr)>([^<]+)<", text)[:4]
        assert sender in path.name and re.fullmatch("[0-9A-Za-z_.-]{1,25}", message_id)
        found[sender] = receiver, definition, text.count("<Rpt>")
    return found


@needs_shared
@pytest.mark.parametrize(
    ("changes", "basis"),
    [
        ({}, False),
        ({"exchange_rate_basis": "USD/JPY"}, True),
        ({"strike_price_currency": "JPY"}, False),
        ({"notional_amount_leg2": "", "notional_currency_leg2": "", "put_amount": "", "put_currency": ""}, True),
    ],
)
def test_an_fx_strike_is_a_plain_decimal_whose_pair_is_not_lost(daicho, changes, basis):
    option = report("NEWT", "FX") | products.fx_option(Random(1), date(2026, 3, 2)) | {"strike_price": "150.25"}
    export(daicho, "auth030", [option | changes])
    assert_valid(exported(daicho))
    assert "<StrkPric><Dcml>150.25</Dcml></StrkPric>" in text_of(daicho)
    assert ("<BaseCcy>USD</BaseCcy><QtdCcy>JPY</QtdCcy>" in text_of(daicho)) == basis


def test_an_fx_strike_too_long_for_a_decimal_keeps_its_digits(daicho):
    long = {"strike_price": "0.0066666666667", "strike_price_currency": "JPY/USD"}
    export(daicho, "auth030", [report("NEWT", "FX") | products.fx_option(Random(1), date(2026, 3, 2)) | long])
    assert '<StrkPric><MntryVal><Amt Ccy="USD">0.0066666666667<' in text_of(daicho)


def test_a_valuation_has_no_terms_and_no_portfolio_is_said_of_each_code(daicho):
    row = swap("T") | valuation("T", 5, collateral_portfolio_indicator="false")
    assert re.search("A valuation is sent without .*fixed_rate_leg1", export(daicho, "auth030", [row]).err)
    daicho.run("load", *exported(daicho))
    assert {name for name in daicho.raw()[0] if name in ELEMENTS} == {
        *valuation("T", 5),
        *("counterparty_2_identifier_type", "collateral_portfolio_indicator"),
    }
    assert text_of(daicho).count("MrgnPrtflCd><NoPrtfl>NOAP") == 2


def test_ddrj_gets_a_file_from_each_o_code_that_the_settings_give(daicho):
    rows = [swap("R"), valuation("R", 1), swap("C", asset_class="CRDT"), margin("R")]
    assert "config ddrj.sender" in export(daicho, "auth030", rows, "--repository", "DDRJ", expect=2).err
    daicho.run("config", "repository", "DDRJ")
    daicho.run("config", "ddrj.sender", "3ABC")
    assert "config ddrj.digit.INTR" in export(daicho, "auth030", rows, expect=2).err
    daicho.run("config", "ddrj.digit.INTR", "5")
    daicho.run("config", "ddrj.definition.auth030", "auth.030.001.03_JFSA_DATTAR_1.0.0")
    for bad, cause in (
        ([valuation("UNKNOWN", 1)], "depends on its asset class"),
        ([sent(rows[0], "M" * 26, "R")], "at most 25"),
        ([sent(rows[0], "M", "R1"), sent(rows[2], "M", "R2")], "must come from 3ABC"),
    ):
        assert cause in export(daicho, "auth030", bad, expect=2).err
    assert (
        "o-code 5ABC in the file's name"
        in export(daicho, "auth030", rows[:1], "--out", daicho.folder / "a.xml", expect=2).err
    )
    for kind in ("auth030", "auth108"):
        export(daicho, kind, rows)
    assert headers(daicho) == {
        "5ABC": ("DDRJ", "auth.030.001.03_JFSA_DATTAR_1.0.0", 2),
        "3ABC": ("DDRJ", "auth.030.001.03_JFSA_DATTAR_1.0.0", 1),
        "0ABC": ("DDRJ", "auth.108.001.02", 1),
    }
    assert "xsd:auth.030.001.04" not in text_of(daicho) and "<EvtDt>" not in text_of(daicho)


@pytest.mark.parametrize("is_in_use", [False, True])
def test_an_export_that_is_killed_when_its_first_file_appears_leaves_them_all(daicho, is_in_use):
    rows, outbox = [sent(valuation("T", n), f"M{n}", "R") for n in range(500)], daicho.folder / "outbox"
    if is_in_use:
        outbox.mkdir()
        (outbox / "yesterday.txt").touch()
    command = [
        "--workspace",
        daicho.workspace,
        "export",
        "auth030",
        write_csv(daicho.folder / "rows.csv", rows),
        "--out",
        outbox,
    ]
    process = subprocess.Popen(
        [sys.executable, "-m", "daicho", *command], stdout=subprocess.DEVNULL, start_new_session=True
    )
    while process.poll() is None and not any(outbox.glob("*.xml")):
        pass
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    for _ in range(200):
        time.sleep(0.05 * any(outbox.glob(".*")))
    assert len(list(outbox.iterdir())) == len(rows) + is_in_use
