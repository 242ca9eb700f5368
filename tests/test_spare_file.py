"""The earlier warehouse that a build writes into, in place of a whole copy."""

import os
import sys
from random import Random

import duckdb
import pytest
from support import swap

from daicho import spare_file

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux can say that nothing has a file open")


def test_a_file_of_any_length_and_contents_is_made_equal(tmp_path, monkeypatch):
    monkeypatch.setattr(spare_file, "_READ_AT_ONCE", 64)
    monkeypatch.setattr(spare_file, "_COMPARED_AT_ONCE", 16)
    random, source, copy = Random(1), tmp_path / "source", tmp_path / "copy"
    for _ in range(500):
        wanted = random.randbytes(random.randrange(300))
        found = bytearray(wanted + random.randbytes(100))[: random.randrange(400)]
        for place in random.sample(range(len(found)), min(len(found), random.randrange(4))):
            found[place] ^= 1
        source.write_bytes(wanted)
        copy.write_bytes(found)
        spare_file.make_equal(copy, source)
        assert copy.read_bytes() == wanted


@pytest.mark.parametrize("shared_by", ["reader", "hard link", "symbolic link"])
def test_a_spare_that_is_shared_is_left_as_it_is(tmp_path, shared_by):
    spare, other, draft = tmp_path / "spare", tmp_path / "other", tmp_path / "draft"
    other.write_bytes(b"yesterday")
    if shared_by == "reader":
        with other.rename(spare).open("rb"):
            assert not spare_file.take(spare, draft)
    else:
        (os.link if shared_by == "hard link" else os.symlink)(other, spare)
        assert not spare_file.take(spare, draft)
    assert not draft.exists()


def test_builds_take_turns_with_two_files_and_leave_alone_one_that_an_analyst_reads(daicho, monkeypatch):
    monkeypatch.setattr(spare_file, "SMALLEST_KEPT", 0)
    warehouse, spare = daicho.workspace / "warehouse.duckdb", daicho.workspace / ".cache/spare.duckdb"

    def build_with(trade):
        daicho.load([swap(trade)], f"{trade}.csv")
        daicho.run("build")

    build_with("T1")
    first, waiting = warehouse.read_bytes(), spare.stat().st_ino
    with warehouse.open("rb") as analyst:
        build_with("T2")
        assert warehouse.stat().st_ino == waiting
        build_with("T3")
        assert analyst.read() == first
    with duckdb.connect(warehouse, read_only=True) as connection:
        assert connection.sql("select count(distinct trade_id) from marts.dim_trades").fetchall() == [(3,)]
