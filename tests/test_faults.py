"""After each fault, the next run gives exactly what an undisturbed one does."""

import gzip
import json
import os
import resource
import signal
import subprocess
import sys
import time

import duckdb
import pytest
from support import Daicho, swap, valuation, write_csv
from test_file_forms import as_parquet, as_xlsx, zipped
from test_iso20022 import document, trade

FIRST = [swap(f"T{number}") for number in range(50)]
SECOND = [valuation(f"T{number % 50}", number, "2026-03-03") for number in range(15_000)]


@pytest.fixture(scope="module")
def states(tmp_path_factory):
    """A workspace built from the first file, the second file, and the marts after both."""
    before = Daicho(tmp_path_factory.mktemp("before"))
    before.load(FIRST, "first.csv")
    before.run("build")
    after = before.copy(tmp_path_factory.mktemp("after"))
    after.load(SECOND, "second.csv")
    after.run("build")
    return before, after.folder / "second.csv", after.marts()


@pytest.fixture
def daicho(states, tmp_path):
    return states[0].copy(tmp_path)


def start(daicho, *arguments, **options):
    command = [sys.executable, "-m", "daicho", "--workspace", daicho.workspace, *arguments]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8", **options)


def wait_for(condition, process):
    while not condition():
        assert process.poll() is None, process.communicate()
        time.sleep(0.001)


def assert_recovers(daicho, states):
    daicho.run("load", states[1])
    daicho.run("build")
    assert daicho.marts() == states[2]


def killed(daicho, arguments, draft):
    process = start(daicho, *arguments)
    wait_for((daicho.workspace / ".scratch" / draft).exists, process)
    process.kill()
    process.communicate()


def out_of_room(daicho, arguments, room):
    # A cap on file size fails a write just as a full disk does, and needs no privilege.
    process = start(daicho, *arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    message = process.communicate()[1]
    assert (process.returncode, "disk is full" in message, "Traceback" in message) == (3, True, False), message


def test_killed_or_out_of_room_during_load_and_during_build(daicho, states):
    # The build has room for its copy of the warehouse, but not for the copy to grow.
    built_size = (daicho.workspace / "warehouse.duckdb").stat().st_size
    for arguments, draft, room in (
        (["load", states[1]], "landing.parquet", 20_000),
        (["build"], "warehouse.duckdb.wal", built_size),
    ):
        out_of_room(daicho, arguments, room)
        assert daicho.marts() == states[0].marts()
        killed(daicho, arguments, draft)
        assert daicho.marts() == states[0].marts()
        daicho.run("load", states[1])
    assert_recovers(daicho, states)


def test_a_stopped_validate_leaves_no_folder_and_an_interrupted_run_says_why(daicho, states, tmp_path):
    (temporary := tmp_path / "temporary").mkdir()
    process = start(daicho, "validate", states[1], env=os.environ | {"TMPDIR": str(temporary)})
    wait_for(lambda: any(temporary.glob("*/workspace.json")), process)
    process.terminate()
    assert "interrupted" in process.communicate()[1] and not any(temporary.iterdir())

    process = start(daicho, "run", states[1], preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    wait_for((daicho.workspace / ".scratch/landing.parquet").exists, process)
    process.send_signal(signal.SIGINT)
    process.communicate()
    summary = json.loads((daicho.workspace / "run_summary.json").read_text())
    assert (summary["exit_status"], summary["error"]) == (3, "interrupted")


def test_two_runs_at_once_with_an_analyst_reading(daicho, states):
    daicho.run("load", states[1])
    with duckdb.connect(daicho.workspace / "warehouse.duckdb", read_only=True) as analyst:
        first = start(daicho, "build")
        wait_for((daicho.workspace / ".scratch/warehouse.duckdb").exists, first)
        second = start(daicho, "build")
        first.communicate()
        message = second.communicate()[1]
        assert (first.returncode, second.returncode) == (0, 0)
        assert "waiting" in message and "Nothing has changed" in message
        assert analyst.execute("select count(*) from marts.fct_reports").fetchall() == [(50,)]
    assert daicho.marts() == states[2]


def test_truncated_renamed_corrected_and_unloaded_files(daicho, states):
    whole = states[1].read_bytes()
    for name, content in {
        "cut.csv": whole[: whole.index(b"\n", 5000) + 30],
        "cut.zip": zipped(whole)[:-200],
        "cut.gz": gzip.compress(whole)[:-200],
        "cut.xml": document(*[trade("")] * 6000).encode()[:-200],
        "cut.xlsx": as_xlsx(["action_type", "uti"])[:-200],
        "cut.parquet": as_parquet({"action_type": ["NEWT"], "uti": ["X"]})[:-20],
    }.items():
        assert "truncated" in daicho.load_bytes(content, name, expect=2).err
    assert "already loaded as first.csv" in daicho.load(FIRST, "renamed.csv").out

    daicho.load([swap("MISTAKE")], "mistake.csv")
    daicho.load([valuation("T1", 999)], "second.csv")
    assert "--replace" in daicho.run("load", states[1]).err
    assert "Several loaded files" in daicho.run("unload", "second.csv", expect=2).err
    daicho.run("load", states[1], "--replace")
    daicho.run("unload", "mistake.csv")
    assert_recovers(daicho, states)
    assert daicho.rows("select source_file from dim_source_files where withdrawn_at is not null order by 1") == [
        ("mistake.csv",),
        ("second.csv",),
    ]


def test_rebuilt_from_raw_alone_past_an_analyst_who_writes_in_an_awkward_path_zone_and_locale(states, tmp_path):
    moved = states[0].copy(tmp_path / """台帳 it's "a" [b], *c* $d {{e}}""")
    (moved.workspace / "raw/loads.parquet").unlink()
    source = write_csv(moved.folder / "second.csv", SECOND)
    (home := tmp_path / "home").mkdir()
    awkward = os.environ | {"TZ": "Pacific/Kiritimati", "LC_ALL": "C", "PYTHONUTF8": "0", "HOME": str(home)}
    with duckdb.connect(moved.workspace / "warehouse.duckdb") as analyst:
        analyst.execute("delete from marts.fct_daily_activity")
        assert "open for writing" in start(moved, "sql", "select 1").communicate()[1]
        process = start(moved, "run", source, "--lang", "ja", env=awkward, cwd=home)
        message = process.communicate()[1]
        # The analyst still has the old warehouse. After a checkpoint, a write starts a log beside the new one.
        analyst.execute("checkpoint; delete from marts.dim_source_files")
        assert (moved.workspace / "warehouse.duckdb.wal").exists()
        counted, told = start(moved, "sql", "select count(*) from dim_source_files", "--format", "csv").communicate()
        assert counted.endswith("\n2\n") and "not in this one" in told
        analyst.execute("checkpoint; create table mine as select 1")
        assert (moved.workspace / "warehouse.duckdb.wal").exists()
        (listing := start(moved, "exceptions")).communicate()
        assert listing.returncode == 0
    assert process.returncode == 0, message
    assert list(home.iterdir()) == [], "a run writes only to the workspace"
    assert moved.marts() == states[2]
    assert moved.value("select count(*) from raw.reports") == len(FIRST + SECOND)


def test_a_workspace_of_a_newer_format_is_left_alone(daicho, states):
    (daicho.workspace / "workspace.json").write_text(json.dumps({"format_version": 2}))
    for arguments in (["load", states[1]], ["build"], ["sql", "select 1"]):
        assert "Upgrade Daicho" in daicho.run(*arguments, expect=2).err
    assert len(daicho.raw()) == 50
