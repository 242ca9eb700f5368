"""A dealer's day: it exports its notices in the morning, and again after trades were added, changed and cancelled."""

import shutil
from datetime import date

import pytest
from bond_support import BILL, BOND, PAYING, jgb_trade, notice_file, read_notice

from daicho.outputs.exports import notice_files

TRADES, NETS = "0111102222baibai20260302", "1111222220260303"
AGREEMENTS = [
    {"counterparty": party, "method": "AGGREGATE", "dealer_code": f"0{party}", "our_dealer_code": "01111"}
    for party in ("2222", "3333")
]


def sale(name, face=100, party="2222", **changes):
    return jgb_trade(name, party, "D", face, trade_type="OUTRIGHT", isin=BILL, **changes)


def pair(name, isin, party="2222", cash=101):
    return [jgb_trade(f"{name}D", party, "D", 100, cash, isin=isin), jgb_trade(f"{name}R", party, "R", 100, isin=isin)]


def build(daicho):
    marts = ("notice_lines", "execution_notice_lines", "cancelled_trades", "sent_lines")
    daicho.build_only(*(f"fct_jgb_{name}" for name in marts), "dim_source_files")


def export(daicho, kind, *flags, expect=0):
    """The names that an export prints, and what it says."""
    result = daicho.run("export", f"{kind}-notice", "--out", daicho.folder / "out", *flags, expect=expect)
    return [path.replace("\\", "/").rpartition("/")[2] for path in result.out.splitlines()], result.err


@pytest.fixture(scope="module")
def day(shared_daicho):
    daicho = shared_daicho
    daicho.load([{"isin": BILL, "issue_type": "TBILL", "coupon_percent": 0, "maturity_date": "2026-09-10"}], "bill.csv")
    daicho.load(AGREEMENTS, "agreements.csv")
    morning = [*map(sale, ("KEPT", "DEARER", "VOID", "MOVED")), sale("LOTS", 7000), *pair("A", BOND)]
    daicho.load([*morning, *pair("C", BOND, "3333")], "morning.csv")
    build(daicho)
    daicho.morning = export(daicho, "execution")[0] + export(daicho, "netting")[0]
    daicho.repeated = export(daicho, "execution"), export(daicho, "netting")
    # The files are sent, and leave the folder.
    shutil.move(daicho.folder / "out", daicho.folder / "sent")
    afternoon = [
        sale("KEPT", message="NOTE"),
        sale("DEARER", settlement_amount=100_010_000),
        sale("VOID", is_cancelled=True),
        sale("MOVED", party="3333"),
        sale("LOTS", 8000),
        sale("NEW"),
        *pair("B", PAYING),
        *pair("C", BOND, "3333", cash=102),
    ]
    daicho.load(afternoon, "afternoon.csv")
    build(daicho)
    daicho.afternoon = export(daicho, "execution"), export(daicho, "netting")
    return daicho


def test_a_second_export_writes_nothing(day):
    assert day.morning == [f"{TRADES}.csv", f"{NETS}.csv", "1111333320260303.csv"]
    assert [(names, "Nothing is new" in said) for names, said in day.repeated] == [([], True)] * 2
    assert export(day, "execution")[0] == export(day, "netting")[0] == []
    assert day.value("select count(*) from fct_jgb_sent_lines where notice_file = ?", f"{TRADES}.csv") == 6


def test_changes_go_out_as_cancellations_and_corrections_under_new_numbers(day):
    (cancel, corrected, other), said = day.afternoon[0]
    assert (cancel, corrected, other) == (
        f"{TRADES}_002_cancel.csv",
        f"{TRADES}_003.csv",
        "0111103333baibai20260302.csv",
    )
    first = [
        line
        for line in read_notice(day.folder / "sent" / f"{TRADES}.csv", "outright")
        if line["trade_number"] != "KEPT"
    ]
    unnumbered = {"sequence_number": ""}
    assert [line | unnumbered for line in read_notice(day.folder / "out" / cancel, "outright")] == [
        line | unnumbered | {"message": "cancel"} for line in first
    ]
    assert [
        (line["trade_number"], line["start_amount"]) for line in read_notice(day.folder / "out" / corrected, "outright")
    ] == [
        ("DEARER-001", "100010000"),
        ("LOTS-003", "5000000000"),
        ("LOTS-004", "3000000000"),
        ("NEW", "100000000"),
    ]
    assert "1 cancelled, 3 corrected" in said


def test_a_further_netting_is_added_and_a_changed_notice_is_sent_whole(day):
    (added, whole), said = day.afternoon[1]
    assert (added, whole) == (f"{NETS}_002.csv", "1111333320260303_002.csv")
    assert {line["isin"] for line in read_notice(day.folder / "out" / added, "netting")} == {PAYING}
    assert "1111333320260303 has changed" in said and NETS not in said


def test_the_recipient_ends_with_our_book(day, daicho):
    for name in ("out", "sent"):
        daicho.run("load", *sorted((day.folder / name).glob("0111102222*"), reverse=True))
    daicho.build_only("fct_jgb_notice_trades")
    query = (
        "select split_part(trade_number, '-', 1), sum(settlement_amount) / 1e4 from fct_jgb_notice_trades group by 1"
    )
    assert dict(daicho.rows(query)) == {"KEPT": 10_000, "DEARER": 10_001, "LOTS": 800_000, "NEW": 10_000}


