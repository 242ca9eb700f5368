"""A source is known by what is peculiar to it. Anything else is refused with the way to say what it is."""

import io

import openpyxl
import pytest
from support import A, B, swap

ECB_XML = """<gesmes:Envelope xmlns:gesmes="http://www.gesmes.org/xml/2002-08-01" xmlns="http://www.ecb.int/vocabulary/2002-08-01/eurofxref">
<Cube><Cube time="2026-03-03"><Cube currency="USD" rate="1.1"/><Cube currency="JPY" rate="165"/></Cube></Cube></gesmes:Envelope>"""
YEN_QUOTES = ",,,,参考相場\n,米ドル,韓国ウォン,,韓国ウォン\n,USD,KRW(100),,KRW(100)\n2026/3/2,150,*****,,10.4\n2026/3/3,*****,10.5,,9\n"
EURO_RATES = [("03", "EUR", "JPY", "165", None), ("03", "EUR", "USD", "1.1", None)]
DTCC = "Dissemination Identifier,Original Dissemination Identifier,Action type,Event timestamp,Notional amount-Leg 1\n"


@pytest.mark.parametrize(
    ("content", "flags", "expected"),
    [
        ("Date,USD,JPY,BGN,\n2026-03-03,1.1,165,N/A,\n", [], EURO_RATES),
        ("Date, USD, JPY, CZK, \n03 March 2026, 1.1, 165, N/A, \n", ["--rates-in", "JPY"], EURO_RATES),
        (ECB_XML, [], EURO_RATES),
        ("参考相場\n,USD\n2026-03-03,83\n", ["--rates-in", "INR"], [("03", "USD", "INR", "83", None)]),
        ("Date,USD,JPY\n2026-03-03,1.1,165\n", ["--rates-per", "eur"], EURO_RATES),
        ("日付,曜日,USD\n2026/3/3,火,150\n", ["--rates-in", "JPY"], [("03", "USD", "JPY", "150", None)]),
        (
            YEN_QUOTES.encode("cp932"),
            [],
            [
                ("02", "KRW", "JPY", "10.4", "100"),
                ("02", "USD", "JPY", "150", None),
                ("03", "KRW", "JPY", "10.5", "100"),
            ],
        ),
    ],
)
def test_tables_of_rates(daicho, content, flags, expected):
    daicho.load_bytes(content, "rates", *flags)
    rows = [
        (r["rate_date"][-2:], r["base_currency"], r["quote_currency"], r["rate"], r.get("base_units"))
        for r in daicho.raw("fx_rates")
    ]
    assert sorted(rows) == expected


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("Date,USD,EUR\n2026/3/2,150.25,165.4\n", "--rates-in JPY"),
        ("Date,USD,JPY,GBP\n2026-03-02,1.1,165,0.85\n", "--rates-per EUR"),
        ("Date,USD,JPY,\n2026-03-02,0.0066,1,\n", "which way round"),
        ("対円\nDate,USD\n2026-03-02,0.0066\n", "which way round"),
        ("Date,USD,JPY,BGN,DKK,\n2026-03-02,1.28,192,2.27,8.67,\n", "which way round"),
        ("インドルピー建 参考相場\n,USD\n2026-03-02,83.1\n", "which way round"),
        (",米ドル,韓国ウォン(100)\n,USD,KRW\n2026-03-02,150,10.5\n", "like KRW(100)"),
        ("参考相場\n,USD,KRW\n2026-03-02,150,10.5\nKRWは100通貨単位あたり,,\n", "like KRW(100)"),
        ("公示相場,TTS,TTM\n,USD,USD\n2026-03-02,151,150\n", "buying or selling"),
        ("Dissemination ID,Original Dissemination ID,Action,Cleared\n1,,NEW,I\n", "before December 2022"),
        ("DISSEMINATION_ID,ORIGINAL_DISSEMINATION_ID,ACTION,CLEARED\n1,,NEW,U\n", "before December 2022"),
        (
            "Dissemination identifier,Original dissemination identifier,Action type,Notional\n1,,NEWT,5\n",
            "lacks event_timestamp",
        ),
        (
            f"action_type,uti,counterparty_1,book_date\nNEWT,T,{A},2026-03-02\n",
            "book or of reports. Settle it with --kind",
        ),
        (
            "Action,uti,Trading platform,counterparty_1,counterparty_2,cleared\nNEWT,T,X,A,B,N\n",
            "reports without action_type",
        ),
        ("1,Desk A,x,x,x,x,x,SELL,AAPL" + ",x" * 10 + "\n", "not recognised"),
        ("<LEIData><LEIRecord><LEI>X</LEI></LEIRecord></LEIData>", "not recognised"),
        (DTCC + "1234567890123450000,,NEWT,,1\n1234567890123460000,,NEWT,,1\n", "end in zeros"),
    ],
)
def test_what_would_be_a_guess_is_refused(daicho, content, reason):
    assert reason in daicho.load_bytes(content, expect=2).err
    assert not list((daicho.workspace / "raw").iterdir())


