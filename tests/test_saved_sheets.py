"""A workbook loads as the CSV that Excel saves from it would, without losing digits that a cell holds."""

import csv
import io
import zipfile
from datetime import datetime, timedelta
from decimal import Decimal
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import A, swap
from workbooks import WRITERS, XLS_ERRORS, Cell, by_openpyxl, by_xlsxwriter

from daicho.errors import RefusedError
from daicho.ingest.readers.tables.sheets import xlsx_parts

each_writer = pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
DAY_ZERO = datetime(1899, 12, 30)


def decimals(places, most):
    return st.integers(-most, most).map(lambda number: Decimal(number).scaleb(-places))


def cells(values, shown_by_format, stored=float):
    """Cells, each with the text that Excel saves for it when it is given room for every digit."""
    pairs = st.tuples(values, st.sampled_from(list(shown_by_format.items())))
    return pairs.map(lambda pair: (Cell(stored(pair[0]), pair[1][0]), pair[1][1](pair[0])))


def serial(moment):
    return (moment - DAY_ZERO) / timedelta(1)


def to_the_second(moment):
    return (moment + timedelta(milliseconds=500)).replace(microsecond=0)


MOMENTS = st.integers(0, 40 * 365 * 86_400).flatmap(
    lambda second: st.sampled_from([0, 1, 499, 501, 999]).map(
        lambda thousandths: datetime(2020, 1, 1) + timedelta(seconds=second, milliseconds=thousandths)
    )
)
ERRORS = st.sampled_from(list(XLS_ERRORS)).map(lambda error: (error, error))
AMOUNTS = cells(
    decimals(2, 10**15 - 1),
    {
        "General": "{:f}".format,
        "#,##0": "{:,f}".format,
        "#,##0.00;(#,##0.00)": lambda n: f"({-n:,f})" if n < 0 else f"{n:,f}",
        '"¥"#,##0;"▲"#,##0': lambda n: f"▲{-n:,f}" if n < 0 else f"¥{n:,f}",
        '#,##0,,"百万円"': lambda n: f"{n.scaleb(-6):,f}百万円",
        '0"円"': "{:f}円".format,
    },
)
RATES = cells(
    decimals(8, 10**9),
    {
        "General": "{:f}".format,
        "0.00%": lambda n: f"{n.scaleb(2):f}%",
        "0%": lambda n: f"{n.scaleb(2):f}%",
        '0.00"%"': "{:f}%".format,
        '0" bp"': "{:f} bp".format,
    },
)
CODES = cells(
    st.integers(0, 10**9),
    {
        "General": str,
        "0000000": "{:07}".format,
        '"T"0000': "T{:04}".format,
        "000\\-0000": lambda n: f"{n // 10**4:03}-{n % 10**4:04}",
        "#,##0": "{:,}".format,
        "0_ ": "{} ".format,
    },
)
DATES = cells(
    MOMENTS,
    {
        "yyyy/m/d": lambda m: f"{to_the_second(m):%Y/%m/%d}",
        "d-mmm-yy": lambda m: f"{to_the_second(m):%d-%b-%y}",
        'yyyy"年"m"月"d"日"': lambda m: f"{to_the_second(m):%Y年%m月%d日}",
        "[$-411]yyyy/m/d\\(aaa\\)": lambda m: (
            f"{to_the_second(m):%Y/%m/%d}({'月火水木金土日'[to_the_second(m).weekday()]})"
        ),
    },
    serial,
)
TIMES = cells(
    MOMENTS,
    {
        "yyyy/m/d h:mm:ss": lambda m: f"{to_the_second(m):%Y/%m/%d %H:%M:%S}",
        "yyyy/m/d h:mm": lambda m: f"{to_the_second(m):%Y/%m/%d %H:%M:%S}",
        "yyyy/m/d h:mm:ss AM/PM": lambda m: f"{to_the_second(m):%Y/%m/%d %I:%M:%S %p}",
        "yyyy-mm-dd hh:mm:ss.000": lambda m: f"{m:%Y-%m-%d %H:%M:%S.%f}"[:-3],
    },
    serial,
)
TEXTS = st.text('ab日 &<"', min_size=1).filter(str.strip).map(lambda text: (text, text))
COLUMNS = {
    "valuation_amount": AMOUNTS,
    "fixed_rate_leg1": RATES,
    "proprietary_id": CODES,
    "expiration_date": DATES,
    "execution_timestamp": TIMES,
    "underlying_index_name": TEXTS,
}
ROWS = st.lists(
    st.tuples(*(st.one_of(*[cell] * 4, ERRORS, st.just((None, ""))) for cell in COLUMNS.values())),
    min_size=1,
    max_size=8,
)


