"""Reading a repository's replies and states, and the ids of what was sent."""

import gzip

import pytest
from lxml import etree
from repository_support import held, state_xml
from support import SHARED, A, margin, needs_shared, portfolio, swap, valuation

from daicho.ingest.readers.xml import xml_pieces
from daicho.outputs.exports.xml_writer import envelope
from daicho.synthetic.generate import generate
from daicho.synthetic.repository import advice, reply, submission
from daicho.workspace import Workspace, ledger

REPLY = reply([advice("M1", "PART", {"R1": None, "R2": ("RULE_1", "No &amp; never")}), advice("M2", "CRPT", {})])


def picked(rows, *names):
    return [tuple(row.get(name) for name in names) for row in rows]


def state_dates(daicho):
    return [load.state_date for load in ledger.current(Workspace(daicho.workspace))]


def test_each_document_takes_the_message_id_of_its_own_header(daicho):
    first, second = (submission([swap(name)], f"M{name}").partition("\n")[2] for name in "12")
    daicho.load_bytes(f"<Batch>{first}{second}</Batch>", "sent.xml")
    assert picked(daicho.raw(), "uti", "message_id", "technical_record_id") == [
        (A + "1", "M1", "R1"),
        (A + "2", "M2", "R1"),
    ]


def test_a_reply_gives_a_row_for_each_status_and_rule(daicho):
    text = REPLY.replace("</VldtnRule>", "</VldtnRule><VldtnRule><Id>RULE_2</Id></VldtnRule>")
    before, after = envelope("auth.031.001.01", "THEIRS", "TR", A, "2026-03-02T18:00:00+09:00")
    daicho.load_bytes(gzip.compress((before + text + after).encode()), "reply.xml.gz")
    rows = daicho.raw("replies")
    assert picked(rows, "message_id", "technical_record_id", "status", "repository_rule_id", "description") == [
        ("M1", None, "PART", None, None),
        ("M1", "R1", "ACPT", None, None),
        ("M1", "R2", "RJCT", "RULE_1", "No & never"),
        ("M1", "R2", "RJCT", "RULE_2", None),
        ("M2", None, "CRPT", None, None),
    ]
    assert {row["replied_at"] for row in rows} == {"2026-03-02T09:00:00Z"}


def test_a_long_reply_keeps_every_record(daicho):
    daicho.load_bytes(reply([advice("M", "ACPT", {f"R{n}": None for n in range(6000)})]), "reply.xml")
    assert picked(daicho.raw("replies")[1:], "message_id", "technical_record_id") == [
        ("M", f"R{n}") for n in range(6000)
    ]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<Sts>RJCT", "<Sts>NOPE", "line 3: the status 'NOPE'"),
        ("<OrgnlRcrdId>R2</OrgnlRcrdId>", "", "line 3: a record's status has no OrgnlRcrdId"),
        ("<Sts>RJCT", "<Sts>ACPT</Sts><Sts>RJCT", "line 3: <RcrdSts> has a second <Sts>"),
        ("<Sts>CRPT", "<Sts>ACPT</Sts><Sts>CRPT", "<MsgSts> has a second <Sts>"),
        ("<MsgSts><Sts>CRPT", "<MsgSts><Sts>ACPT</Sts></MsgSts><MsgSts><Sts>CRPT", "has a second <MsgSts>"),
        ("R2</OrgnlRcrdId>", "R2</OrgnlRcrdId><OrgnlRcrdId>R3</OrgnlRcrdId>", "has a second <OrgnlRcrdId>"),
        ("RcrdSts>", "RcrdStatus>", "has no <RcrdStatus> there"),
        ("StsAdvc>", "Advice>", "has no <MsgSts> there"),
        ("</Document>", "", "truncated"),
    ],
)
def test_a_reply_that_could_hide_a_verdict_is_refused(daicho, old, new, cause):
    assert cause in daicho.load_bytes(REPLY.replace(old, new), "reply.xml", expect=2).err
    assert daicho.raw("replies") == []


@pytest.mark.parametrize("version", ["01", "02"])
def test_a_state_has_the_terms_the_valuation_and_the_last_action(daicho, version):
    row = swap("T", "MODI") | {name: text for name, text in valuation("T", -5).items() if name.startswith("valuation")}
    daicho.load_bytes(state_xml([row], "2026-03-03").replace(".001.02", f".001.{version}"), "trades.xml")
    daicho.load_bytes(state_xml([margin("", posted=7, **portfolio("P"))], "2026-03-03", True), "margins.xml")
    rows = sorted(daicho.raw("states"), key=lambda row: row["action_type"])
    assert picked(rows, "action_type", "state_date", "notional_amount_leg1", "valuation_amount") == [
        ("MARU", "2026-03-03", None, None),
        ("MODI", "2026-03-03", "1000", "-5"),
    ]
    assert rows[0]["variation_margin_posted_pre_haircut"] == "7"
    assert picked(rows, "_unexpected_paths", "_missing_paths") == [(None, None)] * 2


