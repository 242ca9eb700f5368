"""A desk's workbook goes out, is filled in, comes back, and shows wherever the exception does."""

import csv
import io
import json
from datetime import date, datetime

import openpyxl
import pytest
from support import A, B, Daicho, read_rows, swap

from daicho.errors import RefusedError
from daicho.outputs.exceptions.desk_lists import file_names

RATES, FX = "金利/デスク", "=FX"
ROOT_CAUSE = "<b>単位の誤り</b>"


def booked(name, desk, **changes):
    row = {"book_date": "2026-03-06", "counterparty_1": A, "uti": A + name, "trade_reference": f"00{name}"}
    return row | {"desk": desk, "fixed_rate_leg1": "0.0125"} | changes


def rows_of(path):
    header, *rows = openpyxl.load_workbook(path).active.iter_rows(values_only=True)
    return [dict(zip(header, row, strict=True)) for row in rows]


def fill(path, target, wanted, **cells):
    book = openpyxl.load_workbook(path)
    header = [cell.value for cell in book.active[1]]
    for row in book.active.iter_rows(min_row=2):
        if wanted in [cell.value for cell in row]:
            for title, value in cells.items():
                row[header.index(title)].value = value
    book.save(target)
    return target


@pytest.fixture(scope="module")
def desks(tmp_path_factory):
    daicho = Daicho(tmp_path_factory.mktemp("desks"))
    reports = [swap(name, fixed_rate_leg1="0.125") for name in ("ONE", "TWO")] + [swap("CODE", confirmed="=1+1")]
    daicho.load(reports)
    daicho.load([booked("ONE", RATES), booked("TWO", RATES), booked("CODE", FX)], "book.csv")
    daicho.load([{"lei": B, "name": "乙銀行", "is_reporting_entity": "false"}], "entities.csv")
    daicho.run("build")
    for language in ("en", "ja"):
        daicho.run(
            "exceptions", "--by", "desk", "--format", "xlsx", "--out", daicho.folder / language, "--lang", language
        )
    query = "select substr(trade_id, 21), exception_id, group_id from fct_exceptions where kind = 'BOOK' or rule_id = 'VALUE_CODE'"
    daicho.ids = {name: (one, group) for name, one, group in daicho.rows(query)}
    (one, group), code = daicho.ids["ONE"], daicho.ids["CODE"][0]

    daicho.load([{"exception_id": group.lower(), "root_cause": ROOT_CAUSE}], "whole group.csv")
    sent, returned = daicho.folder / "ja/金利_デスク.xlsx", daicho.folder / "returned.xlsx"
    fill(sent, returned, one, **{"コメント": "調査中\n2行目", "対応期限": datetime(2026, 3, 31), "記入者": "山田"})
    daicho.run("load", returned)
    # It is saved again, with another row filled in.
    daicho.second_load = daicho.run("load", fill(returned, returned, daicho.ids["TWO"][0], **{"コメント": "確認済み"}))
    daicho.run("exceptions", "--format", "csv", "--out", listed := daicho.folder / "list.csv")
    rows = list(csv.DictReader(io.StringIO(listed.read_text(encoding="utf-8-sig"))))
    for row in rows:
        row |= {"comment": "Asked the vendor", "owner": "Middle office"} if row["exception_id"] == code else {}
    daicho.load([*rows, {"exception_id": "E-NONE", "comment": "Lost"}], "list back.csv")
    waiver = {"reason": "Known", "owner": "Desk", "expires_on": "2026-12-31"}
    query = "select group_id from fct_exceptions where metric_id = 'missing_valuation'"
    daicho.waived_group = daicho.rows(query)[0][0]
    daicho.load(
        [
            waiver | named
            for named in ({"exception_id": daicho.waived_group}, {"exception_id": one[:8]}, {"trade_id": "00ONE"})
        ],
        "waivers.csv",
    )
    daicho.built = daicho.run("build")
    return daicho


