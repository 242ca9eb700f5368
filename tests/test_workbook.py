from datetime import date

import duckdb
import openpyxl
from python_calamine import CalamineWorkbook

from daicho.outputs.report.formatting import words_in
from daicho.outputs.report.workbook import write_workbook

TEXTS = [
    "=HYPERLINK(1)",
    "00123",
    "1E5",
    "2026-03-02",
    "<r><t>x</t></r>",
    "https://example.invalid",
    "台帳",
    " a & b\n",
]


def test_text_stays_text_no_digit_is_lost_and_a_short_sheet_says_so(tmp_path):
    connection = duckdb.connect()
    connection.execute("create table texts as select unnest(?) as text", [TEXTS])
    connection.execute(
        "create table kinds as select 12.5 as short, 12345678901234567.89 as long, date '2026-03-02' as day from range(9)"
    )
    write_workbook(connection, tmp_path, {"texts.csv": 8, "kinds.csv": 9}, words_in("en"), 8)
    book = openpyxl.load_workbook(tmp_path / "evidence.xlsx")
    assert [(cell.value, cell.data_type) for (cell,) in book["texts"].iter_rows(2)] == [
        (text, "s") for text in sorted(TEXTS)
    ]
    short, long, day = (cell.value for cell in book["kinds"][2])
    assert (short, long, day.date(), book["kinds"].max_row) == (12.5, "12345678901234567.89", date(2026, 3, 2), 9)
    assert [(*row[:3], bool(row[3])) for row in book["Contents"].values][1:] == [
        ("texts", 8, 8, False),
        ("kinds", 8, 9, True),
    ]
    assert [path.name for path in tmp_path.iterdir()] == ["evidence.xlsx"]


def test_empty_cells_early_dates_times_and_overlong_text(tmp_path):
    connection = duckdb.connect()
    connection.execute(
        """create table kinds as select null::date as empty, date '1900-01-01' as early, timestamp '2026-03-02 01:02:03' as moment,
            -0.50 as negative, 1234567890123456 as long, repeat('&', 40000) as text"""
    )
    write_workbook(connection, tmp_path, {"kinds.csv": 1}, words_in("ja"), 8)
    row = [cell.value for cell in openpyxl.load_workbook(tmp_path / "evidence.xlsx")["kinds"][2]]
    assert row == [None, "1900-01-01", "2026-03-02T01:02:03Z", -0.5, "1234567890123456", "&" * 32_766 + "…"]


def test_a_cell_is_cut_as_excel_counts_characters(tmp_path):
    texts = ["𠮷" * 16_383, "𠮷" * 40_000, "𠮷" + "a" * 32_765, "𠮷" + "a" * 32_766]
    connection = duckdb.connect()
    connection.execute("create table long as select ? as a, ? as b, ? as c, ? as d", texts)
    write_workbook(connection, tmp_path, {"long.csv": 1}, words_in("en"), 8)
    row = [cell.value for cell in openpyxl.load_workbook(tmp_path / "evidence.xlsx")["long"][2]]
    assert row == [texts[0], "𠮷" * 16_382 + "…", texts[2], "𠮷" + "a" * 32_764 + "…"]


def test_characters_that_xml_cannot_hold_come_back(tmp_path):
    texts = ["a\x01b", "a\rb", "a_x0041_b"]
    connection = duckdb.connect()
    connection.execute("create table texts as select unnest(?) as text, true as flag", [texts])
    write_workbook(connection, tmp_path, {"texts.csv": 3}, words_in("en"), 8)
    sheet = CalamineWorkbook.from_path(tmp_path / "evidence.xlsx").get_sheet_by_name("texts")
    assert sheet.to_python() == [["text", "flag"], *([text, True] for text in texts)]
