"""A firm's days, built one by one with whatever comes late, give the tables of a single build."""

import os
from datetime import date, timedelta
from random import Random

import duckdb
import pytest
from own_book_cases import booked
from repository_support import answer, held, sent
from support import A, B, C, margin, portfolio, report, swap, valuation

DAYS = [str(date(2026, 3, 2) + timedelta(number)) for number in (0, 1, 2, 3, 4, 7, 8, 9, 10, 11)]
MODELS = [
    *("int_margins", "int_code_margins", "int_set_values", "int_set_pools", "int_set_exposures", "int_margin_fits"),
    *("int_margin_comparisons", "int_margin_state_pairs", "int_state_pairs", "int_state_differences"),
    *("int_submissions", "int_unmatched_replies", "int_terms_by_day", "int_book_comparisons"),
]


def codes(number):
    """A third of the trades are in portfolios, some of which share their initial margin."""
    shared = {"initial_margin_portfolio_code": "I"} if number % 2 else {}
    return portfolio(f"P{number % 12}") | shared if number % 3 == 0 else {}


def day_of_reports(random, day, trades):
    """Now and then a trade begins, moves, ends or is cancelled, and a figure is missing, in dollars or of an earlier day."""

    def seldom(chance=0.03):
        return random.random() < chance

    rows = []
    for (number, party, other), first_day in trades.items():
        name, earlier = f"T{number}", random.choice(DAYS[: DAYS.index(day) + 1][-3:])
        if day == first_day:
            rows.append(swap(name, "NEWT", day, party, other, **codes(number)))
        elif day > first_day and seldom():
            when = {"event_timestamp": f"{earlier}T02:00:00Z"}
            rows.append(swap(name, "MODI", day, party, other, **when, **codes(random.randrange(12))))
        elif day > first_day and seldom(0.01):
            rows.append(report("TERM", name, day, party, other, early_termination_date=earlier))
        if day >= first_day and not seldom(0.2):
            at = {"event_timestamp": f"{earlier if seldom() else day}T{random.choice(('08', '16'))}:00:00Z"}
            at |= {"reporting_timestamp": f"{day}T17:00:00Z"} if seldom(0.3) else {}
            at |= {"variation_margin_collected_currency": "USD"} if seldom(0.2) else {}
            rows.append(valuation(name, random.choice((-90, 5, 100)), day, party, other, "USD" if seldom() else "JPY"))
            subject = "" if codes(number) else name
            rows.append(margin(subject, day, party, other, collected=random.choice((5, 100)), **at, **codes(number)))
    return rows


def deliveries(random):
    """The files of each day. After the first days, some reports, replies, states and rates come a day or two late."""
    pairs = [(A, B), (B, A), (A, C)]
    trades = {(n, *pair): random.choice(DAYS[:1] * 9 + DAYS) for n in range(45) for pair in pairs[n % 2 : 2 + n % 2]}
    days = [{"reports": [], "replies": [], "states": [], "rates": [], "book": []} for _ in DAYS]

    def deliver(number, kind, row, chance):
        days[min(number + random.choice((1, 2)) * (random.random() < chance), len(DAYS) - 1)][kind].append(row)

    for number, day in enumerate(DAYS):
        rows = day_of_reports(random, day, trades)
        rows += {7: [report("EROR", "T2", day)], 8: [swap("T2", "REVI", day)]}.get(number, [])
        lateness = random.choice((0, 0.02))
        for place, row in enumerate(rows):
            deliver(number, "reports", sent(row, message := f"{day} {place % 5}", str(place)), lateness)
            deliver(number, "replies", answer(message, str(place), random.choice(["ACPT"] * 30 + ["RJCT"])), lateness)
        deliver(number, "replies", answer(f"{day} 0", "NEVER SENT", "ACPT"), 0)
        margins = {
            (row.get("uti"), row.get("variation_margin_portfolio_code")): row for row in rows if is_our_margin(row)
        }
        state = [row | {"state_date": day} for row in margins.values()][2:]
        state += [held(f"T{n}", day, valuation_amount="5", valuation_currency="JPY") for n in range(0, 40, 2)]
        days[min(number + (random.random() < 0.2), len(DAYS) - 1)]["states"] += state
        days[number]["book"] += [booked(f"T{n}", day) for n in range(40)]
        rate = {"rate_date": day, "base_currency": "USD", "quote_currency": "JPY", "rate": str(150 + number)}
        deliver(number, "rates", rate, 0.4)
    # Nothing else of the last day reaches back so far, so only these can have their days made again.
    days[-1]["rates"].append(rate | {"rate_date": DAYS[1]})
    days[-1]["reports"] += [
        margin("" if codes(n) else f"T{n}", DAYS[-1], event_timestamp=f"{DAYS[4]}T09:00:00Z", collected=7, **codes(n))
        for n in range(45)
    ]
    return days


