from datetime import date

import duckdb
import openpyxl
from python_calamine import CalamineWorkbook

from daicho.language import speaking
from daicho.outputs.report.evidence import write_csvs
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


def test_japanese_headings_and_widths_by_what_is_displayed(tmp_path):
    connection = duckdb.connect()
    connection.execute(
        "create table breaks as select 1 as notional_amount_leg2, repeat('台', 20) as owner, 1 as odd, 'price' as column_name"
    )
    with speaking("ja"):
        write_workbook(connection, tmp_path, {"breaks.csv": 1}, words_in("ja"), 8)
    book = openpyxl.load_workbook(tmp_path / "evidence.xlsx")
    sheet = book["相手方との不一致"]
    assert [*sheet.values] == [("想定元本 レグ2", "担当", "odd", "項目"), (1, "台" * 20, 1, "価格 (price)")]
    assert [sheet.column_dimensions[letter].width for letter in "ABC"] == [18, 44, 7]
    assert [*book["目次"].values][1] == ("相手方との不一致", 1, 1, "", "breaks.csv")


def test_a_csv_has_a_byte_order_mark_if_it_needs_one_or_is_asked_for(tmp_path):
    connection = duckdb.connect()
    connection.execute("create table plain as select 'a' as text")
    connection.execute("create table late as select repeat('a', 1100000) as text union all select '円金利'")
    for has_bom, plain in ((False, b"text\na\n"), (True, b"\xef\xbb\xbftext\na\n")):
        write_csvs(connection, tmp_path, has_bom, ["plain", "late"])
        assert (tmp_path / "plain.csv").read_bytes() == plain
        assert (tmp_path / "late.csv").read_text(encoding="utf-8") == f"\ufefftext\n{'a' * 1100000}\n円金利\n"
