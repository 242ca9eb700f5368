"""However a warehouse was reached, it equals one built afresh from the same files and settings."""

import os
import re
import shutil
from contextlib import suppress
from random import Random

import duckdb
import pytest
from bond_support import jgb_trade
from own_book_cases import booked, in_ledger
from random_histories import as_row, history
from repository_support import answer, held, sent
from support import CCP, ROOT, A, B, C, copy_of_the_project, margin, portfolio, report, swap, valuation, write_csv
from test_compression import cleared
from test_dtcc import message

from daicho import project
from daicho.build import spare_file
from daicho.build.dbt_runner import _borrow_parse
from daicho.errors import DaichoError
from daicho.workspace import Workspace

MODELS = sorted(path.stem for path in (ROOT / "models").rglob("*.sql") if "jgb" not in path.stem)
FOLLOWERS = sorted(p.stem for p in (ROOT / "models").rglob("*.sql") if "note_progress" in p.read_text(encoding="utf-8"))
INCREMENTAL = [
    path.stem for path in (ROOT / "models").rglob("*.sql") if "make_room" in path.read_text(encoding="utf-8")
]
RUN_FOLLOWERS = ["run", "--select", *(f"+{name}" for name in FOLLOWERS), "--exclude", "config.materialized:view"]
LATE_FILES = {
    "mic.csv": [{"MIC": "XTKS", "OPERATING MIC": "XJPX"}],
    "entities.csv": [{"lei": B, "name": "B", "is_reporting_entity": "no"}],
    "rates.csv": [{"rate_date": "2026-03-02", "base_currency": "USD", "quote_currency": "JPY", "rate": "150"}],
    "book.csv": [{"book_date": "2026-03-04", "uti": A + "T1", "counterparty_1": A}],
    "swaps.csv": [cleared(1, "HOUSE", "PAY", 50), cleared(2, "HOUSE", "REC", 30)],
    "jgb.csv": [jgb_trade("J", "2222", "D", 100)],
}
VALUE_AND_MARGIN = [(valuation, "amount"), (margin, "collected")]
SETTINGS = [("strict", "true"), ("start_mid_life", "true"), ("base_currency", "USD"), ("tolerance.valuation", "0.5")]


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
            if "asset_class" in row and random.random() < 0.3:
                # Faults in one report that different reports mend.
                row |= {
                    "delivery_type": "XXXX",
                    "valuation_amount": "5",
                    "valuation_currency": "JPY",
                    "valuation_method": "ZZZZ",
                }
            rows += [row, *[mirrored(row)] * (random.random() < 0.8), *[row] * (random.random() < 0.05)]
    rows += [swap(f"V{number}", platform_identifier=mic) for number, mic in enumerate(("XTKS", "NONE") * 20)]
    rows += [margin("", f"2026-03-{day:02}", collected=day, **portfolio(f"P{day % 4}")) for day in range(1, 12)]
    rows += [margin("", f"2026-03-{day:02}", B, A, posted=day, **portfolio("Q")) for day in range(1, 12)]
    rows += [swap("MARGINED", party=B, other=A, **portfolio("Q")), swap("ALONE")]
    rows += [
        made("ALONE", day=f"2026-03-{day:02}", **{name: day}) for day in range(2, 12) for made, name in VALUE_AND_MARGIN
    ]
    public = [
        message(n, random.choice(("", n, n - 1, n - 2)), random.choice(("NEWT", "MODI", "TERM", "EROR", "REVI")), n)
        for n in range(3, 200)
    ]
    # Ids are reused, and some records are answered twice.
    rows = [
        sent(row, f"M{random.randrange(40)}", f"R{random.randrange(30)}") if random.random() < 0.4 else row
        for row in rows
    ]
    replies = [
        answer(row["message_id"], row["technical_record_id"], random.choice(("ACPT", "ACPT", "RJCT")))
        for row in rows
        if "message_id" in row
    ]
    rows += [swap(f"S{number}", "MODI", f"2026-03-{random.randint(6, 9):02}", C) for number in range(4)]
    files = [([], [], [], random_state(random, f"2026-03-{2 + number:02}")) for number in range(count)]
    for feed, feed_rows in enumerate((rows, public, [*replies, answer("M1", "", "CRPT")])):
        for row in feed_rows:
            random.choice(files)[feed].append(row)
    return files


def random_state(random, day):
    """Of a party whose states are reconciled, one that starts from them, and one that has nothing else."""
    sides = [(f"{letter}{number}", party) for letter, party in (("T", A), ("S", C), ("U", CCP)) for number in range(60)]
    value = {"valuation_amount": day[-2:], "valuation_currency": "JPY", "valuation_timestamp": f"{day}T08:00:00Z"}
    return [
        held(name, day, party, notional=random.choice((1000, 1000, 1001)), **value)
        for name, party in random.sample(sides, 140)
    ] + [
        margin(name, day, party, collected=random.randint(2, 8), state_date=day, **({} if name else portfolio("P1")))
        for name, party in random.sample([("", A), ("ALONE", A), ("T1", A), ("U1", CCP)], 3)
    ]


