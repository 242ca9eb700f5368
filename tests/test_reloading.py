"""Files that change, and files that a better reader meets again."""

import os
import shutil

import pytest
from support import ROOT, A, swap, valuation, write_csv
from test_file_forms import as_xlsx
from test_recognition import DTCC

from daicho.ingest import landing, readers
from daicho.workspace import Workspace, ledger

RATES = "rate_date,base_currency,quote_currency,rate,base_units\n"


def in_force(daicho):
    return [
        (load.source_file, load.load_sequence, load.rows_read) for load in ledger.current(Workspace(daicho.workspace))
    ]


def test_a_file_still_being_written_is_refused_and_taken_next_time(daicho, monkeypatch):
    path, write = write_csv(daicho.folder / "day.csv", [swap("ONE")]), landing.write

    def write_while_it_grows(*arguments):
        write_csv(path, [swap("ONE"), swap("TWO")])
        return write(*arguments)

    with monkeypatch.context() as patch:
        patch.setattr(landing, "write", write_while_it_grows)
        assert "still being written" in daicho.run("load", path, expect=2).err
    assert daicho.raw() == []
    daicho.run("load", path)
    assert in_force(daicho) == [("day.csv", 1, 2)]


def test_so_is_one_that_its_writer_holds_open(daicho):
    with (daicho.folder / "rates.csv").open("w") as file:
        if not os.major(os.fstat(file.fileno()).st_dev):
            pytest.skip("only a local disk tells who has a file open")
        print(RATES + "2026-03-02,USD,JPY,1", end="", file=file, flush=True)
        assert "still being written" in daicho.run("load", file.name, expect=2).err
        print("50,", file=file)
    daicho.run("load", file.name)
    assert daicho.raw("fx_rates")[0]["rate"] == "150"


def test_a_file_whose_writer_had_paused_replaces_its_own_beginning(daicho):
    daicho.load([swap("ONE")], "day.csv")
    assert "before it grew" in daicho.load([swap("ONE"), swap("TWO")], "day.csv").out
    assert "both now count" in daicho.load([swap("THREE")], "day.csv").err
    assert in_force(daicho) == [("day.csv", 2, 2), ("day.csv", 3, 1)]


def test_a_better_reader_replaces_the_rows_under_their_old_name_place_and_options(daicho, monkeypatch):
    daicho.load(
        [swap("ONE", event_timestamp="", execution_timestamp="2026-03-02 11:00")], "a.csv", "--timezone", "Asia/Tokyo"
    )
    daicho.load([swap("TWO")], "b.csv")
    monkeypatch.setattr(readers, "VERSION", readers.VERSION + 1)
    renamed = shutil.copy(daicho.folder / "a.csv", daicho.folder / "renamed.csv")
    assert "an older reader" in daicho.run("load", renamed).out
    assert "already loaded as a.csv" in daicho.run("load", renamed).out
    assert in_force(daicho) == [("a.csv", 1, 1), ("b.csv", 2, 1)]
    assert {row["execution_timestamp"] for row in daicho.raw()} == {"2026-03-02T02:00:00Z"}
    assert [load.source_file for load in ledger.withdrawn(Workspace(daicho.workspace))] == ["a.csv"]


@pytest.fixture(scope="module")
def misread(shared_daicho):
    """The first readers, at commit 35e949e, loaded the synthetic files in the fixture's inputs/."""
    shutil.copytree(ROOT / "tests/fixtures/workspace_v1_misread", shared_daicho.workspace)
    shared_daicho.load(
        [swap("ONE"), valuation("ONE", 10, currency="USD"), valuation("ONE", 1000, "2026-03-03", currency="KRW")]
    )
    shared_daicho.load_bytes(RATES + "2026-03-02,EUR,JPY,165,\n2026-03-02,KRW,JPY,10.5,100\n", "euro.csv")
    shared_daicho.load_bytes(RATES + "2026-02-27,USD,JPY,149,\n", "dollar.csv")
    shared_daicho.load_bytes(
        DTCC + "5,,NEWT,2026-03-02T02:00:00Z,1\n6,5.0,TERM,2026-03-03T02:00:00Z,1\n7,nan,NEWT,2026-03-03T02:00:00Z,1\n"
    )
    shared_daicho.run("build")
    shared_daicho.run("report")
    return shared_daicho


def warnings_of(daicho):
    return " ".join(message for (message,) in daicho.rows("select message from fct_build_warnings"))


def test_a_misread_is_warned_of_until_its_file_is_loaded_again(misread, tmp_path):
    report = (misread.workspace / "report/report.html").read_text(encoding="utf-8")
    for words in (
        "an older reader may have misread: 2",
        "dollar.csv, euro.csv, quotes.csv are contradictory, as for EUR/USD/JPY",
    ):
        assert words in warnings_of(misread) and words in report

    mended = misread.copy(tmp_path)
    inputs = mended.workspace / "inputs"
    assert "still counts" in mended.run("load", inputs / "quotes.csv", expect=2).err
    mended.run("run", inputs, "--rates-in", "JPY", "--lang", "ja")
    assert warnings_of(mended) == "trade.xml: the header announces 2 records and the document holds 1."
    assert "ヘッダーのレコード数は2件" in (mended.workspace / "report/report.html").read_text(encoding="utf-8")
    assert mended.rows("select valuation_base from fct_valuations order by valuation_date") == [(1500,), (105,)]
    query = "select check_id, element_number, message like '%TxData/EarlyTermDt%' from fct_findings where check_id ^@ 'XML' order by 1"
    assert (misread.rows(query), mended.rows(query)) == (
        [],
        [("XML_MISSING", None, False), ("XML_UNEXPECTED", None, True)],
    )
    assert mended.rows(
        "select detail from fct_quality_evidence where metric_id = 'reports_with_errors' and trade_id = ?", A + "XML"
    ) == [("XML_STRUCTURE",)]
    assert mended.value("select count(*) from fct_reports") == misread.value("select count(*) from fct_reports")
    assert mended.value("select count(*) from dim_source_files where withdrawn_at is not null") == 2


def test_a_workbook_of_an_older_reader_is_warned_of(daicho, monkeypatch):
    monkeypatch.setattr(readers, "VERSION", 4)
    daicho.load_bytes(as_xlsx(["effective_date", "rate_percent"], ["2026-03-02", 0.75]), "rates.xlsx")
    daicho.run("build")
    assert "may have misread: 1" in warnings_of(daicho)


def test_a_resaved_dtcc_file_keeps_its_chains(misread):
    assert misread.rows("select trade_id, status from dim_trades where is_dtcc order by 1") == [
        ("5", "TERMINATED"),
        ("7", "OUTSTANDING"),
    ]
