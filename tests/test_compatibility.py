import shutil
from decimal import Decimal

from public_names import current, released
from support import ROOT


def test_no_public_name_has_gone_or_changed_type():
    now = current()
    assert {key: lost for key, names in released().items() if (lost := set(names) - set(now.get(key, [])))} == {}


def test_every_public_name_is_in_the_snapshot():
    known = released()
    assert {key for key, names in current().items() if set(names) - set(known.get(key, []))} == set(), (
        "run tests/public_names.py"
    )


def test_a_workspace_of_format_1_opens_whole(daicho):
    """The fixture is synthetic. It holds every kind of input, an unreadable row, a withdrawn file and a setting."""
    shutil.copytree(ROOT / "tests/fixtures/workspace_v1", daicho.workspace)
    daicho.run("run", "--as-of", "2026-03-04")
    assert daicho.rows("select trade_id[21:], status, notional_amount_leg1 from dim_trades order by 1") == [
        ("KEPT", "OUTSTANDING", Decimal("1500")),
        ("OVER", "TERMINATED", Decimal("1000")),
    ]
    assert daicho.rows("select valuation_amount, valuation_base, base_currency from fct_valuations") == [
        (300, 2, "USD")
    ]
    assert daicho.rows("select source_row, raw_text from fct_unreadable_rows") == [(7, "NEWT,short")]
    assert daicho.rows("select source_file from dim_source_files where withdrawn_at is not null") == [("mistake.csv",)]
    assert daicho.rows("select status from fct_book_reconciliation") == [("MATCHED",)]
    assert daicho.rows("select name from dim_counterparties where name is not null") == [("㈱テスト銀行",)]
    assert daicho.rows("select deciding_step from fct_uti_responsibility where uti like '%KEPT'") == [(11,)]
    assert daicho.rows("select direction, notional from fct_compression_proposals where action = 'CREATE'") == [
        ("PAY", 20)
    ]
    assert daicho.rows("select trade_id, fail_charge from fct_jgb_fails") == [("FAIL", 6000)]
    assert daicho.rows("select status from fct_jgb_notice_matches where trade_id = 'FAIL'") == [("MATCHED",)]
    assert daicho.rows("select status from fct_jgb_netting_reconciliation") == [("ONLY_THEIRS",)]
    assert (
        daicho.value("select max(face_amount) from fct_gc_repo_allocations where deliverer_account = 'A'") == 2 * 10**11
    )
    assert daicho.rows("from fct_jscc_initial_margin where required_margin is null") == []
