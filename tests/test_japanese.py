"""The commands speak Japanese, and store the same whatever the language."""

import argparse
import ast
import codecs
import io
import json
import re
from collections import Counter

import openpyxl
import pytest
from support import ROOT, A, B, Daicho, swap, write_csv

from daicho.cli.arguments import build_parser
from daicho.ingest import bundles
from daicho.ingest.readers import notes
from daicho.language import speaking
from daicho.outputs.exports.delivery import whole_file
from daicho.outputs.exports.details import detail_in_language
from daicho.outputs.exports.execution_notice import MISSING_REASONS
from daicho.outputs.text import display_width
from daicho.workspace import Workspace, ledger
from daicho.wrapping import wrapped

# Tools for developers.
IN_ENGLISH = {"synthetic", "generate"}
SPEAKERS = {
    *("DaichoError", "UsageError", "RefusedError", "UnknownTableError", "UnwritableError"),
    *("say", "print", "tell", "Progress", "error", "refusal", "note_fault", "_mistake"),
}
BOOK = f"book_date,uti,counterparty_1,counterparty_2,notional_amount_leg1\n2026-03-02,U1,{A},{B},"
FPML = '<dataDocument xmlns="http://www.fpml.org/FpML-5/confirmation"/>'


def english_in(text):
    """Each pair of English words, other than in a command."""
    return re.findall(
        r"(?<![\w./-])[A-Za-z][a-z]* [a-z]+(?![\w./-])", re.sub(r"daicho( [a-z0-9]+)+|--[a-z-]+ [a-z]+", "", text)
    )


def bare_words(node):
    """The words that an expression gives as they are, and not through a catalogue."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield from re.findall("(?<![A-Za-z_./-])(?!daicho:)[A-Za-z][a-z]+(?![A-Za-z_./-])", node.value)
    elif isinstance(node, ast.Call):
        name = getattr(node.func, "id", getattr(node.func, "attr", ""))
        for argument in node.args if name in ("printable", "join", "wrapped") else ():
            yield from bare_words(argument)
    elif isinstance(node, ast.IfExp):
        yield from (*bare_words(node.body), *bare_words(node.orelse))
    elif not isinstance(node, ast.Subscript | ast.FormattedValue | ast.comprehension):
        for child in ast.iter_child_nodes(node):
            yield from bare_words(child)


def untranslated_lines(source):
    return [
        call.lineno
        for call in ast.walk(ast.parse(source))
        if isinstance(call, ast.Call)
        and getattr(call.func, "id", getattr(call.func, "attr", "")) in SPEAKERS
        and any(word for argument in call.args for word in bare_words(argument))
    ]


def test_nothing_is_said_in_bare_english():
    paths = [path for path in (ROOT / "src/daicho").rglob("*.py") if path.parent.name not in IN_ENGLISH]
    assert [f"{path}:{line}" for path in paths for line in untranslated_lines(path.read_bytes())] == []


def test_bare_english_is_noticed():
    source = """say(f"Loaded {name}")
