"""Turns the warehouse's rows into the allocation's input, and its result back into rows."""

from collections.abc import Iterable
from typing import Any

import pyarrow as pa

from daicho.gc_repo.allocation import Day, Notice, allocate

Rows = Iterable[tuple[Any, ...]]

_ISSUE = pa.struct([("isin", pa.string()), *((name, pa.int64()) for name in ("face", "forced_face", "value"))])
_SCHEMA = pa.schema(
    [
        ("allocation_date", pa.date32()),
        ("allocation_round", pa.int32()),
        *((name, pa.string()) for name in ("basket", "deliverer_account", "receiver_account")),
        ("amount", pa.int64()),
        ("is_repeat", pa.bool_()),
        ("shortfall", pa.int64()),
        ("issues", pa.list_(_ISSUE)),
    ]
)


def allocation_table(
    calendar: Rows, baskets: list[str], prices: Rows, nets: Rows, notices: Rows, seed: str
) -> pa.Table:
    days = {day: Day(day, lot, unit, {basket: {} for basket in baskets}) for day, lot, unit in sorted(calendar)}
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
            position.filling.shortfall,
            [
                (isin, face, position.forced.get(isin, 0), position.filling.value_of(isin))
                for isin, face in position.filling.faces.items()
            ],
        )
        for position in allocate(list(days.values()), seed)
    ]
    return pa.Table.from_pylist([dict(zip(_SCHEMA.names, row, strict=True)) for row in rows], _SCHEMA)
