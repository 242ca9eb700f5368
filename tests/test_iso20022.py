"""What ISDA's samples do not show: signs, percentages, envelopes, margins and refusals."""

import pytest
from support import SHARED, A, B, needs_shared


def nest(path, inside):
    for tag in reversed(path.split("/")):
        inside = f"<{tag}>{inside}</{tag}>"
    return inside


def money(amount, sign=""):
    return f'<Amt Ccy="JPY">{amount}</Amt>' + (sign and nest("Sgn", sign))


def side(party, extra=""):
    return nest("CtrPtySpcfcData", nest("CtrPty/RptgCtrPty/Id/Lgl/Id/LEI", party) + extra)


def document(*reports, version="auth.030.001.04", header=""):
    body = header + nest("TradData", "".join(nest("Rpt", report) for report in reports))
    body = nest("DerivsTradMrgnDataRpt" if "108" in version else "DerivsTradRpt", body)
    return f'<Document xmlns="urn:iso:std:iso:20022:tech:xsd:{version}">{body}</Document>'


def trade(transaction, action="New"):
    return nest(action, side(A) + nest("CmonTradData/TxData", transaction))


def step(day, amount, end=""):
    return nest("SchdlPrd", nest("UadjstdFctvDt", day) + (end and nest("UadjstdEndDt", end)) + amount)


@pytest.mark.parametrize(
    ("transaction", "expected"),
    [
        (
            nest("TxPric/Pric/MntryVal", money(5, "false")),
            {"price": "-5", "price_notation": "1", "price_currency": "JPY"},
        ),
        (nest("TxPric/Pric/MntryVal", money(5, "true")), {"price": "5"}),
        (nest("TxPric/Pric/Pctg", "2.57"), {"price": "0.0257", "price_notation": "3"}),
        (nest("IntrstRate/ScndLeg/Fxd/Rate/Rate", "-0.15"), {"fixed_rate_leg2": "-0.0015"}),
        (nest("IntrstRate/FrstLeg/Fltg/Sprd/Dcml", "0.001"), {"spread_leg1": "0.001", "spread_notation_leg1": "3"}),
        (nest("TxId/Prtry/Id", "own-1"), {"proprietary_id": "own-1"}),
        (nest("PrrTxId/UnqTxIdr", A), {"prior_uti": A}),
        (nest("DerivEvt/Id/PstTradRskRdctnIdr", nest("Strr", A) + nest("Id", "R1")), {"event_identifier": A + "R1"}),
        (
            nest("TradClr/ClrSts/Clrd/Dtls", nest("CCP/LEI", B) + nest("OrgnlIdr/UnqTxIdr", A)),
            {"cleared": "Y", "central_counterparty": B, "original_swap_uti": A},
        ),
        (nest("TradClr/ClrSts/IntndToClear/Rsn", "NORE"), {"cleared": "I"}),
        (
            nest(
                "CollPrtflCd/MrgnPrtflCd",
                nest("InitlMrgnPrtflCd/NoPrtfl", "NOAP") + nest("VartnMrgnPrtflCd/Prtfl/Cd", "V"),
            ),
            {"collateral_portfolio_indicator": "true", "variation_margin_portfolio_code": "V"},
        ),
        (
            nest(
                "NtnlAmt/ScndLeg",
                step("2026-01-01", nest("Amt", money(9))) + step("2027-01-01", nest("Amt", money(8)), "2027-06-01"),
            ),
            {"notional_schedule_amount_leg2": "9;8", "notional_schedule_end_date_leg2": ";2027-06-01"},
        ),
        (nest("NtnlQty/FrstLeg/Dtls", step("2026-01-01", nest("Qty", "3"))), {"quantity_schedule_quantity_leg1": "3"}),
        (
            nest("TxPric", step("2026-01-01", nest("Pric/MntryVal", money(7)))),
            {"price_schedule_price": "7", "price_notation": "1"},
        ),
        (
            nest("OthrPmt/PmtAmt", money(1)) + nest("OthrPmt/PmtAmt", money(2, "false")),
            {"other_payment_amount": "1;-2", "other_payment_currency": "JPY;JPY"},
        ),
        (
            nest("SttlmDt", "2015-13-45") + nest("SttlmDt", "2031-03-06"),
            {"final_contractual_settlement_date": "2015-13-45"},
        ),
        (nest("FctvDt", "2026/3/4"), {"effective_date": "2026/3/4"}),
    ],
)
def test_elements_are_mapped(daicho, transaction, expected):
    daicho.load_bytes(document(trade(transaction)), "one.xml")
    assert expected.items() <= daicho.raw()[0].items()


