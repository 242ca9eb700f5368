from collections import Counter

import duckdb
import pytest
from support import needs_shared

from daicho.errors import DaichoError
from daicho.expectations import engine
from daicho.expectations.check import check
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
