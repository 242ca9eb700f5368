import csv
import json
import os
import re
import shutil
import subprocess

import duckdb
import openpyxl
import pytest
import yaml
from support import ROOT, SHARED, A, needs_shared, swap

from daicho.outputs.report.element_names import define_with_names
from daicho.outputs.report.formatting import amount, cell
from daicho.outputs.report.reasons import define_in_language
from daicho.synthetic.parties import DEALERS, FIRM

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")
needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")
ATTACK = "<script>document.title='owned'</script>"


def browse(page, folder, *flags):
    quiet = [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]
    sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
    command = [CHROMIUM, "--headless", *quiet, *sandbox, f"--user-data-dir={folder / 'profile'}", *flags, page.as_uri()]
    return subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout


@needs_chromium
@pytest.mark.parametrize(("language", "verdict"), [("en", "Red: action is needed"), ("ja", "赤：是正が必要です")])
def test_it_opens_with_the_verdict_and_fits_a4(demo, tmp_path, language, verdict):
    demo.run("report", "--lang", language, "--out", tmp_path)
    page = tmp_path / "report.html"
    html = page.read_text(encoding="utf-8")
    assert not re.search(r"https?://|<script|<link|<img|@import", html)
    assert html.index(verdict) < html.index('id="fix_first"') < html.index('id="scorecard"') < html.index('id="method"')

    assert ("e: the start amount" in html, "is not allowed." in html) == (language == "en",) * 2
    assert bool(re.search(r">(fixed_rate_leg1<|notional_amount_leg1: )", html)) == (language == "en")
    assert not re.search(r"<td[^>]*>[^<]*\b\d{4}-\d\d-\d\d", html)

    browse(page, tmp_path, f"--print-to-pdf={tmp_path / 'report.pdf'}")
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)[.\d]* (\d+)", (tmp_path / "report.pdf").read_bytes())
    assert len(sizes) > 3 and set(sizes) <= {(b"594", b"841"), (b"595", b"841"), (b"595", b"842")}

    # The print styles, in a body as wide as A4 within its margins, with a probe that the real page would not run.
    probe = "<style>body{width:182mm}</style><script>document.title=document.body.scrollWidth-document.body.clientWidth</script>"
    page.write_text(
        re.sub("<meta http-equiv.*", "", html).replace("@media print", "@media all") + probe, encoding="utf-8"
    )
    assert "<title>0</title>" in browse(page, tmp_path, "--dump-dom")


def test_every_word_has_both_languages_and_the_same_blanks():
    for key, (english, japanese) in yaml.safe_load(
        (ROOT / "src/daicho/outputs/report/wording.yml").read_bytes()
    ).items():
        assert set(re.findall(r"{\d", english)) == set(re.findall(r"{\d", japanese)), key


def test_an_entity_report_shows_no_other_firms_trades(demo, tmp_path):
    firm = DEALERS[-1].lei
    demo.run("report", "--out", tmp_path)
    demo.run("report", "--entity", firm, "--all-tables", "--out", tmp_path)
    book = openpyxl.load_workbook(tmp_path / "evidence.xlsx", read_only=True)
    assert set(book.sheetnames[1:]) == {path.stem for path in tmp_path.glob("*.csv")}
    everything = "".join(path.read_text(encoding="utf-8") for path in tmp_path.iterdir() if path.suffix != ".xlsx")
    everything += str([list(sheet.values) for sheet in book])
    own = {trade_id for (trade_id,) in demo.rows("select trade_id from fct_reports where reporting_party = ?", firm)}
    shown = set(re.findall(r"SYNT00\w{14}SYN\d{10}", everything)) & {
        t for (t,) in demo.rows("select trade_id from fct_reports")
    }
    assert shown and shown <= own
    assert FIRM.name not in (tmp_path / "report.html").read_text(encoding="utf-8").partition('id="exceptions"')[0]
    margins = list(
        csv.DictReader((tmp_path / "margin_reconciliation.csv").read_text(encoding="utf-8-sig").splitlines())
    )
    theirs = {
        (row["status"], name) for row in margins for name, text in row.items() if name.startswith("their_") and text
    }
    assert theirs == {("BREAK", "their_variation_margin_posted")} and "RECONCILED" in {row["status"] for row in margins}
    assert "not counterparty 1" in demo.run("report", "--entity", A, expect=2).err


