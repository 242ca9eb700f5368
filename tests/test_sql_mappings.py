"""Mappings in SQL: what they read, what they refuse, mapping again, the draft and the preview. None of it needs a build."""

import re

import openpyxl
import pytest
from support import A, B, swap

from daicho.errors import UsageError
from daicho.ingest.readers import limits
from daicho.ingest.readers.sql.own_table import TOTAL
from daicho.ingest.remapping import map_again
from daicho.workspace import Workspace, ledger

SWAPS = """金利スワップ残高一覧
基準日,取引番号,部署,取引先,約定日,約定時刻,固定変動,受払,想定元本(百万円),金利(%),時価(円)
2026/3/3,D1,金利デスク,C01,2026/3/2,8:30,固定,支払,"2,000",1.07,"▲21,000,000"
2026/3/3,D1,金利デスク,C01,2026/3/2,8:30,変動,受取,"2,000",,"25,000,000"
2026/3/3,D2,金利デスク,C99,2026/3/2,11:00:00,固定,受取,0.5,0.07,1
2026/3/3,D2,金利デスク,C99,2026/3/2,11:00:00,変動,支払,0.5,,2
合計,,,,,,,,"4,001",,"4,000,003"
"""
MAPPING = f"""-- kind: book
select
    list(source_row) as source_row,
    as_date("基準日") as book_date,
    "取引番号" as trade_reference,
    '{A}' as counterparty_1,
    lei as counterparty_2,
    as_time("約定日", "約定時刻", 'Asia/Tokyo') as execution_timestamp,
    max(as_number("想定元本（百万円）")) * 1000000 as notional_amount_leg1,
    max(as_number("金利(%)")) / 100 as fixed_rate_leg1,
    sum(as_number("時価(円)")) as valuation_amount
from source
join lookups.parties on code = "取引先"
group by all;
"""


def put(daicho, name, text):
    (path := daicho.workspace / name).parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def set_up(daicho, mapping=MAPPING, parties=f"C01,{B}"):
    put(daicho, "mappings/swaps.sql", mapping)
    put(daicho, "lookups/parties.csv", f"code,lei\n{parties}\n")


def load(daicho, text=SWAPS, *flags, expect=0):
    return daicho.load_bytes(text.encode("cp932"), "swaps.csv", *flags, expect=expect)


def records(daicho, kind="book"):
    rows = [row for row in daicho.raw(kind) if "_unreadable_reason" not in row]
    return [{name: value for name, value in row.items() if not name.startswith("_")} for row in rows]


def left_out(daicho):
    return {row["_source_row"]: row["_unreadable_reason"] for row in daicho.raw("book") if "_unreadable_reason" in row}


def again(daicho):
    with (workspace := Workspace(daicho.workspace)).writing():
        return map_again(workspace)


def evaluate(daicho, expression, cells, *flags, column="notional_amount_leg1", expect=0):
    """What an expression makes of each cell, which is the column x."""
    keys = f"source_row, '2026-03-03' as book_date, '{A}' as counterparty_1, deal as trade_reference"
    put(daicho, "mappings/m.sql", f"-- kind: book\nselect {keys},\n{expression} as {column}\nfrom source")
    text = "deal,x\n" + "".join(f'D{number},"{cell}"\n' for number, cell in enumerate(cells))
    result = daicho.load_bytes(text, "x.csv", *flags, expect=expect)
    return result.err if expect else [row.get(column) for row in records(daicho)]


def test_rows_of_legs_become_trades_and_every_row_is_accounted_for(daicho):
    set_up(daicho)
    notes = load(daicho).err
    assert "Warning: the mapping left out 2 rows: 5, 6" in notes
    assert "Warning: lookups/parties.csv lacks 取引先 'C99', first in row 5" in notes
    assert records(daicho) == [
        {
            **{"book_date": "2026-03-03", "trade_reference": "D1", "counterparty_1": A, "counterparty_2": B},
            **{"execution_timestamp": "2026-03-01T23:30:00Z", "notional_amount_leg1": "2000000000"},
            **{"fixed_rate_leg1": "0.0107", "valuation_amount": "4000000"},
        }
    ]
    assert left_out(daicho) == {**dict.fromkeys((5, 6), "left out by mappings/swaps.sql"), 7: TOTAL}
    assert daicho.raw("book")[0]["_own_rows"][1]["cells"][6:9] == ["変動", "受取", "2,000"]


