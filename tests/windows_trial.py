"""A day's commands on Windows, through the installed `daicho`. scripts/try-windows runs it under Wine.

run HOME TEMPORARY SHARE    on Windows. HOME holds the folders duckdb1.4 and duckdb1.5, each with that version's wheel
compare HOME WORKSPACE      on Linux: builds the same demo in WORKSPACE, and compares every mart
"""

import csv
import io
import json
import locale
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import duckdb

from daicho import project

PROGRAMS = Path(sys.executable).parent
DEMO = ("demo", "--trades", "400")
AS_DEMO_LEFT_IT = "デモ直後"
CLIENT = """
import json, sys
sys.path.insert(0, sys.argv[1])
import duckdb
connection = duckdb.connect(sys.argv[2], read_only=sys.argv[3] == "True")
connection.execute("set enable_progress_bar = false")
assert duckdb.__version__.startswith(sys.argv[1][-3:])
for query in sys.stdin:
    print(json.dumps(connection.execute(query).fetchall(), default=str), flush=True)
"""
CALLER = """
from daicho.cli import main
import sys
sys.exit(main(sys.argv[1:]))
"""


def run(*command, expect=0):
    started = time.monotonic()
    done = subprocess.run(list(map(str, command)), capture_output=True, stdin=subprocess.DEVNULL, timeout=1800)
    out, err = (stream.decode("utf-8", "replace") for stream in (done.stdout, done.stderr))
    words = " ".join(map(str, command[1:])).replace(CALLER, "PROGRAM")
    print(
        f"{time.monotonic() - started:4.0f} s  status {done.returncode}  {Path(command[0]).stem} {words[:90]}",
        flush=True,
    )
    assert done.returncode == expect, out[-3000:] + err[-3000:]
    return out, err


def daicho(*arguments, expect=0):
    return run(PROGRAMS / "daicho", *arguments, expect=expect)


def sql(query):
    return list(csv.reader(io.StringIO(daicho("sql", query, "--format", "csv")[0], newline="")))[1:]


@contextmanager
def client(library, workspace, is_read_only=True):
    """Another program with the warehouse open. Gives a function that runs a query in it."""
    command = [sys.executable, "-c", CLIENT, library, workspace / "warehouse.duckdb", str(is_read_only)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="ascii") as program:

        def ask(query):
            print(query, file=program.stdin, flush=True)
            return json.loads(program.stdout.readline())

        ask("select 1")
        yield ask


def new_trades(workspace, name):
    """A file with one of the demo's new trades under another UTI."""
    for path in sorted((workspace / "demo/input").rglob("*reports*.csv"), reverse=True):
        rows = csv.DictReader(io.StringIO(path.read_text(encoding="utf-8", errors="replace")))
        if row := next((row for row in rows if row.get("action_type") == "NEWT" and row.get("uti")), None):
            with (new := workspace.with_name(f"報告表 {name}.csv")).open("w", encoding="cp932", newline="") as file:
                csv.writer(file).writerows([row, (row | {"uti": row["uti"][:20] + name}).values()])
            return new
    raise AssertionError("The demo has no new trade.")


def try_commands(home, workspace):
    daicho(*DEMO)
    shutil.copytree(workspace, home / AS_DEMO_LEFT_IT)
    assert "Ready to send" in daicho("validate", new_trades(workspace, "ONE"))[0]
    assert list(workspace.glob(".cache/daicho-*")) == []
    daicho("export", "auth030", new_trades(workspace, "ONE"), "--out", workspace / "送信")
    daicho("validate", workspace / "送信")
    daicho("export", "corrections")
    assert not daicho("exceptions", "--lang", "ja")[0].isascii()
    daicho("exceptions", "--by", "desk", "--format", "xlsx", "--out", workspace / "デスク別", "--lang", "ja")
    assert "rows of comments" in daicho("load", workspace / "デスク別")[0]
    daicho("replay", "2026-03-18")
    assert (workspace / "replays/2026-03-18/report/report.html").exists()
    assert daicho("sql", "select '台帳' || chr(10) || '表' as a", "--format", "csv")[0] == 'a\n"台帳\n表"\n'
    with (path := new_trades(workspace, "ONE")).open("ab"):
        assert "still being written" in daicho("load", path, expect=2)[1]
    with (workspace / "report/report.html").open("rb"):
        assert "close it" in daicho("report", expect=3)[1]


