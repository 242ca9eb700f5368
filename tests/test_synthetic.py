from collections import Counter

import duckdb
import pytest

from daicho.errors import DaichoError
from daicho.rulebook.catalogue import code_lists
from daicho.synthetic.generate import generate


def test_every_planted_fault_is_found_and_nothing_else(demo):
    planted = Counter((p["trade_id"], p["rule_id"], p["column_name"]) for p in demo.planted if p["check"] == "finding")
    found = demo.rows(
        "select trade_id, rule_id, column_name from fct_findings join fct_reports using (report_id) where state_date is null"
    )
    assert Counter(found) == planted
    assert len(planted) > 40


# Metrics that count findings, which the test above traces, or ordinary events that the stories tell.
FROM_FINDINGS = (
    "rejected_reports",
    "reports_with_errors",
    "duplicate_reports",
    "late_reports",
    "invalid_lei",
    "unknown_mic",
)
FROM_FINDINGS += ("missing_upi", "missing_delta", "category_against_flows", "misused_uti")
ORDINARY = ("correction_rate", "cancellation_rate")


def test_every_metric_finds_its_planted_case_and_no_other(demo):
    planted = {(p["metric_id"], p["trade_id"]) for p in demo.planted if p["check"] == "metric"}
    cases = "select metric_id, trade_id from fct_quality_evidence join dim_metrics using (metric_id), dim_build"
    from_repository = {(p["metric_id"], p["trade_id"]) for p in demo.planted if p["check"] == "repository"}
    assert set(demo.rows(f"{cases} where topic = 'repository'")) == from_repository
    found = set(demo.rows(f"{cases} where topic <> 'repository' and to_date > as_of_date"))
    assert {case for case in found if case[0] not in FROM_FINDINGS + ORDINARY} == planted
    assert demo.rows("select metric_id from fct_quality_scorecard where counterparty_1 is null and numerator = 0") == []
    assert demo.value("select count(*) from dim_metrics") >= 30


def test_every_numerator_is_its_evidence(demo):
    evidence = """select count(*) from fct_quality_evidence as cases
        where cases.metric_id = daily.metric_id and as_of_date >= from_date and as_of_date < to_date
        and (daily.counterparty_1 is null or cases.counterparty_1 = daily.counterparty_1)"""
    assert demo.rows(f"from fct_quality_metrics as daily where numerator <> ({evidence})") == []


def test_every_planted_break_and_partner_is_found_and_no_other(demo):
    breaks = [(p["trade_id"], p["column_name"]) for p in demo.planted if p["check"] == "break"]
    assert Counter(demo.rows("select trade_id, column_name from fct_reconciliation_breaks")) == Counter(breaks * 2)
    twins = {(p["trade_id"], p["suggested_trade_id"]) for p in demo.planted if p["check"] == "suggestion"}
    assert set(demo.rows("select trade_id, suggested_trade_id from fct_pairing_suggestions")) == twins | {
        t[::-1] for t in twins
    }


def test_clean_data_has_no_break_and_no_case(clean_market):
    # Older trades stood unvalued in the years before the synthetic market's first day.
    cases = clean_market.rows("select distinct metric_id from fct_quality_evidence where to_date > '2026-03-02'")
    assert {metric_id for (metric_id,) in cases} == set(ORDINARY)
    assert clean_market.value("select count(*) from fct_reconciliation where pairing_status = 'PAIRED'") > 100
    assert clean_market.rows("from fct_reconciliation_breaks") == []


def test_clean_reports_raise_nothing(clean_market):
    assert clean_market.rows("select rule_id, message from fct_findings") == []
    assert clean_market.rows("select distinct disposition from fct_reports") == [("ACCEPTED",)]


def test_the_market_has_every_action_and_event(clean_market):
    for column in ("action_type", "event_type"):
        found = clean_market.rows(f"select distinct {column} from fct_reports where {column} is not null")
        assert {code for (code,) in found} == set(code_lists()[column])


def test_the_seed_decides_the_market(tmp_path):
    def files(name, seed):
        return {path.name: path.read_bytes() for path in generate(tmp_path / name, 30, seed=seed).folder.rglob("*.*")}

    assert files("a", 1) == files("b", 1) != files("c", 2)


def test_every_mart_keeps_its_grain(demo, tmp_path):
    demo.copy(tmp_path).dbt("test", "--select", "tag:grain")


def test_the_grain_test_sees_a_repeated_key(demo, tmp_path):
    daicho = demo.copy(tmp_path)
    with duckdb.connect(daicho.workspace / "warehouse.duckdb") as connection:
        connection.execute(
            "insert into intermediate.int_margins from intermediate.int_margins where trade_id is null limit 1"
        )
    with pytest.raises(DaichoError, match="grain_fct_margins"):
        daicho.dbt("test", "--select", "fct_margins,tag:grain")


def test_every_finding_has_its_check_and_a_message_in_both_languages(demo):
    query = "select check_id, message, fct_findings.message_ja from fct_findings join dim_checks using (check_id, rule_id, column_name)"
    findings = demo.rows(query)
    assert len(findings) == demo.value("select count(*) from fct_findings")
    assert [row for row in findings if row[2].isascii() or "{" in row[1] + row[2] or "<" in row[1] + row[2]] == []
    assert demo.rows("from dim_rules anti join dim_checks using (rule_id)") == []
    assert (
        demo.rows(
            "from dim_checks where concat_ws('', authority || citation || condition || message_en || message_ja) = ''"
        )
        == []
    )
