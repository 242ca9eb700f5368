import json
from decimal import Decimal

import pytest
from support import swap


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["sql", "select 1"], "no warehouse"),
        (["check"], "no warehouse"),
        (["load", "missing.csv"], "no such file"),
        (["build", "--as-of", "March"], "2026-03-04"),
        (["build", "--known-at", "2026-03-04T10:00"], "zone"),
        (["config", "stirct", "true"], "Did you mean strict?"),
        (["config", "strict", "maybe"], "cannot be 'maybe'"),
        (["unload", "never.csv"], "No loaded file"),
    ],
)
def test_a_mistake_gets_a_message_and_status_2(daicho, arguments, message):
    assert message in daicho.run(*arguments, expect=2).err


def test_one_refused_file_does_not_stop_the_others(daicho):
    daicho.load_bytes("name,colour\nx,red\n", "a.csv", expect=2)
    daicho.load([swap("ONE")], "b.csv")
    daicho.run("unload", "b.csv")
    result = daicho.run("load", daicho.folder, expect=2)
    assert "a.csv: not recognised" in result.err
    assert len(daicho.raw()) == 1


def test_sql_output_is_exact(demo):
    query = "select 12345678901234567890.12345 as n, date '2026-03-04' as d, null as e, '=1+1' as t, -0.10 as m"
    assert (
        demo.run("sql", query, "--format", "csv").out
        == "n,d,e,t,m\n12345678901234567890.12345,2026-03-04,,'=1+1,-0.1\n"
    )
    (row,) = json.loads(demo.run("sql", query, "--format", "json").out, parse_float=Decimal)
    assert row == {
        "n": Decimal("12345678901234567890.12345"),
        "d": "2026-03-04",
        "e": None,
        "t": "=1+1",
        "m": Decimal("-0.1"),
    }


@pytest.mark.parametrize("query", ["drop view marts.dim_trades", "select 1; select 2", "select nothing from nowhere"])
def test_sql_runs_one_read_only_query(demo, query):
    assert demo.run("sql", query, expect=2).err.startswith("daicho: ")


@pytest.mark.parametrize(
    "query",
    [
        "copy (select 1) to '{}'",
        "explain analyze copy (select 1) to '{}'",
        "explain analyze copy (from raw.reports) to '{}' (use_tmp_file false)",
        "with written as (copy (select 1) to '{}') from written",
        "from json_execute_serialized_sql(json_serialize_sql('with written as (copy (select 1) to ''{}'') from written'))",
        "from enable_logging(storage = 'file', storage_path = '{}')",
        "attach '{}.duckdb' (read_write)",
    ],
)
def test_sql_writes_no_file(demo, tmp_path, query):
    (tmp_path / "kept.csv").write_text("kept")
    demo.run("sql", query.format(tmp_path / "kept.csv"), expect=2)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"kept.csv": "kept"}


@pytest.mark.parametrize(
    "query",
    [
        "pivot fct_reports on action_type using count(*) group by asset_class",
        "pivot raw.reports on action_type using count(*) group by asset_class; -- all of raw",
        "select distinct '日本語;', action_type from raw.reports;",
        "explain from raw.reports where action_type = 'NEWT'",
        "select distinct action_type from '{}/raw/reports/*.parquet'",
    ],
)
def test_sql_reads_whatever_a_query_can(demo, query):
    assert "NEWT" in demo.run("sql", query.format(demo.workspace), "--format", "csv").out


def test_explain_tells_why_a_report_was_rejected(demo):
    trade_id = next(p["trade_id"] for p in demo.planted if p.get("rule_id") == "LIFECYCLE_PARTY")
    story = demo.run("explain", trade_id).out
    assert all(words in story for words in ("OUTSTANDING as of", "NEWT", "REJECTED", "send a CORR first"))
    assert "No trade" in demo.run("explain", "UNKNOWN", expect=2).err


def test_the_demo_keeps_out_of_a_workspace_with_real_files(daicho):
    daicho.load([swap("ONE")])
    assert "your own files" in daicho.run("demo", expect=2).err
    assert len(daicho.raw()) == 1
