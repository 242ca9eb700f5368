"""What stands around a table's numbers: units, total rows, and headers of two rows."""

from decimal import Decimal

import pytest
from test_mappings import give
from workbooks import WRITERS

from daicho.errors import RefusedError

SETTLEMENTS = "trade_id,settled_date,settled_face_amount"


@pytest.mark.parametrize(
    ("header", "cell", "name", "expected"),
    [
        ("Fixed rate leg 1 (%)", "1.25", "fixed_rate_leg1", "0.0125"),
        ("Fixed rate leg 1 (%)", "1.25%", "fixed_rate_leg1", "0.0125"),
        ("Fixed rate leg 1 (%)", "15bp", "fixed_rate_leg1", "0.0015"),
        ("固定金利（％）レグ1", "▲0.1", "fixed_rate_leg1", "-0.001"),
        ("fixed_rate_leg1_bps", "125", "fixed_rate_leg1", "0.0125"),
        ("Fixed rate leg 1 [% p.a.]", "1", "fixed_rate_leg1", "0.01"),
        ("Delta %", "50", "delta", "0.5"),
        ("想定元本 Leg1（百万円）", '"5,000.5"', "notional_amount_leg1", "5000500000"),
        ("想定元本 Leg1（単位：億円）", "1.5", "notional_amount_leg1", "150000000"),
        ("想定元本 Leg1（百万円）", "2億円", "notional_amount_leg1", "200000000"),
        ("想定元本 Leg1 千円", "7", "notional_amount_leg1", "7000"),
        ("Valuation amount (JPY mn)", "-3", "valuation_amount", "-3000000"),
        ("Valuation amount ('000)", "3", "valuation_amount", "3000"),
        ("Valuation amount in millions of yen", "3", "valuation_amount", "3000000"),
        ("Valuation amount (JPY 100mn)", "3", "valuation_amount", "300000000"),
        ("Valuation amount (10億円)", "3", "valuation_amount", "3000000000"),
        ("Valuation amount (円)", "3", "valuation_amount", "3"),
        ("valuation_amount", "(1.5億円)", "valuation_amount", "-150000000"),
        ("valuation_amount", '"-\\1,234"', "valuation_amount", "-1234"),
        ("valuation_amount", '"\\-1,234"', "valuation_amount", "-1234"),
    ],
)
def test_a_number_is_converted_once_to_its_columns_unit(read, header, cell, name, expected):
    assert Decimal(read(f"action_type,{header}\nNEWT,{cell}\n")[0][name]) == Decimal(expected)


@pytest.mark.parametrize(("header", "cell"), [("rate_percent (%)", "0.75"), ("Rate (%)", "0.75"), ("Rate (bp)", "75")])
def test_a_column_in_percent_stays_in_percent(read, header, cell):
    assert read(f"effective_date,{header}\n2026-03-02,{cell}\n")[0]["rate_percent"] == "0.75"


def test_a_spread_is_converted_to_its_rows_notation(read):
    rows = read(
        "action_type,Spread leg 1 (bp),spread_notation_leg1\nNEWT,15,4\nNEWT,15,3\nNEWT,15,\nNEWT,0.2%,4\nNEWT,15,1\nNEWT,,\n"
    )
    assert [(row.get("spread_leg1"), row.get("spread_notation_leg1")) for row in rows] == [
        ("15", "4"),
        ("0.0015", "3"),
        ("0.0015", "3"),
        ("20", "4"),
        ("15 (bp)", "1"),
        (None, None),
    ]
    assert read("action_type,Spread leg 1 (bp)\nNEWT,15\n")[0]["spread_notation_leg1"] == "3"


def test_a_unit_that_contradicts_its_row_or_column_gives_no_number(read):
    table = "uti,counterparty_1,notional_amount_leg1（百万円）,notional_currency_leg1,"
    rows = read(f"{table}action_type\nT,L,5,JPY,NEWT\nT,L,5,USD,NEWT\n")
    assert [row["notional_amount_leg1"] for row in rows] == ["5000000", "5 (百万円)"]
    assert read("action_type,valuation_amount\nVALU,5%\n")[0]["valuation_amount"] == "5%"
    with pytest.raises(RefusedError, match="row 2: notional_amount_leg1 is in 百万円, but its currency is USD"):
        read(f"{table}book_date\nT,L,5,USD,2026-03-02\n")
    with pytest.raises(RefusedError, match="gives the unit %, which valuation_amount cannot be in"):
        read("action_type,valuation_amount (%)\nVALU,5\n")


def test_a_column_of_the_firms_own_keeps_its_unit(read):
    (row,) = read("action_type,valuation_amount,Valuation amount (千円),DV01 (千円)\nVALU,5,7,9\n")
    assert (row["valuation_amount"], row["_extra"]) == ("5", [("Valuation amount (千円)", "7"), ("DV01 (千円)", "9")])


