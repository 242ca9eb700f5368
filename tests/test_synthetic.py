from collections import Counter

from daicho.catalogue import code_lists
from daicho.synthetic.generate import generate


def test_every_planted_fault_is_found_and_nothing_else(demo):
    planted = Counter((p["trade_id"], p["rule_id"], p["column_name"]) for p in demo.planted if p["check"] == "finding")
    found = demo.rows("select trade_id, rule_id, column_name from fct_findings join fct_reports using (report_id)")
    assert Counter(found) == planted
    assert len(planted) > 40


def test_clean_reports_raise_nothing(clean_market):
    assert clean_market.rows("select rule_id, message from fct_findings") == []
    assert clean_market.rows("select distinct disposition from fct_reports") == [("ACCEPTED",)]


def test_the_market_has_every_action_and_event(clean_market):
    for column in ("action_type", "event_type"):
        found = clean_market.rows(f"select distinct {column} from fct_reports where {column} is not null")
        assert {code for (code,) in found} == set(code_lists()[column])


def test_the_seed_decides_the_market(tmp_path):
    def files(name, seed):
        return {path.name: path.read_bytes() for path in generate(tmp_path / name, 30, seed=seed).folder.iterdir()}

    assert files("a", 1) == files("b", 1) != files("c", 2)
