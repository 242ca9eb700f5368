"""The earlier warehouse that a build writes into, in place of a whole copy."""

import os
import sys
from random import Random

import duckdb
import pytest

from daicho.build import spare_file
from daicho.build.side_copy import SideCopy
from daicho.workspace import Workspace, publish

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


def test_builds_take_turns_with_two_files_and_leave_alone_one_that_an_analyst_reads(tmp_path, monkeypatch):
    monkeypatch.setattr(spare_file, "SMALLEST_KEPT", 0)
    workspace = Workspace(tmp_path)

    def build(day):
        with workspace.writing():
            with SideCopy(side := workspace.scratch / "warehouse.duckdb", workspace.spare) as copy:
                if day > 1:
                    copy.start(workspace.warehouse)
                copy.finish()
            with duckdb.connect(side) as connection:
                connection.execute(f"create table day_{day} as select {day} as day")
            with spare_file.keeping(workspace, side):
                publish(side, workspace.warehouse)

    build(1)
    first, waiting = workspace.warehouse.read_bytes(), workspace.spare.stat().st_ino
    with workspace.warehouse.open("rb") as analyst:
        build(2)
        assert workspace.warehouse.stat().st_ino == waiting
        build(3)
        assert analyst.read() == first
    build(4)
    assert workspace.warehouse.stat().st_ino == waiting
    with duckdb.connect(workspace.warehouse, read_only=True) as connection:
        assert connection.sql("from day_1, day_2, day_3, day_4").fetchall() == [(1, 2, 3, 4)]