def test_a_workbook_has_the_cause_the_deal_the_two_values_and_empty_columns(desks):
    assert {path.name for path in (desks.folder / "en").iterdir()} == {"金利_デスク.xlsx", "=FX.xlsx"}
    (row,) = [
        row for row in rows_of(desks.folder / "en/金利_デスク.xlsx") if row["Exception ID"] == desks.ids["ONE"][0]
    ]
    assert row["What is wrong"] == "Fixed rates are 10 times the book's (interest rate swaps)"
    assert [row[name] for name in ("Deal number", "Counterparty", "Reported", "Other value", "Taken from")] == [
        *("00ONE", "乙銀行", "0.125", "0.0125", "Book")
    ]
    assert "unit" in row["What to do"]
    assert [row[name] for name in ("Comment", "Root cause", "Due date")] == [None] * 3


def test_the_workbooks_have_each_open_exception_once(desks):
    listed = [row["要対応事項ID"] for path in (desks.folder / "ja").iterdir() for row in rows_of(path)]
    assert sorted(listed) == [
        one for (one,) in desks.rows("select exception_id from fct_exceptions where status <> 'RESOLVED' order by 1")
    ]


def test_a_waiver_takes_a_groups_id_and_one_with_an_unknown_id_is_warned_of(desks):
    assert desks.rows("select group_id, count(*) from fct_exceptions where status = 'WAIVED' group by 1") == [
        (desks.waived_group, 3)
    ]
    assert "or whose trade_id is no known UTI: 2, the first on row 3" in desks.built.err


def test_a_remark_under_the_list_is_no_fault(tmp_path):
    assert read_rows(tmp_path / "list.csv", "取引番号,要対応事項ID,コメント\nD1,E-1,済\n以上,,\n")[0]["comment"] == "済"


def test_a_reported_formula_stays_text(desks):
    cells = [
        cell
        for row in openpyxl.load_workbook(desks.folder / "en/=FX.xlsx").active
        for cell in row
        if cell.value == "=1+1"
    ]
    assert [cell.data_type for cell in cells] == ["s"]


def test_each_thing_said_is_recorded_once(desks):
    ids = desks.ids
    query = (
        "select exception_id, comment, root_cause, due_on, author from fct_exception_comments order by comment_number"
    )
    assert desks.rows(query) == [
        (ids["ONE"][1], None, ROOT_CAUSE, None, None),
        (ids["ONE"][0], "調査中\n2行目", None, date(2026, 3, 31), "山田"),
        (ids["TWO"][0], "確認済み", None, None, None),
        (ids["CODE"][0], "Asked the vendor", None, None, None),
        ("E-NONE", "Lost", None, None, None),
    ]
    assert "--replace" not in desks.second_load.err
    assert "comments on an id that no exception or group has: 1" in desks.built.err


def test_an_exception_has_the_latest_of_its_own_and_its_groups(desks):
    query = "select latest_comment, latest_root_cause, latest_due_on, owner from fct_exceptions where exception_id = ?"
    assert desks.rows(query, desks.ids["TWO"][0]) == [("確認済み", ROOT_CAUSE, None, None)]
    assert desks.rows(query, desks.ids["CODE"][0]) == [("Asked the vendor", None, None, "Middle office")]


def test_they_show_in_the_lists_the_story_and_the_next_workbook(desks, tmp_path):
    one, group = desks.ids["ONE"]
    for command in (["exceptions"], ["exceptions", one], ["exceptions", group], ["explain", "00ONE"]):
        out = desks.run(*command).out
        assert ROOT_CAUSE in out and "2026-03-31" in out, command
    (row,) = json.loads(desks.run("exceptions", one, "--format", "json").out)
    assert row["latest_comment"] == "調査中\n2行目" and "comment" not in row
    desks.run("exceptions", one, "--format", "xlsx", "--out", tmp_path)
    (row,) = rows_of(tmp_path / "exceptions.xlsx")
    assert row["Recorded so far"] == f"調査中\n2行目\nRoot cause: {ROOT_CAUSE}\nDue 2026-03-31"
    assert row["Comment"] is None


