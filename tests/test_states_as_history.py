"""Without a party's own reports, its states are its history."""

from datetime import date, datetime
from random import Random

import pytest
from repository_support import held, state_xml
from support import CCP, STRUCTURAL_TESTS, A, B, C, margin, portfolio, report, swap, valuation

DAYS = [f"2026-03-{day:02}" for day in (3, 4, 5, 6, 9, 10)]
# The file of this class is missing on the fourth day.
MISSING = ("CURR", DAYS[3])


def market(random):
    """For each side, its class, its expiry, and the notional that each day's state lists, if any."""
    sides = {}
    for number in range(300):
        first, last = sorted(random.choices(range(len(DAYS) + 2), k=2))
        notional, expiry = 100, random.choice(["2031-03-04", "2031-03-04", DAYS[4]])
        listed = {
            day: (notional := notional + (random.random() < 0.3))
            for day in DAYS[max(first - 1, 0) : last + 1]
            if day < expiry
        }
        asset_class = random.choice(("INTR", "CURR"))
        listed = {day: notional for day, notional in listed.items() if (asset_class, day) != MISSING}
        if listed:
            sides[f"T{number}", random.choice((A, B))] = asset_class, expiry, listed
    return sides


SIDES = market(Random(7))


def of_c(name, day, **changes):
    return held(name, day, C, **changes)


@pytest.fixture(scope="module")
def built(shared_daicho):
    daicho = shared_daicho
    for day in Random(1).sample(DAYS, len(DAYS)):
        rows = [
            held(
                name,
                day,
                party,
                other=CCP,
                asset_class=asset_class,
                expiration_date=expiry,
                notional=f"{listed[day]}.{'0' * int(day[-2:])}",
            )
            | {
                "action_type": "VALU",
                "valuation_amount": day[-2:],
                "valuation_currency": "JPY",
                "valuation_timestamp": f"{day}T08:00:00Z",
            }
            for (name, party), (asset_class, expiry, listed) in SIDES.items()
            if day in listed
        ]
        valued_on = day if day == DAYS[1] else DAYS[0]
        value = {
            "valuation_amount": valued_on[-1],
            "valuation_currency": "JPY",
            "valuation_timestamp": f"{valued_on}T08:00:00Z",
        }
        daicho.load([*rows, *[held("BACK", day, other=CCP, **value)] * (day != DAYS[2])], f"{day}.csv")
    daicho.load([of_c(name, DAYS[0], **portfolio("P")) for name in ("KEPT", "AMENDED", "ENDED", "AGAIN")], "start.csv")
    daicho.load([of_c("KEPT", DAYS[0], notional=2000, **portfolio("P"))], "a_correction.csv")
    daicho.load_bytes(state_xml([margin("", party=C, posted=4, **portfolio("P"))], DAYS[0], True), "margins.xml")
    later = [
        swap("AMENDED", "CORR", party=C, notional=7, reporting_timestamp=f"{DAYS[1]}T09:00:00Z", **portfolio("P")),
        report("TERM", "ENDED", DAYS[1], party=C),
        swap("AGAIN", day=DAYS[1], party=C),
        valuation("KEPT", 9, DAYS[1], party=C),
        margin("", DAYS[1], party=C, posted=5, **portfolio("P")),
    ]
    daicho.load(later, "later.csv")
    daicho.load([of_c(name, DAYS[2], **portfolio("P")) for name in ("AMENDED", "AGAIN")], "next.csv")
    daicho.build_only(
        "fct_reports", "fct_state_reconciliation", "fct_daily_activity", "fct_valuations", *STRUCTURAL_TESTS
    )
    return daicho


def test_each_state_gives_its_days_terms_and_a_side_that_drops_out_has_ended(built):
    expected = {}
    for side, (asset_class, expiry, listed) in SIDES.items():
        gone_on = next((day for day in DAYS if day > max(listed) and (asset_class, day) != MISSING), None)
        status = "OUTSTANDING" if not gone_on else "EXPIRED" if expiry <= gone_on else "TERMINATED"
        changes = [
            (day, notional)
            for day, notional in listed.items()
            if day == min(d for d in listed if listed[d] == notional)
        ]
        expected[side] = status, gone_on if status == "TERMINATED" else None, changes, [int(day[-2:]) for day in listed]
    found = built.rows(
        """select trade_id[21:], counterparty_1, status, (ended_at + interval 9 hour)::date::string,
            (select list(((valid_from + interval 9 hour)::date::string, notional_amount_leg1) order by valid_from)
                from fct_trade_versions as versions
                where (versions.trade_id, versions.counterparty_1) = (trades.trade_id, trades.counterparty_1)),
            (select list(valuation_amount order by valuation_date) from fct_valuations as valued where valued.trade_id = trades.trade_id)
        from dim_trades as trades where trade_id[21] = 'T'"""
    )
    assert {(name, party): tuple(facts) for name, party, *facts in found} == expected
    assert {status for status, *_ in expected.values()} == {"OUTSTANDING", "EXPIRED", "TERMINATED"}


def test_a_side_that_comes_back_never_ended(built):
    versions = built.rows(
        "select valid_from, valid_to from fct_trade_versions where trade_id = ? order by 1", A + "BACK"
    )
    assert versions == [(datetime(2026, 3, 2, 15), None)]


def test_a_state_that_goes_back_to_an_earlier_valuation_has_the_last_word(built):
    query = "select day(valuation_date), valuation_amount from fct_valuations where trade_id = ? order by 1"
    assert built.rows(query, A + "BACK") == [(3, 3), (4, 4), (6, 3)]


def test_a_state_row_is_never_late_repeated_or_rejected(built):
    query = "select distinct rule_id from fct_findings join fct_reports using (report_id) where state_date is not null"
    assert not {rule for (rule,) in built.rows(query)} & {
        "LATE",
        "DUPLICATE",
        "LIFECYCLE_STATE",
        "ACTION_EVENT",
        "MANDATORY",
    }
    assert built.rows("select distinct disposition from fct_reports where state_date is not null") == [("ACCEPTED",)]


def test_the_first_state_is_no_activity(built):
    assert built.value("select min(activity_date) from fct_daily_activity where action_type = 'NEWT'") == date(
        2026, 3, 4
    )


def test_a_firm_starts_from_a_state_and_its_reports_apply_on_top(built):
    assert built.rows(
        "select trade_id[21:], status, notional_amount_leg1 from dim_trades where counterparty_1 = ? order by 1", C
    ) == [
        ("AGAIN", "OUTSTANDING", 1000),
        ("AMENDED", "OUTSTANDING", 7),
        ("ENDED", "TERMINATED", 1000),
        ("KEPT", "OUTSTANDING", 2000),
    ]
    query = "select disposition from fct_reports where source_file = 'later.csv' order by source_row"
    assert [disposition for (disposition,) in built.rows(query)] == [
        "ACCEPTED",
        "ACCEPTED",
        "REJECTED",
        "ACCEPTED",
        "ACCEPTED",
    ]
    assert built.rows("select day(margin_date), variation_margin_posted_pre_haircut from fct_margins order by 1") == [
        (2, 4),
        (4, 5),
    ]


def test_its_later_states_are_reconciled(built):
    assert built.rows("select trade_id[21:], status from fct_state_reconciliation order by 1") == [
        ("AGAIN", "MATCHED"),
        ("AMENDED", "DIFFERENT"),
        ("KEPT", "ONLY_OURS"),
    ]