@pytest.mark.parametrize(
    ("expression", "cells", "values"),
    [
        ("as_number(x)", ["１，２３４．５", "(5)", "▲0.5", "5億円", "1.07%", " ", "¥1,000"],
            ["1234.5", "-5", "-0.5", "500000000", "0.0107", None, "1000"]),
        ("as_number(x)", ["123456789012345678.12345", "0.1234567890123"], ["123456789012345678.12345", "0.1234567890123"]),
        ("as_number(x)", ["1.234", "1.234,5"], ["1234", "1234.5"]),
        ("as_number(x) * as_number(x)", ["20000000000.5"], ["400000000020000000000.25"]),
        ("as_number(x) / 100 - 0.0106", ["1.07"], ["0.0001"]),
        ("as_number(x) / 3 * 3", ["123456789012.1"], ["123456789012.1"]),
        ("case when x <> 'n/a' then as_number(x) end", ["n/a", "1"], [None, "1"]),
    ],
)  # fmt: skip
def test_numbers_are_exact(daicho, expression, cells, values):
    assert evaluate(daicho, expression, cells) == values


@pytest.mark.parametrize(
    ("column", "expression", "cells", "values"),
    [
        ("price_schedule_price", "[as_number(x) / 100, null, 1]", ["1.07"], ["0.0107;;1"]),
        ("price_schedule_price", "as_number(x) / 100 || ';1'", ["1.07"], ["0.0107;1"]),
        ("expiration_date", "as_date(x)", ["令和8年3月3日", "20260304", "3/4/2026", "3/14/2026"],
            ["2026-03-03", "2026-03-04", "2026-03-04", "2026-03-14"]),
        ("expiration_date", "as_date(regexp_replace(file_name(), 'x.csv', x))", ["2026/3/3"], ["2026-03-03"]),
        ("execution_timestamp", "as_time('2026/3/2', x, 'Asia/Tokyo')", ["09:00:01", "93000", "0930", "午後1時5分", ""],
            ["2026-03-02T00:00:01Z", "2026-03-02T00:30:00Z", "2026-03-02T00:30:00Z", "2026-03-02T04:05:00Z", None]),
        ("execution_timestamp", "as_time(x, null, 'Europe/London')", ["2026-07-01 12:00"], ["2026-07-01T11:00:00Z"]),
    ],
)  # fmt: skip
def test_lists_dates_and_times(daicho, column, expression, cells, values):
    assert evaluate(daicho, expression, cells, column=column) == values


@pytest.mark.parametrize(
    ("expression", "cells", "cause"),
    [
        ("as_number(x)", ["1", "2", "abc"], "row 4: x 'abc' is not a number (as_number in mappings/m.sql)"),
        ("as_number(x)", ["1,234"], "row 2: x '1,234' could be a fraction or thousands"),
        ("as_date(x)", ["2026/2/30"], "row 2: x '2026/2/30' is not a date"),
        ("as_date(x)", ["3/4/2026"], "row 2: x '3/4/2026' could have the day or the month first"),
        ("as_time('2026/3/2', x, 'JST')", ["25:00:00"], "row 2: x '25:00:00' is not a time"),
        ("as_time('2026/3/2', x, 'Tokio')", ["11:00:00"], "'Tokio' is not a time zone"),
        ("as_number(x) / 100", ["1", "1.07%"], "row 3: x '1.07%' has a unit of its own"),
        ("x::integer", ["1", "z"], "row 3: x: mappings/m.sql, line 3: Could not convert"),
        ("x", ["1", "z"], "in what mappings/m.sql makes of row 3: notional_amount_leg1 'z' is not a number"),
        ("as_numbr(x)", ["1"], "mappings/m.sql, line 3: Scalar Function with name as_numbr does not exist"),
        ("x +* from", ["1"], "m.sql, line 3: syntax error"),
        ("x || random()", ["1"], "m.sql, line 3: it uses random"),
        ("x || current_date", ["1"], "m.sql, line 3: it uses current_date"),
        ("x || (from read_text('x.csv') select content)", ["1"], "m.sql, line 3: it reads read_text"),
        ("x || (from 'x.csv' select 1)", ["1"], "m.sql, line 3: it reads x.csv"),
        ("x || (from lookups.absent)", ["1"], "m.sql, line 3: the workspace has no lookups/absent.csv"),
        ("x from source; copy source to 'out.csv'; select 1", ["1"], "one select, and nothing else"),
        ("x || y", ["1"], "most of the headers of mappings/m.sql, but not 'y' (line 3)"),
        ("x as book_date, x", ["1"], "gives book_date twice"),
        ("x || (from range(1000000000000) select sum(range))", ["1"], "ran for over 1 seconds"),
    ],
)
def test_a_fault_is_named_and_nothing_lands(daicho, monkeypatch, expression, cells, cause):
    monkeypatch.setattr(limits, "MAPPING_SECONDS", 1 if "range" in expression else 15)
    assert cause in evaluate(daicho, expression, cells, expect=2)
    assert daicho.raw("book") == []


