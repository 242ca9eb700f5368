"""Fills one position with bonds. Amounts are whole yen, so nothing here rounds by accident."""

from collections.abc import Mapping
from dataclasses import dataclass, field

# Prices are in ten-millionths of a yen per 100 of face.
PRICE_SCALE = 100 * 10**7


@dataclass
class Filling:
    amount: int
    prices: Mapping[str, int]
    lot_face: int
    face_unit: int
    faces: dict[str, int] = field(default_factory=dict)
    value: int = 0

    @property
    def shortfall(self) -> int:
        return max(self.amount - self.value, 0)

    def value_of(self, isin: str) -> int:
        return self.faces.get(isin, 0) * self.prices[isin] // PRICE_SCALE

    def face_needed(self, isin: str) -> int:
        """The least further face of this issue that would cover the position."""
        if not self.shortfall:
            return 0
        target = (self.value_of(isin) + self.shortfall) * PRICE_SCALE
        units = -(-target // (self.prices[isin] * self.face_unit))
        return units * self.face_unit - self.faces.get(isin, 0)

    def take(self, isin: str, most: int, stock: dict[str, int]) -> None:
        face = min(self.face_needed(isin), most // self.face_unit * self.face_unit)
        if face > 0:
            before = self.value_of(isin)
            self.faces[isin] = self.faces.get(isin, 0) + face
            self.value += self.value_of(isin) - before
            stock[isin] = stock.get(isin, 0) - face

    def fill(self, ranked: list[str], stock: dict[str, int]) -> None:
        """Takes bonds from the stock to cover a position: whole lots first, then odd parts, and last a part of a lot."""
        for isin in ranked:
            self.take(isin, min(stock[isin], self.face_needed(isin)) // self.lot_face * self.lot_face, stock)
            if stock[isin] >= self.lot_face:
                break
        for isin in ranked:
            if not self.shortfall:
                return
            self.take(isin, stock[isin] % self.lot_face, stock)
        for isin in ranked:
            self.take(isin, stock[isin], stock)
