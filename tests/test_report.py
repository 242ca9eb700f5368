import csv
import json
import os
import re
import shutil
import subprocess

import pytest
import yaml
from support import ROOT, SHARED, A, needs_shared, swap

from daicho.synthetic.parties import DEALERS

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
    for key, (english, japanese) in yaml.safe_load((ROOT / "src/daicho/report/wording.yml").read_bytes()).items():
        assert set(re.findall(r"{\d}", english)) == set(re.findall(r"{\d}", japanese)), key


def test_an_entity_report_shows_no_other_firms_trades(demo, tmp_path):
    firm = DEALERS[-1].lei
    demo.run("report", "--out", tmp_path)
    demo.run("report", "--entity", firm, "--out", tmp_path)
    everything = "".join(path.read_text(encoding="utf-8") for path in tmp_path.iterdir())
    own = {trade_id for (trade_id,) in demo.rows("select trade_id from fct_reports where reporting_party = ?", firm)}
    shown = set(re.findall(r"SYNT00\w{14}SYN\d{10}", everything)) & {
        t for (t,) in demo.rows("select trade_id from fct_reports")
    }
    assert shown and shown <= own
    assert DEALERS[0].name not in everything
    assert "not counterparty 1" in demo.run("report", "--entity", A, expect=2).err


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
