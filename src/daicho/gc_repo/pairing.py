"""Matches a basket's net deliverers with its net receivers."""

from collections.abc import Mapping
from hashlib import sha256
from typing import NamedTuple


class Pair(NamedTuple):
    deliverer: str
    receiver: str
    amount: int
    is_repeat: bool


def pair_up(nets: Mapping[str, int], yesterday: Mapping[tuple[str, str], int], seed: str) -> list[Pair]:
    """Pairs deliverers, whose nets are positive, with receivers: yesterday's pairs first, then in the seed's order."""
    left = dict(nets)
    pairs = []

    def match(deliverer: str, receiver: str, is_repeat: bool) -> None:
        amount = min(left.get(deliverer, 0), -left.get(receiver, 0))
        if amount > 0:
            left[deliverer] -= amount
            left[receiver] += amount
            pairs.append(Pair(deliverer, receiver, amount, is_repeat))

    for deliverer, receiver in sorted(yesterday, key=lambda pair: (-yesterday[pair], pair)):
        match(deliverer, receiver, is_repeat=True)
    shuffled = sorted(left, key=lambda account: sha256(f"{seed} {account}".encode()).digest())
    for deliverer in shuffled:
        for receiver in shuffled:
            if left[deliverer] <= 0:
                break
            match(deliverer, receiver, is_repeat=False)
    return pairs
