"""Daicho inside another program's process, and without its shortcuts."""

import os
import re
import subprocess
import sys

from dbt.adapters.base.impl import BaseAdapter
from dbt_common.events.event_manager import EventManager
from support import ROOT, code_page, swap, write_csv

from daicho.build import dbt_patches

HOST = """
import csv, gc, os, sys, threading, time

def state():
    return os.getcwd(), dict(os.environ), list(sys.path), gc.get_threshold()

def watch():
    while True:
        seen.append(state() == before)
        time.sleep(0.05)

before, seen = state(), []
threading.Thread(target=watch, daemon=True).start()
exec(sys.argv[1])
assert len(seen) > 10 and all(seen) and state() == before and csv.field_size_limit() == 131072
assert not {"dbt", "dbt_common", "great_expectations"} & set(sys.modules)
"""


def in_a_host(program, folder, **environment):
    command = [sys.executable, "-c", HOST, program]
    done = subprocess.run(command, cwd=folder, env=os.environ | environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-2000:]
    return done.stdout


def test_the_documented_program_leaves_its_process_as_it_was(daicho):
    daicho.start_from_an_empty_build()
    write_csv(daicho.folder / "reports.csv", [swap("ONE"), swap("TWO", delivery_type="XXXX")])
    (program,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(encoding="utf-8"), re.S)
    printed = in_a_host(program, daicho.folder, DBT_TARGET="the_hosts_own", **code_page("en_US.CP1252"))
    assert printed.splitlines()[-2:] == ["1 expectations failed", "[{'status': 'OUTSTANDING', 'sides': 2}]"]
    assert (daicho.workspace / "report/report.html").exists()


def test_a_failure_reaches_the_caller_in_words(daicho):
    daicho.start_from_an_empty_build()
    daicho.load([swap("ONE", desk="Rates")])
    write_csv(
        daicho.workspace / "checks.csv",
        [{"check_id": "DESK", "condition": "extra_columns['desk']::int > 1", "message_en": "?"}],
    )
    program = (
        "sys.stderr = sys.stdout; from daicho.cli import main; print(main(['build'])); sys.stderr = sys.__stderr__"
    )
    assert re.search(
        r"line 2 \(DESK\): its condition fails on a report.*\n2\n", in_a_host(program, daicho.folder), re.S
    )


def test_stock_dbt_gives_the_same_marts(demo, tmp_path):
    assert dbt_patches.apply(), "the lock file has versions that dbt_patches.py does not list as tested"
    stock = demo.copy(tmp_path)
    (stock.workspace / "warehouse.duckdb").unlink()
    program = "from daicho.build import dbt_patches as p; from daicho.cli import main; assert (main(), p.apply()) == (0, False)"
    command = [sys.executable, "-c", program, "--workspace", stock.workspace, "build"]
    subprocess.run(command, env=os.environ | {"DAICHO_NO_SHORTCUTS": "1"}, check=True, capture_output=True)
    assert stock.marts() == demo.marts()


def test_another_version_or_a_missing_name_gets_no_patch_at_all(monkeypatch):
    fire = EventManager.fire_event
    with monkeypatch.context() as patch:
        patch.setitem(dbt_patches.TESTED_VERSIONS, "dbt-core", "0.0.1")
        assert not dbt_patches.apply.__wrapped__()
    monkeypatch.delattr(BaseAdapter, "set_macro_context_generator")
    assert not dbt_patches.apply.__wrapped__()
    assert EventManager.fire_event is fire
