"""Pages, schedules and payments in a repository's states, and its allege reports."""

import pytest
from repository_support import STEPS, held, state_xml
from support import CCP, A, B, C, margin, portfolio, report, swap

from daicho.rulebook.identifiers import make_lei
from daicho.synthetic.trade import mirrored

MON, TUE, WED, THU = (f"2026-03-{day:02}" for day in (9, 10, 11, 12))
# Parties known by their states alone, and one whose states are reconciled.
HEADED, NAMED, PAGED = (make_lei(f"TEST00{name:0<12}") for name in ("HEADED", "NAMED", "PAGED"))
FX = {"asset_class": "CURR", "contract_type": "OPTN", "notional_currency_leg2": "USD", "notional_amount_leg2": "8"}
STRIKE = FX | {"strike_price": "125", "strike_price_notation": "1", "strike_price_currency": "USD/JPY"}
DECIMAL_STRIKE = FX | {"strike_price": "125", "strike_price_notation": "3"}


def fees(*payments):
    rows = [(amount, "JPY", "UFRO", f"2026-03-{day}", A, B) for day, amount in payments]
    names = ("amount", "currency", "type", "date", "payer", "receiver")
    return {f"other_payment_{name}": ";".join(map(str, cells)) for name, *cells in zip(names, *rows, strict=True)}


def paid_twice(name, *later):
    return [swap(name, **fees((20, 5))), swap(name, "MODI", "2026-03-03", **fees(*later))]


# Our reports, the state of Wednesday, and the columns that break.
HELD = {
    "STEP": ([swap("STEP", **STEPS)], STEPS | {"notional": 600}, []),
    "START": ([swap("START", **STEPS)], STEPS, []),
    "AHEAD": ([swap("AHEAD", **STEPS)], STEPS | {"notional_amount_leg1": "200"}, ["notional_amount_leg1"]),
    "ADDED": (paid_twice("ADDED", (21, 7)), fees((21, 7), (20, 5)), []),
    "DROPPED": (paid_twice("DROPPED", (21, 7)), fees((21, 7)), ["other_payment_amount"]),
    "ZEROED": (paid_twice("ZEROED", (20, 0)), fees((20, 0)), []),
    "STALE": (paid_twice("STALE", (20, 0)), fees((20, 5)), ["other_payment_amount"]),
    "STRIKE": ([swap("STRIKE", **STRIKE)], DECIMAL_STRIKE, []),
    "STRUCK": ([swap("STRUCK", **STRIKE)], DECIMAL_STRIKE | {"strike_price": "126"}, ["strike_price"]),
    "BACKWARDS": ([swap("BACKWARDS")], {"direction_2_leg1": "TAKE", "direction_2_leg2": "MAKE"}, ["direction_2_leg1"]),
}


def ours(name, action="NEWT", day="2026-03-02", **changes):
    return swap(name, action, day, B, C, **changes)


def theirs(name, day=WED, party=C, **changes):
    return mirrored(ours(name)) | {"counterparty_1": party, "counterparty_2": B, "allege_date": day} | changes


ALLEGED = {
    "AGREED": ([ours("AGREED")], {}, "MATCHED"),
    "THEIRSTEP": ([ours("THEIRSTEP", **STEPS)], STEPS | {"notional_amount_leg1": "600"}, "MATCHED"),
    "RATE": ([ours("RATE")], {"fixed_rate_leg1": "0.02"}, "DIFFERENT"),
    "SAMEWAY": ([ours("SAMEWAY")], {"direction_2_leg1": "TAKE", "direction_2_leg2": "MAKE"}, "DIFFERENT"),
    "ENDED": ([ours("ENDED"), report("TERM", "ENDED", "2026-03-03", B, C)], {}, "DIFFERENT"),
    "JUSTENDED": ([ours("JUSTENDED"), report("TERM", "JUSTENDED", TUE, B, C)], {}, "PENDING"),
    "MISSED": ([], {}, "NOT_REPORTED"),
    "LATE": ([ours("LATE", reporting_timestamp=f"{WED}T01:00:00Z")], {}, "MATCHED"),
    "FRESH": ([], {"execution_timestamp": f"{TUE}T02:00:00Z"}, "PENDING"),
    "CLEARED": ([], {"party": CCP, "cleared": "Y", "central_counterparty": CCP}, "NOT_REPORTABLE"),
}


def page(rows, day, number, is_last, is_of_margins=False):
    pagination = f"<MsgPgntn><PgNb>{number}</PgNb><LastPgInd>{str(is_last).lower()}</LastPgInd></MsgPgntn>"
    return state_xml(rows, day, is_of_margins).replace("<NbRcrds>", pagination + "<NbRcrds>")


def of(party, *names, **changes):
    return [swap(name, party=party, other=CCP, **changes) for name in names]