def test_one_firms_page_has_the_statistics_and_uti_steps_only_on_request(demo, hostile, tmp_path):
    def shown(daicho, *flags):
        daicho.run("report", "--out", tmp_path, *flags)
        assert (tmp_path / "uti_responsibility.csv").exists()
        html = (tmp_path / "report.html").read_text(encoding="utf-8")
        return [
            text in html for text in ('id="market"', "Who generated the UTI", "--all-tables", "The largest relation")
        ]

    assert shown(hostile) == shown(demo, "--entity", FIRM.lei) == [False, False, True, False]
    assert shown(demo, "--entity", FIRM.lei, "--all-tables") == [True, True, False, False]
    whole = (demo.workspace / "report/report.html").read_text(encoding="utf-8")
    assert "Who generated the UTI" in whole and 'id="market"' in whole and "--all-tables" not in whole


def test_differences_name_their_elements_in_japanese_and_keep_their_values():
    connection = duckdb.connect()
    define_with_names(connection, "ja")
    texts = {
        "fixed_rate_leg2: price ours, 1;2 theirs; desk: a; price: uti": "固定金利 レグ2: price ours, 1;2 theirs; desk: a; 価格: uti",
        "price, desk, delta": "価格, desk, デルタ",
        "the price is not known": "the price is not known",
        None: None,
    }
    assert {text: connection.execute("select with_names(?::string)", [text]).fetchone()[0] for text in texts} == texts


@pytest.fixture(scope="module")
def hostile(shared_daicho):
    rows = [
        swap("ONE", asset_class=ATTACK),
        swap("", uti="=HYPERLINK(1)", cleared="@SUM(1)", notional_amount_leg2="-5"),
    ]
    shared_daicho.load(rows, "<b>.csv")
    shared_daicho.run("run")
    return shared_daicho


