from collections import Counter, defaultdict
from random import Random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support import Daicho

from daicho.project import seed

TERMS = {
    row["column_name"]: row["value_type"]
    for row in seed("input_columns")
    if row["description"].startswith("Matching term")
}


def cleared(trade_id, account, direction="PAY", notional=100, **changes):
    terms = {"currency": "JPY", "maturity_date": "2031-03-04", "fixed_rate": "0.01", "floating_index": "TONA"}
    return (
        {
            "trade_id": trade_id,
            "account": account,
            "direction": direction,
            "notional": notional,
            "compression_requested": True,
        }
        | terms
        | changes
    )


@settings(max_examples=1, phases=[Phase.generate])
@given(st.integers(0, 2**32))
def test_compression_keeps_each_groups_net_notional(tmp_path_factory, random_seed):
    random, daicho = Random(random_seed), Daicho(tmp_path_factory.mktemp("swaps"))
    swaps = {
        str(number): cleared(
            number,
            f"A{random.randrange(200)}",
            random.choice(("PAY", "REC")),
            random.randint(1, 4) * 10**9,
            fixed_rate=random.choice(("0.01", "0.010", "0.02")),
            spread=random.choice(("", "0.001")),
            compression_requested=random.random() < 0.8,
        )
        for number in range(3000)
    }
    daicho.load(list(swaps.values()), "swaps.csv")
    daicho.build_only("fct_compression_proposals")
    groups = defaultdict(list)
    for trade_id, swap in swaps.items():
        if swap["compression_requested"]:
            groups[swap["account"], float(swap["fixed_rate"]), swap["spread"]].append(trade_id)
    expected = {
        frozenset(ids): sum(swaps[i]["notional"] * (1 if swaps[i]["direction"] == "PAY" else -1) for i in ids)
        for ids in groups.values()
        if len(ids) > 1
    }
    found = daicho.rows(
        """select list(trade_id) filter (action = 'TERMINATE'), list(if(direction = 'PAY', notional, -notional)) filter (action = 'CREATE')
        from fct_compression_proposals group by group_id"""
    )
    assert {frozenset(ended): created for ended, created in found} == {
        ids: [net] if net else None for ids, net in expected.items()
    }
    assert 0 in expected.values()


@pytest.fixture(scope="module")
def built(shared_daicho):
    other = {"date": "2032-01-01", "decimal": "0.5", "integer": "2", "code": "OTHER", "currency": "USD"}
    rows = [row for name, kind in TERMS.items() for row in (cleared(1, name), cleared(2, name, **{name: other[kind]}))]
    rows += [cleared("FEE", "WHY", upfront_fee_settled=False), cleared("UNASKED", "WHY", compression_requested=False)]
    rows += [cleared(day, "WHY", next_payment_date=f"2026-03-{day}") for day in ("19", "23", "24")]
    rows += [
        cleared(1, "LINK", "PAY", 50, counterparty_requested=True),
        cleared(2, "LINK", "REC", 30, original_trade_id="T"),
    ]
    rows += [cleared(3, "LINK", "REC", 10, counterparty_requested=False), cleared(4, "FAR", original_trade_id="T")]
    calendars = ["JPTO,GBLO", "gblo; jpto", "GBLO+JPTO", "JPTO", "GBLO JPTO USNY"]
    rows += [cleared(names, "CITIES", fixed_payment_calendars=names) for names in calendars]
    shared_daicho.load(rows, "swaps.csv")
    # Friday 20 March 2026 is a holiday.
    shared_daicho.warnings = shared_daicho.run("build", "--as-of", "2026-03-19").err
    return shared_daicho


def test_every_term_of_the_annex_separates_swaps(built):
    assert len(TERMS) == 2 + 2 * 14 + 2 * 8 + 1
    assert built.rows("select distinct account from fct_compression_proposals order by 1") == [("CITIES",), ("LINK",)]


def test_a_list_of_calendars_matches_in_any_order(built):
    ended = "select count(*), count(distinct group_id) from fct_compression_proposals where account = 'CITIES' and action = 'TERMINATE'"
    assert built.rows(ended) == [(3, 1)]


def test_each_swap_left_out_has_its_reason(built):
    reasons = dict(built.rows("select trade_id, left_out_reason from fct_compression_swaps where account = 'WHY'"))
    words = {"FEE": "upfront fee", "UNASKED": "not requested", "19": "payment", "23": "payment", "24": "no other"}
    assert all(words[name] in reason for name, reason in reasons.items()) and reasons.keys() == words.keys()


def test_the_gain_of_unlinking(built):
    # Unlinked, 50 + 30 + 10 become 10. Linked, only 50 and 30 may go, and become 20.
    query = "select unlinked_notional_saved, linked_notional_saved, notional_gain from fct_compression_gains where account = 'LINK'"
    assert built.rows(query) == [(80, 60, 20)]


def test_missing_terms_are_named_and_unreported_swaps_are_not_exported(built):
    assert "optimistic" in built.warnings
    assert "compounding_method" in built.value("select max(missing_terms) from fct_compression_gains")
    assert "outstanding in the loaded reports" in built.run("export", "compression", expect=2).err


def test_the_export_loads_back_without_error_and_joins_the_lineage(clean_market, tmp_path):
    daicho = clean_market.copy(tmp_path)
    proposals = Counter(action for (action,) in daicho.rows("select action from fct_compression_proposals"))
    daicho.run("export", "compression", "--out", tmp_path / "out.csv")
    daicho.run("load", tmp_path / "out.csv")
    daicho.build_only("fct_reports", "fct_uti_lineage", "fct_compression_events")
    assert daicho.rows("from fct_findings") == []
    ((event, ended, created),) = daicho.rows(
        """select event_identifier, count(*) filter (action_type = 'TERM'), list(trade_id) filter (action_type = 'NEWT')
        from fct_reports where source_file = 'out.csv' group by 1"""
    )
    assert (ended, len(created)) == (proposals["TERMINATE"], proposals["CREATE"])
    assert (
        daicho.value("select count(*) from fct_uti_lineage where descendant_uti = ? and depth = 1", created[0]) == ended
    )
    assert daicho.rows("select distinct is_net_kept from fct_compression_events where event_identifier = ?", event) == [
        (True,)
    ]
