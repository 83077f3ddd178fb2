"""The queue of arc consistency: the variables whose neighbours have to be revised.

The domains log every removal in order to undo it. This queue reads that log, so neither the domains
nor the propagators need to know of it.

Invariant: after `collect`, each variable that has lost a value since it was last taken is waiting.
"""

from satcsp import native
from satcsp.engine.variables.domains import Domains
from satcsp.native import Bytes, Ints


class ChangedVariables:
    def __init__(self, domains: Domains) -> None:
        self.domains = domains
        self.waiting = Ints()
        self.is_waiting = Bytes()  # By variable.
        self.collected = 0  # How many entries of the log have been read.

    def prepare(self) -> None:
        """Make room for new variables, and follow the log from here on."""
        self.is_waiting.resize(self.domains.variables.count + 1)
        self.waiting.reserve(self.is_waiting.size)
        self.collected = self.domains.lost.size

    def collect(self) -> None:
        losers = self.domains.lost_from.data
        for entry in range(self.collected, self.domains.lost.size):
            self.push(losers[entry])
        self.collected = self.domains.lost.size

    def push(self, variable: int) -> None:
        """It is written in any case, since a branch on `is_waiting` would often mispredict."""
        size = self.waiting.size
        self.waiting.data[size] = variable
        self.waiting.size = size + 1 - self.is_waiting.data[variable]
        self.is_waiting.data[variable] = 1

    def add(self, variable: int) -> None:
        """Add a variable although it may have lost nothing."""
        self.collect()
        self.push(variable)

    def add_all(self) -> None:
        self.collect()
        for variable in range(self.domains.variables.count, 0, -1):
            self.push(variable)

    def take(self) -> int:
        """A waiting variable, or 0. Small domains prune most, so a small one goes first."""
        self.collect()
        if self.waiting.size == 0:
            return 0
        waiting = self.waiting.data
        sizes = self.domains.sizes.data
        last = self.waiting.size - 1
        first = max(0, last - 64)  # A long queue is not worth reading whole.
        # The size and the place are packed into one number, whose minimum needs no branches. The
        # last place counts as 0, so it wins a tie.
        least = native.int64(sizes[waiting[last]]) << 7
        for index in range(first, last):
            least = min(least, native.int64(sizes[waiting[index]]) << 7 | (index + 1 - first))
        best = first + (least & 127) - 1 if least & 127 else last
        variable = waiting[best]
        waiting[best] = waiting[last]
        self.waiting.size = last
        self.is_waiting.data[variable] = 0
        return variable

    def clear(self) -> None:
        """Called after the domains have been undone."""
        while self.waiting.size:
            self.is_waiting.data[self.waiting.pop()] = 0
        self.collected = self.domains.lost.size
