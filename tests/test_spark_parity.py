"""Run by scripts/test-spark."""

import shutil
import subprocess
import sys
from random import Random

import exception_cases
import own_book_cases
import pytest
import test_confirmations
import test_confirmed_histories
from fpml_cases import write_all
from random_books import random_trade
from random_histories import as_row, history
from repository_support import held
from support import SHARED, Daicho, write_csv
from test_incremental import random_files, random_state
from test_ordinary_day import AMENDING, EXPOSED, RESENDING
from test_reconciliation import TERMS, pair
from test_validation import NEW_TRADES, swap
from test_what_comes_back import ALLEGED, HELD, MON, WED, page
from test_what_comes_back import theirs as alleged

from daicho.build import spark_build
from daicho.errors import DaichoError
from daicho.ingest.load import load
from daicho.synthetic.generate import generate
from daicho.workspace import Workspace

pytestmark = pytest.mark.spark


def test_a_load_that_spark_does_not_see_stops_the_build(daicho):
    daicho.load([swap("SEEN")], "seen.csv")
    workspace = Workspace(daicho.workspace)
    seen = shutil.copytree(workspace.raw / "reports", daicho.folder / "seen")
    with workspace.writing(), spark_build._session(workspace, "local[1]") as spark:
        spark.sql("create schema raw")
        spark.sql(f"create table raw.reports (uti string) using parquet location 'file:{seen}'")
        spark_build._refuse_unseen_loads(spark, workspace)
        load(workspace, [write_csv(daicho.folder / "unseen.csv", [swap("UNSEEN")])])
        with pytest.raises(DaichoError, match="only 1 of the workspace's 2 loads"):
            spark_build._refuse_unseen_loads(spark, workspace)


def test_every_mart_is_the_same_on_a_cluster_of_two_executors(tmp_path):
    duck, random = Daicho(tmp_path / "duckdb"), Random(1)
    duck.run("load", generate(duck.folder, 150).folder)
    duck.load([as_row(f"T{number}", entry) for number in range(300) for entry in history(random)], "histories.csv")
    duck.load([swap(name, **changes) for name, (changes, _) in NEW_TRADES.items()], "faults.csv")
    duck.load(
        [row for name, (ours, theirs, _) in TERMS.items() for row in pair(f"PAIR{name}", ours, theirs)], "pairs.csv"
    )
    duck.load([*RESENDING, *AMENDING, *EXPOSED], "day.csv")
    sent, _, replies, _ = random_files(random, 1)[0]
    duck.load([row | {"uti": row["uti"] and row["uti"] + "R"} for row in sent if "message_id" in row], "sent.csv")
    duck.load(replies, "replies.csv")
    duck.load([row for day in range(2, 7) for row in random_state(random, f"2026-03-0{day}")], "states.csv")
    if SHARED.is_dir():
        duck.run("load", SHARED / "data/isda/trades", SHARED / "data/isda/fpml", SHARED / "data/fpml-confirmations")
        duck.run("load", *(SHARED / "data/dtcc").glob("*_2024_01_2[78].csv"))
    duck.load([row for case in (*HELD.values(), *ALLEGED.values()) for row in case[0]], "answered.csv")
    duck.load([held(name, WED, **terms) for name, (_, terms, _) in HELD.items()], "held.csv")
    duck.load([alleged(name, MON, **case[1]) for name, case in ALLEGED.items()], "alleges.csv")
    duck.load_bytes(page([swap("PAGE")], MON, 2, False), "page.xml")
    trades = [random_trade(random, number) for number in range(1000, 1033)]
    duck.load([row for trade in trades for row in trade.reports], "damaged.csv")
    duck.load([row for trade in trades for row in trade.book], "true_book.csv")
    stories = exception_cases.FINDINGS + exception_cases.BREAKS + exception_cases.OF_THE_BOOK + exception_cases.MARKET
    for name, rows in (("stories", stories), ("book", exception_cases.BOOK), ("waivers", exception_cases.WAIVERS)):
        duck.load(rows, f"{name}.csv")
    duck.load(test_confirmations.REPORTS + test_confirmed_histories.REPORTS, "confirmed.csv")
    duck.run("load", write_all(duck.folder / "fpml", test_confirmed_histories.MESSAGES | test_confirmations.MESSAGES))
    own_book_cases.load(duck)
    (duck.workspace / "checks.csv").write_text(exception_cases.CHECKS)
    duck.run("config", "owner_column", "desk")
    # The statistics of every day are compared, and DTCC's rows would make that two years of them.
    duck.run("config", "history_days", "60")
    duck.run("config", "base_currency", "USD")
    spark = duck.copy(tmp_path / "spark")

    duck.run("run")
    flags = ["--engine", "spark", "--master", "local-cluster[2,1,2048]"]
    done = subprocess.run(
        [sys.executable, "-m", "daicho", "--workspace", spark.workspace, "run", *flags], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr[-3000:]

    assert spark.value("select tags['storage_version'] from duckdb_databases() where not internal") == "v1.4.0+"
    ours, theirs = duck.marts(), spark.marts()
    assert ours.keys() == theirs.keys()
    differing = {
        name: list(set(map(str, spark.rows(f"from {name}"))) ^ set(map(str, duck.rows(f"from {name}"))))[:4]
        for name in ours
        if ours[name] != theirs[name]
    }
    assert differing == {}
    assert (spark.workspace / "report/report.html").read_bytes() == (duck.workspace / "report/report.html").read_bytes()