print(printable(tr("Done") if ok else name + " failed"))
say(f"{row['name']}: {tr('done')}")"""
    assert untranslated_lines(source) == [1, 2]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", "ファイルが空です"),
        ("甲,乙\n1,2\n", "表の種類を判別できません"),
        (BOOK + "百\n", "2 行目: 想定元本(notional_amount_leg1) '百' は数値ではありません。"),
        (BOOK + "1,2\n", "2 行目: 列が 6 個あり"),
        (BOOK + "#REF!\n", "セル E2"),
        (BOOK.replace("2026-03-02", "03/04/2026") + "1\n", "日と月のどちらが先か"),
        (BOOK.replace("U1", "1.2E+18") + "1\n", "末尾の桁が失われています"),
        (BOOK + "1\n" + BOOK.partition("\n")[2] + "2\n", "2 行目と 3 行目"),
        ("<a/>", "ルート要素が <a>"),
        (b"\0\0ab", "NUL バイト"),
    ],
)
def test_a_refusal_is_in_japanese(daicho, content, expected):
    told = daicho.load_bytes(content, "input.csv", "--lang", "ja", expect=2).err
    assert told.startswith("読み込み不可") and expected in told and english_in(told) == []


def test_a_worker_process_refuses_in_japanese(daicho, monkeypatch):
    monkeypatch.setattr(bundles, "_CHUNKS_READ_HERE", 1)
    told = daicho.load_bytes(FPML.replace("confirmation", "pretrade"), "trade.xml", "--lang", "ja", expect=2).err
    assert "名前空間が" in told


def test_a_load_stores_the_same_in_both_languages(tmp_path):
    (folder := tmp_path / "in").mkdir()
    reports = write_csv(folder / "reports.csv", [swap("ONE", effective_date="2026/3/4", 部署="東京")])
    reports.write_bytes((reports.read_text(encoding="utf-8") + "NEWT,短い行\n").encode("cp932"))
    (folder / "trade.xml").write_text(FPML)
    book = openpyxl.Workbook()
    for line in (BOOK + "1").splitlines():
        book.active.append(line.split(","))
    book.create_sheet("重複").append(["action_type", "uti", "uti"])
    book.save(content := io.BytesIO())
    (folder / "book.xlsx").write_bytes(content.getvalue())

    kept, told = {}, {}
    for language in ("en", "ja"):
        daicho = Daicho(tmp_path / language)
        result = daicho.run("load", folder, "--lang", language)
        loads = [
            vars(load) | {"loaded_at": "", "raw_sha256": ""} for load in ledger.current(Workspace(daicho.workspace))
        ]
        kept[language] = loads, [daicho.raw(kind) for kind in ("reports", "book", "confirmations")]
        told[language] = result.out + result.err
    assert kept["ja"] == kept["en"]
    for english in ("uti heads two columns", "read as cp932", "normalised 1 date", "fields where", "names no trade"):
        assert english in json.dumps(kept["ja"])
    assert "uti の列が2つあります" in told["ja"] and english_in(told["ja"]) == []


def test_a_count_of_spellings_is_told_by_type():
    with speaking("ja"):
        told = notes.told(notes.normalised(Counter(date=1200, code=0, decimal=3)))
    assert told == "表記をそろえた値: 日付 1,200 件, 数値 3 件"


@pytest.mark.parametrize("flags", [(), ("--sql",)])
def test_a_mapping_drafted_in_japanese_is_read_back_with_its_guesses(daicho, flags):
    sample = daicho.folder / "own.csv"
    sample.write_text(f"基準日,取引番号,Our LEI,想定元本(百万円),備考\n2026/3/2,T1,{A},5,至急\n", encoding="utf-8")
    told = daicho.run("mapping", sample, "--kind", "book", *flags, "--lang", "ja").out
    (path,) = (daicho.workspace / "mappings").iterdir()
    assert english_in(told) == [] and "例: 至急" in path.read_text(encoding="utf-8")
    assert "推測のまま" in daicho.run("load", sample, "--lang", "ja", expect=2).err


def test_validate_is_in_japanese(daicho):
    daicho.start_from_an_empty_build()
    rows = [swap(name, notional_currency_leg1="円", message_id="M", technical_record_id="1") for name in ("ONE", "TWO")]
    with (path := write_csv(daicho.folder / "reports.csv", rows)).open("a") as file:
        file.write("NEWT,short\n")
    told = daicho.run("validate", path, "--lang", "ja", expect=1).out
    for expected in (
        "エラー  UNREADABLE",
        "エラー  IDS",
        "レグ1 notional_currency_leg1（項目番号",
        "このままでは送信できません",
    ):
        assert expected in told
    assert english_in(told) == []


def test_japanese_is_wrapped_by_its_width_and_never_inside_a_code():
    text = "あ" * 57 + "。" + "い" * 45 + "notional_amount_leg1_and_more" + "う" * 60
    with speaking("ja"):
        lines = wrapped(text, "  ", "  ").splitlines()
    assert "".join(map(str.strip, lines)) == text and max(map(display_width, lines)) <= 116
    assert lines[1].startswith("  あ。") and lines[2].startswith("  notional_amount_leg1_and_more")


def test_the_detail_of_a_draft_is_in_the_language():
    details = ["Book of 2026-03-02: cleared: Y booked, N reported", "Confirmation of 2026-03-02: like U1"]
    assert list(map(detail_in_language, details)) == details
    with speaking("ja"):
        assert list(map(detail_in_language, details)) == [
            "2026-03-02 の帳簿: 清算済み: Y（帳簿）、N（報告）",
            "2026-03-02 のコンファメーション: 類似の取引 U1",
        ]


def test_each_reason_for_not_notifying_is_listed_for_translation():
    names = ("int_jgb_repo_lines", "int_jgb_outright_lines", "fct_jgb_execution_notice_lines")
    models = "".join(next((ROOT / "models").rglob(f"{name}.sql")).read_text(encoding="utf-8") for name in names)
    assert set(re.findall("then '([a-z]+ [^']+)'", models)) == set(MISSING_REASONS)


def test_a_written_table_has_the_mark_that_excel_needs(tmp_path):
    with whole_file(path := tmp_path / "to_do.csv") as file:
        file.write("帳簿\n")
    assert path.read_bytes() == codecs.BOM_UTF8 + "帳簿\n".encode()
    with whole_file(path) as file:
        file.write("book\n")
    assert path.read_bytes() == b"book\n"


def test_every_commands_help_and_a_wrong_flag_are_in_japanese(daicho):
    def commands(parser):
        yield []
        for action in parser._actions:
            for name, inner in action.choices.items() if isinstance(action, argparse._SubParsersAction) else ():
                yield from ([name, *rest] for rest in commands(inner))

    daicho.run("config", "language", "ja")
    told = [daicho.run(*command, "--help").out for command in commands(build_parser())]
    told += [
        daicho.run(*words, expect=2).err
        for words in (["load"], ["sql", "1", "--format", "x"], ["replay", "x"], ["exceptions", "E-NONE"])
    ]
    assert len(told) > 25 and {*english_in("\n".join(told))} <= {"Great Expectations"}
    assert "usage:" in daicho.run("--help", "--lang", "en").out


def test_lists_and_stories_are_in_japanese(demo):
    commands = [["build"], ["exceptions"], ["exceptions", "--by", "desk"], ["config"]]
    by_kind = "select min(exception_id), min(trade_id) from fct_exceptions where kind <> 'REJECTION' group by kind"
    for exception_id, trade_id in demo.rows(by_kind):
        commands += [["exceptions", exception_id], ["explain", trade_id]]
    told = [demo.run(*command, "--lang", "ja") for command in commands]
    assert english_in("\n".join(result.out + result.err for result in told)) == []
