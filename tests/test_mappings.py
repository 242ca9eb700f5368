"""A firm's own headers and codes."""

import csv

import pytest
from support import A, B

SAMPLE = f"""Daily extract
Trade Ref,Act,Our LEI,Ntnl Amt,Ntnl Ccy,Maturity Dt,Pay/Rec,Desk,upi
{A}T1,New,{A},"1,000.00",JPY,2031/03/04,Pay,Rates,QZXQ4R16245X

{A}T2,Amend,{A},2000,JPY,2031/03/04,n/a,Rates,QZXQ4R16245X
"""
MAPPING = f"""kind,header,column_name,value,code
reports,Trade Ref,uti,,
reports,Act,action_type,New,NEWT
reports,Our LEI,counterparty_1,,
reports,Our LEI,submitter_identifier,,
reports,Ntnl Amt,notional_amount_leg1,,
reports,Ntnl Amt,notional_amount_leg2,,
reports,Maturity Dt,expiration_date,,
reports,Pay/Rec,direction_2_leg1,Pay,MAKE
reports,Pay/Rec,direction_2_leg1,n/a,
reports,Desk,,,
reports,,counterparty_2,,{B}
"""


def give(daicho, text, name="ours.csv", encoding="utf-8"):
    (daicho.workspace / "mappings").mkdir(parents=True, exist_ok=True)
    (daicho.workspace / "mappings" / name).write_text(text, encoding=encoding)


def test_a_mapping_renames_translates_copies_and_fills(daicho):
    give(daicho, MAPPING.replace(",", ";"), encoding="utf-8-sig")
    assert "under mappings/ours.csv" in daicho.load_bytes(SAMPLE).err
    first, second = daicho.raw()
    assert {name: value for name, value in first.items() if not name.startswith("_")} == {
        "uti": A + "T1",
        "action_type": "NEWT",
        "counterparty_1": A,
        "submitter_identifier": A,
        "counterparty_2": B,
        "notional_amount_leg1": "1000.00",
        "notional_amount_leg2": "1000.00",
        "expiration_date": "2031-03-04",
        "direction_2_leg1": "MAKE",
        "upi": "QZXQ4R16245X",
    }
    assert dict(first["_extra"]) == {"Desk": "Rates", "Ntnl Ccy": "JPY"}
    assert dict(first["_original"])["action_type"] == "New"
    # A code that is not mapped stays, to be found by the checks.
    assert (second["_source_row"], second["action_type"], second.get("direction_2_leg1")) == (5, "Amend", None)
    assert dict(second["_original"])["direction_2_leg1"] == "n/a"


def test_a_file_is_read_again_when_its_mapping_is_edited(daicho):
    give(daicho, MAPPING)
    daicho.load_bytes(SAMPLE)
    assert "already loaded" in daicho.load_bytes(SAMPLE).out
    give(daicho, MAPPING + "reports,Act,action_type,Amend,MODI\n")
    assert "the earlier mapping" in daicho.load_bytes(SAMPLE).out
    assert [row["action_type"] for row in daicho.raw()] == ["NEWT", "MODI"]


def test_a_mapping_serves_any_table_and_leaves_other_files_alone(daicho):
    lines = ["replies,ファイル,message_id,,", "replies,番号,technical_record_id,,", "replies,結果,status,否,RJCT"]
    give(daicho, "\n".join(["kind,header,column_name,value,code", *lines]), encoding="cp932")
    daicho.load_bytes("ファイル,番号,結果\nM1,R1,否\n")
    assert [row["status"] for row in daicho.raw("replies")] == ["RJCT"]
    assert "row 2: status '可'" in daicho.load_bytes("ファイル,番号,結果\nM1,R1,可\n", expect=2).err
    assert "of reports" in daicho.load_bytes("action_type,uti\nNEWT,X\n").out


def test_a_file_that_has_lost_a_mapped_header_is_refused(daicho):
    give(daicho, MAPPING)
    assert "but not 'ntnl amt'" in daicho.load_bytes(SAMPLE.replace("Ntnl Amt", "Size"), expect=2).err


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (
            "expiration_date",
            "expiry_date",
            "line 8: reports has no column 'expiry_date'. Did you mean expiration_date?",
        ),
        ("Desk,,", "Desk,uti,", "line 11: an earlier line fills uti"),
        ("n/a,", "Pay,TAKE", "line 10: an earlier line gives 'Pay' another code"),
        ("reports,Desk", "book,Desk", "must name one kind"),
        ("column_name", "target", "line 1: the header must be"),
        ("reports,Act,action_type,New,NEWT\n", "", "fills no action_type"),
        ("New,NEWT", "New,?NEWT", "line 3 is still a guess"),
    ],
)
def test_a_bad_mapping_is_named_with_its_line_and_loads_nothing(daicho, old, new, cause):
    give(daicho, MAPPING.replace(old, new))
    assert cause in daicho.load_bytes(SAMPLE, expect=2).err
    assert daicho.raw() == []


def test_a_draft_marks_its_guesses_and_works_once_they_are_accepted(daicho):
    (sample := daicho.folder / "extract.csv").write_text(SAMPLE.replace("Desk", "=Desk"))
    assert "reporting_timestamp" in daicho.run("mapping", sample).out
    draft = daicho.workspace / "mappings/extract.csv"
    lines = {
        (line["header"], line["value"]): (line["column_name"], line["code"]) for line in csv.DictReader(draft.open())
    }
    assert lines["upi", ""] == ("upi", "")
    assert lines["Trade Ref", ""] == ("?uti", "")
    assert lines["Pay/Rec", "Pay"] == ("direction_2_leg1", "?MAKE")
    assert lines["Ntnl Amt", ""] == ("?notional_amount_leg1", "")
    assert lines["Ntnl Ccy", ""] == ("?notional_currency_leg1", "")
    assert lines["Maturity Dt", ""] == ("?expiration_date", "")
    assert lines["Our LEI", ""] == ("?counterparty_1", "")
    assert lines["Act", "Amend"] == ("action_type", "?MODI")
    assert lines["'=Desk", ""] == ("", "")
    assert "still a guess" in daicho.run("load", sample, expect=2).err
    assert "exists" in daicho.run("mapping", sample, expect=2).err
    draft.write_text(draft.read_text().replace("?", ""))
    daicho.run("load", sample)
    assert [(row["action_type"], row["notional_amount_leg1"]) for row in daicho.raw()] == [
        ("NEWT", "1000.00"),
        ("MODI", "2000"),
    ]
