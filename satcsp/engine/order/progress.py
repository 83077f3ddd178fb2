"""How much of its tree a backtracking search has covered (Knuth 1975; Kilby and others 2006).

The whole tree has weight 1. A decision takes an equal share for each live value from the weight
that is left at its level, and a conflict closes whatever is left at its own.

Invariant: `closed` and the weights in `left` add up to 1.
"""

from satcsp.engine.core.trail import Trail
from satcsp.native import Floats


class Progress:
    def __init__(self, trail: Trail) -> None:
        self.trail = trail
        self.left = Floats()  # By level, with those of the assumptions counted as level 0.
        self.closed = 0.0

    def begin(self) -> None:
        self.left.size = 0
        self.left.resize(1)
        self.left.data[0] = 1.0
        self.closed = 0.0

    def decide(self, values: int) -> None:
        """Told of a decision among this many values."""
        parent = self.left.size - 1
        self.left.resize(parent + 2)
        share = self.left.data[parent] / values
        self.left.data[parent] = self.left.data[parent] - share
        self.left.data[parent + 1] = share

    def conflict(self) -> None:
        self.closed += self.left.data[self.left.size - 1]
        self.left.data[self.left.size - 1] = 0.0

    def undo(self, level: int) -> None:
        while self.left.size > 1 + max(0, level - self.trail.assumed_levels):
            last = self.left.size - 1
            self.left.data[last - 1] = self.left.data[last - 1] + self.left.data[last]
            self.left.size = last
