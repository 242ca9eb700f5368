import importlib
import inspect
import json
import shutil
import subprocess
import sys
from decimal import Decimal

import duckdb
from public_names import current, released
from support import ROOT

from daicho.workspace import ledger


def test_no_public_name_has_gone_or_changed_type():
    now = current()
    assert {key: lost for key, names in released().items() if (lost := set(names) - set(now.get(key, [])))} == {}


def test_every_public_name_is_in_the_snapshot():
    known = released()
    assert {key for key, names in current().items() if set(names) - set(known.get(key, []))} == set(), (
        "run tests/public_names.py"
    )


def test_every_released_module_has_its_functions_and_classes_at_its_old_path():
    modules = json.loads((ROOT / "tests/fixtures/released_modules.json").read_text())
    found = {path: importlib.import_module(path) for path in modules}
    lost = [(path, name) for path, names in modules.items() for name in names.split() if not hasattr(found[path], name)]
    assert len(modules) > 100 and lost == []


def test_an_old_path_gives_the_same_module_however_it_is_reached():
    from daicho.readers import xml
    from daicho.spark_build import build_on_spark

    from daicho import ledger as old

    assert old is ledger and xml.__name__ == "daicho.ingest.readers.xml.xml_files"
    assert list(inspect.signature(build_on_spark).parameters) == ["workspace", "side", "master", "idle", "environment"]
    exec("from daicho.report import *", names := {})
    assert "write_report" in names
    assert subprocess.run([sys.executable, "-m", "daicho.generate"], capture_output=True).returncode == 0


def test_a_build_drops_what_an_earlier_release_left_but_not_a_users_table(daicho):
    daicho.start_from_an_empty_build()
    with duckdb.connect(daicho.workspace / "warehouse.duckdb") as connection:
        connection.execute(
            "create table intermediate.int_retired as select 1; create table intermediate.mine as select 1"
        )
    daicho.run("build", "--as-of", "2026-03-02")
    assert daicho.rows("select table_name from duckdb_tables() where table_name in ('int_retired', 'mine')") == [
        ("mine",)
    ]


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
