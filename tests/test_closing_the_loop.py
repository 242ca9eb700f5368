"""From the book's differences to drafts, through validate and the repository, until none is left."""

import csv
import json
import re

import pytest
from repository_support import answer, sent, state_xml
from support import CCP, SHARED, A, B, needs_shared, report, swap, valuation, write_csv

from daicho.checks.validation import schema
from daicho.ingest.readers.reading import ReadOptions
from daicho.ingest.readers.sources import Source
from daicho.synthetic.repository import advice, reply, submission

NOW = "2026-03-10T09:00:00Z"
REVERSED = {"direction_2_leg1": "TAKE", "direction_2_leg2": "MAKE"}
# What the firm's book says, and so what the repository must end up holding.
TRUTH = {
    "FINE": swap("FINE"),
    "NEW": swap("NEW"),
    "RATE": swap("RATE", fixed_rate_leg1="0.02"),
    "BACKWARDS": swap("BACKWARDS", **REVERSED),
    "OTHERLEGS": swap("OTHERLEGS", fixed_rate_leg1="0.03"),
    "AMENDED": swap("AMENDED", notional=300),
    "ALIVE": swap("ALIVE"),
    "LOST": swap("LOST"),
    "DRIFT": swap("DRIFT"),
    "REFUSED": swap("REFUSED", notional=9),
}
REPORTED = [
    *(
        swap(name)
        for name in ("FINE", "RATE", "BACKWARDS", "OTHERLEGS", "AMENDED", "ALIVE", "LOST", "DRIFT", "SURPLUS")
    ),
    swap("AMENDED", "MODI", "2026-03-03", notional=500),
    report("TERM", "ALIVE", "2026-03-03"),
]

REJECTED = [
    swap("REFUSED"),
    # None of these may go again as it was, since the book says otherwise.
    swap("NEVER"),
    report("TERM", "FINE", "2026-03-04"),
    swap("BACKWARDS", "MODI", "2026-03-04", notional=5),
    swap("RATE", day="2026-03-04"),
    swap("AMENDED", "CORR", reporting_timestamp="2026-03-04T09:00:00Z"),
]


def booked(row):
    terms = {
        name: text for name, text in row.items() if not re.search("action|event|report|submitter|identifier_type", name)
    }
    return terms | {"book_date": "2026-03-06"}


def read(path):
    return list(csv.DictReader(path.open(encoding="utf-8-sig")))


def files_of(daicho):
    return {path: path.stat().st_mtime_ns for path in daicho.workspace.rglob("*")}


@pytest.fixture(scope="module")
def firm(shared_daicho):
    daicho = shared_daicho
    daicho.load([*REPORTED, *(sent(row, "M", f"R{number}") for number, row in enumerate(REJECTED))])
    daicho.load([answer("M", f"R{number}", "RJCT", "PERMISSION_01") for number in range(len(REJECTED))], "reply.csv")
    book = {name: booked(row) for name, row in TRUTH.items()}
    book["OTHERLEGS"] = {
        re.sub("(?<=leg)[12]$", lambda leg: str(3 - int(leg[0])), n): t for n, t in book["OTHERLEGS"].items()
    }
    daicho.load([*book.values(), booked(swap("THIN", upi="", confirmed="MAYBE"))], "book.csv")
    state = [row for row in REPORTED[:-2] if row["uti"][20:] not in ("LOST", "DRIFT", "AMENDED", "ALIVE")]
    daicho.load_bytes(state_xml([*state, REPORTED[-2], swap("DRIFT", notional=1)], "2026-03-06"), "state.xml")
    daicho.run("build")
    return daicho