def test_a_notice_that_they_agreed_holds_when_a_trade_comes_later(day, tmp_path):
    daicho = day.copy(tmp_path)
    before = daicho.value("select netting_id from fct_jgb_nettings where counterparty = '3333'")
    mirrored = {"2": "1", "3": "4", "4": "3"}
    theirs = [
        line | {"recipient_code": "1111", "settlement_type": mirrored[line["settlement_type"]]}
        for line in read_notice(day.folder / "out/1111333320260303_002.csv", "netting")
    ]
    daicho.load_bytes(notice_file("netting", theirs), "3333111120260303.csv")
    daicho.load([jgb_trade("DEAREST", "3333", "D", 100, 105), sale("ODD", message="Cancel fee")], "late.csv")
    assert "late.csv was loaded after the last build" in export(daicho, "netting")[1]
    build(daicho)
    nets = "select netting_id, net_cash_amount, agreed_notice from fct_jgb_nettings where counterparty = '3333'"
    assert daicho.rows(nets) == [(before, 2_000_000, "3333111120260303.csv")]
    assert "would be read as a cancellation" in export(daicho, "execution", expect=2)[1]


def test_copies_are_asked_for_and_nothing_is_overwritten(day, tmp_path):
    daicho, only = day.copy(tmp_path), ("--counterparty", "3333")
    name, out = "0111103333baibai20260302", tmp_path / "out"
    assert export(daicho, "execution", *only, "--again")[0] == [f"{name}.csv"]
    assert (out / f"{name}.csv").read_bytes() == (day.folder / "out" / f"{name}.csv").read_bytes()
    (out / f"{name}.csv").write_text("theirs")
    assert "never overwritten" in export(daicho, "execution", *only, "--again", expect=2)[1]
    # A file that never left is withdrawn, and its lines are written again.
    daicho.run("unload", f"{name}.csv")
    names, said = export(daicho, "execution", *only)
    assert names == [f"{name}_002.csv"] and "not in this workspace's record" in said
    assert (out / f"{name}.csv").read_text() == "theirs"


def test_a_file_that_reads_back_wrong_is_neither_written_nor_recorded(day, tmp_path, monkeypatch):
    daicho = day.copy(tmp_path)
    daicho.run("unload", f"{TRADES}_003.csv")
    as_csv = notice_files._as_csv
    with monkeypatch.context() as patch:
        patch.setattr(notice_files, "_as_csv", lambda table: as_csv(table).replace(b"100010000", b"100010001"))
        assert "does not read back" in export(daicho, "execution", expect=3)[1]
    assert not (tmp_path / "out").exists() and export(daicho, "execution")[0] == [f"{TRADES}_003.csv"]


def test_a_line_of_theirs_holds_back_only_a_trade_that_it_is_and_that_we_have_not_sent(day, tmp_path):
    daicho = day.copy(tmp_path)
    (template,) = read_notice(day.folder / "out/0111103333baibai20260302.csv", "outright")
    theirs = [
        template
        | {
            "dealer_code": "03333",
            "side_code": "SELL",
            "trade_number": number,
            "face_amount": face,
            "start_amount": face,
        }
        for number, face in (("X1", 100_000_000), ("X2", 200_000_000), ("X3", 300_000_000))
    ]
    daicho.load_bytes(notice_file("outright", theirs), "theirs.csv")
    daicho.load(
        [{"isin": PAYING, "issue_type": "FIXED", "coupon_percent": "0.8", "maturity_date": "2033-03-20"}], "bond.csv"
    )
    # 99.4, and 164 days at 0.8 % on the whole face, which is 2 yen more than by the figure per 100.
    exact = sale("EXACT", 5000, "3333") | {"isin": PAYING, "settlement_amount": 4_970_000_000 + 17_972_602}
    trades = [
        sale("MOVED", party="3333", settlement_amount=100_020_000),
        sale("THEIRS", 200, "3333"),
        sale("OTHER", 700, "3333"),
    ]
    daicho.load([*trades, exact], "more.csv")
    build(daicho)
    _, name = export(daicho, "execution")[0]
    lines = read_notice(tmp_path / "out" / name, "outright")
    assert [(line["trade_number"], line["price"]) for line in lines] == [
        ("EXACT", "99.4"),
        ("MOVED-002", "100.02"),
        ("OTHER", "100"),
    ]


def test_a_program_can_write_a_notice_without_the_record(day, tmp_path):
    sent = day.folder / "sent" / f"{TRADES}.csv"
    dates = {"trade_date": date(2026, 3, 2), "start_date": date(2026, 3, 3)}
    lines = [line | dates for line in read_notice(sent, "outright")]
    notice_files.write_files(notice_files.notice_files("outright", TRADES, [lines], "csv", False), tmp_path)
    assert (tmp_path / sent.name).read_bytes() == sent.read_bytes()