def as_values(rows):
    numbers = ("valuation_amount", "fixed_rate_leg1")
    return [{k: Decimal(v) if k in numbers and v[0] != "#" else v for k, v in row.items()} for row in rows]


def sheet_and_csv(rows, merged_column):
    """With the cells of one column merged from top to bottom."""
    header = ["action_type", *COLUMNS]
    rows = [[("NEWT", "NEWT"), *row] for row in rows]
    merges = [(1, merged_column, len(rows), merged_column)] if merged_column and len(rows) > 1 else []
    for row in rows[1:] if merges else ():
        row[merged_column] = (None, rows[0][merged_column][1])
    csv.writer(text := io.StringIO()).writerows([header, *([shown for _, shown in row] for row in rows)])
    return [header, *([cell for cell, _ in row] for row in rows)], merges, text.getvalue()


@each_writer
@settings(max_examples=40)
@given(rows=ROWS, merged_column=st.integers(0, len(COLUMNS)))
def test_a_workbook_loads_as_its_csv(read, write, rows, merged_column):
    sheet, merges, saved = sheet_and_csv(rows, merged_column)
    from_csv = read(saved, timezone="Asia/Tokyo", decimal="dot")
    assert as_values(read(write(sheet, merges), timezone="Asia/Tokyo")) == as_values(from_csv)


def landed(read, write, name, cell, header=None, **layout):
    (row,) = read(write([["action_type", "uti", header or name], ["NEWT", "T", cell]], **layout), timezone="UTC")
    return row[name] if name in row else dict(row["_extra"])[name]


@each_writer
@pytest.mark.parametrize(
    ("name", "cell", "expected"),
    [
        ("valuation_amount", Cell(1234.5678, "#,##0"), "1234.5678"),
        ("valuation_amount", Cell(5_000_000_123, "#,##0,,"), "5000000123"),
        ("valuation_amount", Cell(12345, '0!.0,"万円"'), "12345"),
        ("valuation_amount", Cell(12345, '0\\!.0,"万円"'), "12345"),
        ("valuation_amount", Cell(0, '#,##0;-#,##0;"-"'), "0"),
        ("valuation_amount", Cell(5, '"▲"0'), "-5"),
        ("valuation_amount", Cell(2e15, "#,##0"), "2000000000000000"),
        ("valuation_amount", Cell(0.1 + 0.2), "0.3"),
        ("proprietary_id", Cell(1.234), "1.234"),
        ("proprietary_id", Cell(12.1, "0.00"), "12.10"),
        ("proprietary_id", Cell(1000001, "[<=999]000;[<=9999]000\\-00;000\\-0000"), "100-0001"),
        ("proprietary_id", Cell(46085, "yyyymmdd"), "20260304"),
        ("proprietary_id", Cell(13.5 / 24, "h:mm"), "13:30"),
        ("proprietary_id", Cell("12", '"JP"@'), "JP12"),
        ("expiration_date", Cell(46085, "[$-411]ggge\\.m\\.d"), "2026-03-04"),
        ("expiration_date", Cell(46085.5, "yyyy/m/d h:mm"), "2026-03-04T12:00:00"),
        ("expiration_date", Cell(0, "yyyy/m/d"), "1900-01-00"),
        ("expiration_date", Cell(-1, "yyyy/m/d"), "########"),
        ("expiration_date", Cell(2958465, "yyyy/m/d"), "9999-12-31"),
        ("event_timestamp", Cell(46085.625 - 1e-7, "yyyy/m/d"), "2026-03-04T15:00:00Z"),
        ("notional_amount_leg1", "=1+1", "#UNCALCULATED!"),
        ("desk", Cell(9, "0000"), "0009"),
        ("desk", Cell(0.0075, "0.00%"), "0.75%"),
        ("desk", Cell(-1234.5, '"¥"#,##0'), "-1234.5"),
    ],
)
def test_a_cell_is_read_as_it_shows(read, write, name, cell, expected):
    assert landed(read, write, name, cell) == expected