def test_a_large_state_is_read_in_pieces_with_its_date(daicho, monkeypatch):
    monkeypatch.setattr(xml_pieces, "PIECE_BYTES", 20_000)
    daicho.load_bytes(state_xml([swap(f"T{n}") for n in range(100)], "2026-03-03"), "state.xml")
    assert picked(daicho.raw("states"), "uti", "state_date") == [(f"{A}T{n}", "2026-03-03") for n in range(100)]


def test_the_state_date_is_the_option_else_the_header_else_the_latest_report_in_tokyo(daicho):
    rows = [swap("EARLY"), swap("LATE", reporting_timestamp="2026-03-04T15:00:00Z")]
    daicho.load_bytes(state_xml(rows, "2026-03-06"), "a.xml", "--state-date", "2026-03-09")
    daicho.load_bytes(state_xml(rows, "2026-03-10+09:00"), "b.xml")
    assert "Tokyo date of its latest report" in daicho.load_bytes(state_xml(rows, ""), "c.xml").err
    daicho.load_bytes(state_xml([], "2026-03-11"), "empty.xml")
    assert state_dates(daicho) == ["2026-03-09", "2026-03-10", "2026-03-05", "2026-03-11"]
    assert {row.get("state_date") for row in daicho.raw("states")} == {None, "2026-03-10"}
    assert "--state-date" in daicho.load_bytes(state_xml([], ""), "undated.xml", expect=2).err


def test_a_table_is_a_state_only_by_its_date_or_its_kind(daicho):
    assert "of states" in daicho.load([held("T", "2026/3/3")], "dated.csv").out
    assert "of reports" in daicho.load([swap("T")], "plain.csv").out
    assert "--kind" in daicho.load([swap("U")], "either.csv", "--state-date", "2026-03-04", expect=2).err
    assert "of states" in daicho.load([swap("U")], "told.csv", "--state-date", "2026-03-04", "--kind", "states").out
    assert (
        "row 3: state_date 'soon'" in daicho.load([held("T", "2026-03-03"), held("U", "soon")], "bad.csv", expect=2).err
    )
    assert "some have none" in daicho.load([held("T", "2026-03-03"), held("U", "")], "mixed.csv", expect=2).err


def test_the_same_state_under_another_name_and_date_is_that_days(daicho):
    text = state_xml([swap("T")], "")
    daicho.load_bytes(text, "monday.xml", "--state-date", "2026-03-02")
    daicho.load_bytes(text, "tuesday.xml", "--state-date", "2026-03-03")
    assert "2 already loaded" in daicho.run("load", *daicho.folder.glob("*.xml"), "--state-date", "2026-03-04").out
    assert state_dates(daicho) == ["2026-03-02", "2026-03-03"]


def test_a_state_that_begins_as_the_last_one_did_does_not_replace_it(daicho):
    for day, names in (("2026-03-02", "A"), ("2026-03-03", "AB")):
        daicho.load([swap(name) for name in names], "state.csv", "--kind", "states", "--state-date", day)
    assert state_dates(daicho) == ["2026-03-02", "2026-03-03"]


def test_reports_and_states_in_one_file_are_refused(daicho):
    reports, states = submission([swap("T")], "M").partition("\n")[2], state_xml([swap("T")], "2026-03-03")
    for number, parts in enumerate(((reports, states), (states, reports), (REPLY, reports), (reports, REPLY))):
        daicho.load_bytes(f"<Batch>{''.join(parts)}</Batch>", f"{number}.xml", expect=2)


@needs_shared
def test_the_synthetic_repository_keeps_to_the_schemas(tmp_path):
    schemas = {path.stem: etree.XMLSchema(file=path) for path in (SHARED / "data/xsd").glob("*.xsd")}
    checked = set()
    for path in (generate(tmp_path, 1, days=5).folder / "repository").glob("*.xml"):
        for part in etree.parse(path).iter("{*}Document", "{*}AppHdr"):
            version = etree.QName(part).namespace.rpartition(":")[2]
            schemas[version].assertValid(part)
            checked.add(version)
    assert checked == schemas.keys()
