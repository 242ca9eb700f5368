"""An ordinary file lands the same rows as a clean one, or is refused with the option that settles it."""

import gzip
import io
import zipfile
from datetime import date, datetime
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlwt

HEADER = ["action_type", "effective_date", "notional_amount_leg1", "fixed_rate_leg1", "underlying_index_name"]
CLEAN = dict(zip(HEADER, ["NEWT", "2026-03-04", "1234567.5", "0.0125", "Index"], strict=True))


def table(*rows, delimiter=",", header=HEADER):
    return "".join(delimiter.join(row) + "\r\n" for row in (header, *(rows or [CLEAN.values()])))


def landed(daicho, content, *flags):
    daicho.load_bytes(content, "input", *flags)
    return [{name: value for name, value in row.items() if not name.startswith("_")} for row in daicho.raw()]


def zipped(content, name="inner.csv"):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return buffer.getvalue()


def as_xlsx(*rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append(row)
    workbook.save(buffer := io.BytesIO())
    return buffer.getvalue()


def as_xls(*rows):
    sheet = (workbook := xlwt.Workbook()).add_sheet("Sheet1")
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            sheet.write(r, c, value, xlwt.easyxf(num_format_str="YYYY/M/D" if isinstance(value, date) else "General"))
    workbook.save(buffer := io.BytesIO())
    return buffer.getvalue()


def as_parquet(columns):
    pq.write_table(pa.table(columns), buffer := io.BytesIO())
    return buffer.getvalue()


TYPED = ["NEWT", date(2026, 3, 4), 1234567.5, 0.0125, "Index"]
FORMS = {
    "bom": table().encode("utf-8-sig"),
    "utf-16": table(delimiter="\t").encode("utf-16"),
    "utf-16 unmarked": table().encode("utf-16-le"),
    "semicolons": table(["NEWT", "04.03.2026", "1.234.567,5", "0,0125", "Index"], delimiter=";"),
    "thousands": table(["NEWT", "2026/3/4", '"1,234,567.5"', "1.25%", " Index "]),
    "full width": table(["ＮＥＷＴ", "令和８年３月４日", "１，２３４，５６７．５", "０．０１２５", "Index"]).encode(
        "cp932"
    ),
    "compact": table(["NEWT", "20260304", "1.2345675E+06", "1.25E-02", "Index"]),
    "title and blanks": "Trades of March\r\n\r\n" + table([], CLEAN.values(), [""] * 5, ["  "]),
    "trailing separators": table([*CLEAN.values(), "", ""]),
    "no last newline": table().rstrip(),
    "bare returns": table().replace("\n", ""),
    "english headers": table(
        header=[
            "Action Type",
            " EFFECTIVE  DATE",
            "Notional amount - Leg 1",
            "Fixed rate (leg1)",
            "Name of the underlying index",
        ]
    ),
    "japanese headers": table(
        header=["アクションタイプ", "発効日", "想定元本 Leg1", "固定金利（レグ1）", "参照資産名称"]
    ).encode("cp932"),
    "xlsx": as_xlsx(["Title"], [], HEADER, TYPED),
    "xls": as_xls(HEADER, TYPED),
    "parquet": as_parquet(
        {name: [value] for name, value in zip(HEADER, TYPED, strict=True)} | {"fixed_rate_leg1": [Decimal("0.01250")]}
    ),
    "zip": zipped(table()),
    "gzip": gzip.compress(table().encode(), mtime=0),
    "zipped workbook": zipped(as_xlsx(HEADER, TYPED), "inner.xlsx"),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_form_gives_the_clean_row(daicho, form):
    assert landed(daicho, FORMS[form]) == [CLEAN]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp932", "㈱髙①"),
        ("cp932", "日経平均株価"),
        ("cp932", "ﾐｽﾞﾎｷﾞﾝｺｳ"),
        ("gb18030", "沪深300指数"),
        ("gb18030", "中国银行股份有限公司"),
        ("cp1252", "Société Générale"),
        ("cp1252", "Moody’s €"),
    ],
)
def test_an_encoding_is_told_from_one_word_deep_in_the_file(daicho, encoding, name):
    rows = [CLEAN.values()] * 120_000 + [(CLEAN | {"underlying_index_name": name}).values()]
    daicho.load_bytes(table(*rows).encode(encoding))
    (path,) = (daicho.workspace / "raw/reports").iterdir()
    assert pq.read_table(path)["underlying_index_name"][-1].as_py() == name


def column(name, *values, delimiter=","):
    return table(*(["NEWT", f'"{value}"'] for value in values), header=["action_type", name], delimiter=delimiter)