def test_the_loop_closes(firm, tmp_path):
    daicho, drafts, to_do = firm.copy(tmp_path), tmp_path / "drafts.csv", tmp_path / "to_do.csv"
    told = daicho.run("export", "corrections", "--out", drafts, "--to-do", to_do, "--reported-at", NOW).out
    assert {row["uti"][20:]: row["action_type"] for row in read(drafts)} == {
        **dict.fromkeys(("NEW", "LOST", "REFUSED"), "NEWT"),
        **dict.fromkeys(("RATE", "OTHERLEGS", "AMENDED", "DRIFT"), "CORR"),
        "BACKWARDS": "MODI",
        "ALIVE": "REVI",
    }
    thin, *listed = read(to_do)
    assert {row["trade_id"][20:]: row["need"] for row in listed} == {
        "SURPLUS": "OVER_REPORTED",
        "NEVER": "REJECTED_UNBOOKED",
        "FINE": "REJECTED_STILL_BOOKED",
        **dict.fromkeys(("RATE", "AMENDED"), "REJECTED_OVERTAKEN"),
    }
    assert re.fullmatch('It lacks upi. .*"MAYBE" is not allowed.*', thin["lacks"])
    assert "Send a TERM if it ended, or an EROR" in told

    finished = {
        name: text for name, text in thin.items() if name not in ("trade_id", "need", "detail", "advice", "lacks")
    }
    by_hand = [
        finished | {"upi": "QZXQ4R16245X", "confirmed": "ECNF"},
        report("EROR", "SURPLUS", reporting_timestamp=NOW),
    ]
    daicho.run(
        "export", "auth030", drafts, write_csv(tmp_path / "by_hand.csv", by_hand), "--out", tmp_path / "send.xml"
    )
    assert "Ready to send" in daicho.run("validate", tmp_path / "send.xml").out

    daicho.run("load", tmp_path / "send.xml")
    assert "build first" in daicho.run("export", "corrections", expect=2).err
    ids = [(row["message_id"], row["technical_record_id"]) for row in daicho.raw() if row["_source_file"] == "send.xml"]
    daicho.load_bytes(reply([advice(ids[0][0], "ACPT", dict.fromkeys(record for _, record in ids))]), "reply.xml")
    daicho.load_bytes(state_xml([*TRUTH.values(), swap("THIN")], "2026-03-10"), "next_state.xml")
    daicho.run("build")
    assert daicho.rows(
        "select status, count(*), max(differences) from fct_book_reconciliation group by 1 order by 1"
    ) == [
        ("DIFFERENT", 1, "confirmed: MAYBE booked, ECNF reported"),
        ("MATCHED", 10, None),
    ]
    assert daicho.rows("select state_status, count(*) from fct_trade_trail group by 1 order by 1") == [
        ("MATCHED", 11),
        (None, 1),
    ]
    assert daicho.rows("select trade_id[21:], cause from fct_trade_trail where cause is not null order by 1") == [
        ("FINE", "REJECTED"),
        ("NEVER", "REJECTED"),
        ("THIN", "BOOK_DIFFERENT"),
    ]
    assert daicho.run("export", "corrections").out == "action_type,uti\n"


def test_validate_finds_what_a_build_would_and_stores_nothing(firm, tmp_path):
    daicho = firm.copy(tmp_path)
    rows = [swap(name, "MODI", "2026-03-09") for name in ("FINE", "REFUSED", "UNBUILT")]
    rows += [
        swap("FINE"),
        swap("TYPO", day="2026-03-09", notional_currency_leg1="\x1b[2J"),
        valuation("RATE", 1, "2026-03-09", other=A),
    ]
    rows += [sent(valuation("FINE", amount, "2026-03-09"), "NEXT", "R") for amount in (1, 2)]
    daicho.load([swap("UNBUILT")], "unbuilt.csv")
    with write_csv(path := tmp_path / "today.csv", rows).open("a") as file:
        file.write("MODI,cut short\n")
    before = files_of(daicho)
    result = daicho.run("validate", path, "--format", "json", "--received-at", "2026-03-09T12:00:00Z", expect=1)
    assert files_of(daicho) == before
    found = {
        (row["source_row"], row["check_id"], row["message"])
        for row in json.loads(result.out)
        if row["rule_id"] != "SUSPECT"
    }
    assert {(row, check) for row, check, _ in found} == {
        (3, "TRADE_NOT_REPORTED"),
        (5, "DUPLICATE"),
        (5, "REPORTED_LONG_BEFORE_RECEIPT"),
        (6, "NOTIONAL_CURRENCY_LEG1_CODE"),
        (7, "SAME_PARTIES"),
        (7, "WRONG_COUNTERPARTY"),
        (9, None),
        (10, None),
    }

    daicho.run("load", path)
    daicho.build_only("fct_reports")
    query = "select source_row, check_id, message from fct_findings join fct_reports using (report_id) where source_file = 'today.csv'"
    assert set(daicho.rows(query)) == {finding for finding in found if finding[1] and "RECEIPT" not in finding[1]}