@pytest.mark.parametrize(
    ("mapping", "parties", "cause"),
    [
        (MAPPING, f"C01,{B}\nC01,{B}", "has doubled row 3"),
        (MAPPING, f"C01,{B}\nC01,{A}", "makes two different results of row 3"),
        (MAPPING.replace("lei as counterparty_2", "lei as uti"), f"C01,{B}\nC01,{A}", "has doubled row 3"),
        (MAPPING.replace("list(source_row)", "list(source_row + 9)"), f"C01,{B}", "source_row 12, which is no row"),
        (MAPPING.replace("list(source_row) as source_row,", ""), f"C01,{B}", "must give source_row"),
        (MAPPING.replace(" as book_date", " as day"), f"C01,{B}", "gives no book_date"),
        (MAPPING.replace("-- kind: book", "-- kind: books"), f"C01,{B}", "swaps.sql, line 1"),
    ],
)
def test_a_doubled_or_unaccounted_result_is_refused(daicho, mapping, parties, cause):
    set_up(daicho, mapping, parties)
    assert cause in load(daicho, expect=2).err


def test_a_header_in_another_unit_is_another_header(daicho):
    set_up(daicho)
    assert "but not '想定元本（百万円）' (line 9)" in load(daicho, SWAPS.replace("百万円", "千円"), expect=2).err


def test_the_flag_chooses_between_mappings(daicho):
    set_up(daicho)
    put(daicho, "mappings/other.sql", MAPPING.replace("/ 100", "/ 1000"))
    assert "both fit it" in load(daicho, expect=2).err
    assert "which has other.sql, swaps.sql" in load(daicho, SWAPS, "--mapping", "none", expect=2).err
    load(daicho, SWAPS, "--mapping", "other")
    assert records(daicho)[0]["fixed_rate_leg1"] == "0.00107"


def test_a_change_maps_the_kept_rows_again_and_a_mistake_loses_nothing(daicho):
    set_up(daicho)
    load(daicho)
    (daicho.folder / "swaps.csv").unlink()
    (first,) = again(daicho)
    set_up(daicho, parties=f"C01,{B}\nC02,{B}")
    assert again(daicho)[0].raw_sha256 == first.raw_sha256

    for mistake, cause in (
        ("as_numbr(", "line 9"),
        ("as_date(", "line 9"),
        ('as_number("無い" || ', "'無い' (line 9)"),
    ):
        set_up(daicho, MAPPING.replace("as_number(", mistake, 1))
        with pytest.raises(UsageError, match=f"swaps.csv cannot be mapped again.*{re.escape(cause)}"):
            again(daicho)
        assert ledger.current(Workspace(daicho.workspace))[0].raw_sha256 == first.raw_sha256

    set_up(daicho, parties=f"C01,{B}\nC99,{A}")
    (second,) = again(daicho)
    assert (second.load_id, second.load_sequence, second.sha256) == (first.load_id, first.load_sequence, first.sha256)
    assert [(row["notional_amount_leg1"], row["fixed_rate_leg1"]) for row in records(daicho)][1] == ("500000", "0.0007")
    assert left_out(daicho) == {7: TOTAL}
    daicho.run("verify")


