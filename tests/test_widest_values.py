"""A well-formed number never stops a build: every numeric element is at its widest, in every kind of file that has it."""

from decimal import Decimal
from itertools import product

import pytest
from support import A, B, margin, portfolio, swap, valuation, write_csv

from daicho.rulebook.catalogue import elements

NUMBERS = [element for element in elements() if element.format.total_digits]
MOMENTS = ("execution_timestamp", "event_timestamp", "reporting_timestamp")
DAYS = ("2026-03-02", "2026-03-03")


def widest(element, shape):
    """Just below all nines, which means "not yet known"."""
    form = element.format
    total, decimals = form.total_digits, form.decimal_digits
    whole, fraction = "9" * (total - 1) + "8", f"{'9' * (total - decimals)}.{'9' * (decimals - 1)}8"
    least = f"0.{'0' * (decimals - 1)}1" if decimals else "1"
    text = {"whole": whole, "negative": whole, "fraction": fraction if decimals else whole, "least": least}[shape]
    if form.name == "fraction":
        return least if shape == "least" else "1"
    return "-" * (shape == "negative" and form.pattern.startswith("-")) + text


def numbers(subject, shape, currency):
    row = {}
    for element in (element for element in NUMBERS if element.subject == subject):
        row[element.column] = ";".join([widest(element, shape)] * (1 + element.repeats))
        if element.notation_column:
            row[element.notation_column] = "1"
    for element in (element for element in elements() if element.subject == subject):
        if element.format.name in ("currency", "currency_or_pair"):
            row[element.column] = ";".join([currency] * (1 + element.repeats))
        elif "schedule_effective_date" in element.column:
            row[element.column] = "2026-03-02;2026-03-03"
    return row


def files():
    reports, book, states, alleges = [], [], [], []
    shapes = ("whole", "negative", "fraction", "least")
    for ours, theirs, currency, twin in product(shapes, shapes, ("JPY", "USD"), "12"):
        name, code = f"{ours[0]}{theirs[0]}{currency}{twin}".upper(), portfolio(f"{ours}-{theirs}-{currency}")
        for party, other, shape, unlike in ((A, B, ours, theirs), (B, A, theirs, ours)):
            sides = {"party": party, "other": other}
            terms = (
                numbers("terms", shape, currency)
                | code
                | {"exchange_rate_basis": "USD/JPY" if party == A else "JPY/USD"}
            )
            reports.append(swap(name, **sides, **terms))
            for day, valued in zip(DAYS, (unlike, shape), strict=True):
                reports.append(valuation(name, 0, day, **sides, **numbers("valuation", valued, currency)))
                if twin == "1":
                    reports.append(margin("", day, **sides, **code) | numbers("margin", valued, currency))
            copy = swap(name, **sides, **terms | numbers("terms", unlike, currency))
            book.append(copy | {"book_date": DAYS[1]})
            states.append(copy | numbers("valuation", unlike, currency) | {"state_date": DAYS[1]})
            if twin == "1":
                states.append(
                    margin("", DAYS[1], **sides, **code) | numbers("margin", unlike, currency) | {"state_date": DAYS[1]}
                )
            if party == B:
                alleges.append(copy | {"allege_date": DAYS[1]})
    for shape, number in product(shapes, range(3)):
        event = {"event_type": "COMP", "event_identifier": f"{A}{shape}", **numbers("terms", shape, "JPY")}
        old = f"OLD{shape.upper()}{number}"
        reports += [swap(old, **numbers("terms", shape, "JPY")), swap(old, "TERM", DAYS[1], **event)]
        reports.append(swap(f"NEW{shape.upper()}{number}", day=DAYS[1], **event))
    far = {
        "effective_date": "1000-01-01",
        "expiration_date": "9999-12-31",
        "final_contractual_settlement_date": "9999-12-31",
    }
    reports += [swap("FAR", **far), swap("FAR", party=B, other=A, **dict.fromkeys(MOMENTS, "9999-12-31T23:59:59Z"))]
    rates = [{"rate_date": DAYS[0], "base_currency": "USD", "quote_currency": "JPY", "rate": "9999999.999999999999"}]
    bond = {"trade_id": "J", "our_account": "A", "counterparty": "B", "isin": "JP1103551K72", "side": "DELIVER"}
    bond |= {"trade_date": DAYS[0], "settlement_date": DAYS[0], "settled_date": "9999-12-31"}
    bond |= {"face_amount": "999999900000000", "settlement_amount": "9" * 15}
    return {"bonds": [bond], "reports": reports, "book": book, "states": states, "alleges": alleges, "rates": rates}


@pytest.fixture(scope="module")
def built(shared_daicho):
    for name, rows in files().items():
        shared_daicho.load(rows, f"{name}.csv", *["--kind", "book"] * (name == "book"))
    long_sum = " + ".join(["index_series"] * 600)
    check = {"check_id": "LONG", "actions": "TERM", "condition": f"{long_sum} - 600 = 0", "message_en": "m"}
    write_csv(shared_daicho.workspace / "checks.csv", [check])
    shared_daicho.run("run")
    return shared_daicho


def test_each_number_is_typed_without_loss(built):
    largest = ", ".join(f"max({element.column}{'[1]' * element.repeats})" for element in NUMBERS)
    assert built.rows(f"select {largest} from fct_reports") == [tuple(Decimal(widest(e, "whole")) for e in NUMBERS)]


def test_the_widest_numbers_are_compared(built):
    def broken(name):
        query = "select column_name from fct_reconciliation_breaks where trade_id = ? and counterparty_1 = ?"
        return {column for (column,) in built.rows(query, A + name, A)} & {
            e.column for e in NUMBERS if e.subject == "terms"
        }

    signed = {"price", "strike_price", "spread_leg1", "fixed_rate_leg1", "notional_amount_leg1", "price_schedule_price"}
    assert broken("WWJPY1") == set() and broken("WNJPY1") >= signed and broken("WLJPY1") >= signed | {"call_amount"}
    statuses = dict(
        built.rows("select trade_id[21:], valuation_status from fct_reconciliation where counterparty_1 = ?", A)
    )
    assert (statuses["WNJPY1"], statuses["WWJPY1"]) == ("RECONCILED", "BREAK")


def test_and_added_up(built):
    query = """select net_value from fct_collateral_exposures
        where variation_margin_portfolio_code = 'whole-whole-JPY' and counterparty_1 = ? and exposure_date = ?"""
    assert built.value(query, A, DAYS[1]) == 2 * (10**25 - 2)


def test_and_go_through_the_commands(built):
    assert "9" * 24 + "8" in built.run("explain", A + "WNJPY1").out.replace(",", "")
    assert "price" in built.run("exceptions", "--limit", "500").out
    assert "Not drafted, 96" in built.run("export", "corrections").err


def test_the_last_day_of_9999_is_not_today_and_the_widest_bond_trade_is_split(built):
    assert str(built.value("select as_of_date from dim_build")) == DAYS[1]
    assert built.value("select sum(settlement_amount) from fct_jgb_settlement_lots") == 10**15 - 1


def test_a_check_of_600_terms_runs(built):
    assert built.value("select count(*) from fct_findings where check_id = 'LONG'") == 3
