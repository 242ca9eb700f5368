"""Turns the warehouse's rows into the allocation's input, and its result back into rows."""

from collections.abc import Iterable
from typing import Any

import pyarrow as pa

from daicho.gc_repo.allocation import Accounts, Day, Notice, Result, allocate

Rows = Iterable[tuple[Any, ...]]

_ISSUE = pa.struct([("isin", pa.string()), *((name, pa.int64()) for name in ("face", "forced_face", "value"))])
_SCHEMA = pa.schema(
    [
        ("allocation_date", pa.date32()),
        ("allocation_round", pa.int32()),
        *((name, pa.string()) for name in ("basket", "deliverer", "receiver")),
        ("amount", pa.int64()),
        ("is_repeat", pa.bool_()),
        ("is_known", pa.bool_()),
        ("is_receipt_known", pa.bool_()),
        *((name, pa.int64()) for name in ("deliverer_carry", "receiver_carry", "allocated_value", "shortfall")),
        ("issues", pa.list_(_ISSUE)),
    ]
)


def allocation_table(
    calendar: Rows,
    baskets: list[str],
    prices: Rows,
    nets: Rows,
    notices: Rows,
    seed: str,
    breadths: Rows = (),
    results: Rows = (),
    holders: Rows = (),
    outside_deliveries: Rows = (),
) -> pa.Table:
    days, changes = {}, sorted(breadths)
    for day, lot, unit in sorted(calendar):
        breadth = {basket: value for since, basket, value in changes if since <= day}
        in_order = sorted(sorted(baskets) if breadth else baskets, key=lambda basket: breadth.get(basket, 0))
        days[day] = Day(day, lot, unit, {basket: {} for basket in in_order})
    for day, basket in outside_deliveries:
        if day in days:
            days[day].open_baskets.add(basket)
    for day, number, basket, account, issues, value, carried in results:
        faces = {issue["isin"]: issue["face"] for issue in issues}
        days[day].rounds[number - 1].results[basket, account] = Result(faces, _whole(value), _whole(carried))
    listed = list(holders)
    accounts = Accounts(
        frozenset(account for account, _, has_notice in listed if not has_notice),
        {account: participant for account, participant, _ in listed},
    )
    for day, basket, isin, price in prices:
        days[day].prices[basket][isin] = price
    for day, number, basket, account, amount in nets:
        if day in days:
            days[day].rounds[number - 1].nets.setdefault(basket, {})[account] = int(amount)
    for day, number, account, submitted_at, isin, face in notices:
        days[day].rounds[number - 1].notices.setdefault(account, Notice(str(submitted_at), {})).faces[isin] = int(face)
    rows = [
        (
            position.day,
            position.round_number,
            position.basket,
            *position.pair,
            position.is_known,
            position.is_receipt_known,
            *position.carries,
            position.filling.value,
            position.filling.shortfall,
            [
                (isin, face, position.forced.get(isin, 0), position.filling.value_of(isin))
                for isin, face in position.filling.faces.items()
            ],
        )
        for position in allocate(list(days.values()), seed, accounts)
    ]
    return pa.Table.from_pylist([dict(zip(_SCHEMA.names, row, strict=True)) for row in rows], _SCHEMA)


def _whole(amount: Any) -> int | None:
    return None if amount is None else int(amount)
