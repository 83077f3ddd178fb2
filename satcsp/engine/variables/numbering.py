"""Translates between the problem's variables and the engine's, both counted from 1.

Invariant: the engine's variables are numbered in the static search order, so every part that
walks variables in turn just counts upward. Only an order that has no use for that lets
`simplify/renumber.py` change the numbers. A DIMACS variable has the values true, false.
"""

from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.variables.assignment import Assignment
from satcsp.native import Ints


class Numbering:
    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.variables = assignment.variables
        self.inner = Ints(1)  # By the problem's variable: the engine's.
        self.outer = Ints(1)  # The reverse.
        self.count = 0  # Of the problem's variables. Encodings and simplification add others.
        self.first_auxiliary = 0x7FFFFFFF  # Below it, all engines on a problem number alike.
        # A proof calls an auxiliary variable by a spare number, above all those of the problem.
        self.lowest_spare = self.next_spare = 0
        self.in_order = 0  # Up to this variable, the two numberings agree.
        self.engine = 0  # Which of the engines that write one proof this is.
        self.engines = 1

    def share_spares(self, engine: int, engines: int) -> None:
        """Several engines write one proof, so they take the spare numbers in turn."""
        self.engine = engine
        self.engines = engines

    def has_room(self) -> bool:
        return self.next_spare < 120000000

    def add_auxiliary(self) -> int:
        """Return the new variable's first literal."""
        self.assignment.add_variables(1, 2, 0)
        self.variables.trail.reserve_levels(self.variables.trail.decisions.size - 1)
        self.first_auxiliary = min(self.first_auxiliary, self.variables.count)
        self.outer.push(self.take_spare())
        return self.variables.firsts.data[self.variables.count]

    def begin_private(self, count: int) -> None:
        """Number the auxiliary variables of an encoding, right after those of the problem.

        Clauses can name them by these numbers until `end_private`, and a proof does so for good.
        """
        self.first_auxiliary = min(self.first_auxiliary, self.outer.size)
        self.lowest_spare = self.lowest_spare or self.inner.size
        for _ in range(count):
            self.inner.push(self.outer.size)
            self.outer.push(self.inner.size - 1)
        self.next_spare = max(self.next_spare, self.own_spare_from(self.inner.size))

    def end_private(self) -> None:
        """Free their numbers for the variables that the user adds later."""
        self.inner.size = self.count + 1

    def take_spare(self) -> int:
        if self.lowest_spare == 0:  # Leave room for variables that the user adds later.
            self.lowest_spare = self.count + (self.count >> 1) + 1000
            self.next_spare = self.own_spare_from(self.lowest_spare)
        self.next_spare += self.engines
        return self.next_spare - self.engines

    def own_spare_from(self, number: int) -> int:
        """Engines may start from different numbers, so each keeps to its own remainder."""
        return (number + self.engines - 1) // self.engines * self.engines + self.engine

    def is_auxiliary(self, literal: int) -> bool:
        variable = self.variables.owners.data[literal >> 1]
        number = self.outer.data[variable]
        return number > self.count or self.inner.data[number] != variable

    def extend(self, count: int, order: bytes) -> None:
        """Number the problem's next `count` variables: those of `order`, then the rest."""
        given = Ints()
        given.borrow(order)
        first = self.inner.size
        self.count += count
        self.inner.resize(self.count + 1)
        for index in range(self.inner.size - first):
            outer = given.data[index] if index < given.size else first + index
            self.inner.data[outer] = self.outer.size
            if outer == self.outer.size and outer == self.in_order + 1:
                self.in_order = outer
            self.outer.push(outer)

    def renumber(self, change: Renumbering) -> None:
        change.rename_variables(self.inner)
        change.move_ints(self.outer)
        self.in_order = 0

    def choice_of(self, number: int) -> int:
        """The literal that gives a DIMACS literal's variable the value that satisfies it."""
        return self.variables.literal(self.inner.data[abs(number)], number < 0)

    def from_dimacs(self, number: int) -> int:
        """A literal of a clause. It says `x ≠ false`, which holds without `x` being decided."""
        if abs(number) <= min(self.in_order, self.variables.booleans):
            return 2 * abs(number) + (number < 0)  # This reads no table, so it misses no cache.
        return self.choice_of(-number) ^ 1

    def to_dimacs(self, literal: int) -> int:
        variable = self.variables.owners.data[literal >> 1]
        offset = literal - self.variables.firsts.data[variable]
        number = self.outer.data[variable]
        # The offsets 0 to 3 say x = true, x ≠ true, x = false and x ≠ false.
        return number if offset == 0 or offset == 3 else -number

    def dimacs(self, literals: list[int]) -> list[int]:
        return [self.to_dimacs(literal) for literal in literals]

    def choices(self, numbers: list[int]) -> list[int]:
        return [self.choice_of(number) for number in numbers]