def test_without_a_time_of_receipt_what_dtcc_would_refuse_is_a_warning(firm, tmp_path):
    daicho = firm.copy(tmp_path)
    daicho.load([{"lei": CCP, "is_reporting_entity": "false", "registration_status": "Lapsed"}], "entities.csv")
    text = submission(
        [
            valuation("FINE", 1, "2026-03-09"),
            swap(
                "AHEAD",
                day="2026-03-09",
                entity_responsible_for_reporting=CCP,
                reporting_timestamp="2099-01-05T00:00:00Z",
            ),
        ],
        "NEXT",
    )
    with_terms = text.replace(
        "<CmonTradData><TxData>", "<CmonTradData><CtrctData><CtrctTp>SWAP</CtrctTp></CtrctData><TxData>", 1
    )
    (path := tmp_path / "today.xml").write_text(with_terms)
    findings = json.loads(daicho.run("validate", path, "--format", "json").out)
    assert {
        (row["source_row"], row["check_id"], row["element_number"]) for row in findings if row["rule_id"] == "RECEIPT"
    } == {
        (1, "REPORTED_LONG_BEFORE_RECEIPT", 4),
        (1, "VALUATION_WITH_TERMS", None),
        (2, "REPORTED_AFTER_RECEIPT", 4),
        (2, "LAPSED_LEI", 6),
    }


def test_validate_needs_no_workspace_and_reads_well(daicho):
    rows = [swap(f"T{number}", confirmed="\x1b[2J") for number in range(7)] + [
        swap("LATE", event_timestamp="2026-02-20T02:00:00Z", execution_timestamp="2026-02-20T02:00:00Z"),
        swap("OK", notional=10**9),
    ]
    (daicho.folder / "junk.txt").write_text("nothing")
    paths = write_csv(daicho.folder / "day.csv", rows), daicho.folder / "junk.txt"
    result = daicho.run("validate", *paths, "--received-at", "2026-03-04T23:59:59Z", expect=2)
    assert not daicho.workspace.exists()
    assert "\x1b" not in result.out
    lines = result.out.splitlines()
    assert lines[0] == "ERROR  VALUE_CODE, confirmed (element 19): 7 rows"
    assert lines[2:8:5] == [f"    row 2  NEWT  {A}T0", "    … and 2 more"]
    assert lines[-2:] == [
        "day.csv: 9 reports, 7 with errors, 1 with warnings only, 1 clean",
        "Not ready to send. Judged against no history; nothing was stored.",
    ]


@needs_shared
def test_a_schema_names_the_row_and_line_of_each_fault(tmp_path, monkeypatch):
    monkeypatch.setattr(schema, "_BATCH", 30)
    lines = submission([swap(f"T{number}", other=B) for number in range(100)], "M" * 36).splitlines()
    for number in (0, 30, 99):
        lines[5 + number] = lines[5 + number].replace("<Tp>ECNF", "<Tp>MAYBE")
    (path := tmp_path / "sent.xml").write_text("\n".join(lines).replace("<NbRcrds>100", "<NbRcrds>many"))

    def findings(*versions):
        schemas = schema.Schemas([SHARED / f"data/xsd/{version}.xsd" for version in versions])
        found = schemas.findings(Source(path, path.name, "", ""), ReadOptions(), tmp_path)
        return [(finding["source_row"], finding["message"].partition(":")[0]) for finding in found]

    assert findings("auth.030.001.04", "head.001.001.02") == [
        (None, "Line 3"),
        (None, "Line 5"),
        (1, "Line 6"),
        (31, "Line 36"),
        (100, "Line 105"),
    ]
    assert "No schema" in findings("auth.108.001.02")[0][1]