def test_a_delegated_report_gives_both_sides(daicho):
    sides = side(A, nest("Valtn/CtrctVal", money(3))) + side(B, nest("Valtn/CtrctVal", money(3, "false")))
    daicho.load_bytes(document(nest("ValtnUpd", sides)), "two.xml")
    assert [(r["action_type"], r["counterparty_1"], r["valuation_amount"]) for r in daicho.raw()] == [
        ("VALU", A, "3"),
        ("VALU", B, "-3"),
    ]


def test_an_envelope_may_hold_trades_and_margins(daicho):
    posted = nest("PstdMrgnOrColl", '<VartnMrgnPstdPreHrcut Ccy="JPY">4</VartnMrgnPstdPreHrcut>')
    margins = document(nest("MrgnUpd", posted), nest("Err", posted), version="auth.108.001.02")
    payloads = nest("Pyld", document(trade("", "Rvv"))) + nest("Pyld", margins)
    daicho.load_bytes(f'<BizData xmlns="urn:iso:std:iso:20022:tech:xsd:head.003.001.01">{payloads}</BizData>', "b.xml")
    assert [(r["action_type"], r.get("variation_margin_posted_pre_haircut")) for r in daicho.raw()] == [
        ("REVI", None),
        ("MARU", "4"),
        ("Err", "4"),
    ]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (document(trade(""), version="auth.030.001.99"), "auth.030.001.99"),
        (document(), "holds no reports"),
        ("<FpML><trade/></FpML>", "<FpML>"),
        (
            nest("Batch", document(trade("")).replace("Document", "Documnt") + document(trade(""))),
            "outside any Document",
        ),
        (nest("Batch", document(trade("")) + nest("Body", f"<![CDATA[{document(trade(''))}]]>")), "as text"),
        (
            document(trade(""))
            .replace("TradData><Rpt>", "TradeData><Rpt>")
            .replace("Rpt></TradData", "Rpt></TradeData"),
            "no <TradeData> there",
        ),
        (
            nest("Batch", document(trade("")) + document(trade("")).replace("urn:iso", "urn:osi")),
            "its message version is urn:osi",
        ),
        ('<?xml version="1.0" encoding="Klingon"?>' + document(trade("")), "--encoding"),
        ('<!DOCTYPE Document [<!ENTITY e "x">]>' + document(trade(nest("PltfmIdr", "&e;"))), "DOCTYPE"),
        (document(trade(""), trade(""))[:-40], "truncated"),
    ],
)
def test_what_cannot_be_read_is_refused_not_read_as_empty(daicho, content, reason):
    assert reason in daicho.load_bytes(content, "bad.xml", expect=2).err
    assert daicho.raw() == []


def test_a_nil_return_is_no_fault_and_a_wrong_count_is_noted(daicho):
    nil = document().replace("<TradData>", "<TradData><DataSetActn>NOTX</DataSetActn>")
    assert "0 rows" in daicho.load_bytes(nil, "nil.xml").out
    assert "announces 2" in daicho.load_bytes(document(trade(""), header=nest("RptHdr/NbRcrds", "2")), "short.xml").err


@needs_shared
def test_other_regimes_samples(daicho):
    assert "margin-jfsa-empty.xml" in daicho.run("load", SHARED / "data/isda/other", expect=2).err
    rows = {row["_source_file"]: row for row in daicho.raw()}
    assert rows["margin-esma.xml"]["initial_margin_collected_post_haircut"] == "165.00000"
    assert rows["valuation-asic.xml"]["delta"] == "8200"
    assert rows["trade-esma-v03.xml"]["fixed_rate_leg1"] == "0.01"