@pytest.mark.parametrize(
    ("name", "values", "flags", "expected"),
    [
        ("effective_date", ["03/04/2026", "13/04/2026"], [], ["2026-04-03", "2026-04-13"]),
        ("effective_date", ["03/04/2026", "04/13/2026"], [], ["2026-03-04", "2026-04-13"]),
        ("effective_date", ["03/04/2026"], ["--date-order", "dmy"], ["2026-04-03"]),
        (
            "effective_date",
            ["平成元年1月8日", "R1.5.1", "4 Mar 2026", "2026-02-30"],
            [],
            ["1989-01-08", "2019-05-01", "2026-03-04", "2026-02-30"],
        ),
        (
            "event_timestamp",
            ["2026-03-04T08:00:00+09:00", "2026-03-04 1:02:03.5Z"],
            [],
            ["2026-03-03T23:00:00Z", "2026-03-04T01:02:03Z"],
        ),
        (
            "event_timestamp",
            ["2026/3/4 9:00", "2026/3/4 1:30 PM"],
            ["--timezone", "Asia/Tokyo"],
            ["2026-03-04T00:00:00Z", "2026-03-04T04:30:00Z"],
        ),
        ("event_timestamp", ["2026-11-01 01:30"], ["--timezone", "America/New_York"], ["2026-11-01 01:30"]),
        ("valuation_amount", ["1.234", "5,5"], [], ["1234", "5.5"]),
        ("valuation_amount", ["1,234", "5.5"], [], ["1234", "5.5"]),
        ("valuation_amount", ["1,234"], ["--decimal", "comma"], ["1.234"]),
        ("valuation_amount", ["▲1,000,000", "(5)", "1.23457E+11"], [], ["-1000000", "-5", "1.23457E+11"]),
        ("other_payment_date", ["2026/3/4; 2026/3/5"], [], ["2026-03-04;2026-03-05"]),
    ],
)
def test_spellings(daicho, name, values, flags, expected):
    assert [row[name] for row in landed(daicho, column(name, *values), *flags)] == expected


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (column("effective_date", "03/04/2026"), ["row 2", "--date-order"]),
        (column("effective_date", "13/04/2026", "04/13/2026"), ["row 2", "row 3"]),
        (column("valuation_amount", "7", "1,234"), ["row 3", "--decimal"]),
        (column("valuation_amount", "1.234", delimiter=";"), ["--decimal"]),
        (column("event_timestamp", "2026-03-04 09:00"), ["--timezone"]),
        (as_xlsx(["action_type", "event_timestamp"], ["NEWT", datetime(2026, 3, 4, 9)]), ["--timezone"]),
        (column("underlying_index_name", "ﾐｽﾞﾎ").encode("cp932"), ["line 2", "--encoding"]),
        (column("underlying_index_name", "日経平均").encode() + b"NEWT,\xff\r\n", ["line 3", "utf-8"]),
        (column("Notional amount", "5"), ["notional_amount_leg1, notional_amount_leg2"]),
        ("action_type,uti,UTI\nNEWT,a,b\n", ["two columns"]),
        ('action_type,uti\nNEWT,"open\nNEWT,b\nNEWT,c\n', ["row 2", "quote"]),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(daicho, content, words):
    message = daicho.load_bytes(content, expect=2).err
    assert all(word in message for word in ["input.csv", *words]), message
    assert daicho.raw() == []


def test_a_column_of_the_firms_own_is_not_taken_for_a_misspelling(daicho):
    told = daicho.load_bytes("action_type,uti,booking_system\nNEWT,A1,CORE\n").err
    assert "unknown column 'booking_system'" in told and "nearest" not in told


def test_nothing_is_lost_and_everything_odd_is_said(daicho):
    result = daicho.load_bytes(
        "Title\naction_type,efective_date,expiration_date\n\nNEWT,x,2031/3/4\nNEWT,1,2,3\nMODI,,\nTotal,,2\n"
    )
    assert "the nearest known name is effective_date" in result.err
    assert "1 spelling normalised" in result.out and "2 unreadable" in result.out
    rows = {row["_source_row"]: row for row in daicho.raw()}
    assert (rows[4]["_extra"], rows[4]["_original"]) == ([("efective_date", "x")], [("expiration_date", "2031/3/4")])
    assert (rows[5]["_raw_text"], rows[6]["action_type"], rows[7]["_unreadable_reason"]) == (
        "NEWT,1,2,3",
        "MODI",
        "a total",
    )


def test_an_identifier_that_a_spreadsheet_damaged_is_named(daicho):
    assert (
        "damaged by a spreadsheet"
        in daicho.load_bytes(as_xlsx(["action_type", "uti"], ["NEWT", 1545451234567890123])).err
    )
    assert "damaged by a spreadsheet" in daicho.load_bytes("lei,is_reporting_entity\n1.54545E+18,true\n", expect=2).err


@pytest.mark.parametrize("quoted_row", [None, 3, 150])
def test_rows_keep_their_numbers_across_the_parts_of_a_large_file(daicho, monkeypatch, quoted_row):
    monkeypatch.setattr("daicho.ingest.readers.limits.ROW_BYTES", 200)
    lines = {row: "short" if row % 17 == 0 else "" if row % 23 == 0 else f"NEWT,T{row}" for row in range(2, 300)}
    lines |= {quoted_row: f'NEWT,"T{quoted_row}"'} if quoted_row else {}
    daicho.load_bytes("\r\n".join(["action_type,uti", *lines.values(), ""]))
    landed = {row["_source_row"]: row.get("uti") or row["_raw_text"] for row in daicho.raw()}
    assert landed == {row: "short" if line == "short" else f"T{row}" for row, line in lines.items() if line}