def random_records(random, number):
    """An extract and a ledger, of a day that other files may have too. A trade has its UTI only in some extracts."""
    day, name = f"2026-03-0{random.randint(3, 6)}", random.choice(("RATES", "FX", ""))
    book = [
        booked(f"T{n}" * (random.random() < 0.8), day, name, random.choice(("", "5", "100")), trade_reference=f"R{n}")
        for n in random.sample(range(400), 200)
    ]
    ledger = [in_ledger(f"P{n}", day, collected=random.randint(3, 6)) for n in random.sample(range(6), 2)]
    ledger += [in_ledger("", day, uti=f"{A}T{n}") for n in range(number * 50, number * 50 + 50)]
    return {f"b{number}.csv": book, f"l{number}.csv": ledger}


def assert_equals_a_fresh_build(daicho, folder, *flags):
    daicho.run("build", *flags)
    afresh = daicho.copy(folder)
    shutil.rmtree(afresh.workspace / ".cache")
    afresh.run("build", *flags)
    ours, theirs = daicho.marts(), afresh.marts()
    assert [name for name in theirs if ours[name] != theirs[name]] == []


def assert_tables_equal_a_full_refresh(daicho, folder):
    afresh = daicho.copy(folder)
    daicho.dbt(*RUN_FOLLOWERS)
    afresh.dbt(*RUN_FOLLOWERS, "--full-refresh")
    # The logs depend on how the loads were batched. So do the spare rows of int_odd_valuations: see test_reach_of_news.py.
    tables = set(FOLLOWERS) - {"int_changes", "int_bad_identifiers", "int_implied_changes", "int_odd_valuations"}
    query = "select count(*), sum(hash(whole)) from intermediate.{} as whole"
    assert [name for name in sorted(tables & set(INCREMENTAL)) if not daicho.rows(query.format(name))[0][0]] == []
    assert [name for name in sorted(tables) if daicho.rows(query.format(name)) != afresh.rows(query.format(name))] == []


def resumed_models(daicho):
    compiled = (daicho.workspace / ".cache/dbt/compiled").rglob("*.sql")
    return {
        path.stem for path in compiled if re.search("load_sequence > [1-9]| as kept", path.read_text(encoding="utf-8"))
    }


class User:
    """Does things to a workspace at random."""

    def __init__(self, daicho, random):
        self.daicho, self.random, self.loaded = daicho, random, []
        files = random_files(random, 7)
        self.waiting = {
            f"{feed}{number}.csv": rows
            for number, pair in enumerate(files)
            for feed, rows in zip("rpas", pair, strict=True)
        }
        self.late = dict(LATE_FILES)
        self.records = [random_records(random, number) for number in range(7)]

    def does(self, *steps):
        for step in self.random.sample(steps, len(steps)):
            step()

    def _load_from(self, files, count):
        for name in self.random.sample(sorted(files), min(count, len(files))):
            path = write_csv(self.daicho.folder / name, rows := files.pop(name))
            if "action_type" in rows[0] and "state_date" not in rows[0]:
                path.write_bytes(path.read_bytes().replace(b"\n", b"\nan unreadable,row\r\n", 1))
            self.daicho.run("load", path)
            self.loaded.append((name, rows))

    def load(self):
        self._load_from(self.waiting, 5)
        self._load_from(self.records.pop(), 2)

    def load_updates(self):
        """Loads valuations and margins alone. They change no trade's lifecycle, so they take a path of their own."""
        name = f"updates{self.random.random()}.csv"
        rows = [row for rows in self.waiting.values() for row in rows if row.get("action_type") in ("VALU", "MARU")]
        rows = [row for row in rows if "state_date" not in row]
        self._load_from({name: rows[::2]} if rows else {}, 1)

    def load_reference(self):
        self._load_from(self.late, 2)

    def unload(self):
        """The file may come back, under another name."""
        name, rows = self.loaded.pop(self.random.randrange(len(self.loaded)))
        self.daicho.run("unload", name)
        self.waiting[f"again_{name}"] = rows

    def config(self):
        self.daicho.run("config", *self.random.choice(SETTINGS))

    def run_some_models(self):
        models = self.random.sample(FOLLOWERS, 3) + self.random.sample(MODELS, 2)
        # The tables that follow the loads have something to do only once they are told of them.
        models += self.random.choice(
            [[], ["stg_loads"], ["stg_loads", "int_options", "int_bad_identifiers", "int_reports"]]
        )
        flags = self.random.choice([[], [], ["--full-refresh"], ["--empty"]])
        # A model may fail on parents that disagree, and must then do no harm.
        with suppress(DaichoError):
            self.daicho.dbt("run", "--select", *models, *flags)
        assert len(self.daicho.marts()) > 70

    def build(self):
        self.daicho.run("build")