@pytest.mark.parametrize("filler", ["", "<!-- </Rpt> -->"])
def test_a_large_file_read_in_pieces_gives_the_same_rows(daicho, monkeypatch, filler):
    monkeypatch.setattr("daicho.ingest.readers.xml.xml_pieces.PIECE_BYTES", 2000)
    reports = [trade(nest("TxId/UnqTxIdr", str(number)) + filler * 50) for number in range(1, 201)]
    assert "announces 7" in daicho.load_bytes(document(*reports, header=nest("RptHdr/NbRcrds", "7")), "large.xml").err
    assert [(row["_source_row"], row["uti"]) for row in daicho.raw()] == [
        (number, str(number)) for number in range(1, 201)
    ]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (".5", "0.5"),
        ("+5.", "5"),
        ("-.50", "-0.50"),
        (" 007.10\n", "7.10"),
        ("-0.0", "0.0"),
        ("1e3", "1e3"),
        (".", "."),
    ],
)
def test_every_lexical_form_of_a_decimal(daicho, written, expected):
    rates = nest("IntrstRate/FrstLeg/Fxd", nest("Rate/Dcml", written) + nest("PmtFrqcy/Term/Val", "+03.0"))
    daicho.load_bytes(document(trade(nest("NtnlAmt/FrstLeg/Amt", money(written)) + rates)), "one.xml")
    (row,) = daicho.raw()
    assert (row["fixed_rate_leg1"], row["notional_amount_leg1"]) == (expected, expected)
    assert row["fixed_rate_payment_frequency_period_multiplier_leg1"] == "3"


@pytest.mark.parametrize(
    ("transaction", "path", "expected"),
    [
        (
            nest("XprtnDt", "2031-03-04") + nest("XprtnDt", "2032-03-04"),
            "XprtnDt[2]",
            {"expiration_date": "2031-03-04;2032-03-04"},
        ),
        (
            nest("EarlyTermntnDt", "2027") + nest("FctvDt", "2026") + nest("XprtnDt", "2031"),
            "EarlyTermntnDt",
            {"early_termination_date": "2027"},
        ),
        (
            nest("TxPric/Pric/MntryVal", money(5) + nest("Sign", "false")),
            "TxPric/Pric/MntryVal/Sign",
            {"price": "5 (Sign false)"},
        ),
    ],
)
def test_a_faulty_structure_is_named_and_gives_no_number_that_looks_right(daicho, transaction, path, expected):
    daicho.load_bytes(document(trade(transaction)), "one.xml")
    assert (expected | {"_unexpected_paths": f"New/CmonTradData/TxData/{path}"}).items() <= daicho.raw()[0].items()


@pytest.mark.parametrize(("source", "expected"), [("ISIN", "I"), ("RIC", None)])
def test_an_underlying_from_another_source(daicho, source, expected):
    other = nest("CmonTradData/CtrctData/UndrlygInstrm/Othr", nest("Id", "JP3633400001") + nest("Src", source))
    daicho.load_bytes(document(nest("New", other)), "one.xml")
    (row,) = daicho.raw()
    assert (row["underlying_identification"], row.get("underlying_identification_type")) == ("JP3633400001", expected)


def test_a_misspelt_record_is_still_a_record(daicho):
    daicho.load_bytes(
        document(trade(""), trade("", "Mod")).replace("Rpt><New>", "Rprt><New>").replace("New></Rpt", "New></Rprt"),
        "a.xml",
    )
    assert [(row["action_type"], row.get("_unexpected_paths")) for row in daicho.raw()] == [
        ("NEWT", "Rprt"),
        ("MODI", None),
    ]


@pytest.mark.parametrize(
    ("frame", "encoding"),
    [
        ('<Saa:DataPDU xmlns:Saa="urn:swift:saa:xsd:saa.2.0"><Saa:Body>{}</Saa:Body></Saa:DataPDU>', "utf-8"),
        ('<Document xmlns="urn:example:firm"><Rpt>{}</Rpt></Document>', "utf-8"),
        ('<?xml version="1.0" encoding="Windows-31J"?>{}', "cp932"),
        ("<?xml version='1.0' encoding='Shift_JIS'?>{}", "cp932"),
        ('<?xml version="1.0" encoding="UTF-16"?>{}', "utf-16"),
        ('<?xml version="1.0" encoding="UTF-16"?>{}', "utf-8"),
    ],
)
def test_any_envelope_and_any_declared_encoding(daicho, frame, encoding):
    inner = document(trade(nest("IntrstRate/FrstLeg/Fltg/Nm", "㈱髙"))).replace(
        "</New>", nest("SplmtryData/Envlp", document(trade(""))) + "</New>"
    )
    daicho.load_bytes(frame.format(inner).encode(encoding), "one.xml")
    assert [row["floating_rate_name_leg1"] for row in daicho.raw()] == ["㈱髙"]
