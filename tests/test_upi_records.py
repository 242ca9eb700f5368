import json

import pytest
from support import SHARED, needs_shared

from daicho.errors import RefusedError
from daicho.ingest.readers.reference import upi_records

RECORD = {
    "TemplateVersion": 1,
    "Header": {"AssetClass": "Rates", "InstrumentType": "Swap", "UseCase": "Fixed_Float_OIS", "Level": "UPI"},
    "Identifier": {"UPI": "QZXQ4R16245X", "Status": "New", "StatusReason": None},
    "Derived": {"ShortName": "NA/Swap OIS JPY", "CFI": [{"Value": "SRHCSP"}]},
    "Attributes": {"NotionalCurrency": "JPY", "Underlying": {"ReferenceRate": "JPY-TONA"}, "ReferenceRateTermValue": 1},
}
ROW = {
    "identifier_upi": "QZXQ4R16245X",
    "identifier_status": "New",
    "header_asset_class": "Rates",
    "header_instrument_type": "Swap",
    "header_use_case": "Fixed_Float_OIS",
    "derived_short_name": "NA/Swap OIS JPY",
    "attributes_notional_currency": "JPY",
    "attributes_reference_rate": "JPY-TONA",
}
LINE = json.dumps(RECORD)


@pytest.mark.parametrize(
    ("content", "count"),
    [
        (json.dumps(RECORD, indent=2), 1),
        (f"{LINE}\r\n\r\n{LINE}\r\n", 2),
        (json.dumps([RECORD] * 3, indent=1), 3),
        (json.dumps({"record": RECORD, "responseCode": 200}), 1),
        (json.dumps({"records": [RECORD] * 2}), 2),
        (LINE.encode("utf-8-sig"), 1),
        (LINE.encode("utf-16"), 1),
    ],
)
def test_each_form_of_json_gives_the_same_row_across_chunks(read, monkeypatch, content, count):
    monkeypatch.setattr(upi_records, "_CHUNK_CHARACTERS", 97)
    assert read(content) == [ROW] * count


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"{LINE}\n{LINE}\n{LINE[:-20]}", "line 3: the JSON is cut short"),
        (json.dumps([RECORD] * 2)[:-1], "line 1: the JSON is cut short"),
        (f'{LINE}\n{{"Header": {{"AssetClass": "Rates"}}}}\n', "line 2: the JSON here has no Identifier.UPI"),
        ('{"synthetic": true}', "no UPI record"),
        ('{"a": ' * 100_000, "nested too deep"),
    ],
    ids=["cut in a record", "cut after one", "no UPI", "other JSON", "deep"],
)
def test_damaged_or_other_json_is_refused_with_its_line(read, content, message):
    with pytest.raises(RefusedError, match=message):
        read(content)


@needs_shared
def test_the_flattened_records_load_without_a_note_on_each_column(daicho):
    result = daicho.run("load", SHARED / "data/upi/dsb_capfloor_upis.csv")
    assert "3,173 rows of upi_records" in result.out + result.err
    assert "unknown column" not in result.err
    assert daicho.raw("upi_records")[0]["attributes_underlying_instrument_index"] == "NOK-NIBOR-OIBOR"
