"""Random choices that are the same on every version of Python.

Invariant: everything derives from `Random.random`, the only method whose sequence Python promises
to keep. Its 53 bits make the bias negligible for any size within the limits.
"""

from collections.abc import Iterable
from math import isqrt
from random import Random
from typing import TypeVar

Item = TypeVar("Item")


class Chance:
    def __init__(self, seed: int) -> None:
        self._fraction = Random(seed).random

    def below(self, size: int) -> int:
        return int(self._fraction() * size)

    def sample(self, size: int, count: int) -> list[int]:
        """`count` distinct numbers below `size`: a Fisher-Yates shuffle that stores only moves."""
        moved: dict[int, int] = {}
        chosen = []
        for place in range(count):
            other = place + int(self._fraction() * (size - place))
            chosen.append(moved.get(other, other))
            moved[other] = moved.get(place, place)
        return chosen

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        listed = list(items)
        return [listed[place] for place in self.sample(len(listed), len(listed))]

    def pairs(self, size: int, count: int) -> list[tuple[int, int]]:
        """`count` distinct pairs of numbers below `size`, each with the lower first, sorted."""
        pairs = []
        for rank in self.sample(size * (size - 1) // 2, count):
            higher = (1 + isqrt(1 + 8 * rank)) // 2
            pairs.append((rank - higher * (higher - 1) // 2, higher))
        return sorted(pairs)