@pytest.mark.parametrize("seed", os.environ.get("DAICHO_TEST_SEEDS", "1 2").split())
def test_any_sequence_of_commands_ends_as_a_fresh_build_does(daicho, tmp_path_factory, monkeypatch, seed):
    monkeypatch.setattr(spare_file, "SMALLEST_KEPT", 0)
    user = User(daicho, Random(seed))
    user.load()
    user.build()
    daicho.load(user.late.pop("mic.csv"), "mic.csv")
    user.load()
    daicho.load(user.late.pop("rates.csv"), "rates.csv")
    user.build()
    assert daicho.rows("select distinct reported_value from fct_findings where rule_id = 'UNKNOWN_MIC'") == [("NONE",)]
    assert daicho.rows("from dim_metrics where not_checked_reason similar to '.*(mic|fx).*'") == []

    # An unload or a setting makes the tables start again, which would hide what went before, so they come second.
    user.does(user.load, user.load, *[user.run_some_models] * 2)
    # With the views, which a partial run with --empty may have emptied.
    daicho.dbt(*RUN_FOLLOWERS[:-2])
    user.load_updates()
    assert_tables_equal_a_full_refresh(daicho, tmp_path_factory.mktemp("fresh"))
    assert resumed_models(daicho) == set(INCREMENTAL) - {"int_implied_changes"}

    user.does(user.load, user.load_reference, user.unload, user.config, user.run_some_models)
    assert_equals_a_fresh_build(daicho, tmp_path_factory.mktemp("fresh"), "--as-of", "2026-03-09")


def test_a_changed_project_reaches_reports_that_were_built_before(daicho, monkeypatch):
    daicho.load([swap("ONE", event_type="ETRM")])
    daicho.build_only("fct_findings")
    assert daicho.rows("select rule_id from fct_findings") == [("ACTION_EVENT",)]

    changed = copy_of_the_project(daicho.folder / "project")
    with (changed / "seeds/rules/action_events.csv").open("a") as file:
        file.write("NEWT,ETRM\n")
    with (changed / "seeds/rules/checks.csv").open("a", encoding="utf-8") as file:
        check = "SMALL,NOT_EXPECTED,report,notional_amount_leg1,TERMS,notional_amount_leg1 < 5000"
        file.write(check + ",project,Ours,It's {notional_amount_leg1}.,小額,,\n")
    (changed / "macros/time.sql").write_text((ROOT / "macros/time.sql").read_text().replace("9 hour", "19 hour"))
    monkeypatch.setattr(project, "ROOT", changed)
    daicho.dbt("seed", "--select", "action_events", "checks")
    daicho.build_only("fct_reports", checks=True)
    assert daicho.rows("select check_id, message from fct_findings") == [("SMALL", "It's 1000.")]
    assert daicho.value("select day(report_date) from fct_reports") == 3


def test_a_first_build_from_the_prepared_warehouse_equals_a_whole_one(daicho, monkeypatch, tmp_path_factory):
    daicho.start_from_an_empty_build()
    prepared = tmp_path_factory.mktemp("prepared")
    (daicho.workspace / "warehouse.duckdb").rename(prepared / "warehouse.duckdb")
    monkeypatch.setattr(project, "PREPARED", prepared)
    daicho.load([swap("ONE"), swap("TWO", event_type="ETRM")])
    daicho.load(LATE_FILES["jgb.csv"], "jgb.csv")
    daicho.run("build")
    built = {path.stem for path in (daicho.workspace / ".cache/dbt/run").rglob("*.sql")}
    assert {"int_reports", "int_jgb_trades"} <= built and not {"stg_reports", "int_gc_repo_trades"} & built
    ours = daicho.marts()
    daicho.run("build", "--full-refresh")
    assert ours == daicho.marts()