def test_the_pack_has_the_root_cause_or_says_that_there_is_none(desks, tmp_path):
    desks.run("exceptions", desks.ids["ONE"][1], "--pack", tmp_path / "one")
    page = (tmp_path / "one/notification.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;単位の誤り" in page and "確認済み" in page and "(1 of 2)" in page
    assert "調査中 2行目" in page
    assert "Asked the vendor" not in page + (tmp_path / "one/comments.csv").read_text(encoding="utf-8")
    desks.run("exceptions", desks.ids["CODE"][1], "--pack", tmp_path / "code", "--lang", "ja")
    assert "未記録" in (tmp_path / "code/notification.html").read_text(encoding="utf-8")


def test_a_workbook_that_is_filled_in_is_not_written_over_until_it_is_loaded(desks, tmp_path):
    daicho, command = (
        desks.copy(tmp_path),
        ("exceptions", "--by", "desk", "--format", "xlsx", "--out", tmp_path / "out"),
    )
    daicho.run(*command)
    daicho.run(*command)
    path = tmp_path / "out/=FX.xlsx"
    before = fill(path, path, desks.ids["CODE"][0], **{"Root cause": "Not loaded yet"}).read_bytes()
    assert "has not been loaded" in daicho.run(*command, expect=2).err
    assert path.read_bytes() == before
    daicho.run("load", path)
    daicho.run(*command)
    assert path.read_bytes() != before


def test_a_csv_for_excel_has_a_mark_and_one_on_stdout_has_none(desks, tmp_path):
    assert (desks.folder / "list.csv").read_bytes().startswith(b"\xef\xbb\xbfexception_id,")
    assert desks.run("exceptions", "--format", "csv").out.startswith("exception_id,")
    desks.run("sql", "select '金利' as desk", "--format", "csv", "--out", tmp_path / "q.csv")
    assert (tmp_path / "q.csv").read_bytes() == "desk\n金利\n".encode("utf-8-sig")


def test_any_value_gives_a_file_name_of_its_own():
    values = ["FX", "fx", "a/b", "a\\b", "..", "CON", "aux.1", "(none)", None, "あ" * 200]
    assert list(file_names(values, "(none)").values()) == [
        *("FX", "fx (2)", "a_b", "a_b (2)", "_", "_CON", "_aux.1", "(none)", "(none) (2)", "あ" * 53)
    ]


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("exception_id,comment", {"exception_id": "E-1", "comment": "a"}),
        ("Exception ID,Root cause", {"exception_id": "E-1", "root_cause": "a"}),
        ("exception_id,comment,comment", {"exception_id": "E-1", "comment": "b"}),
        ("exception_id,comment,owner,expires_on,reason", {"note": "a", "reason": "c"}),
    ],
)
def test_comments_are_told_from_waivers(tmp_path, header, expected):
    cells = ["E-1", "a", "b", "2026-03-31", "c"][: header.count(",") + 1]
    (row,) = read_rows(tmp_path / "list.csv", f"{header}\n{','.join(cells)}\n")
    assert expected.items() <= row.items()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("exception_id,group_id,severity,check_id\nE-1,G-1,error,X\n", "Add comment, root_cause or due_on"),
        ("exception_id,reason,owner,comment\nE-1,a,b,c\n", "looks like waivers but lacks expires_on"),
        ("exception_id,due_on\nE-1,next week\n", "next week"),
        ("取引番号,コメント,根本原因,対応期限,記入者\nD1,a,,,\n", "without its column Exception ID"),
    ],
)
def test_a_list_that_cannot_be_recorded_is_refused_with_the_cause(tmp_path, text, cause):
    with pytest.raises(RefusedError, match=cause):
        read_rows(tmp_path / "list.csv", text)