def test_a_workbook_is_read_as_it_shows_and_may_be_a_lookup(daicho):
    set_up(daicho)
    (daicho.workspace / "lookups/parties.csv").unlink()
    parties, book = openpyxl.Workbook(), openpyxl.Workbook()
    parties.active.append(["code", "lei"])
    parties.active.append(["C01", B])
    parties.save(daicho.workspace / "lookups/parties.xlsx")
    book.active.append(SWAPS.splitlines()[1].split(","))
    book.active.append([46084, "D1", "金利", "C01", 46083, 0.5, "固定", "支払", 2_000_000_000, 1.234, -5])
    for cell, shown in (("A2", "yyyy/m/d"), ("E2", "yyyy/m/d"), ("F2", "h:mm"), ("I2", "#,##0,,"), ("K2", '0;"▲"0')):
        book.active[cell].number_format = shown
    book.save(daicho.folder / "swaps.xlsx")
    daicho.run("load", daicho.folder / "swaps.xlsx")
    names = ("book_date", "execution_timestamp", "notional_amount_leg1", "fixed_rate_leg1", "valuation_amount")
    assert [*map(records(daicho)[0].get, names)] == [
        "2026-03-03",
        "2026-03-02T03:00:00Z",
        "2000000000",
        "0.01234",
        "-5",
    ]


def test_a_row_may_give_several_results_with_different_keys(daicho):
    select = """select source_row, as_date(day) as rate_date, currency as base_currency, 'JPY' as quote_currency, as_number(yen) as rate
        from source unpivot (yen for currency in (USD, EUR))"""
    put(daicho, "mappings/rates.sql", f"-- kind: fx_rates\n{select}")
    daicho.load_bytes("day,USD,EUR\n2026/3/2,150.5,162\n")
    assert [(row["base_currency"], row["rate"]) for row in records(daicho, "fx_rates")] == [
        ("USD", "150.5"),
        ("EUR", "162"),
    ]


def test_a_draft_is_previewed_and_used_once_its_guesses_are_checked(daicho):
    (sample := daicho.folder / "swaps.csv").write_bytes(SWAPS.encode("cp932"))
    said = daicho.run("mapping", sample, "--kind", "book", "--sql").out
    assert "想定元本(百万円) is in 百万円" in said and "金利(%) is in %" in said
    draft = (daicho.workspace / "mappings/swaps.sql").read_text(encoding="utf-8").replace("YOUR LEI", A)
    assert (daicho.workspace / "lookups/parties.csv").read_text(encoding="utf-8-sig").split() == [
        "code,lei",
        "C01,",
        "C99,",
    ]
    set_up(daicho, draft)
    shown = daicho.run("mapping", sample, "--preview").out
    assert re.search(r"notional_amount_leg1 +2 +2000000000 +500000\n", shown) and re.search("7 +a total", shown)
    assert "still a guess" in load(daicho, expect=2).err and daicho.raw("book") == []

    set_up(daicho, draft.replace("-- ?", "--"))
    assert "the legs of D2 are not complete" in load(daicho, SWAPS.replace("0.5,,2", "0.5,,"), expect=2).err
    load(daicho)
    names = (
        "trade_reference",
        "counterparty_2",
        "direction_2_leg1",
        "fixed_rate_leg1",
        "fixed_rate_leg2",
        "valuation_amount",
    )
    assert [tuple(map(row.get, names)) for row in records(daicho)] == [
        ("D1", B, "MAKE", "0.0107", None, "4000000"),
        ("D2", None, "MAKE", None, "0.0007", "3"),
    ]
    assert daicho.raw("book")[0]["_extra"] == [("desk", "金利デスク")]


def test_a_repeated_or_missing_leg_is_noticed(daicho):
    set_up(daicho)
    title, header, fixed, floating, *_ = SWAPS.splitlines(keepends=True)
    assert "rows 3 and 5 are the same" in load(daicho, title + header + fixed + floating + fixed, expect=2).err
    legs = [leg.replace("D1", f"D{number}") for number in range(9) for leg in (fixed, floating)]
    assert (
        "most trades have 2 rows, and 1 not: that of row 19 has 1 row"
        in load(daicho, title + header + "".join(legs[:-1])).err
    )


