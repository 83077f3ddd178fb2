"""Translates between the problem's variables and the engine's, both counted from 1.

Invariant: the engine's variables are numbered in the static search order, so every part that
walks variables in turn just counts upward. A DIMACS variable has the values true, false.
"""

from satcsp.engine.network.domains import Domains
from satcsp.native import Ints


class Numbering:
    def __init__(self, domains: Domains) -> None:
        self.domains = domains
        self.inner = Ints(1)
        self.outer = Ints(1)

    def extend(self, count: int, order: bytes) -> None:
        """Number the problem's next `count` variables: those of `order`, then the rest."""
        given = Ints()
        given.borrow(order)
        first = self.inner.size
        self.inner.resize(first + count)
        self.outer.resize(first + count)
        for variable in range(first, self.inner.size):
            outer = given.data[variable - first] if variable - first < given.size else variable
            self.outer.data[variable] = outer
            self.inner.data[outer] = variable

    def choice_of(self, number: int) -> int:
        """The literal that gives a DIMACS literal's variable the value that satisfies it."""
        return self.domains.literal(self.inner.data[abs(number)], number < 0)

    def from_dimacs(self, number: int) -> int:
        """A clause forbids an assignment, so its literals say "not the other value"."""
        return self.choice_of(-number) ^ 1

    def to_dimacs(self, literal: int) -> int:
        variable = self.domains.owners.data[literal >> 1]
        offset = literal - self.domains.firsts.data[variable]
        number = self.outer.data[variable]
        return number if offset == 0 or offset == 3 else -number

    def dimacs(self, literals: list[int]) -> list[int]:
        return [self.to_dimacs(literal) for literal in literals]

    def choices(self, numbers: list[int]) -> list[int]:
        return [self.choice_of(number) for number in numbers]