@each_writer
def test_a_scaled_format_under_a_header_with_that_unit_counts_once(read, write):
    for cell in (Cell(5_000_000_123, "#,##0,,"), Cell(5_000_000_123, '#,##0,,"百万円"'), Cell(5000.000123, "#,##0")):
        assert Decimal(landed(read, write, "valuation_amount", cell, "valuation_amount（百万円）")) == 5_000_000_123
    in_thousands = landed(read, write, "valuation_amount", Cell(5e9, "#,##0,"), "valuation_amount（百万円）")
    assert in_thousands == "5000000000 shown ÷ 1,000"


@each_writer
def test_dates_count_from_1904_where_the_workbook_says_so(read, write):
    assert landed(read, write, "expiration_date", Cell(46085 - 1462, "yyyy/m/d"), from_1904=True) == "2026-03-04"


@pytest.mark.parametrize("number", [14, 31, 55, 57, 58])
def test_japanese_excels_built_in_formats_are_dates(read, number):
    assert landed(read, by_xlsxwriter, "expiration_date", Cell(46085, number)) == "2026-03-04"


def rewritten(content, part, old, new):
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(buffer := io.BytesIO(), "w") as target:
        assert old in source.read(part).decode()
        for name in source.namelist():
            target.writestr(name, source.read(name).decode().replace(old, new) if name == part else source.read(name))
    return buffer.getvalue()


def test_a_reading_is_no_part_of_the_text_and_a_calculated_result_counts(read):
    content = by_xlsxwriter([["action_type", "underlying_index_name", "delta", "uti"], ["NEWT", "日経", "=1-1", "=A9"]])
    content = rewritten(
        content, "xl/sharedStrings.xml", "<t>日経</t>", '<t>日経</t><rPh sb="0" eb="2"><t>ニッケイ</t></rPh>'
    )
    content = rewritten(content, "xl/workbook.xml", ' fullCalcOnLoad="1"', "")
    content = rewritten(
        content, "xl/worksheets/sheet1.xml", '"D2" s="1"><f>A9</f><v>0</v>', '"D2" t="str"><f>A9</f><v></v>'
    )
    assert read(content) == [{"action_type": "NEWT", "underlying_index_name": "日経", "delta": "0"}]


@each_writer
def test_a_percent_cell_gives_the_percent(read, write):
    rows = [["effective_date", "rate_percent"], ["2026-03-02", Cell(0.0075, "0.00%")]]
    assert read(write(rows))[0]["rate_percent"] == "0.75"
    rows = [["price_date", "isin", "clean_price"], ["2026-03-02", "JP1103551K72", Cell(0.995, "0.0%")]]
    assert read(write(rows))[0]["clean_price"] == "99.5"


@each_writer
@pytest.mark.parametrize(("cell", "cause"), [("#N/A", "is the error #N/A"), ("=A1", "a formula with no stored result")])
def test_an_error_refuses_an_own_table_with_its_place(read, write, cell, cause):
    waivers = [["Title"], ["reason", "owner", "expires_on", "trade_id"], ["known", "ops", "2026-12-31", cell]]
    with pytest.raises(RefusedError, match=f"cell D3 of sheet '表': trade_id .*{cause}"):
        read(write(waivers))
    with pytest.raises(RefusedError, match=f"cell B2 of sheet '表': technical_record_id .*{cause}"):
        read(write([["message_id", "technical_record_id", "status"], ["M1", cell, "RJCT"]]))


def test_and_so_it_does_in_a_csv_but_not_in_a_column_that_is_not_read(read):
    with pytest.raises(RefusedError, match="cell B2: name is the error #REF!"):
        read("lei,name,is_reporting_entity\nL,#REF!,true\n")
    assert read("lei,name,is_reporting_entity,memo\nL,#1 Bank,true,#REF!\n")[0]["name"] == "#1 Bank"


