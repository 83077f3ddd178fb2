"""A faster revision for small CSPs in which a variable has a table with most others.

The rows of one value in all those tables are copied side by side, into a *stripe* with a word for
each variable. Revising every neighbour is then one pass over a few stripes and the live values,
with no arcs to look up and no branches to mispredict.

Invariant: it removes the same values, in the same order and for the same reasons, as
`BinaryConstraints.revise_neighbours`, and counts the same checks.
"""

from satcsp import native
from satcsp.engine.core import layout, reason_layout
from satcsp.engine.propagators.binary import BinaryConstraints
from satcsp.native import Ints, Words


class DenseTables:
    """Variable v has bit v - 1 in a set of variables, and word v - 1 in a stripe and in `live`."""

    def __init__(self, binary: BinaryConstraints) -> None:
        self.binary = binary
        self.trail = self.binary.trail
        self.variables = self.binary.variables
        self.domains = self.binary.domains
        self.counters = self.binary.counters
        self.stripes = Words()
        self.starts = Ints()  # By variable, like the next two: its first stripe.
        self.neighbours = Words()
        self.slacks = Ints()  # The least of its arcs' slacks, or 0 if it has no stripes.
        self.arcs = Ints()  # At 64 × source + target - 1.
        self.doubtful = Words()  # By target: the values that may have no support.
        self.count = self.known_arcs = 0  # The variables and arcs when the stripes were made.

    def prepare(self) -> None:
        """Make the stripes anew if the problem has grown."""
        if self.count != self.variables.count or self.known_arcs != self.binary.arcs.size:
            self.count, self.known_arcs = self.variables.count, self.binary.arcs.size
            self.stripes.size = self.slacks.size = 0
            if self.known_arcs and not self.binary.may_change and self.is_small():
                self.starts.resize(self.count + 1)
                self.neighbours.resize(self.count + 1)
                self.slacks.resize(self.count + 1)
                self.arcs.resize(64 * (self.count + 1))
                self.doubtful.resize(self.count)
                for variable in range(1, self.count + 1):
                    self.take_arcs(variable)

    def is_small(self) -> bool:
        if self.count > 64:
            return False
        for variable in range(1, self.count + 1):
            if self.domains.words(variable) != 1:
                return False
        return True

    def take_arcs(self, variable: int) -> None:
        outgoing = self.binary.outgoing.row(variable)
        neighbours = native.ones(0)
        slack = 64
        for index in range(outgoing.size):
            arc = outgoing.data[index]
            target = self.binary.arcs.data[arc + layout.TARGET]
            neighbours |= native.bit(target - 1)
            slack = min(slack, self.binary.arcs.data[arc + layout.SLACK])
            self.arcs.data[64 * variable + target - 1] = arc
        # Tables that were added at different times may join the same two variables.
        if 4 * outgoing.size >= self.count and native.popcount(neighbours) == outgoing.size:
            self.neighbours.data[variable] = neighbours
            self.slacks.data[variable] = slack
            self.starts.data[variable] = self.stripes.size
            for value in range(self.variables.widths.data[variable]):
                self.add_stripe(variable, value)

    def add_stripe(self, variable: int, value: int) -> None:
        for word in range(self.count):
            if self.neighbours.data[variable] & native.bit(word):
                row = self.binary.row(self.arcs.data[64 * variable + word], value)
                self.stripes.push(self.binary.matrices.data[row])
            else:
                self.stripes.push(native.ones(64))

    def revise_neighbours(self, variable: int) -> int:
        size = self.domains.sizes.data[variable]
        # If some arcs have too little slack to need a revision, it is better to go arc by arc.
        if variable >= self.slacks.size or size > self.slacks.data[variable]:
            return self.binary.revise_neighbours(variable)
        neighbours = self.neighbours.data[variable]
        self.counters.ticks = self.counters.ticks + 1 + (native.popcount(neighbours) >> 1)
        values = self.domains.live.data[variable - 1]
        first = native.lowest(values)
        fixed = self.variables.firsts.data[variable] + (
            first << self.variables.shifts.data[variable]
        )
        by_value = reason_layout.by_literal(fixed ^ 1) if self.trail.values.data[fixed] > 0 else 0
        if size <= 2:
            suspects = self.find_doubtful(variable, first, native.highest(values))
        else:
            suspects = self.find_doubtful_of_many(variable, values)
        while suspects:
            word = native.lowest(suspects)
            suspects &= suspects - 1
            reason = by_value or reason_layout.by_arc(self.arcs.data[64 * variable + word])
            if self.domains.remove_all(word + 1, 0, self.doubtful.data[word], reason):
                neighbours &= native.ones(word + 1)
                break
        self.counters.checks = self.counters.checks + native.popcount(neighbours)
        return layout.CONFLICT if self.trail.failed else layout.OK

    def stripe(self, variable: int, value: int) -> int:
        return self.starts.data[variable] + value * self.count

    def find_doubtful(self, variable: int, first: int, second: int) -> int:
        """Set `doubtful` to what neither value supports. Return the variables that have any."""
        stripes = self.stripes.data
        live = self.domains.live.data
        doubtful = self.doubtful.data
        one, two = self.stripe(variable, first), self.stripe(variable, second)
        suspects = native.ones(0)
        for word in range(self.count - 1, -1, -1):
            lost = live[word] & ~(stripes[one + word] | stripes[two + word])
            doubtful[word] = lost
            suspects = 2 * suspects + (lost != 0)
        return suspects

    def find_doubtful_of_many(self, variable: int, values: int) -> int:
        """The same for three values or more. Four nearly always support everything."""
        stripes = self.stripes.data
        live = self.domains.live.data
        doubtful = self.doubtful.data
        one = self.stripe(variable, native.lowest(values))
        two = self.stripe(variable, native.highest(values))
        values &= (values - 1) & ~native.bit(native.highest(values))
        three = self.stripe(variable, native.lowest(values))
        four = self.stripe(variable, native.highest(values))
        values &= (values - 1) & ~native.bit(native.highest(values))
        suspects = native.ones(0)
        for word in range(self.count - 1, -1, -1):
            supported = stripes[one + word] | stripes[two + word]
            lost = live[word] & ~(supported | stripes[three + word] | stripes[four + word])
            doubtful[word] = lost
            suspects = 2 * suspects + (lost != 0)
        while values and suspects:
            suspects = self.drop_supported(suspects, self.stripe(variable, native.lowest(values)))
            values &= values - 1
        return suspects

    def drop_supported(self, suspects: int, stripe: int) -> int:
        """Clear from `doubtful` what one more stripe supports. Return the suspects that remain."""
        doubtful = self.doubtful.data
        rest = suspects
        while rest:
            word = native.lowest(rest)
            rest &= rest - 1
            doubtful[word] &= ~self.stripes.data[stripe + word]
            suspects ^= native.bit(word) * (doubtful[word] == 0)
        return suspects
