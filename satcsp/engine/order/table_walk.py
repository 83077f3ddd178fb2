"""Local search on the binary tables of a CSP, without weights (Rosin 2014).

Each step takes a violated table at random, and gives one of its two variables another value: the
one that leaves the fewest tables violated, even if that is more than now. It prefers the variable
that has kept its value for longer, and that alone keeps it from going round in circles.

Invariant: `violated` lists the tables that `values` violate, each by its first arc.
"""

from satcsp import native
from satcsp.engine.core import layout
from satcsp.engine.core.chance import Chance
from satcsp.engine.state import State
from satcsp.native import Ints, Longs, Words

MANY = 16  # `weigh` counts up to this many violations.


class TableWalk:
    def __init__(self, state: State, seed: int) -> None:
        self.trail = state.trail
        self.variables = state.variables
        self.domains = state.domains
        self.binary = state.binary
        self.chance = Chance(seed)  # With the search's own, walking would change its ties.
        self.allowed = Words()  # As `Domains.live`, but before the search has decided anything.
        # A *link* is an arc as its source sees it. Those of a variable are numbered side by side.
        self.neighbours = Ints()  # By link, like the next two: its target.
        self.tables = Ints()  # The matrix with a row for each value of the neighbour.
        # Its row as last weighed, negated. The first words of all rows come first, in one *plane*,
        # then the second words, and so on.
        self.forbidden = Words()
        self.firsts = Ints()  # By variable: its first link.
        self.values = Ints()  # By variable, like the next two.
        self.violations = Ints()
        self.changed = Longs()  # The step at which it last got a new value.
        self.violated = Ints()
        self.slots = Ints()  # By table: its place in `violated`, while it is there.
        self.steps = 0
        self.fewest = 0  # The fewest violations so far.
        # The best move of this step: how many more tables it violates, and how many moves tie.
        self.cost = self.ties = self.variable = self.value = 0

    def start(self, preferred: Ints) -> bool:
        """Begin at these values where they are allowed. Return False if a variable has none."""
        count = self.variables.count + 1
        self.allowed.size = self.values.size = self.violations.size = self.violated.size = 0
        self.allowed.resize(self.domains.live.size)
        self.values.resize(count)
        self.violations.resize(count)
        self.changed.resize(count)
        self.slots.resize(self.binary.arcs.size // (2 * layout.ARC))
        self.neighbours.size = self.tables.size = 0
        self.firsts.resize(count + 1)
        for variable in range(1, count):
            if not self.enter(variable, preferred.data[variable]):
                return False
        self.forbidden.resize(self.tables.size * self.binary.unsupported.size)
        for table in range(self.slots.size):
            arc = table * 2 * layout.ARC
            source = self.binary.arcs.data[arc + layout.SOURCE]
            value = self.values.data[self.binary.arcs.data[arc + layout.TARGET]]
            row = self.binary.row(arc, self.values.data[source])
            if not self.binary.matrices.data[row + (value >> 6)] & native.bit(value):
                self.add_violation(arc)
        self.fewest = self.violated.size
        return True

    def enter(self, variable: int, preferred: int) -> int:
        allowed = self.allowed.data
        start = self.domains.word_starts.data[variable]
        chosen = -1
        for value in range(self.variables.widths.data[variable]):
            literal = self.variables.literal(variable, value)
            is_given = self.trail.levels.data[literal >> 1] <= self.trail.assumed_levels
            if self.trail.values.data[literal] >= 0 or not is_given:
                allowed[start + (value >> 6)] |= native.bit(value)
                if chosen < 0 or value == preferred:
                    chosen = value
        self.values.data[variable] = chosen
        arcs = self.binary.arcs.data
        outgoing = self.binary.outgoing.row(variable)
        for index in range(outgoing.size):
            arc = outgoing.data[index]
            self.neighbours.push(arcs[arc + layout.TARGET])
            self.tables.push(arcs[(arc ^ layout.ARC) + layout.ROWS])
        self.firsts.data[variable + 1] = self.tables.size
        return chosen >= 0

    def advance(self, ticks: int) -> bool:
        """Walk for about `ticks`. Return whether no table is violated."""
        arcs = self.binary.arcs.data
        changed = self.changed.data
        while self.violated.size and ticks > 0:
            arc = self.violated.data[self.chance.below(self.violated.size)]
            source, target = arcs[arc + layout.SOURCE], arcs[arc + layout.TARGET]
            older = source if changed[source] < changed[target] else target
            newer = source + target - older
            self.cost = MANY + 1
            self.ties = 0
            ticks -= self.weigh(older)
            if self.cost > 0 and (changed[newer] < self.steps or self.ties == 0):
                ticks -= self.weigh(newer)
            self.steps += 1
            if self.ties:
                changed[self.variable] = self.steps
                self.move(self.variable, self.value)
                self.fewest = min(self.fewest, self.violated.size)
        return self.violated.size == 0

    def weigh(self, variable: int) -> int:
        """Consider each other value of a variable as the move. Return the ticks that this takes."""
        matrices = self.binary.matrices.data
        values = self.values.data
        forbidden = self.forbidden.data
        neighbours = self.neighbours.data
        tables = self.tables.data
        first, end = self.firsts.data[variable], self.firsts.data[variable + 1]
        words = (self.variables.widths.data[variable] + 63) >> 6
        for word in range(words):
            plane = word * self.tables.size
            for link in range(first, end):
                row = tables[link] + values[neighbours[link]] * words
                forbidden[plane + link] = ~matrices[row + word]
            self.offer_best(variable, word, plane + first, plane + end)
        return 8 + (words * (end - first) >> 3)

    def offer_best(self, variable: int, word: int, first: int, end: int) -> None:
        """Of 64 values, offer those that the fewest of `forbidden[first:end]` forbid.

        All 64 counts are added up at once, with each binary digit in a word of its own.
        """
        forbidden = self.forbidden.data
        twos = fours = eights = many = native.ones(0)
        ones = forbidden[first] & native.ones(64 * ((end - first) & 1))
        for link in range(end - 2, first - 1, -2):
            one_of_two = forbidden[link] ^ forbidden[link + 1]
            carry = forbidden[link] & forbidden[link + 1] | ones & one_of_two
            ones ^= one_of_two
            twos, carry = twos ^ carry, twos & carry
            fours, carry = fours ^ carry, fours & carry
            eights, carry = eights ^ carry, eights & carry
            many |= carry
        best = self.allowed.data[self.domains.word_starts.data[variable] + word]
        if word == self.values.data[variable] >> 6:
            best &= ~native.bit(self.values.data[variable])
        if best & ~many:  # The smallest counts are found from the highest digit down.
            best = without(without(without(without(best & ~many, eights), fours), twos), ones)
            least = 8 * (best & eights != 0) + 4 * (best & fours != 0)
            least += 2 * (best & twos != 0) + (best & ones != 0)
            self.offer(variable, word, best, least)
        elif best:
            self.offer(variable, word, best, MANY)

    def offer(self, variable: int, word: int, best: int, violations: int) -> None:
        """Each of the `best` values would violate this many tables. Ties are broken at random."""
        cost = violations - self.violations.data[variable]
        if cost <= self.cost:
            self.ties = native.popcount(best) + (self.ties if cost == self.cost else 0)
            self.cost = cost
            drawn = self.chance.below(self.ties)
            if drawn < native.popcount(best):
                for _ in range(drawn):
                    best &= best - 1
                self.variable = variable
                self.value = (word << 6) + native.lowest(best)

    def move(self, variable: int, value: int) -> None:
        """The variable has just been weighed."""
        forbidden = self.forbidden.data
        old = self.values.data[variable]
        self.values.data[variable] = value
        old_plane, new_plane = (old >> 6) * self.tables.size, (value >> 6) * self.tables.size
        old_bit, new_bit = native.bit(old), native.bit(value)
        first, end = self.firsts.data[variable], self.firsts.data[variable + 1]
        for start in range(first, end, 64):
            stop = min(end, start + 64)
            if old_plane == new_plane:
                involved = self.forbidding(old_plane + start, old_plane + stop, old_bit | new_bit)
            else:
                involved = self.forbidding(old_plane + start, old_plane + stop, old_bit)
                involved |= self.forbidding(new_plane + start, new_plane + stop, new_bit)
            while involved:
                link = start + native.lowest(involved)
                involved &= involved - 1
                arc = self.binary.outgoing.row(variable).data[link - first] & ~layout.ARC
                if not forbidden[old_plane + link] & old_bit:
                    self.add_violation(arc)
                elif not forbidden[new_plane + link] & new_bit:
                    self.remove_violation(arc)

    def forbidding(self, first: int, end: int, values: int) -> int:
        """A bit for each of `forbidden[first:end]` that has any of the values."""
        forbidden = self.forbidden.data
        found = native.ones(0)
        for link in range(end - 1, first - 1, -1):
            found = 2 * found + (forbidden[link] & values != 0)
        return found

    def add_violation(self, arc: int) -> None:
        self.slots.data[arc // (2 * layout.ARC)] = self.violated.size
        self.violated.push(arc)
        self.count_violation(arc, 1)

    def remove_violation(self, arc: int) -> None:
        slot = self.slots.data[arc // (2 * layout.ARC)]
        last = self.violated.pop()
        self.violated.data[slot] = last
        self.slots.data[last // (2 * layout.ARC)] = slot
        self.count_violation(arc, -1)

    def count_violation(self, arc: int, change: int) -> None:
        violations = self.violations.data
        violations[self.binary.arcs.data[arc + layout.SOURCE]] += change
        violations[self.binary.arcs.data[arc + layout.TARGET]] += change


def without(values: int, digit: int) -> int:
    """Those of the values that lack a binary digit, or all of them if none does."""
    return values & ~digit if values & ~digit else values
