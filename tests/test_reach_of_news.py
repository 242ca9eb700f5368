"""A load redoes a trade only from the first day that it can change, and that day is early enough."""

import os
from datetime import date, timedelta
from random import Random

import pytest
from own_book_cases import booked
from repository_support import answer, held, sent
from support import A, B, C, margin, portfolio, report, swap, valuation

DAYS = [str(date(2026, 3, 2) + timedelta(number)) for number in range(10)]
SECOND_LOAD = DAYS[7]
ACTIONS = ["MODI"] * 6 + ["CORR", "TERM"] * 3 + ["NEWT", "EROR", "REVI", "PRTO"]
OF_ODD_VALUATIONS = ("int_valuation_jumps", "int_valuation_judgements", "int_valuation_evidence")
REDONE = [
    "int_update_judgements",
    "int_flagged_reports",
    "int_valuation_pairs",
    "int_first_comparisons",
    "int_report_counts",
    "int_state_pairs",
    "int_state_differences",
    "int_terms_by_day",
    "int_book_comparisons",
]


def action_on(random, name, action, day, party, other):
    """Now and then back-dated, smaller, expiring early, mistyped, naming another party, or with no time."""

    def seldom(chance=0.07):
        return random.random() < chance

    happened = random.choice(DAYS[: day + 1]) if seldom(0.5) else DAYS[day]
    changes = {"event_timestamp": f"{happened}T02:00:00Z"}
    if seldom():
        changes["notional_currency_leg1"] = "YEN"
    if seldom(0.01):
        changes |= {"event_timestamp": "", "reporting_timestamp": "", "execution_timestamp": ""}
    if action == "TERM" or (action == "CORR" and seldom(0.2)):
        changes["early_termination_date"] = random.choice(DAYS[: day + 1])
    other = C if seldom() else other
    if action in ("TERM", "EROR", "PRTO"):
        return report(action, name, DAYS[day], party, other, **changes)
    changes |= portfolio(name) | {"expiration_date": random.choice(DAYS) if seldom(0.15) else "2031-03-04"}
    if seldom(0.2):
        changes |= {"other_payment_type": "UFRO", "other_payment_amount": str(day), "other_payment_date": happened}
    notional = 10 if action != "NEWT" and seldom(0.6) else 10**6
    return swap(name, action, DAYS[day], party, other, notional, **changes)


def side(random, name, party, other):
    """Each report with the day on which it is sent."""
    first = random.choice((0, 0, 0, 0, 3, 8))
    actions = [
        ("NEWT", first),
        *((random.choice(ACTIONS), random.choice((2, 5, 7, 8))) for _ in range(random.randrange(3))),
    ]
    rows = [(day, action_on(random, name, action, day, party, other)) for action, day in actions]
    for day in range(len(DAYS)):
        valued = DAYS[max(0, day - random.choice((0, 0, 0, 0, 0, 0, 0, 0, 1, 4)))]
        changes = {"valuation_timestamp": f"{valued}T{random.choice(('08', '16'))}:00:00Z"}
        if random.random() < 0.003:
            changes = dict.fromkeys(("valuation_timestamp", "event_timestamp", "reporting_timestamp"), "")
        rows.append((day, valuation(name, random.choice((-90, 5, 100)), DAYS[day], party, other, **changes)))
    return [*rows, (day := random.randrange(len(DAYS)), margin("", DAYS[day], party, other, **portfolio(name)))]


def two_loads(random):
    """A few reports and replies come late."""
    loads = [([], []), ([], [])]
    for number in range(1200):
        for day, row in side(random, f"T{number}", A, B) + side(random, f"T{number}", B, A):
            is_second = DAYS[day] >= SECOND_LOAD or random.random() < 0.01
            if random.random() < (0.01 if row["action_type"] == "VALU" else 0.15):
                row = sent(row, message := f"M{random.random()}", "1")
                loads[is_second or random.random() < 0.2][1].append(
                    answer(message, "1", random.choice(("ACPT", "RJCT")))
                )
            loads[is_second][0].append(row)
    loads[1][0].extend([swap("BRIEF", "NEWT", DAYS[7]), report("EROR", "BRIEF", DAYS[8])])
    return loads


def outcome(daicho):
    """int_odd_valuations may keep other spare rows than a fresh build does, so what it leads to is compared instead."""
    return daicho.digests("intermediate", [*REDONE, "int_valuations", *OF_ODD_VALUATIONS])


def judgements(daicho):
    return set(
        daicho.rows(
            """select trade_id, sort_date, (valued_at + interval 9 hour)::date, hash(whole) from intermediate.int_update_judgements as whole
            union all
            select trade_id, sort_date, null, hash(whole) from intermediate.int_flagged_reports as whole where trade_id is not null
            union all
            select trade_id, state_date, null, hash(whole) from intermediate.int_state_pairs as whole
            union all
            select trade_id, state_date, null, hash(whole) from intermediate.int_state_differences as whole"""
        )
    )


def book_days(daicho):
    return set(
        daicho.rows(
            """select trade_id, on_date, hash(whole) from intermediate.int_terms_by_day as whole
            union all
            select trade_id, book_date, hash(whole) from intermediate.int_book_comparisons as whole"""
        )
    )


@pytest.mark.parametrize("seed", os.environ.get("DAICHO_TEST_SEEDS", "1").split())
def test_a_second_load_changes_nothing_before_the_day_that_it_redoes_a_trade_from(daicho, seed):
    models = [*REDONE, *OF_ODD_VALUATIONS]
    states, books = [], []
    listed = [held(f"T{n}", day, other_payment_amount="1") for n in range(0, 1200, 2) for day in (DAYS[1], DAYS[6])]
    daicho.load(listed, "states.csv")
    names = ["BRIEF", *(f"T{n}" for n in range(1000))]
    book = [booked(name, day, other_payment_amount="1") for name in names for day in DAYS[:7]]
    daicho.load(book, "book.csv")
    for number, (reports, replies) in enumerate(two_loads(Random(seed))):
        daicho.load(reports, f"reports{number}.csv")
        daicho.load(replies, f"replies{number}.csv")
        daicho.build_only(*models)
        states.append(judgements(daicho))
        books.append(book_days(daicho))
    # The models skip days for all trades at once, which would hide one trade's wrong day. So each is held to its own.
    reach = {
        trade: days
        for trade, *days in daicho.rows(
            """select trade_id, min(first_judged), coalesce(min(first_valued), date '9999-12-31'),
                coalesce(min(first_restated), date '9999-12-31')
            from intermediate.int_changes where load_sequence > 4 group by trade_id"""
        )
    }
    changed = states[0] - states[1]
    assert len(changed) > 50
    assert [
        (trade, reported, valued)
        for trade, reported, valued, _ in changed
        if reported < reach[trade][0] or (valued and valued < reach[trade][1])
    ] == []
    assert sum(str(reported) >= SECOND_LOAD for reported, *_ in reach.values()) > 50
    restated = books[0] ^ books[1]
    assert [(trade, day) for trade, day, _ in restated if day < reach[trade][2]] == []
    assert sum(str(reach[trade][2]) > DAYS[0] for trade in {trade for trade, *_ in restated}) > 30

    resumed = outcome(daicho)
    daicho.dbt("run", "--select", *REDONE, "int_valuations", "int_odd_valuations", *OF_ODD_VALUATIONS, "--full-refresh")
    assert resumed == outcome(daicho)
