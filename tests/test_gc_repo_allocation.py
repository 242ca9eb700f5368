"""The pure allocation function."""

from collections import Counter
from datetime import date

from hypothesis import given, settings
from hypothesis import strategies as st

from daicho.gc_repo.allocation import Day, Notice, Round, allocate

BILLION, PAR, UNIT = 10**9, 10**9, 50_000


def day(number, *rounds, prices=None):
    prices = prices or {"LARGE": dict.fromkeys("12345678", PAR)}
    return Day(date(2026, 3, number), 5 * BILLION, UNIT, prices, (*rounds, Round(), Round())[:3])


def billions(amounts):
    return {key: amount * BILLION for key, amount in amounts.items()}


def a_round(nets, notice, name="notice"):
    return Round({"LARGE": billions(nets)}, {"A": Notice(name, billions(notice))})


def faces(positions):
    return [
        (p.round_number, p.pair.receiver, {isin: face / BILLION for isin, face in p.filling.faces.items()})
        for p in positions
    ]


def test_jscc_example():
    notice = dict(zip("12345678", (103, 34, 30, 21, 15, 3, 1, 1), strict=True))
    second = a_round({"A": 208, "B": -101, "C": -58, "D": -43, "E": -6}, notice)
    assert faces(allocate([day(2, Round(), second)], "1")) == [
        (2, "B", {"1": 101}),
        (2, "C", {"1": 2, "2": 31, "3": 25}),
        (2, "D", {"2": 3, "3": 5, "4": 20, "5": 15}),
        (2, "E", {"4": 1, "6": 3, "7": 1, "8": 1}),
    ]


def test_round_1_keeps_yesterdays_pair_and_uses_only_what_comes_back():
    monday = day(2, Round(), a_round({"A": 3, "B": -3}, {"2": 3}))
    notice = {"1": 50, "2": 9}
    tuesday = day(3, a_round({"A": 10, "B": -3, "C": -7}, notice), a_round({}, notice))
    assert faces(allocate([monday, tuesday], "1"))[1:] == [(1, "C", {}), (1, "B", {"2": 3}), (2, "C", {"1": 6, "2": 1})]


def test_the_narrower_basket_goes_first():
    second = Round(
        {"U10": billions({"A": 1, "B": -1}), "LARGE": billions({"A": 2, "C": -2})},
        {"A": Notice("", billions({"1": 2, "2": 1}))},
    )
    prices = {"U10": {"1": PAR}, "LARGE": {"1": PAR, "2": PAR}}
    assert faces(allocate([day(2, Round(), second, prices=prices)], "1")) == [
        (2, "B", {"1": 1}),
        (2, "C", {"1": 1, "2": 1}),
    ]


@st.composite
def markets(draw):
    days = []
    for number in range(2, draw(st.integers(3, 5))):
        prices = {isin: draw(st.integers(6 * PAR // 10, 13 * PAR // 10)) for isin in "123"}
        rounds = []
        for serial in range(3):
            nets = {
                basket: {account: draw(st.integers(-2000, 2000)) * 10**7 for account in "ABC"}
                for basket in ("U10", "LARGE")
            }
            balances = st.fixed_dictionaries(dict.fromkeys("123", st.integers(1, 30 * BILLION)))
            notices = {account: Notice(str(serial), draw(balances)) for account in "ABCD"}
            if rounds and draw(st.booleans()):
                notices = rounds[-1].notices
            rounds.append(Round({basket: net | {"D": -sum(net.values())} for basket, net in nets.items()}, notices))
        days.append(day(number, *rounds, prices={"U10": {"1": prices["1"]}, "LARGE": prices}))
    return days


@settings(max_examples=150)
@given(markets())
def test_positions_are_covered_closely_within_notices_and_cash_is_conserved(days):
    positions = list(allocate(days, "1"))
    for today in days:
        used, cash = Counter(), Counter()
        for position in (p for p in positions if p.day == today.day):
            deliverer, receiver, amount, _ = position.pair
            prices, notice = today.prices[position.basket], today.rounds[position.round_number - 1].notices[deliverer]
            value = sum(face * prices[isin] // (100 * 10**7) for isin, face in position.filling.faces.items())
            assert value < amount + 1.3 * UNIT + 1
            assert value >= amount if position.round_number == 3 else not position.forced
            cash[position.basket, deliverer] += min(value, amount)
            cash[position.basket, receiver] -= min(value, amount)
            for isin, face in position.filling.faces.items():
                used[deliverer, notice.notice_id, isin] += face - position.forced.get(isin, 0)
                assert face % UNIT == 0 and used[deliverer, notice.notice_id, isin] <= notice.faces[isin]
        for basket in today.prices:
            for account in "ABCD":
                assert cash[basket, account] == sum(each.nets[basket][account] for each in today.rounds)
