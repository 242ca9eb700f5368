"""`export auth030` and `auth108`."""

from random import Random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from lxml import etree
from random_elements import ELEMENTS, margin_report, trade_report
from repository_support import sent
from support import SHARED, A, Daicho, margin, needs_shared, swap, valuation, write_csv

from daicho.outputs.exports import iso20022


def export(daicho, kind, rows, *flags, expect=0):
    return daicho.run("export", kind, write_csv(daicho.folder / "rows.csv", rows), *flags, expect=expect)


def exported(daicho):
    return sorted((daicho.workspace / "export").glob("*.xml"))


def random_rows(seed):
    random = Random(seed)
    made = [trade_report(random) for _ in range(250)] + [margin_report(random) for _ in range(50)]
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
