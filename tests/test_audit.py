"""Who waived what and when, and what was known on a past day."""

from dataclasses import replace
from datetime import datetime
from unittest.mock import patch

import pytest
from support import CCP, A, B, C, Daicho, swap

from daicho.ingest import landing
from daicho.workspace import ledger, past

THEN, LATER = "2026-03-05", "2026-03-10"
NAMES = {B: "WITHB", C: "WITHC", CCP: "WITHCCP", f"{A}CLIENT1": "CLIENT"}


def waiver(other, owner, approver):
    row = {"rule_id": "VALUE_CODE", "counterparty_2": other, "reason": "Known", "expires_on": "2026-12-31"}
    return row | {"owner": owner, "approved_by": approver}


def files_of(day, rate):
    """What a firm receives or makes on a day, with a fixed rate that differs from the reported one."""
    side = {"uti": A + "WITHB", "counterparty_1": A, "counterparty_2": B, "fixed_rate_leg1": rate}
    return {
        "book": [side | {"book_date": day}],
        "ledger": [
            {
                "ledger_date": day,
                "counterparty_1": A,
                "counterparty_2": B,
                "uti": A + "WITHB",
                "variation_margin_posted_pre_haircut": 5,
            }
        ],
        "state": [swap("WITHB", fixed_rate_leg1=rate) | {"state_date": day}],
        "alleges": [
            side | {"allege_date": day, "uti": B + day.replace("-", ""), "counterparty_1": B, "counterparty_2": A}
        ],
    }


def load_on(daicho, day, tables, *flags):
    with patch.object(landing, "now", lambda: f"{day}T10:00:00Z"):
        for name, rows in tables.items():
            daicho.load(rows, f"{name}.csv", *flags)


def first_days(daicho, loaded_on):
    reports = [
        swap(
            name,
            other=other,
            confirmed="BAD",
            counterparty_2_identifier_type=len(other) == 20,
            message_id="M1",
            technical_record_id=name,
        )
        for other, name in NAMES.items()
    ]
    load_on(daicho, loaded_on, {"reports": reports, **files_of(THEN, "0.02")})
    load_on(daicho, THEN, {"waivers": [waiver(B, "Rates desk", "Compliance")]})
    daicho.run("config", "require_approver", "true")


@pytest.fixture(scope="module")
def firm(tmp_path_factory):
    daicho = Daicho(tmp_path_factory.mktemp("firm"))
    # The history is loaded afterwards, so only its own dates can tell what was known.
    first_days(daicho, LATER)
    reply = {
        "message_id": "M1",
        "technical_record_id": "WITHCCP",
        "status": "RJCT",
        "replied_at": "2026-03-06T01:00:00Z",
    }
    later = {f"later {name}": rows for name, rows in files_of(LATER, "0.03").items()}
    load_on(
        daicho,
        LATER,
        later
        | {
            "replies": [reply],
            "mended": [swap("CLIENT", "CORR", LATER, other=f"{A}CLIENT1", counterparty_2_identifier_type=False)],
        },
    )
    load_on(
        daicho,
        LATER,
        {"waivers": [waiver(B, "Second owner", "Compliance"), waiver(C, "Rates Ｋ. Sato", "k sato")]},
        "--replace",
    )
    load_on(daicho, LATER, {"more": [waiver(B, "Third owner", "Compliance"), waiver(CCP, "Nobody's", "")]})
    load_on(
        daicho,
        LATER,
        {"last": [waiver(B, "Fourth owner", "")], "comments": [{"exception_id": "G-1", "comment": "Later"}]},
    )
    daicho.built = daicho.run("build")
    return daicho


def waived(daicho):
    return daicho.rows("select counterparty_2, owner, waiver_approved_by from fct_exceptions where status = 'WAIVED'")


def test_only_an_approved_waiver_counts_and_only_for_its_counterparty(firm):
    assert waived(firm) == [(B, "Third owner", "Compliance")]
    assert firm.value("select count(*) from fct_exceptions where rule_id = 'VALUE_CODE'") == 4
    assert firm.built.err.count("no approver other than their owner: 1") == 3


