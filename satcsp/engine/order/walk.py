"""A short local search over the saved phases: probSAT (Balint and Schöning 2012).

It only suggests values, and leaves the phases that falsified the fewest input clauses. If they
falsify none, the search that follows them meets no conflict.

Invariant: `truths[i]` counts the true literals of the i-th clause, and `false_clauses` lists
those with none.
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.core import layout
from satcsp.engine.state import State
from satcsp.native import Floats, Ints, Lists

MOST_BREAKS = 63
EFFORT_DIVISOR = 16  # A walk may take this fraction of the ticks searched since the last one.


class Walk:
    def __init__(self, state: State, phases: Ints) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.counters = state.counters
        self.chance = state.chance
        self.phases = phases  # By atom: the sign bit of its true literal.
        self.references = Ints()  # By clause number, like the next two: its offset in the arena.
        self.truths = Ints()
        self.slots = Ints()  # Its place in `false_clauses`, while it is there.
        self.false_clauses = Ints()
        self.occurrences = Lists()
        self.flips = Ints()  # The atoms flipped since the best phases so far.
        self.odds = Floats(MOST_BREAKS + 1)  # By the number of clauses that a flip would break.
        self.weights = Floats()
        self.fewest = 0  # How many clauses the best phases falsify.
        self.budget = self.searched = 0
        self.walking = False

    def advance(self) -> int:
        before = self.counters.ticks
        if not self.walking:
            self.start()
        pause = self.counters.ticks + min(self.budget, 200000)
        while self.false_clauses.size and self.counters.ticks < pause:
            number = self.false_clauses.data[self.chance.below(self.false_clauses.size)]
            literal = self.pick(self.references.data[number])
            self.flip(literal)
            self.flips.push(literal >> 1)
            if self.false_clauses.size < self.fewest:
                self.fewest = self.false_clauses.size
                self.flips.size = 0
        self.budget -= self.counters.ticks - before
        self.counters.side_ticks = self.counters.side_ticks + self.counters.ticks - before
        if self.false_clauses.size and self.budget > 0:
            return layout.PAUSED
        self.stop()
        return layout.OK

    def start(self) -> None:
        searched = self.counters.ticks - self.counters.side_ticks
        self.budget = 1000 + (searched - self.searched) // EFFORT_DIVISOR
        # With less than this, most of the budget would go into setting up.
        self.walking = self.budget > self.clauses.arena.size >> 1
        literals = 0
        if self.walking:
            self.searched = searched
            self.occurrences.resize(2 * self.trail.atoms)
            clause = self.clauses.first_input()
            while clause != clause_layout.NO_CLAUSE:
                literals += self.enter(clause)
                clause = self.clauses.next_input(clause)
        self.counters.ticks = self.counters.ticks + (literals >> 1)
        self.fewest = self.false_clauses.size
        # The base that suits clauses of this mean length, fitted to the paper's values.
        length = literals / (self.references.size + 1.0)
        base = max(2.0, 2.5 + 0.6 * (length - 3) + 0.15 * max(0.0, length - 4) * (length - 4))
        self.odds.data[0] = 1.0
        for breaks in range(MOST_BREAKS):
            self.odds.data[breaks + 1] = self.odds.data[breaks] / min(base, 7.4)

    def is_fixed(self, literal: int) -> bool:
        return self.trail.values.data[literal] != 0

    def enter(self, clause: int) -> int:
        """Take in a clause that the trail does not satisfy. Count its unassigned literals."""
        arena = self.clauses.arena.data
        end = clause_layout.end(arena, clause)
        for index in range(clause_layout.start(clause), end):
            if self.trail.values.data[arena[index]] > 0:
                return 0
        number = self.references.size
        truths = size = 0
        for index in range(clause_layout.start(clause), end):
            if not self.is_fixed(arena[index]):
                size += 1
                truths += 1 - (self.phases.data[arena[index] >> 1] ^ (arena[index] & 1))
                self.occurrences.push(arena[index], number)
        self.references.push(clause)
        self.truths.push(truths)
        self.slots.push(self.false_clauses.size)
        if truths == 0:
            self.false_clauses.push(number)
        return size

    def pick(self, clause: int) -> int:
        """A literal of a false clause; the fewer clauses it would break, the likelier."""
        arena = self.clauses.arena.data
        truths = self.truths.data
        start = clause_layout.start(clause)
        size = clause_layout.size(arena, clause)
        self.weights.reserve(size)
        total = 0.0
        for index in range(size):
            if not self.is_fixed(arena[start + index]):
                row = self.occurrences.row(arena[start + index] ^ 1)
                breaks = 0
                for entry in range(row.size):
                    breaks += truths[row.data[entry]] == 1
                total += self.odds.data[min(breaks, MOST_BREAKS)]
                self.counters.ticks = self.counters.ticks + 1 + (row.size >> 3)
            self.weights.data[index] = total
        threshold = total * self.chance.fraction()
        index = 0
        while self.weights.data[index] <= threshold:
            index += 1
        return arena[start + index]

    def flip(self, literal: int) -> None:
        truths = self.truths.data
        slots = self.slots.data
        self.phases.data[literal >> 1] = literal & 1
        made = self.occurrences.row(literal)
        for index in range(made.size):
            number = made.data[index]
            truths[number] += 1
            if truths[number] == 1:
                last = self.false_clauses.pop()
                self.false_clauses.data[slots[number]] = last
                slots[last] = slots[number]
        broken = self.occurrences.row(literal ^ 1)
        for index in range(broken.size):
            number = broken.data[index]
            truths[number] -= 1
            if truths[number] == 0:
                slots[number] = self.false_clauses.size
                self.false_clauses.push(number)
        self.counters.ticks = self.counters.ticks + 2 + ((made.size + broken.size) >> 3)

    def stop(self) -> None:
        phases = self.phases.data
        while self.flips.size:
            phases[self.flips.pop()] ^= 1
        if self.walking:
            self.occurrences.clear()
            self.references.release()
            self.truths.release()
            self.slots.release()
            self.false_clauses.release()
            self.flips.release()
        self.walking = False
