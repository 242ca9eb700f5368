import json
import os
import subprocess
import sys
from collections import Counter

import duckdb
import pytest
from support import ROOT, A, margin, needs_shared, swap, valuation, write_csv

from daicho.checks.expectations import engine
from daicho.checks.expectations.check import check
from daicho.errors import DaichoError
from daicho.rulebook.catalogue import elements
from daicho.workspace import Workspace


def assert_agreement(daicho):
    workspace = Workspace(daicho.workspace)
    with workspace.writing():
        result = check(workspace)
    by_gx = Counter()
    for failure in result.failures:
        if failure.suite.endswith("_reports"):
            by_gx[failure.column] += failure.unexpected_count
    query = "select column_name, count(*) from fct_findings where rule_id like 'VALUE%' or rule_id = 'UTI_FORMAT' group by 1"
    assert dict(by_gx) == dict(daicho.rows(query))
    assert len(by_gx) > 10


def test_gx_and_sql_agree_on_the_planted_faults(demo):
    assert_agreement(demo)


@needs_shared
def test_gx_and_sql_agree_on_the_real_files(real_files):
    assert_agreement(real_files)


def test_check_exits_1_only_when_an_expectation_fails(demo, clean_market):
    assert "FUTR" in demo.run("check", expect=1).out
    assert ": 0 failed" in clean_market.run("check").out


STOCK_GX = """
import gc, json, sys
gc.disable()
import great_expectations as gx
import pandas

failed = {}
for name in ("trade_reports", "valuation_reports", "margin_reports"):
    suite = gx.ExpectationSuite(**json.load(open(f"{sys.argv[1]}/{name}.json", encoding="utf-8")))
    frame = pandas.read_csv(f"{name}.csv", dtype=str, keep_default_na=False, na_values=[""])
    batch = gx.get_context(mode="ephemeral").data_sources.pandas_default.read_dataframe(frame)
    for result in batch.validate(suite).results:
        if not result.success:
            failed[f"{name} {result.expectation_config.meta['id']}"] = result.result.get("partial_unexpected_list")
print(json.dumps(failed))
"""


def test_the_suites_run_under_stock_gx_on_a_table_of_the_elements(tmp_path):
    old = {"execution_timestamp": "2024-03-31T14:59:59Z"}
    tables = {
        "trade_reports": [swap("ONE"), swap("", uti="kept", **old), swap("", uti="new-id"), swap("TWO", cleared="yes")],
        "valuation_reports": [
            valuation("ONE", 1),
            valuation("", 1, uti="kept"),
            valuation("9" * 33, 1, currency="YEN"),
        ],
        "margin_reports": [margin("ONE"), margin("ONE", posted=-1)],
    }
    for name, rows in tables.items():
        write_csv(tmp_path / f"{name}.csv", [dict.fromkeys((e.column for e in elements()), "") | row for row in rows])
    (tmp_path / "stock.py").write_text(STOCK_GX)
    done = subprocess.run(
        [sys.executable, "stock.py", ROOT / "expectations"],
        cwd=tmp_path,
        env=os.environ | {"GX_ANALYTICS_ENABLED": "false"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr[-2000:]
    assert json.loads(done.stdout) == {
        "trade_reports cleared code": ["yes"],
        "trade_reports uti format": ["new-id"],
        "valuation_reports uti length": [A + "9" * 33],
        "valuation_reports valuation_currency code": ["YEN"],
        "margin_reports variation_margin_posted_pre_haircut format": ["-1"],
        "margin_reports variation_margin_posted_post_haircut format": ["-1"],
    }


def test_data_docs_show_bad_values_as_text_and_leave_the_folders_other_files(daicho):
    daicho.load([valuation("ONE", 1, currency="<script>alert(1)</script>")])
    daicho.build_only("dim_source_files", "int_legacy_identifiers")
    (folder := daicho.folder / "docs").mkdir()
    (folder / "mine.txt").write_text("mine")
    assert str(folder / "index.html") in daicho.run("check", "--data-docs", folder, expect=1).out
    (page,) = folder.glob("validations/**/*.html")
    assert "&lt;script&gt;alert(1)" in page.read_text(encoding="utf-8")
    assert "<script>alert(1)" not in page.read_text(encoding="utf-8")
    assert page.relative_to(folder).as_posix() in (folder / "index.html").read_text(encoding="utf-8")
    assert (folder / "mine.txt").read_text() == "mine"


def suite(column, regex):
    expectation = {"type": "expect_column_values_to_match_regex", "kwargs": {"column": column, "regex": regex}}
    return {"name": "cases", "expectations": [expectation | {"meta": {"column_name": column, "id": "case"}}]}


@pytest.fixture
def connection():
    with duckdb.connect() as connection:
        connection.execute("create table cases as select unnest(['a', 'b', 'b', null]) as code")
        yield connection


def test_gx_runs_regular_expressions_on_duckdb(connection):
    (outcome,) = engine.run_suite(connection, suite("code", "^a$"))
    assert (outcome.unexpected_count, outcome.examples) == (2, ["b"])


@pytest.mark.parametrize(("column", "regex"), [("code", "^(a$"), ("no_such_column", "^a$")])
def test_a_crash_is_an_error_not_a_data_failure(connection, column, regex):
    with pytest.raises(DaichoError, match="crashed"):
        engine.run_suite(connection, suite(column, regex))


ONE_RUN = """
import sys
from daicho.cli import main
from daicho.checks.expectations.excerpt import Excerpt

take, taken = Excerpt.take, []
Excerpt.take = lambda *arguments: taken.append(take(*arguments))
main()
assert taken and "great_expectations" not in sys.modules
"""


@pytest.mark.skipif(os.cpu_count() == 1, reason="one core has no second process")
def test_a_run_has_the_suites_run_beside_its_build(daicho):
    daicho.start_from_an_empty_build()
    older = {"uti": "old-id", "execution_timestamp": "2023-03-02T02:00:00Z"}
    rows = [swap("", **older), valuation("", 1, uti="old-id"), valuation("", 1, uti="new-id", currency="YEN")]
    arguments = ["--workspace", daicho.workspace, "run", write_csv(daicho.folder / "day.csv", rows)]
    done = subprocess.run([sys.executable, "-c", ONE_RUN, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-2000:]
    outcomes = json.loads((daicho.workspace / ".cache/check.json").read_text())["content"]["outcomes"]
    failed = {outcome["column"]: outcome["examples"] for outcome in outcomes if outcome["unexpected_count"]}
    assert failed == {"uti": ["new-id"], "valuation_currency": ["YEN"]}