@each_writer
def test_merges_fill_their_range_but_make_no_row_and_no_column(read, write):
    rows = [
        ["uti", None, "action_type", "notional_amount_leg1", "notional_amount_leg2"],
        ["T1", None, "NEWT", 5, None],
        [None, None, "MODI", 6, 7],
        ["T2", None, "NEWT", 8, 9],
    ]
    merges = [(0, 0, 0, 1), (1, 0, 2, 1), (1, 3, 1, 4), *((3, place, 4, place) for place in (0, 2, 3, 4))]
    assert [" ".join(row.values()) for row in read(write(rows, merges))] == [
        "T1 NEWT 5 5",
        "T1 MODI 6 7",
        "T2 NEWT 8 9",
    ]


@each_writer
def test_a_note_across_the_table_is_no_row_and_a_second_line_of_a_memo_doubles_no_amount(read, write):
    header = ["trade_id", "settled_date", "settled_face_amount", "memo"]
    assert len(read(write([header, ["以下は3月4日分"], ["T1", "2026-03-04", 5]], [(1, 0, 1, 3)]))) == 1
    with pytest.raises(RefusedError, match="row 2 gives the unit 千円"):
        read(write([header, ["以下は千円単位"], ["T1", "2026-03-04", 5]], [(1, 0, 1, 3)]))
    with pytest.raises(RefusedError, match="row 3: trade_id is empty"):
        read(
            write([header, ["T1", "2026-03-04", 5, "one"], [None, None, None, "two"]], [(1, c, 2, c) for c in range(3)])
        )


def test_an_error_among_exchange_rates_is_named_by_its_cell(read):
    with pytest.raises(RefusedError, match="cell C2: EUR/JPY is the error #N/A"):
        read("Date,USD,EUR\n2026-03-04,150,#N/A\n", rates_in="JPY")
    assert len(read("Date,USD,EUR\n2026-03-04,150,160\n平均,150,160\n", rates_in="JPY")) == 2


def test_errors_are_bad_values_in_reports_and_make_no_trade(daicho):
    rows = [swap("ONE", prior_uti="#N/A", underlying_index_name="#REF!", notional_amount_leg2="=D1", message_id="#N/A")]
    rows += [swap("", uti="#N/A"), swap("", uti="#N/A", execution_timestamp="2020-03-02T02:00:00Z")]
    names = list(rows[0])
    daicho.load_bytes(by_openpyxl([names, *([row.get(name) or None for name in names] for row in rows)]))
    daicho.build_only("fct_findings", "fct_reports")
    query = "select source_row, check_id from fct_findings join fct_reports using (report_id) where rule_id = 'VALUE_DAMAGED'"
    damaged = ["NOTIONAL_AMOUNT_LEG2", "PRIOR_UTI", "RECORD_ID", "UNDERLYING_INDEX_NAME"]
    assert sorted(daicho.rows(query)) == [
        (row, f"{name}_CELL_ERROR") for row, name in [*((2, n) for n in damaged), (3, "UTI"), (4, "UTI")]
    ]
    assert daicho.rows("select trade_id, disposition, underlying_index_name from fct_reports order by source_row") == [
        (A + "ONE", "ACCEPTED", None),
        (None, "REJECTED", None),
        (None, "REJECTED", None),
    ]


@pytest.mark.parametrize("write", [by_xlsxwriter, by_openpyxl])
@settings(max_examples=15)
@given(rows=ROWS)
def test_a_sheet_reads_the_same_in_pieces_with_or_without_parsing_them(read, write, rows):
    sheet, merges, _ = sheet_and_csv(rows * 8, 1)
    content = write([*sheet, *[["NEWT", "=A2", "#N/A"]] * 20], merges)
    with mock.patch.object(xlsx_parts, "PIECE_BYTES", 800):
        in_pieces = read(content, timezone="UTC")
    with mock.patch.object(xlsx_parts, "PIECE_BYTES", 2**30):
        assert in_pieces == read(content, timezone="UTC")


def test_rows_and_cells_need_not_say_where_they_are(read):
    content = by_openpyxl([["action_type", "uti"], ["NEWT", "T1"], ["MODI", "T2"]])
    for place in ("A2", "B2", "2"):
        content = rewritten(content, "xl/worksheets/sheet1.xml", f' r="{place}"', "")
    assert [row["uti"] for row in read(content)] == ["T1", "T2"]