def test_reported_text_stays_text(hostile):
    folder = hostile.workspace / "report"
    html = (folder / "report.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in html and "<script" not in html and "&lt;b&gt;.csv" in html
    cells = {
        cell
        for path in folder.glob("*.csv")
        for row in csv.reader(path.read_text(encoding="utf-8").splitlines())
        for cell in row
    }
    assert {"'=HYPERLINK(1)", "'@SUM(1)", "-5"} <= cells
    assert not [cell for cell in cells if cell.startswith(("=", "@", "+"))]


def test_findings_fail_a_run_only_on_request_and_the_summary_says_why(hostile):
    def summary():
        return json.loads((hostile.workspace / "run_summary.json").read_text(encoding="utf-8"))

    assert "reports_with_errors" in hostile.run("run", "--fail-on", "red", expect=1).err
    assert "reports_with_errors" in hostile.run("run", "--fail-on", "amber", expect=1).err
    assert {
        "exit_status": 1,
        "verdict": "RED",
        "reports": {"accepted": 2},
        "as_of_date": "2026-03-02",
    }.items() <= summary().items()
    hostile.run("run", hostile.folder / "absent.csv", expect=2)
    assert list(summary()["files"]["refused"].values()) == ["there is no such file."]


@needs_shared
def test_the_report_on_dtcc_files_says_what_the_feed_cannot_show(daicho):
    daicho.run("load", *(SHARED / "data/dtcc").glob("*2025_12*"))
    daicho.run("build")
    daicho.run("report")
    measured = daicho.rows("select metric_id from fct_quality_scorecard where status <> 'NOT_APPLICABLE'")
    assert {metric_id for (metric_id,) in measured} == {
        *("rejected_reports", "reports_with_errors", "duplicate_reports", "correction_rate", "cancellation_rate"),
        *("abnormal_notional", "abnormal_maturity"),
    }
    html = (daicho.workspace / "report/report.html").read_text(encoding="utf-8")
    assert "not a JFSA submission" in html and "No report is known to be late" not in html


def test_the_first_page_adds_up(demo):
    html = (demo.workspace / "report/report.html").read_text(encoding="utf-8")
    front = html[: html.index('id="scorecard"')]
    exceptions = demo.rows("select status, severity, opened_date::string, resolved_date::string from fct_exceptions")
    tiles = [int(count) for count in re.findall(r"<div><b[^>]*>(\d+)</b>", front)]
    assert [*tiles[:2], tiles[3]] == [
        *(sum(row[:2] == ("OPEN", severity) for row in exceptions) for severity in ("error", "warning")),
        sum(row[0] == "WAIVED" for row in exceptions),
    ]
    movement = re.findall(r'<td class="number">[+−]?(\d+)</td>', front[front.index('class="movement"') :])[:5]
    before, new, mended, closed, now = map(int, movement)
    mended += closed
    assert (new, mended) == tuple(sum((row[place] or "") >= "2026-03-17" for row in exceptions) for place in (2, 3))
    assert before + new - mended == now == tiles[0] + tiles[1] + tiles[3]
    assert "Missing: Day count convention, leg 1" in front and "booking_system = SWAPFEED" in front


def test_the_demos_output_fits_a_screen(demo):
    # A log gets a line of progress every ten seconds. A terminal rewrites one line, and then clears it.
    logged = (demo.workspace / "console.txt").read_text().splitlines()
    lines = [line for line in logged if not line.startswith(("Building:", "Loading "))]
    assert 10 < len(lines) <= 24 and max(len(re.sub(r"/\S+", "", line)) for line in lines) <= 130


@pytest.mark.parametrize(
    ("value", "english", "japanese"),
    [
        (1_234_567_890_123, "1,235 bn", "1.23兆"),
        (-2_345_000_000, "-2.35 bn", "-23.5億"),
        (450_000, "0.45 m", "45.0万"),
        (999, "999", "999"),
    ],
)
def test_amounts(value, english, japanese):
    assert (amount(value), amount(value, "ja")) == (english, japanese)


def test_every_fixed_reason_of_the_bond_marts_has_its_japanese():
    connection = duckdb.connect()
    define_in_language(connection, "ja")
    paths = [*ROOT.glob("models/*/gc_repo/*.sql"), ROOT / "models/marts/jgb/fct_jgb_fails.sql"]
    sql = "".join(
        re.sub(r"--.*|(?s:\{#.*?#\})", "", path.read_text(encoding="utf-8"))
        for path in paths
        if "warnings" not in path.name
    )
    reasons = [
        text
        for text in re.findall("'([^']*)'", sql)
        if re.match(r"([a-j]: )?[a-z]+ [a-z]", text) and not re.search(r"\(|^case ", text)
    ]
    translated = [connection.execute("select in_language(?)", [text]).fetchall()[0][0] for text in reasons]
    assert len(reasons) > 25 and [text for text in translated if re.search("[a-z]+ [a-z]+", text)] == []


def test_a_first_run_whose_only_file_is_refused_still_writes_its_report(daicho):
    (empty := daicho.folder / "empty.csv").touch()
    assert "empty.csv: the file is empty" in daicho.run("run", empty, expect=2).err
    assert "No verdict" in (daicho.workspace / "report/report.html").read_text()


def test_a_line_break_is_a_space_in_prose_and_stays_visible_in_a_reported_value():
    assert [cell("a\r\nb\nc\x1b", column) for column in ("comment", "waiver_reason")] == [r"a b c\x1b"] * 2
    assert cell("a\nb", "reported_value") == r"a\nb"
