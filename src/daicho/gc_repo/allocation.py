"""Runs the rounds of each day in order, since each depends on what the earlier ones left.

An account here is whoever nets alone: a netting account, or one fund of a trust account.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from daicho.gc_repo.filling import Filling
from daicho.gc_repo.pairing import Pair, pair_up

# Takes the other side where JSCC's results leave the loaded accounts out of balance.
REST_OF_MARKET = ""

Key = tuple[str, str]  # a basket and an account


@dataclass(frozen=True)
class Notice:
    notice_id: str
    faces: dict[str, int]


@dataclass(frozen=True)
class Result:
    """What JSCC allocated to an account. Faces and their value are positive for a deliverer."""

    faces: dict[str, int]
    value: int | None
    carried: int | None = None

    def shortfall(self, amount: int) -> int:
        """The part of a position that its bonds do not cover, with its sign. Bonds with no value are taken to cover it."""
        sign = 1 if amount > 0 else -1
        if self.carried is not None:
            return sign * min(self.carried, abs(amount))
        return 0 if self.value is None else sign * min(max(sign * (amount - self.value), 0), abs(amount))


@dataclass
class Round:
    # By basket and account: the net start and rewind amount, positive for a deliverer.
    nets: dict[str, dict[str, int]] = field(default_factory=dict)
    notices: dict[str, Notice] = field(default_factory=dict)
    results: dict[Key, Result] = field(default_factory=dict)


@dataclass
class Day:
    day: date
    lot_face: int
    face_unit: int
    # By basket, narrowest first: the dirty price of each issue that may be allocated.
    prices: dict[str, dict[str, int]] = field(default_factory=dict)
    rounds: tuple[Round, ...] = field(default_factory=lambda: (Round(), Round(), Round()))
    # Baskets in which someone delivers whose trades are not all loaded.
    open_baskets: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class Accounts:
    without_notice: frozenset[str] = frozenset()
    participants: Mapping[str, str] = field(default_factory=dict)


@dataclass
class Position:
    """A pair and its forecast."""

    day: date
    round_number: int
    basket: str
    pair: Pair
    filling: Filling
    forced: dict[str, int] = field(default_factory=dict)
    is_known: bool = True
    is_receipt_known: bool = True
    # What the deliverer and the receiver each carry to the next round, over all their pairs.
    carries: tuple[int, int] = (0, 0)


def allocate(days: Sequence[Day], seed: str, accounts: Accounts | None = None) -> Iterator[Position]:
    """Pairs the accounts and allocates bonds in every round of `days`, which are consecutive business days."""
    yesterday: list[Position] = []
    coming_back: dict[str, Counter[str]] = defaultdict(Counter)
    for day in days:
        today: list[Position] = []
        carried: Counter[Key] = Counter()
        delivered: dict[str, Counter[str]] = defaultdict(Counter)
        # A notice that serves a second round has already given some of its bonds.
        used: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for number, this_round in enumerate(day.rounds, start=1):
            positions = _pair_round(day, number, carried, yesterday if number == 1 else [], seed)
            for account, own in _by_deliverer(positions).items():
                notice = this_round.notices.get(account, Notice("", {}))
                stock = {
                    isin: max(face - used[account, notice.notice_id][isin], 0) for isin, face in notice.faces.items()
                }
                ranked = sorted(notice.faces, key=lambda isin: (-notice.faces[isin], isin))
                if number == 1:
                    usable = {isin: min(stock[isin], coming_back[account][isin]) for isin in ranked}
                    _fill_from_returns(own, [p for p in yesterday if p.pair.deliverer == account], ranked, usable)
                else:
                    _fill_from_stock(own, ranked, stock, is_last=number == len(day.rounds))
            forecast = _delivered_faces(positions)
            _mark_unknown(positions, day, forecast, this_round.results, accounts or Accounts())
            actual = forecast | {key: Counter(result.faces) for key, result in this_round.results.items()}
            for (_, account), faces in actual.items():
                delivered[account] += +faces
                used[account, this_round.notices.get(account, Notice("", {})).notice_id] += +faces
            carried = _shortfalls(positions, this_round.results) if number < len(day.rounds) else Counter()
            for position in positions:
                basket, (deliverer, receiver, *_) = position.basket, position.pair
                position.carries = carried[basket, deliverer], carried[basket, receiver]
            today += positions
        yield from today
        yesterday, coming_back = today, delivered


def _pair_round(day: Day, number: int, carried: Counter[Key], yesterday: list[Position], seed: str) -> list[Position]:
    positions = []
    for basket, prices in day.prices.items():
        nets = Counter(day.rounds[number - 1].nets.get(basket, {}))
        nets.update({account: amount for (own_basket, account), amount in carried.items() if own_basket == basket})
        nets[REST_OF_MARKET] -= nets.total()
        partners: Counter[tuple[str, str]] = Counter()
        for old in (position for position in yesterday if position.basket == basket):
            if old.filling.faces or not old.is_known:
                partners[old.pair.deliverer, old.pair.receiver] += (
                    old.pair.amount - old.filling.shortfall * old.is_known
                )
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
    positions: list[Position], returns: list[Position], ranked: list[str], usable: dict[str, int]
) -> None:
    """Fills round 1 from the bonds that come back today. A repeated pair keeps its own bonds."""
    by_pair: dict[Key, Counter[str]] = defaultdict(Counter)
    for old in returns:
        by_pair[old.basket, old.pair.receiver].update(old.filling.faces)
    for position in (position for position in positions if position.pair.is_repeat):
        own = by_pair[position.basket, position.pair.receiver]
        for isin in (isin for isin in ranked if isin in position.filling.prices):
            position.filling.take(isin, min(own[isin], usable[isin]), usable)
    _fill_from_stock(positions, ranked, usable, is_last=False)


def _fill_from_stock(positions: list[Position], ranked: list[str], stock: dict[str, int], is_last: bool) -> None:
    """Fills a later round from the notified balances. The last round takes any shortfall from the largest issue."""
    for position in positions:
        allowed = [isin for isin in ranked if isin in position.filling.prices]
        position.filling.fill(allowed, stock)
        if is_last and allowed and (face := position.filling.face_needed(allowed[0])):
            position.filling.take(allowed[0], face, {})
            position.forced[allowed[0]] = face


def _delivered_faces(positions: list[Position]) -> dict[Key, Counter[str]]:
    faces: dict[Key, Counter[str]] = defaultdict(Counter)
    for position in positions:
        faces[position.basket, position.pair.deliverer].update(position.filling.faces)
    return dict(faces)


def _mark_unknown(
    positions: list[Position],
    day: Day,
    forecast: Mapping[Key, Counter[str]],
    results: Mapping[Key, Result],
    accounts: Accounts,
) -> None:
    for position in positions:
        deliverer, receiver, *_ = position.pair
        key = position.basket, deliverer
        position.is_known = deliverer != REST_OF_MARKET and deliverer not in accounts.without_notice
        # Two accounts of one firm meet only because the rest of the market is not loaded.
        is_in_house = accounts.participants.get(deliverer, deliverer) == accounts.participants.get(receiver, receiver)
        is_overruled = key in results and results[key].faces != forecast[key]
        position.is_receipt_known = (
            position.is_known and not is_overruled and not (is_in_house and position.basket in day.open_baskets)
        )


def _shortfalls(positions: list[Position], results: Mapping[Key, Result]) -> Counter[Key]:
    """The amounts to carry to the next round. An unknown amount is not a shortfall, and changes no net."""
    amounts: Counter[Key] = Counter()
    shortfalls: Counter[Key] = Counter()
    for position in positions:
        deliverer, receiver, amount, _ = position.pair
        for account, sign, is_known in ((deliverer, 1, position.is_known), (receiver, -1, position.is_receipt_known)):
            amounts[position.basket, account] += sign * amount
            shortfalls[position.basket, account] += sign * position.filling.shortfall * is_known
    for key in amounts.keys() & results.keys():
        shortfalls[key] = results[key].shortfall(amounts[key])
    return shortfalls