def try_readers(home, workspace):
    count = "select count(*) from marts.fct_reports"
    with client(home / "duckdb1.5", workspace) as ask:
        ((before,),) = ask(count)
        daicho("run", new_trades(workspace, "ONE"))
        assert (ask(count), sql(count)) == ([[before]], [[str(before + 1)]])

    with client(home / "duckdb1.4", workspace) as ask:
        out, err = daicho("run", new_trades(workspace, "TWO"), expect=3)
        assert "report.html" in out and "finished but not published" in err
        daicho("run", new_trades(workspace, "THREE"), expect=3)
        assert (ask(count), sql(count)) == ([[before + 1]], [[str(before + 3)]])
    assert "now published" in daicho("exceptions")[1]
    assert [path.name for path in workspace.glob("*.duckdb*")] == ["warehouse.duckdb"]

    with client(home / "duckdb1.4", workspace, is_read_only=False) as ask:
        assert ask(count) == [[before + 3]]
        assert "open for writing" in daicho("sql", count, expect=3)[1]
    daicho("verify")


def try_other_callers(workspace, share):
    ((before,),) = sql(count := "select count(*) from marts.fct_reports")
    moved = shutil.copytree(workspace, share / workspace.name)
    run(sys.executable, "-c", CALLER, "--workspace", moved, "run", new_trades(workspace, "FOUR"))
    assert daicho("--workspace", moved, "sql", count, "--format", "csv")[0].split()[-1] == str(int(before) + 1)

    places = ["--project-dir", project.ROOT, "--profiles-dir", project.ROOT]
    places += ["--target-path", workspace / ".cache/plain", "--log-path", workspace / ".cache/plain"]
    daicho("load", new_trades(workspace, "FOUR"))
    run(PROGRAMS / "dbt", "build", "--exclude", "tag:grain", *places)
    assert sql(count) == [[str(int(before) + 1)]]


def try_all(home, temporary, share):
    sys.stdout.reconfigure(encoding="utf-8")
    sys.stderr.reconfigure(encoding="utf-8")
    assert (sys.platform, locale.getpreferredencoding()) == ("win32", "cp932")
    # In Shift-JIS, 表 and ソ end with the byte of a backslash.
    workspace = home / "管理表 ソフト's [1]"
    for folder in (workspace, home / AS_DEMO_LEFT_IT, share / workspace.name):
        shutil.rmtree(folder, ignore_errors=True)
    os.environ.update(DAICHO_WORKSPACE=str(workspace), TEMP=str(temporary), TMP=str(temporary))
    os.chdir(home)
    try_commands(home, workspace)
    try_readers(home, workspace)
    assert [*temporary.iterdir(), *workspace.glob(".cache/daicho-*"), *workspace.glob(".scratch")] == []
    try_other_callers(workspace, share)
    marts = [name for (name,) in sql("select table_name from information_schema.tables where table_schema = 'marts'")]
    counts = " union all ".join(
        f"select '{name}', count(*)::string from (select distinct * from marts.{name})" for name in marts
    )
    expected = sorted(sql(counts))
    for version in ("1.4", "1.5"):
        with client(home / f"duckdb{version}", workspace) as ask:
            assert sorted(ask(counts)) == expected
        print(f"DuckDB {version} reads all {len(marts)} marts.")


def marts_of(workspace):
    """Each mart's rows, without the times at which its files were loaded."""
    with duckdb.connect(workspace / "warehouse.duckdb", read_only=True) as connection:
        connection.execute("set variable daicho_workspace = ?", [str(workspace)])
        names = connection.execute("select table_name from information_schema.tables where table_schema = 'marts'")
        query = "select columns(lambda name: name <> 'loaded_at')::string from marts.{} order by all"
        return {name: connection.execute(query.format(name)).fetchall() for (name,) in names.fetchall()}


def compare(home, workspace):
    daicho("--workspace", workspace, *DEMO)
    ours, theirs = marts_of(workspace), marts_of(home / AS_DEMO_LEFT_IT)
    differing = [name for name in ours | theirs if ours.get(name) != theirs.get(name)]
    assert not differing, f"These differ from Linux's: {differing}"
    print(f"All {len(ours)} marts, with {sum(map(len, ours.values())):,} rows, are the same as on Linux.")


if __name__ == "__main__":
    {"run": try_all, "compare": compare}[sys.argv[1]](*map(Path, sys.argv[2:]))
