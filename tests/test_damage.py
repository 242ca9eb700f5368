"""Damage to raw stops the build and is mended by loading again. What is derived mends itself."""

import json
import shutil

import duckdb
import pytest
from support import ROOT, Daicho, swap, valuation

from daicho.checks.expectations import results
from daicho.errors import DaichoError, UsageError
from daicho.workspace import Workspace, ledger, warehouse

REPLIES = [{"message_id": "M1", "technical_record_id": "R1", "status": "RJCT"}]


@pytest.fixture(scope="module")
def built(shared_daicho):
    rows = [swap(f"T{n}", notional=10_000_000, message_id="M1", technical_record_id=f"R{n}") for n in range(3)]
    shared_daicho.load([*rows, swap("BAD", cleared="?")], "trades.csv")
    shared_daicho.load(REPLIES, "replies.csv")
    shared_daicho.run("run")
    return shared_daicho


@pytest.fixture
def daicho(built, tmp_path):
    copy = built.copy(tmp_path)
    for source in built.folder.glob("*.csv"):
        shutil.copy(source, tmp_path)
    return copy


def raw_file(daicho, name):
    workspace = Workspace(daicho.workspace)
    return next(load.path(workspace) for load in ledger.current(workspace) if load.source_file == name)


def flip(path, place=None):
    content = bytearray(path.read_bytes())
    content[content.index(b"10000000") if place is None else place] ^= 8
    path.write_bytes(content)


def test_a_flipped_bit_or_a_lost_file_stops_the_build_until_its_source_is_loaded_again(daicho, built):
    assert "2 of 2 raw files sound" in daicho.run("verify").out
    flip(raw_file(daicho, "trades.csv"))
    assert "trades.csv" in daicho.run("build", "--full-refresh", expect=3).err
    with pytest.raises(DaichoError, match=r"Load each again: trades\.csv"):
        daicho.dbt("build", "--full-refresh", "--select", "stg_loads")
    raw_file(daicho, "replies.csv").unlink()
    for command in (["build"], ["validate", daicho.folder / "trades.csv"]):
        assert "replies.csv" in daicho.run(*command, expect=3).err
    with pytest.raises(DaichoError, match=r"Load each again: replies\.csv"):
        daicho.dbt("build", "--select", "stg_loads")
    found = daicho.run("verify", expect=1).out
    assert "trades.csv" in found and "has changed" in found and "is missing" in found
    assert daicho.marts() == built.marts()

    assert daicho.run("load", daicho.folder / "replies.csv", daicho.folder / "trades.csv").out.count("mended") == 2
    assert daicho.run("verify").err == ""
    daicho.run("build")
    assert daicho.marts() == built.marts()


def test_a_new_file_is_verified_and_so_are_the_old_after_a_withdrawal_or_a_new_setting(daicho):
    daicho.load([valuation("T1", 10_000_000)], "new.csv")
    flip(raw_file(daicho, "new.csv"))
    flip(raw_file(daicho, "trades.csv"))
    told = daicho.run("build", expect=3).err
    assert "new.csv" in told and "trades.csv" not in told
    daicho.run("config", "strict", "true")
    assert "trades.csv" in daicho.run("build", expect=3).err
    daicho.run("config", "strict", "--reset")
    daicho.run("unload", "replies.csv")
    assert "trades.csv" in daicho.run("build", expect=3).err


def test_a_file_that_is_gone_for_good_can_be_unloaded(daicho):
    shutil.rmtree(daicho.workspace / "raw/replies")
    daicho.run("unload", "replies.csv")
    assert "1 of 1 raw file sound" in daicho.run("verify").out
    assert [load.source_file for load in ledger.withdrawn(Workspace(daicho.workspace))] == ["replies.csv"]
    shutil.rmtree(daicho.workspace / "withdrawn")
    assert "No result depends on them" in daicho.run("verify").err


@pytest.mark.parametrize("name", ["checksums.json", "raw/loads.parquet"])
@pytest.mark.parametrize(
    "damage", [lambda path: path.unlink(), lambda path: flip(path, path.read_bytes().index(b"trades.csv"))]
)
def test_each_list_is_made_again_from_the_other(daicho, name, damage):
    before = (daicho.workspace / name).read_bytes()
    damage(daicho.workspace / name)
    flip(raw_file(daicho, "trades.csv"))
    assert "trades.csv" in daicho.run("verify", expect=1).out
    assert (daicho.workspace / name).read_bytes() == before


