"""However a warehouse was reached, it equals one built afresh from the same files and settings."""

import shutil
from random import Random

from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from random_histories import as_row, history
from support import ROOT, A, B, Daicho, margin, portfolio, swap
from test_dtcc import message

from daicho import project


def mirrored(row):
    swapped = {A: B, B: A, "MAKE": "TAKE", "TAKE": "MAKE"}
    result = {name: swapped.get(value, value) for name, value in row.items()}
    return result | ({"valuation_amount": f"-{row['valuation_amount']}"} if "valuation_amount" in row else {})


def random_files(random, count):
    """Both sides of late, back-dated, errored and revived trades, with each report in any file, some in two."""
    rows = []
    for number in range(400):
        codes = portfolio(f"P{number % 3}")
        for entry in history(random):
            row = as_row(f"T{number}", entry) | (codes if entry.action in ("NEWT", "MODI") else {})
            rows += [row, *[mirrored(row)] * (random.random() < 0.8), *[row] * (random.random() < 0.05)]
    rows += [margin("", f"2026-03-{day:02}", collected=day, **portfolio(f"P{day % 4}")) for day in range(1, 12)]
    public = [
        message(n, random.choice(("", n, n - 1, n - 2)), random.choice(("NEWT", "MODI", "TERM", "EROR", "REVI")), n)
        for n in range(3, 200)
    ]
    files = [([], []) for _ in range(count)]
    for feed, feed_rows in enumerate((rows, public)):
        for row in feed_rows:
            random.choice(files)[feed].append(row)
    return files


def assert_equals_a_full_refresh(daicho, folder, *flags):
    daicho.run("build", *flags)
    afresh = daicho.copy(folder)
    afresh.run("build", "--full-refresh", *flags)
    ours, theirs = daicho.marts(), afresh.marts()
    assert [name for name in theirs if ours[name] != theirs[name]] == []


@settings(max_examples=1, phases=[Phase.generate])
@given(st.integers(0, 2**32))
def test_incremental_equals_full_refresh(tmp_path_factory, seed):
    random, daicho = Random(seed), Daicho(tmp_path_factory.mktemp("incremental"))
    files = random_files(random, 4)

    def load(number):
        daicho.load(files[number][0], f"{number}.csv")
        daicho.load(files[number][1], f"public{number}.csv")

    for number in range(2):
        load(number)
        daicho.run("build")
    # Valuations alone touch no trade's lifecycle, so they take a path of their own.
    daicho.load(
        [row for number in (2, 3) for row in files[number][0] if row["action_type"] == "VALU"], "valuations.csv"
    )
    assert_equals_a_full_refresh(daicho, tmp_path_factory.mktemp("full"), "--as-of", "2026-03-09")

    daicho.run("unload", "0.csv")
    daicho.run("config", "start_mid_life", "true")
    load(2)
    daicho.run("build")
    load(3)
    assert_equals_a_full_refresh(daicho, tmp_path_factory.mktemp("full"))


def test_a_changed_seed_reaches_reports_that_were_built_before(daicho, monkeypatch):
    daicho.load([swap("ONE", event_type="ETRM")])
    daicho.run("build")
    assert daicho.rows("select rule_id from fct_findings") == [("ACTION_EVENT",)]

    changed = daicho.folder / "project"
    shutil.copytree(ROOT, changed, ignore=shutil.ignore_patterns(".*", "workspace", "target", "logs"))
    with (changed / "seeds/rules/action_events.csv").open("a") as file:
        file.write("NEWT,ETRM\n")
    monkeypatch.setattr(project, "ROOT", changed)
    monkeypatch.setattr(project, "fingerprint", project.fingerprint.__wrapped__)
    daicho.run("build")
    assert daicho.rows("from fct_findings") == []
