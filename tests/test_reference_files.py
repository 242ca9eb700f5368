from support import SHARED, A, needs_shared


@needs_shared
def test_published_gleif_and_mic_files(daicho):
    reference = SHARED / "data/reference"
    daicho.run("load", reference / "ISO10383_MIC.csv", *reference.glob("*gleif*.xml"))
    entities = daicho.raw("entities")
    assert len(entities) == 10
    assert {
        "lei": "029200013A5N6ZD0F605",
        "name": "AFRINVEST SECURITIES LIMITED",
        "jurisdiction": "NG-LA",
    }.items() <= entities[0].items()
    assert {"XTKS", "XJPX"} <= {row["mic"] for row in daicho.raw("mic_codes")}


def test_a_bad_value_refuses_the_table_and_names_its_place(daicho):
    header = "rate_date,base_currency,quote_currency,rate\n2026-03-02,USD,JPY,150\n"
    assert (
        "input.csv: row 3: rate 'n/a' is not a number"
        in daicho.load_bytes(header + "2026-03-03,USD,JPY,n/a\n", expect=2).err
    )
    assert "row 3: rate is empty" in daicho.load_bytes(header + "2026-03-03,USD,JPY,\n", expect=2).err
    assert "rows 2 and 3 differ" in daicho.load_bytes(header + "2026-03-02,USD,JPY,151\n", expect=2).err
    assert daicho.raw("fx_rates") == []


def test_a_near_miss_says_what_is_lacking(daicho):
    assert "looks like entities but lacks is_reporting_entity" in daicho.load_bytes(f"lei,name\n{A},A\n", expect=2).err