def test_the_loss_of_both_lists_and_a_copy_of_a_raw_file_are_said(daicho):
    for name in ("checksums.json", "raw/loads.parquet"):
        (daicho.workspace / name).unlink()
    assert "lost its list" in daicho.run("verify").err
    shutil.copy(path := raw_file(daicho, "trades.csv"), path.with_stem(f"{path.stem} - Copy"))
    assert "if it is a copy" in daicho.run("build", expect=3).err


def test_a_withdrawn_file_does_not_come_back_with_a_backup(daicho):
    backup = shutil.copytree(daicho.workspace / "raw", daicho.folder / "backup")
    daicho.run("unload", "replies.csv")
    shutil.copytree(backup, daicho.workspace / "raw", dirs_exist_ok=True)
    assert "replies.csv was withdrawn, but" in daicho.run("build", expect=3).err


def test_a_load_that_was_killed_before_it_wrote_the_lists_is_no_damage(daicho, monkeypatch):
    lists = {name: (daicho.workspace / name).read_bytes() for name in ("checksums.json", "raw/loads.parquet")}
    monkeypatch.setattr("daicho.ingest.readers.VERSION", 99)
    daicho.run("load", daicho.folder / "trades.csv")
    daicho.run("unload", "replies.csv")
    daicho.load([swap("NEW")], "new.csv")
    finished = (daicho.workspace / "checksums.json").read_bytes()
    for name, content in lists.items():
        (daicho.workspace / name).write_bytes(content)
    daicho.run("verify")
    entries = [json.loads(text)["content"] for text in (finished, (daicho.workspace / "checksums.json").read_bytes())]
    assert sorted(map(str, entries[0])) == sorted(map(str, entries[1]))


def test_a_released_workspace_gets_its_checksums_and_misses_what_it_had_lost(tmp_path):
    daicho = Daicho(tmp_path)
    shutil.copytree(ROOT / "tests/fixtures/workspace_v1", daicho.workspace)
    shutil.rmtree(daicho.workspace / "raw/fx_rates")
    result = daicho.run("verify", expect=1)
    assert "had no checksum" in result.err and result.out.count("is missing") == 1
    flip(next((daicho.workspace / "raw/reports").iterdir()), 100)
    assert "has changed" in daicho.run("verify", expect=1).out


def test_a_warehouse_damaged_inside_a_block_is_built_again(daicho, built):
    block = daicho.value("select max(block_id) from pragma_storage_info('marts.dim_source_files')")
    flip(daicho.workspace / "warehouse.duckdb", 3 * 4096 + block * 2**18 + 99)
    assert "daicho build makes it again" in daicho.run("sql", "from dim_source_files", expect=3).err
    assert "The warehouse is damaged" in daicho.run("verify", expect=1).out
    assert "is damaged" in daicho.run("build").err
    assert daicho.marts() == built.marts()


def test_an_analysts_own_table_is_no_damage(daicho):
    with duckdb.connect(daicho.workspace / "warehouse.duckdb") as analyst:
        analyst.execute("""create table "my ""notes" as select 1 as "a b" """)
    assert "The warehouse is sound" in daicho.run("verify").out


def test_the_list_of_open_exceptions_mends_itself(daicho, built):
    listed, path = daicho.run("exceptions").out, daicho.workspace / "open_exceptions.parquet"
    flip(path, 60)
    result = daicho.run("exceptions")
    assert "is damaged" in result.err and result.out == listed
    path.write_bytes(b"PAR1")
    daicho.run("run")
    assert daicho.run("exceptions").err == ""


def test_the_suites_run_again_on_a_file_that_was_unloaded_and_read_under_a_mapping(daicho):
    daicho.run("check", expect=1)
    daicho.run("unload", "trades.csv")
    (daicho.workspace / "mappings").mkdir()
    (daicho.workspace / "mappings/ours.csv").write_text(
        "kind,header,column_name,value,code\nreports,cleared,cleared,?,N\n"
    )
    daicho.run("load", daicho.folder / "trades.csv")
    assert "Run daicho build first" in daicho.run("check", expect=2).err
    daicho.run("build")
    daicho.run("check")


def test_a_program_may_still_compare_the_built_loads_by_their_ids(daicho):
    with warehouse.connect(workspace := Workspace(daicho.workspace)) as connection:
        load_ids = results.built_loads(connection)
    results.refuse_if_unbuilt(workspace, load_ids)
    daicho.run("unload", "replies.csv")
    with pytest.raises(UsageError, match="Run daicho build first"):
        results.refuse_if_unbuilt(workspace, load_ids)


def test_a_question_mark_in_the_path_is_refused_before_anything_is_stored(tmp_path):
    assert "has a ?" in Daicho(tmp_path / "why?").run("config", "strict", "true", expect=2).err
    assert list(tmp_path.iterdir()) == []
