"""What Windows, other code pages and other DuckDB versions need, as far as Linux shows it. scripts/try-windows shows the rest."""

import ast
import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from support import ROOT, Daicho, code_page, swap

from daicho import progress
from daicho.build import storage_version
from daicho.errors import DaichoError, UnpublishedError
from daicho.workspace import Workspace, ledger, publishing, soundness, temporary_copy, warehouse

VERSION = "select tags['storage_version'] from duckdb_databases() where not internal"


def test_no_text_file_is_opened_in_the_systems_encoding():
    def is_careless(call):
        name, modes = getattr(call.func, "attr", ""), [getattr(one, "value", None) for one in call.args]
        is_text = name == "open" and all(mode in ("r", "w", "a", "x") for mode in modes)
        is_text |= (name, len(modes)) in (("read_text", 0), ("write_text", 1))
        return is_text and "encoding" not in [keyword.arg for keyword in call.keywords]

    nodes = ((path, node) for path in (ROOT / "src").rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes())))
    assert [(path.name, node.lineno) for path, node in nodes if isinstance(node, ast.Call) and is_careless(node)] == []


def test_the_command_takes_a_japanese_path_under_shift_jis(worked, tmp_path):
    if not (locale := code_page("ja_JP.SHIFT_JIS")):
        pytest.skip("this system cannot make a Shift-JIS locale")
    copy = worked.copy(tmp_path / "台帳")
    query = "select '表' as word from raw.loads limit 1"
    command = [sys.executable, "-m", "daicho", "sql", query, "--format", "csv"]
    done = subprocess.run(command, cwd=copy.folder, env=os.environ | locale, capture_output=True)
    assert done.stdout.decode() == "word\n表\n", done.stderr


def test_progress_is_cut_by_its_width_and_needs_no_escape_code(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := io.StringIO())
    monkeypatch.setattr(terminal, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "14")
    with progress.Progress("構築中") as line:
        line.update("あいうえお")
    assert terminal.getvalue() == f"\r\r構築中: あい\r{' ' * 12}\r"


@pytest.mark.parametrize("has_hard_links", [True, False])
def test_a_temporary_copy_needs_no_symbolic_link(daicho, monkeypatch, has_hard_links):
    daicho.load([swap("ONE")])
    real, link = Workspace(daicho.workspace), Path.hardlink_to

    def within_one_drive(new, existing):
        if not (has_hard_links and new.is_relative_to(real.root)):
            raise OSError("another drive")
        link(new, existing)

    monkeypatch.setattr(Path, "symlink_to", lambda *_: within_one_drive(Path("/"), None))
    monkeypatch.setattr(Path, "hardlink_to", within_one_drive)
    (abandoned := real.cache / "daicho-killed").mkdir()
    os.utime(abandoned, (0, 0))
    with temporary_copy.workspace_like(real) as copy:
        (load,) = ledger.current(copy)
        assert ledger.is_intact(copy, load)
        assert load.path(copy).samefile(load.path(real)) == has_hard_links
    assert list(real.cache.glob("daicho-*")) == []


@pytest.mark.parametrize(
    ("lost", "words"),
    [
        (["raw/loads.parquet"], "list of loads is not found"),
        (["raw"], "list of loads is not found"),
        (["raw", "checksums.json", "workspace.json"], "list of loads is not found"),
        ([], "list of loads lacks"),
    ],
)
def test_plain_dbt_refuses_to_build_on_fewer_loads(worked, tmp_path, monkeypatch, lost, words):
    copy = worked.copy(tmp_path)
    before, index = copy.digests("staging", ["stg_loads"]), (copy.workspace / "raw/loads.parquet").read_bytes()
    copy.load([swap("UNSEEN")], "unseen.csv")
    (copy.workspace / "raw/loads.parquet").write_bytes(index)
    for path in (copy.workspace / name for name in lost):
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    monkeypatch.setattr(Workspace, "write_text", lambda *_: None)  # plain dbt would not write workspace.json again
    with pytest.raises(DaichoError, match=words):
        copy.dbt("run", "--select", "stg_loads")
    assert copy.digests("staging", ["stg_loads"]) == before