@pytest.mark.parametrize(
    "note",
    [
        "（単位：百万円）",
        "単位,百万円",
        "決済一覧 百万円単位",
        "(百万円)",
        "Amounts in JPY millions",
        "(単位:件、百万円)",
        "額面は百万円、代金は円",
        "(100 million yen)",
        ",,（単位：百万円）",
    ],
)
@pytest.mark.parametrize("form", ["{note}\n{table}", "{table}{note}\n", "{table}{note},,\n"])
def test_a_unit_in_a_title_or_footnote_refuses_the_file(read, note, form):
    with pytest.raises(
        RefusedError, match=r"gives the unit .*(百万円|million).* header of each of settled_face_amount"
    ):
        read(form.format(note=note, table=f"{SETTLEMENTS}\nT1,2026-03-04,5\n"))


@pytest.mark.parametrize(
    ("title", "unit", "expected"),
    [
        ("（単位：円）", "", 5),
        ("(単位:%)", "", 5),
        ("5億円以上の決済", "", 5),
        ("Settled in March (M)", "", 5),
        ("単位：百万円", "(百万円)", 5_000_000),
        ("単位：百万円", "(x1)", 5),
    ],
)
def test_but_not_one_that_changes_nothing_or_that_the_headers_settle(read, title, unit, expected):
    assert read(f"{title}\n{SETTLEMENTS}{unit}\nT1,2026-03-04,5\n")[0]["settled_face_amount"] == str(expected)


def test_a_mapping_takes_a_headers_unit_or_states_one_and_never_converts_a_code(daicho):
    give(
        daicho,
        "kind,header,column_name,value,code,unit\nreports,種別,action_type,,,\nreports,元本,notional_amount_leg1,,,百万円\n"
        "reports,元本,notional_amount_leg1,最小,1,\nreports,金利(%),fixed_rate_leg1,,,\nreports,,notional_amount_leg2,,7,\n",
    )
    daicho.load_bytes("（単位：百万円）\n種別,元本,金利(%)\nNEWT,5,1.25\nNEWT,最小,#N/A\n")
    names = ("notional_amount_leg1", "notional_amount_leg2", "fixed_rate_leg1")
    assert [[row[name] for name in names] for row in daicho.raw()] == [["5000000", "7", "0.0125"], ["1", "7", "#N/A"]]
    assert ("notional_amount_leg1", "5") in daicho.raw()[0]["_original"]


@pytest.mark.parametrize(
    "total",
    [
        *(
            f"{label},2026/3/4,300,"
            for label in (
                "小計",
                "合　計",
                "【総合計】",
                "計",
                "3月計",
                "A銀行 計",
                "T1 小計",
                "Sub-total",
                "TOTAL:",
                "JPY Total",
            )
        ),
        ",合計,300,",
        "T2,Total,300,",
        ",2026/3/4,300,Total",
        "T2,2026/3/4,300,小計",
    ],
)
def test_a_total_is_no_row(read, total):
    rows = read(f"{SETTLEMENTS},memo\nT1,2026/3/4,100,\nT2,2026/3/4,200,\n{total}\n")
    assert [row["settled_face_amount"] for row in rows] == ["100", "200"]


def test_a_name_that_looks_like_a_total_is_data(read):
    assert len(read("name,lei,is_reporting_entity\nTotal,L1,true\n山田設計,L2,true\n合計,L3,true\n")) == 3
    assert len(read("counterparty,method\n山田会計,PAIR_OFF\nTotal Securities,PAIR_OFF\n")) == 2
    assert [row["uti"] for row in read("action_type,uti,type\nNEWT,T1,Total return swap\nNEWT,T2,合計\n")] == [
        "T1",
        "T2",
    ]


HEADERS = {
    "legs below": [["action_type", "Notional amount", None, "desk"], [None, "Leg 1", "Leg 2", None]],
    "legs above": [[None, "Leg 1", "Leg 2", None], ["action_type", "Notional amount", "Notional amount", "desk"]],
    "groups above": [
        ["action_type", "Amounts", None, "desk"],
        [None, "notional_amount_leg1", "notional_amount_leg2", None],
    ],
    "labels below": [
        ["action_type", "notional_amount_leg1", "notional_amount_leg2", "desk"],
        ["種別", "元本1", "元本2", "デスク"],
    ],
    "units below": [
        ["action_type", "notional_amount_leg1", "notional_amount_leg2", "desk"],
        [None, "(円)", "円", None],
    ],
    "a title": [["Trades", None, None, None], ["action_type", "notional_amount_leg1", "notional_amount_leg2", "desk"]],
}