def test_an_amendment_of_an_old_trade_reaches_its_earliest_valuations(daicho, tmp_path_factory):
    """Each load's own days are later than some rows that it changes."""

    def valued(day, name="OLD"):
        rows = [valuation(name, 10 * day, f"2026-03-{day:02}"), valuation(name, 0, f"2026-03-{day:02}", B, A)]
        return rows[: 1 if day == 2 else 2]

    first_days = [swap("OLD"), swap("OLD", party=B, other=A), *valued(2), *valued(3), *valued(4)]
    loads = [
        [*first_days, swap("NEW", day="2026-03-16"), *valued(16), *valued(16, "NEW")],
        [swap("OLD", "MODI", "2026-03-17", notional=1, event_timestamp="2026-03-02T03:00:00Z"), *valued(3)],
        [report("EROR", "OLD", "2026-03-18", B, A)],
    ]
    models = [
        "int_first_comparisons",
        "int_valuations",
        "int_valuation_pairs",
        "int_update_judgements",
        "int_report_counts",
    ]
    for number, rows in enumerate(loads):
        daicho.load(rows, f"{number}.csv")
        daicho.build_only(*models)
    assert resumed_models(daicho) >= set(models)
    assert daicho.rows(
        "select distinct counterparty_1 from intermediate.int_valuations where trade_id = ?", A + "OLD"
    ) == [(A,)]
    assert daicho.value("select sum(report_count) from intermediate.int_report_counts where is_duplicate") == 2
    ours = daicho.digests("intermediate", models)
    daicho.dbt("run", "--select", *models, "--full-refresh")
    assert ours == daicho.digests("intermediate", models)


def test_a_margin_on_the_next_day_leaves_both_faults_of_a_newt_open(daicho):
    faults = {"delivery_type": "XXXX", "valuation_amount": "1", "valuation_currency": "JPY", "valuation_method": "ZZZZ"}
    for day, row in enumerate(
        (swap("TWO", valuation_timestamp="2026-03-02T02:00:00Z", **faults), margin("TWO", "2026-03-03"))
    ):
        daicho.load([row], f"{day}.csv")
        daicho.build_only("int_finding_spans")
    assert daicho.rows("select column_name, year(to_date) from intermediate.int_finding_spans order by 1") == [
        ("delivery_type", 9999),
        ("valuation_method", 9999),
    ]


def test_a_day_is_summed_again_when_any_of_its_inputs_changes_and_only_then(daicho):
    def rate(day, value):
        return {"rate_date": f"2026-03-0{day}", "base_currency": "USD", "quote_currency": "JPY", "rate": value}

    def valued(day, amounts, **changes):
        return [valuation(name, amounts[name], f"2026-03-0{day}", currency="USD", **changes) for name in amounts]

    def values():
        query = """select day(calendar_date), list(net_value::integer order by netting_set_id)
            from intermediate.int_set_values where netting_set_id is not null group by 1"""
        return dict(daicho.rows(query))

    trades = [swap(name, **portfolio(name)) for name in ("P", "Q")]
    daicho.load([*trades, *(row for day in range(2, 7) for row in valued(day, {"P": 1, "Q": 2}))], "first.csv")
    daicho.load([rate(day, "100") for day in range(2, 7)], "rates.csv")
    daicho.build_only("int_set_values")
    assert values() == {day: [100, 200] for day in range(2, 7)}
    with duckdb.connect(daicho.workspace / "warehouse.duckdb") as connection:
        connection.execute("update intermediate.int_set_values set net_value = -1")

    swapped = valued(4, {"P": 2, "Q": 1}, reporting_timestamp="2026-03-06T10:00:00Z")
    daicho.load([*swapped, swap("Q", "MODI", "2026-03-06", **portfolio("P"))], "second.csv")
    daicho.load([rate(2, "150")], "mended_rates.csv")
    daicho.build_only("int_set_values")
    assert values() == {2: [150, 300], 3: [-1, -1], 4: [200, 100], 5: [-1, -1], 6: [300]}


def test_what_else_a_file_fills_changes_no_report_in_it(daicho):
    """Elements that a whole load leaves empty are not read, in a way that must not show."""
    option = swap("OPTION", call_amount="5", other_payment_date="2026-03-02;2026-03-03", strike_price="x")
    for number, rows in enumerate(([swap("ONE", strike_price="")], [swap("ONE"), option])):
        daicho.load(rows, f"{number}.csv")
        daicho.build_only("int_reports")
    assert daicho.rows(
        "select count(*), count(distinct (content_hash, terms_hash)) from intermediate.int_reports where uti = ?",
        A + "ONE",
    ) == [(2, 1)]
    assert daicho.rows(
        "select call_amount, len(other_payment_date), bad_columns from intermediate.int_reports where uti = ?",
        A + "OPTION",
    ) == [(5, 2, ["strike_price"])]


def test_the_parse_of_another_copy_of_the_project_is_not_reused(daicho, monkeypatch):
    daicho.start_from_an_empty_build()
    moved = copy_of_the_project(daicho.folder / "project")
    monkeypatch.setattr(project, "ROOT", moved)
    _borrow_parse(Workspace(daicho.workspace))
    assert not (daicho.workspace / ".cache/dbt/partial_parse.msgpack").exists()