def test_a_build_in_which_dbt_overlooks_a_load_publishes_nothing(worked, tmp_path, monkeypatch):
    copy = worked.copy(tmp_path)
    copy.load([swap("UNSEEN")], "unseen.csv")
    before = soundness.checksum(copy.workspace / "warehouse.duckdb")
    monkeypatch.setattr("daicho.build.run_build", lambda *arguments: arguments[6]())  # only awaits the copy
    assert "The build found only" in copy.run("build", expect=3).err
    assert soundness.checksum(copy.workspace / "warehouse.duckdb") == before


def test_a_warehouse_in_the_default_version_is_migrated_with_what_analysts_made(demo, tmp_path):
    copy = demo.copy(tmp_path)
    assert copy.value(VERSION) == "v1.4.0+"
    recipe = json.loads(copy.value("select comment from duckdb_views() where view_name = 'loads'"))
    unchanged = json.dumps(recipe | {"folder": str(copy.workspace)})
    earlier = (copy.workspace / "warehouse.duckdb").rename(tmp_path / "earlier.duckdb")
    with duckdb.connect(copy.workspace / "warehouse.duckdb") as connection:
        connection.execute(f"attach '{earlier}' (read_only); copy from database earlier to warehouse; detach earlier")
        connection.execute(f"comment on view raw.loads is $text${unchanged}$text$")
        connection.execute("create table notes as select 'mine' as note; create view seen as from notes")
    assert copy.value(VERSION) != "v1.4.0+"
    copy.run("build")
    assert (copy.value(VERSION), copy.value("from main.seen")) == ("v1.4.0+", "mine")
    assert copy.marts() == demo.marts()
    assert "Nothing has changed" in copy.run("build").err


def test_what_the_older_version_cannot_hold_is_not_migrated(tmp_path, capsys):
    with duckdb.connect(tmp_path / "new.duckdb") as connection:
        connection.execute("create table mine as select 1::variant as anything")
    assert not storage_version.migrate(tmp_path / "new.duckdb", tmp_path / "copy.duckdb")
    assert "VARIANT" in capsys.readouterr().err and not (tmp_path / "copy.duckdb").exists()


class Desk:
    """A workspace under Windows' rules, in which a client may have the warehouse open."""

    def __init__(self, folder, monkeypatch):
        self.daicho, self.workspace, self.forbidden = Daicho(folder), Workspace(folder / "workspace"), ()
        monkeypatch.setattr(publishing, "SECONDS_TO_WAIT", 0)
        for name in ("rename", "replace"):
            monkeypatch.setattr(Path, name, self._guarded(name, getattr(Path, name)))
        self.publish(1)

    def _guarded(self, name, move):
        def guarded(path, target):
            if name in self.forbidden and self.workspace.warehouse == (path if name == "rename" else target):
                raise PermissionError
            return move(path, target)

        return guarded

    def publish(self, day):
        with self.workspace.writing():
            with duckdb.connect(side := self.workspace.scratch / "warehouse.duckdb") as connection:
                connection.execute(f"create schema marts; create table marts.days as select {day} as day")
            publishing.publish_warehouse(self.workspace, side)
            publishing.insist(self.workspace)

    def days(self):
        """What another program sees, and what Daicho does."""
        with warehouse.connect(self.workspace) as connection:
            ((own,),) = connection.execute("from marts.days").fetchall()
        return self.daicho.value("from days"), own

    def kept(self):
        return list(self.workspace.root.glob("replaced_*"))


def test_a_reader_that_lets_the_file_be_moved_holds_up_nothing(tmp_path, monkeypatch):
    desk = Desk(tmp_path, monkeypatch)
    desk.forbidden = ("replace",)
    desk.publish(2)
    assert (desk.days(), desk.kept()) == ((2, 2), [])


@pytest.mark.parametrize("is_written_to", [False, True])
def test_a_build_waits_for_a_reader_and_the_next_command_publishes_it(tmp_path, monkeypatch, is_written_to):
    desk = Desk(tmp_path, monkeypatch)
    desk.forbidden = ("replace", "rename")
    for day in (2, 3):
        with pytest.raises(UnpublishedError, match="finished but not published"):
            desk.publish(day)
        assert desk.days() == (1, day)
    if is_written_to:
        with duckdb.connect(desk.workspace.warehouse) as connection:
            connection.execute("create table notes as select 'mine'")
    desk.forbidden = ()
    assert "now published" in desk.daicho.run("config", "strict").err
    assert desk.days() == (3, 3) and soundness.is_as_published(desk.workspace)
    assert [duckdb.connect(path).execute("from notes").fetchall() for path in desk.kept()] == [
        [("mine",)]
    ] * is_written_to
