from datetime import date, datetime, timedelta
from decimal import Decimal
from random import Random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from lifecycle_reference import judge, state_at
from random_histories import as_row, history, spread_over_files
from support import STRUCTURAL_TESTS, A, B, Daicho, report, swap, valuation


@settings(max_examples=1, phases=[Phase.generate])
@given(st.integers(0, 2**32))
def test_sql_agrees_with_a_plain_fold_whatever_the_order_of_loading(tmp_path_factory, seed):
    random, daicho = Random(seed), Daicho(tmp_path_factory.mktemp("fold"))
    histories = {f"T{number}": history(random) for number in range(3000)}
    files = spread_over_files(random, histories, 3)
    for number in random.sample(range(3), 3):
        daicho.load([as_row(name, entry) for name, _, entry in files[number]], f"{number}.csv")

    for as_of, known_at in ((date(2026, 3, random.randint(3, 9)), None), (date(2026, 3, 7), datetime(2026, 3, 8, 2))):
        daicho.build_only(
            "fct_reports",
            *STRUCTURAL_TESTS,
            as_of=as_of,
            known_at=f"{known_at + timedelta(hours=9)}+09:00" if known_at else "",
        )
        judged = {name: judge(reports, known_at) for name, reports in histories.items()}
        assert daicho.rows("select disposition from fct_reports order by source_file, source_row") == [
            (judged[name][0][step],) for rows in files for name, step, _ in rows
        ]
        expected = {}
        for name, (_, accepted) in judged.items():
            if state := state_at([entry for entry in accepted if not known_at or entry.reported <= known_at], as_of):
                expected[name] = state
        found = daicho.rows("select trade_id[21:], status, notional_amount_leg1 from dim_trades")
        assert {name: (status, notional) for name, status, notional in found} == expected
        assert len({status for status, _ in expected.values()}) >= 4


def payment(amount, day):
    names = ("amount", "type", "currency", "date", "payer", "receiver")
    return {
        f"other_payment_{name}": value for name, value in zip(names, (amount, "UFRO", "JPY", day, A, B), strict=True)
    }


@pytest.fixture(scope="module")
def built(shared_daicho):
    schedule = {
        "notional_schedule_amount_leg1": "900;600",
        "notional_schedule_effective_date_leg1": "2026-03-04;2026-03-06",
    }
    usd = {"notional_currency_leg1": "USD"}
    shared_daicho.load(
        [
            swap("ENDED", **usd),
            swap("ENDED", "MODI", "2026-03-05", notional=2000, **usd),
            report("TERM", "ENDED", "2026-03-04", reporting_timestamp="2026-03-06T09:00:00Z"),
            swap("AMORTISING", expiration_date="2026-04-05", **schedule),
            swap("PAID", notional_currency_leg1="EUR", **payment("5", "2026-03-04")),
            swap("PAID", "MODI", "2026-03-03", notional_currency_leg1="EUR", **payment("6", "2026-04-01")),
            swap("PAID", "CORR", "2026-03-04", notional_currency_leg1="EUR", **payment("7", "2026-03-04")),
            swap("MIDLIFE", "MODI", "2026-03-03"),
            swap("LATENEW", "MODI", "2026-03-03", notional=2000, notional_currency_leg1="GBP"),
            swap("LATENEW", reporting_timestamp="2026-03-04T09:00:00Z", notional_currency_leg1="GBP"),
            valuation("VALUED", 1),
        ]
    )
    shared_daicho.build_only(
        "fct_trade_versions", "fct_daily_activity", "fct_daily_positions", "fct_schedules", "fct_other_payments"
    )
    return shared_daicho


def test_a_back_dated_termination_ends_the_history_there(built):
    query = "select valid_from, valid_to, notional_amount_leg1 from fct_trade_versions where trade_id = ?"
    assert built.rows(query, A + "ENDED") == [(datetime(2026, 3, 2, 2), datetime(2026, 3, 4, 2), 1000)]
    assert built.rows(
        "select day(activity_date), action_type, notional_amount from fct_daily_activity where notional_currency = 'USD' order by 1"
    ) == [(2, "NEWT", 1000), (4, "TERM", 1000)]


def test_positions_follow_the_schedule_and_move_between_buckets(built):
    assert built.rows(
        "select day(position_date), maturity_bucket, notional_amount from fct_daily_positions where notional_currency = 'JPY' order by 1"
    ) == [(2, "1-3M", 1000), (3, "1-3M", 1000), (4, "1-3M", 900), (5, "0-1M", 900), (6, "0-1M", 600)]
    assert built.value("select notional_in_effect_leg1 from dim_trades where trade_id = ?", A + "AMORTISING") == 600
    assert built.rows("select effective_date, end_date, scheduled_value from fct_schedules order by 1") == [
        (date(2026, 3, 4), date(2026, 3, 5), Decimal(900)),
        (date(2026, 3, 6), None, Decimal(600)),
    ]


def test_other_payments_accumulate_and_the_latest_wins(built):
    assert built.rows("select month(payment_date), amount from fct_other_payments order by 1") == [(3, 7), (4, 6)]


def test_trades_start_mid_life_only_under_the_setting(built, tmp_path):
    query = "select trade_id[21:], status, notional_amount_leg1 from dim_trades where trade_id[21:] in ('MIDLIFE', 'VALUED') order by 1"
    assert built.rows(query) == []
    lenient = built.copy(tmp_path)
    lenient.run("config", "start_mid_life", "true")
    lenient.build_only("dim_trades", "fct_trade_versions")
    versions = "select day(valid_from), notional_amount_leg1 from fct_trade_versions where trade_id = ? order by 1"
    assert lenient.rows(versions, A + "LATENEW") == [(2, 1000), (3, 2000)]
    assert lenient.rows(query) == [("MIDLIFE", "OUTSTANDING", 1000), ("VALUED", "OUTSTANDING", None)]
