"""Runs the rounds of each day in order, since each depends on what the earlier ones left."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from daicho.gc_repo.filling import Filling
from daicho.gc_repo.pairing import Pair, pair_up


@dataclass(frozen=True)
class Notice:
    notice_id: str
    faces: dict[str, int]


@dataclass
class Round:
    # By basket and account: the net start and rewind amount, positive for a deliverer.
    nets: dict[str, dict[str, int]] = field(default_factory=dict)
    notices: dict[str, Notice] = field(default_factory=dict)


@dataclass
class Day:
    day: date
    lot_face: int
    face_unit: int
    # By basket, narrowest first: the dirty price of each issue that may be allocated.
    prices: dict[str, dict[str, int]] = field(default_factory=dict)
    rounds: tuple[Round, ...] = field(default_factory=lambda: (Round(), Round(), Round()))


@dataclass
class Position:
    day: date
    round_number: int
    basket: str
    pair: Pair
    filling: Filling
    forced: dict[str, int] = field(default_factory=dict)


def allocate(days: Sequence[Day], seed: str) -> Iterator[Position]:
    """days are consecutive business days."""
    yesterday: list[Position] = []
    for day in days:
        today: list[Position] = []
        last_round: list[Position] = []
        # A notice that serves a second round has already given some of its bonds.
        stocks: dict[tuple[str, str], dict[str, int]] = {}
        for number, this_round in enumerate(day.rounds, start=1):
            returning = yesterday if number == 1 else []
            positions = _pair_round(day, number, last_round, returning, seed)
            for account, own in _by_deliverer(positions).items():
                notice = this_round.notices.get(account, Notice("", {}))
                stock = stocks.setdefault((account, notice.notice_id), dict(notice.faces))
                ranked = sorted(notice.faces, key=lambda isin: (-notice.faces[isin], isin))
                if number == 1:
                    _fill_from_returns(own, [p for p in returning if p.pair.deliverer == account], ranked, stock)
                    continue
                for position in own:
                    allowed = [isin for isin in ranked if isin in position.filling.prices]
                    position.filling.fill(allowed, stock)
                    if number == len(day.rounds) and allowed:
                        _force(position, allowed[0])
            today += positions
            last_round = positions
        yield from today
        yesterday = today


def _pair_round(
    day: Day, number: int, last_round: list[Position], yesterday: list[Position], seed: str
) -> list[Position]:
    positions = []
    for basket, prices in day.prices.items():
        nets = Counter(day.rounds[number - 1].nets.get(basket, {}))
        for short in (position for position in last_round if position.basket == basket):
            nets[short.pair.deliverer] += short.filling.shortfall
            nets[short.pair.receiver] -= short.filling.shortfall
        partners: Counter[tuple[str, str]] = Counter()
        for old in (position for position in yesterday if position.basket == basket and position.filling.faces):
            partners[old.pair.deliverer, old.pair.receiver] += old.pair.amount - old.filling.shortfall
        pairs = pair_up(nets, partners, f"{seed} {day.day} {number} {basket}")
        positions += [
            Position(day.day, number, basket, pair, Filling(pair.amount, prices, day.lot_face, day.face_unit))
            for pair in sorted(pairs, key=lambda pair: (-pair.amount, pair))
        ]
    return positions


def _by_deliverer(positions: list[Position]) -> Mapping[str, list[Position]]:
    grouped = defaultdict(list)
    for position in positions:
        grouped[position.pair.deliverer].append(position)
    return grouped


def _fill_from_returns(
    positions: list[Position], returns: list[Position], ranked: list[str], stock: dict[str, int]
) -> None:
    """Round 1 uses only bonds that come back today, and a repeated pair keeps its own."""
    by_pair: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    coming_back: Counter[str] = Counter()
    for old in returns:
        by_pair[old.basket, old.pair.receiver].update(old.filling.faces)
        coming_back.update(old.filling.faces)
    usable = {isin: min(stock[isin], coming_back[isin]) for isin in ranked}
    for position in (position for position in positions if position.pair.is_repeat):
        own = by_pair[position.basket, position.pair.receiver]
        for isin in (isin for isin in ranked if isin in position.filling.prices):
            position.filling.take(isin, min(own[isin], usable[isin]), usable)
    for position in positions:
        position.filling.fill([isin for isin in ranked if isin in position.filling.prices], usable)
        for isin, face in position.filling.faces.items():
            stock[isin] -= face


def _force(position: Position, isin: str) -> None:
    if face := position.filling.face_needed(isin):
        position.filling.take(isin, face, {})
        position.forced[isin] = face