def test_the_history_keeps_replaced_and_withdrawn_waivers(firm):
    query = """select owner, status, day(loaded_at), replaced_at is not null, withdrawn_at is not null, waived_count, source_file
        from fct_waiver_history order by 1"""
    assert firm.rows(query) == [
        ("Fourth owner", "NOT_APPROVED", 10, False, False, 0, "last.csv"),
        ("Nobody's", "NOT_APPROVED", 10, False, False, 0, "more.csv"),
        ("Rates desk", "WITHDRAWN", 5, False, True, 0, "waivers.csv"),
        ("Rates Ｋ. Sato", "NOT_APPROVED", 10, False, False, 0, "waivers.csv"),
        ("Second owner", "REPLACED", 10, True, False, 0, "waivers.csv"),
        ("Third owner", "IN_FORCE", 10, False, False, 1, "more.csv"),
    ]


def test_a_provisional_lei_is_counted_and_is_no_fault(firm):
    query = "select numerator, status from fct_quality_scorecard where metric_id = 'provisional_lei' and counterparty_1 is null"
    assert firm.rows(query) == [(1, "GREEN")]
    assert firm.rows("from fct_exceptions where metric_id = 'provisional_lei'") == []


def test_a_replay_is_the_warehouse_of_that_day_and_leaves_the_live_one_alone(firm, daicho, tmp_path):
    first_days(daicho, THEN)
    daicho.run("build")
    live = (firm.workspace / "warehouse.duckdb").read_bytes(), (firm.workspace / "checksums.json").read_bytes()
    replay = Daicho(tmp_path / "replay")
    told = firm.run("replay", THEN, "--out", replay.workspace)

    assert live == (
        (firm.workspace / "warehouse.duckdb").read_bytes(),
        (firm.workspace / "checksums.json").read_bytes(),
    )
    assert waived(replay) == [(B, "Rates desk", "Compliance")]
    assert replay.rows("select owner, status from fct_waiver_history") == [("Rates desk", "IN_FORCE")]
    found, expected = replay.marts(), daicho.marts()
    # fct_reports lists every report read.
    assert {name for name in expected if found[name] != expected[name]} == {"dim_build", "fct_reports"}
    assert "1 file that has been withdrawn" in told.err
    assert "Reports   4 accepted\n" in told.out
    assert "CORR" not in replay.run("explain", "CLIENT").out
    assert (replay.workspace / "report/report.html").exists()
    assert "is a replay" in replay.run("build", expect=2).err


def test_a_replay_that_cannot_be_made_is_refused(firm):
    assert "holds other files" in firm.run("replay", THEN, "--out", firm.workspace, expect=2).err
    assert "Nothing had been loaded" in firm.run("replay", "2026-03-04", "--as-loaded", expect=2).err
    assert "has not come yet" in firm.run("replay", "2099/1/1", expect=2).err
    assert not (firm.workspace / "replays").exists()


@pytest.mark.parametrize(("is_as_loaded", "kept"), [(False, ["early", "rest", "late"]), (True, ["early", "rest"])])
def test_which_files_count_in_a_replay(is_as_loaded, kept):
    def load(name, loaded, withdrawn="", **changes):
        plain = ledger.Load(
            name, len(name), "book", "csv", f"{name}.csv", "", "", 1, 0, 0, "", "", f"2026-03-{loaded}T00:00:00Z"
        )
        return replace(plain, withdrawn_at=withdrawn and f"2026-03-{withdrawn}T00:00:00Z", **changes)

    bundle = {"kind": "confirmations", "load_sequence": 99}
    in_force = [
        load("early", "01"),
        load("rest", "09", **bundle),
        load("late", "09"),
        load("remapped", "09"),
        load("new", "09", source_file="old.csv"),
    ]
    withdrawn = [
        load("gone", "01", "02"),
        load("old", "01", "09"),
        load("remapped", "01", "09"),
        load("part", "01", "09", **bundle),
        load("brief", "08", "09"),
    ]
    choice = past.choose(in_force, withdrawn, datetime(2026, 3, 5), is_as_loaded)
    assert [[one.load_id for one in part] for part in (choice.kept, choice.restored, choice.gone)] == [
        kept,
        ["old", "remapped", "part"],
        ["gone"],
    ]