def is_our_margin(row):
    return row["action_type"] == "MARU" and row["counterparty_1"] == A


def load(daicho, number, files):
    for kind, rows in files.items():
        if rows:
            daicho.load(rows, f"{kind}{number}.csv")


@pytest.mark.parametrize("seed", os.environ.get("DAICHO_TEST_SEEDS", "1").split())
def test_days_built_in_turn_equal_one_build(daicho, seed):
    random = Random(seed)
    for number, files in enumerate(deliveries(random)):
        load(daicho, number, files)
        if number in (4, 5, 6, 8, 9):
            # An earlier as-of date takes days away again.
            daicho.build_only(*MODELS, as_of=DAYS[number - 2] if number == 8 else "")
        if number in (6, 9):
            resumed = daicho.digests("intermediate", MODELS)
            assert all(count for count, _ in resumed.values())
            daicho.dbt("run", "--select", *MODELS, "--full-refresh")
            assert resumed == daicho.digests("intermediate", MODELS)


def test_an_error_takes_a_margin_out_of_the_states_only_while_it_stands(daicho):
    """The repository keeps listing both margins. One trade is cancelled on the third day, and one on the second until the fourth."""
    names = ("GONE", "BACK")
    rows = [row for name in names for row in (swap(name), margin(name))]
    rows += [report("EROR", "GONE", DAYS[2]), report("EROR", "BACK", DAYS[1]), swap("BACK", "REVI", DAYS[3])]
    states = [margin(name, state_date=day) for name in names for day in DAYS[:4]]
    load(daicho, 1, {"reports": rows, "states": states})
    daicho.build_only("fct_margin_state_reconciliation")
    query = "select trade_id[21:], list(status order by state_date) from fct_margin_state_reconciliation group by 1"
    assert dict(daicho.rows(query)) == {
        "GONE": ["MATCHED", "MATCHED", "ONLY_REPOSITORY", "ONLY_REPOSITORY"],
        "BACK": ["MATCHED", "ONLY_REPOSITORY", "ONLY_REPOSITORY", "MATCHED"],
    }


def test_a_further_day_leaves_the_rows_of_old_days_alone(daicho):
    """The old rows are marked, so that one that is worked out again shows."""
    marked = {
        "int_margins": ("counterparty_2", "margin_date"),
        "int_code_margins": ("counterparty_2", "margin_date"),
        "int_set_pools": ("counterparty_2", "calendar_date"),
        "int_set_exposures": ("counterparty_2", "exposure_date"),
        "int_margin_fits": ("counterparty_2", "margin_date"),
        "int_margin_comparisons": ("counterparty_2", "margin_date"),
        "int_margin_state_pairs": ("counterparty_2", "state_date"),
        "int_state_pairs": ("state_load_id", "state_date"),
        "int_terms_by_day": ("trade_status", "on_date"),
        "int_book_comparisons": ("trade_status", "book_date"),
        "int_submissions": ("source_file", "report_date"),
    }

    def load_days(name, days, *actions):
        updates = [row for day in days for row in (valuation("ONE", 5, day), margin("ONE", day, collected=5))]
        rows = [sent(row, row["reporting_timestamp"], "1") for row in (*actions, *updates)]
        states = [row for day in days for row in (held("ONE", day), margin("ONE", day, state_date=day))]
        load(daicho, name, {"reports": rows, "states": states, "book": [booked("ONE", day) for day in days]})
        daicho.build_only(*marked)

    load_days("first", DAYS[:4], swap("ONE"))
    with duckdb.connect(daicho.workspace / "warehouse.duckdb") as connection:
        for model, (column, day) in marked.items():
            connection.execute(f"update intermediate.{model} set {column} = 'OLD' where {day} <= ?", [DAYS[1]])
    load_days("further", DAYS[4:5], swap("ONE", "MODI", DAYS[4], fixed_rate_leg1="0.02"))
    for model, (column, day) in marked.items():
        query = f"select list(distinct {day}::string order by {day}::string) from intermediate.{model} where {column}"
        assert daicho.value(f"{query} = 'OLD'") == DAYS[:2], model
        assert daicho.value(f"{query} <> 'OLD'") == DAYS[2:5], model