def test_reports_may_carry_a_booking_date_or_the_numbers_they_were_published_under(daicho):
    daicho.load([swap("ONE", book_date="2026-03-02")], "a.csv", "--kind", "reports")
    daicho.load([swap("TWO", dissemination_id="1", original_dissemination_id="")], "b.csv")
    assert sorted((row["uti"], row["counterparty_2"]) for row in daicho.raw()) == [(A + "ONE", B), (A + "TWO", B)]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("삼성전자", "cp949"),
        ("국민은행 주식회사", "cp949"),
        ("СБЕРБАНК", "cp1251"),
        ("Банк Москвы", "cp1251"),
        ("Сбербанк", "koi8_r"),
        ("Сбербанк", "cp866"),
        ("日本銀行", "euc_jp"),
    ],
)
def test_text_that_would_pass_for_chinese_needs_its_encoding_named(daicho, text, encoding):
    content = f"lei,name,is_reporting_entity\n{A},{text},true\n".encode(encoding)
    refusal = daicho.load_bytes(content, expect=2).err
    assert f"{text}' ({encoding})" in refusal and "--encoding" in refusal
    daicho.load_bytes(content, "input.csv", "--encoding", encoding)
    assert daicho.raw("entities")[0]["name"] == text


def test_gleifs_golden_copy_gives_five_columns_and_may_repeat_an_lei(daicho):
    header = "LEI,Entity.LegalName,Entity.LegalAddress.City,Entity.EntityCategory,Registration.RegistrationStatus\n"
    daicho.load_bytes(
        header + f'{A},"A,\nB,C,D,E,F",Tokyo,BRANCH,ISSUED\n{B},B,Osaka,,LAPSED\n{B},B,Osaka,FUND,ISSUED\n\n'
    )
    rows = daicho.raw("entities")
    assert [(row.get("is_branch"), row["registration_status"]) for row in rows] == [
        ("true", "ISSUED"),
        (None, "LAPSED"),
        ("false", "ISSUED"),
    ]
    assert "Tokyo" not in str(rows)


def test_the_sheets_of_the_mic_workbook_are_one_list(daicho):
    workbook = openpyxl.Workbook()
    for name, rows in {
        "Modifications": [["MIC", "OPERATING MIC", "STATUS"], ["XTKS", "XJPX", "MODIFIED"]],
        "By MIC": [["MIC", "OPERATING MIC", "STATUS"], ["XJPX", "XJPX", "ACTIVE"], ["XTKS", "XJPX", "ACTIVE"]],
        "Deactivated": [["COUNTRY", "MIC", "OPERATING MIC"], ["JAPAN", "XOLD", "XJPX"]],
    }.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(content := io.BytesIO())
    daicho.load_bytes(content.getvalue(), "mic.xlsx")
    assert [(row["mic"], row.get("status")) for row in daicho.raw("mic_codes")] == [
        ("XJPX", "ACTIVE"),
        ("XTKS", "ACTIVE"),
        ("XOLD", None),
    ]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        (["9101.0", '"9,102"', "9.103E+03", '"9,104.00"', "0105"], ["9101", "9102", "9103", "9104", "0105"]),
        (["'9101", "9 102", '"=""0103"""', "0104.0"], ["9101", "9102", "0103", "0104"]),
        (["12.0", "12.1"], ["12.0", "12.1"]),
        (["9.000", "A1.0"], ["9.000", "A1.0"]),
    ],
)
def test_an_identifier_that_was_taken_for_a_number_is_restored(daicho, written, expected):
    daicho.load_bytes("counterparty,method,their_code\n" + "".join(f"{party},PAIR_OFF,nan\n" for party in written))
    assert [(row["counterparty"], row.get("their_code")) for row in daicho.raw("jgb_netting_agreements")] == [
        (p, None) for p in expected
    ]


def test_among_semicolons_a_dot_groups_its_digits(daicho):
    daicho.load_bytes("counterparty;method\n9.101;PAIR_OFF\n")
    assert daicho.raw("jgb_netting_agreements")[0]["counterparty"] == "9101"


@pytest.mark.parametrize("written", ["1.2345678901234568e+18", "9007199254740992.0", "1.23E+05"])
def test_one_that_has_lost_digits_is_not(daicho, written):
    assert "damaged by a spreadsheet" in daicho.load_bytes(f"counterparty,method\n{written},PAIR_OFF\n", expect=2).err


@pytest.mark.parametrize("header", ["valuation_amount", "評価額"])
def test_many_amounts_with_a_japanese_minus_are_japanese(read, header):
    text = f"action_type,{header}\n" + "".join(f"VALU,▲{number}\n" for number in range(1, 1000))
    assert read(text.encode("cp932"))[-1]["valuation_amount"] == "-999"