@pytest.mark.parametrize("header", HEADERS.values(), ids=HEADERS)
def test_a_header_may_take_two_rows(read, header):
    rows = [*header, ["NEWT", "1", "2", "Rates"]]
    expected = [
        {"action_type": "NEWT", "notional_amount_leg1": "1", "notional_amount_leg2": "2", "_extra": [("desk", "Rates")]}
    ]
    assert read("".join(",".join(cell or "" for cell in row) + "\n" for row in rows)) == expected
    assert all(read(write(rows)) == expected for write in WRITERS.values())


def test_a_unit_in_either_row_of_a_header_counts(read):
    for header in (
        f"{SETTLEMENTS}\n,,百万円",
        "trade_id,settled_date,金額（百万円）\n,,settled_face_amount",
        f"取引,決済日,額面（百万円）\n{SETTLEMENTS}",
    ):
        assert read(f"{header}\nT1,2026-03-04,5\n")[0]["settled_face_amount"] == "5000000"


def test_a_faulty_first_row_is_not_taken_for_a_header(read):
    assert len(read("action_type,uti,notional_amount_leg1,expiration_date\nNEWT,,未定,未定\n")) == 1


def test_a_mapping_is_drafted_for_a_header_of_two_rows(daicho):
    (sample := daicho.folder / "ours.csv").write_text("種別,元本,\n,支払,受取\nNEWT,1,2\n")
    daicho.run("mapping", sample)
    assert "元本 受取" in (daicho.workspace / "mappings/ours.csv").read_text(encoding="utf-8")
    give(daicho, "kind,header,column_name\nreports,種別,action_type\nreports,元本 受取,notional_amount_leg2\n")
    daicho.run("load", sample)
    assert [row["notional_amount_leg2"] for row in daicho.raw()] == ["2"]


@pytest.mark.parametrize(
    "table",
    [
        "（単位：bp）\neffective_date,rate_percent\n2026-03-02,75",
        "Rates in basis points\neffective_date,rate_percent\n2026-03-02,75",
        "（金利は％表示）\naction_type,fixed_rate_leg1\nNEWT,0.75",
        f"{SETTLEMENTS},（単位：百万円）\nT1,2026-03-04,5,",
        "約定一覧,,（単位：百万円）\naction_type,notional_amount_leg1,notional_amount_leg2\nNEWT,5,5",
        "action_type,,（単位：百万円）\n,notional_amount_leg1,notional_amount_leg2\nNEWT,5,5",
    ],
)
def test_a_unit_for_the_whole_table_is_never_dropped_or_given_to_one_column(read, table):
    with pytest.raises(RefusedError, match="but not which columns are in it"):
        read(table)


def test_a_unit_in_a_label_counts_and_a_yen_column_takes_no_dollars(read):
    assert read(f"{SETTLEMENTS}\n取引,決済日,額面（百万円）\nT1,2026-03-04,5\n")[0]["settled_face_amount"] == "5000000"
    with pytest.raises(RefusedError, match="USD mn, which settled_face_amount cannot be in"):
        read(f"{SETTLEMENTS} (USD mn)\nT1,2026-03-04,5\n")


def test_a_mapping_need_not_list_a_headers_unit(daicho):
    give(daicho, "kind,header,column_name\nreports,種別,action_type\nreports,元本,notional_amount_leg1\n")
    daicho.load_bytes("種別,元本\n,（千円）\nNEWT,5\n")
    assert [row["notional_amount_leg1"] for row in daicho.raw()] == ["5000"]


@pytest.mark.parametrize(
    ("lines", "kept"),
    [
        (["T1,5,", "T1,6,", "T1,11,Total", "T2,7,", "T2,7,Total"], [5, 6, 7]),
        (["T1,5,Partial", "T1,5,Partial", "T2,10,Total"], [5, 5, 10]),
        (["T1,5,", "T2,9,Total"], [5, 9]),
        (["T1,5,", "TOTAL-1,5,", "Total Return 1,10,"], [5, 5, 10]),
        (["T1,5,", "計1件,5,", "小計①,5,"], [5]),
    ],
)
def test_where_a_label_may_be_data_the_amounts_decide(read, lines, kept):
    table = "settled_date,trade_id,settled_face_amount,memo\n" + "".join(f"2026-03-04,{line}\n" for line in lines)
    assert [int(row["settled_face_amount"]) for row in read(table)] == kept


def test_a_trade_that_lacks_a_value_is_no_total_for_its_name(read):
    with pytest.raises(RefusedError, match="row 3: settled_date is empty"):
        read(f"{SETTLEMENTS},memo\nT1,2026-03-04,5,\nT2,,7,Total return\n")
    assert len(read(f"{SETTLEMENTS}\nT1,2026-03-04,5\nTotal of March,,5\n")) == 1
    rows = read("desk,action_type,uti\nTotal return,,T1\nTotal of March,,\n")
    assert [row.get("_unreadable_reason") for row in rows] == [None, "a total"]