def drafted_and_loaded(daicho, text, kind):
    (daicho.folder / "swaps.csv").write_bytes(text.encode("cp932"))
    daicho.run("mapping", daicho.folder / "swaps.csv", "--kind", kind, "--sql")
    draft = (daicho.workspace / "mappings/swaps.sql").read_text(encoding="utf-8").replace("-- ?", "--")
    set_up(daicho, draft)
    assert "still a guess" in load(daicho, text, expect=2).err
    set_up(daicho, draft.replace("YOUR LEI", A))
    load(daicho, text)
    return records(daicho, kind)


@pytest.mark.parametrize(
    "text",
    [
        "基準日,取引番号,売買,通貨ペア,外貨額,予約レート,円貨額\n2026/3/3,F1,買,USD/JPY,10,150,1500\n",
        "基準日,取引番号,買通貨,買金額,売通貨,売金額\n2026/3/3,F1,USD,10,JPY,1500\n",
    ],
)
def test_a_drafted_fx_forward_receives_the_currency_that_it_buys(daicho, text):
    (row,) = drafted_and_loaded(daicho, text, "book")
    legs = [
        tuple(row[f"{name}_leg{leg}"] for name in ("direction_2", "notional_currency", "notional_amount"))
        for leg in "12"
    ]
    assert (legs, row["asset_class"], "direction_1" in row) == (
        [("TAKE", "USD", "10"), ("MAKE", "JPY", "1500")],
        "CURR",
        False,
    )


def test_a_ledger_with_a_row_for_each_flow_is_drafted_with_its_amounts(daicho):
    rows = "2026/3/2,C01,P,VM,受入,JPY,100,98\n2026/3/2,C01,P,VM,受入,JPY,10,10\n2026/3/2,C01,P,IM,差入,JPY,5,4\n"
    (row,) = drafted_and_loaded(
        daicho, "基準日,取引先,CSA番号,種別,差入受入,通貨,担保時価(千円),掛目後(千円)\n" + rows, "collateral_ledger"
    )
    assert {name: value for name, value in row.items() if name.endswith("haircut") and value != "0"} == {
        **{"variation_margin_collected_pre_haircut": "110000", "variation_margin_collected_post_haircut": "108000"},
        **{"initial_margin_posted_pre_haircut": "5000", "initial_margin_posted_post_haircut": "4000"},
    }
    assert (row["variation_margin_posted_pre_haircut"], row["initial_margin_posted_currency"]) == ("0", "JPY")


@pytest.mark.parametrize("rows", [0, 2])
def test_a_file_may_give_no_result(daicho, rows):
    set_up(daicho, parties=f"C02,{B}")
    load(daicho, "".join(SWAPS.splitlines(keepends=True)[: 2 + rows]))
    assert (records(daicho), len(left_out(daicho))) == ([], rows)
    set_up(daicho)
    again(daicho)
    assert len(records(daicho)) == rows // 2


def test_reports_are_not_taken_for_a_book_and_may_be_mapped_themselves(daicho):
    put(
        daicho,
        "mappings/b.sql",
        "-- kind: book\nselect source_row, '2026-03-03' as book_date, uti, counterparty_1 from source",
    )
    daicho.load([swap("ONE")])
    select = "select source_row, 'VALU' as action_type, id as uti, as_number(pv) * 1000 as valuation_amount from source"
    put(daicho, "mappings/v.sql", f"-- kind: reports\n{select}")
    daicho.load([{"id": "U", "pv": "1.5"}], "values.csv")
    assert {(row["uti"], row.get("valuation_amount")) for row in records(daicho, "reports")} == {
        (A + "ONE", None),
        ("U", "1500"),
    }
    daicho.build_only("stg_loads")
    assert daicho.rows("select uti, _own_rows[1].cells from raw.reports order by 1") == [
        (A + "ONE", None),
        ("U", ["U", "1.5"]),
    ]