@pytest.fixture(scope="module")
def built(shared_daicho):
    daicho, margins = shared_daicho, [margin("", party=PAGED, other=CCP, **portfolio(code)) for code in "PQ"]
    paged = [*of(PAGED, "ONE", **portfolio("P")), *of(PAGED, "TWO", **portfolio("Q"))]
    daicho.load([*(row for case in (*HELD.values(), *ALLEGED.values()) for row in case[0]), *paged, *margins])
    daicho.load([held(name, WED, **terms) for name, (_, terms, _) in HELD.items()], "state.csv")
    daicho.load([theirs(name, day, **case[1]) for name, case in ALLEGED.items() for day in (MON, WED)], "alleges.csv")
    daicho.load([theirs("WITHDRAWN", MON), theirs("NAMELESS", uti="")], "more_alleges.csv")
    files = {
        "headed_monday.xml": state_xml([*of(HEADED, "ONE", "TWO", "GOES"), *of(HEADED, "FX", "FXGOES", asset_class="CURR")], MON),
        "headed_1.xml": page(of(HEADED, "ONE"), TUE, 1, False),
        "headed_fx.xml": page(of(HEADED, "FX", asset_class="CURR"), TUE, 1, True),
        "named_monday.xml": state_xml(of(NAMED, "ONE", "TWO", "THREE"), MON),
        "named_003002_8ABC.xml": state_xml(of(NAMED, "TWO"), TUE),
        "paged_monday.xml": state_xml([paged[0], paged[1] | {"fixed_rate_leg1": "0.5"}], MON),
        "paged_1.xml": page(paged[:1], TUE, 1, False),
        "paged_margins_2.xml": page(margins[:1], TUE, 2, True, True),
    }  # fmt: skip
    for name, text in files.items():
        daicho.load_bytes(text, name)
    daicho.run("build")
    return daicho


def statuses(daicho, party):
    return dict(daicho.rows("select trade_id[21:], status from dim_trades where counterparty_1 = ?", party))


def test_a_state_that_lacks_a_page_ends_no_trade_until_the_page_comes(built, tmp_path):
    open_trades = dict.fromkeys(("ONE", "TWO", "GOES", "FX"), "OUTSTANDING")
    assert statuses(built, HEADED) == open_trades | {"FXGOES": "TERMINATED"}
    assert set(statuses(built, NAMED).values()) == {"OUTSTANDING"}
    warnings = built.rows(
        "select regexp_extract(message, ' in (.*)[.] Until', 1) from fct_build_warnings where message like '%page%'"
    )
    assert sorted(warnings) == [
        ("headed_1.xml lacks page 2",),
        ("named_003002_8ABC.xml lacks page 1, 3",),
        ("paged_1.xml lacks page 2",),
        ("paged_margins_2.xml lacks page 1",),
    ]
    daicho = built.copy(tmp_path)
    daicho.load_bytes(page(of(HEADED, "TWO"), TUE, 2, True), "headed_2.xml")
    daicho.build_only("dim_trades")
    assert statuses(daicho, HEADED) == open_trades | dict.fromkeys(("GOES", "FXGOES"), "TERMINATED")


def test_it_misses_no_trade_or_margin_and_mends_no_break(built):
    for mart in ("fct_state_reconciliation", "fct_margin_state_reconciliation"):
        assert built.rows(f"select status from {mart} where counterparty_1 = ? and state_date = ?", PAGED, TUE) == [
            ("MATCHED",)
        ]
    query = "select trade_id[21:], status from fct_exceptions where kind = 'STATE' and counterparty_1 = ?"
    assert built.rows(query, PAGED) == [("TWO", "OPEN")]


def test_a_page_number_that_cannot_be_read_refuses_the_file(daicho):
    assert "MsgPgntn needs a number" in daicho.load_bytes(page([swap("T")], MON, "one", True), "a.xml", expect=2).err


@pytest.mark.parametrize("name", HELD)
def test_what_breaks_against_a_state(built, name):
    query = "select column_name from fct_state_breaks where trade_id = ? and counterparty_1 = ?"
    assert [column for (column,) in built.rows(query, A + name, A)] == HELD[name][2]


def test_only_a_real_break_is_corrected_and_with_all_its_payments(built):
    query = """select trade_id[21:], need, case when need = 'HELD_DIFFERENTLY' then other_payment_amount end
        from exports.exp_correction_drafts where counterparty_1 = ? order by 1"""
    assert built.rows(query, A) == [
        ("AHEAD", "HELD_DIFFERENTLY", None),
        ("BACKWARDS", "HELD_DIFFERENTLY", None),
        ("DROPPED", "HELD_DIFFERENTLY", "5;7"),
        ("STALE", "PAID_DIFFERENTLY", None),
        ("STRUCK", "HELD_DIFFERENTLY", None),
    ]


def test_each_alleged_trade_is_compared_with_our_side(built):
    query = "select trade_id[21:], status from fct_alleged_trades where counterparty_1 = ?"
    assert dict(built.rows(query, B)) == {name: status for name, (*_, status) in ALLEGED.items()}
    query = """select trade_id[21:], column_name, opened_date::string, coalesce(resolution, status), counterparty_2
        from fct_exceptions where kind = 'ALLEGE' order by 1"""
    assert built.rows(query) == [
        ("ENDED", "early_termination_date", MON, "OPEN", C),
        ("LATE", None, MON, "MENDED", C),
        ("MISSED", None, MON, "OPEN", C),
        ("RATE", "fixed_rate_leg1", MON, "OPEN", C),
        ("SAMEWAY", "direction_2_leg1", MON, "OPEN", C),
        ("WITHDRAWN", None, MON, "ENDED", C),
    ]
    assert "NOT_REPORTED" in built.run("explain", "MISSED").out
    assert built.value("select count(*) from fct_build_warnings where message like 'more_alleges.csv%on row 3.'") == 1


def test_the_other_firm_is_not_judged(built):
    for mart in ("fct_reports", "dim_trades", "fct_exceptions", "fct_quality_scorecard"):
        assert built.value(f"select count(*) from {mart} where counterparty_1 = ?", C) == 0


def test_a_state_is_read_as_alleges_only_when_told(daicho):
    assert "of alleges" in daicho.load([held("T", THU)], "a.csv", "--kind", "alleges").out
    assert "of alleges" in daicho.load_bytes(state_xml([swap("T")], THU), "a.xml", "--kind", "alleges").out
    assert "of states" in daicho.load([held("U", THU)], "b.csv").out
