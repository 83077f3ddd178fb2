"""Path consistency as preprocessing (Montanari 1974).

A pair of values goes when some third variable has no value that fits both. Under arc consistency
only a common neighbour can be that third, so only pairs of neighbours are composed. A pair of
variables gets a table when it first loses a pair of values.
"""

from satcsp import native
from satcsp.engine.core import layout
from satcsp.engine.lookahead.arc import ArcConsistency
from satcsp.engine.simplify.arc import RootConsistency
from satcsp.engine.state import State
from satcsp.native import Words


class PathConsistency(RootConsistency):
    def __init__(self, state: State, consistency: ArcConsistency) -> None:
        RootConsistency.__init__(self, state, consistency)
        self.binary = state.binary
        self.binary.may_change = True
        self.counters = state.counters
        self.reachable = Words()
        self.shared_end = 0  # Matrices before this may be shared, and are copied before a change.
        self.middle = 1  # The third variable,
        self.position = 0  # and which of its arcs is next.
        self.changed = False

    def begin(self) -> None:
        RootConsistency.begin(self)
        self.shared_end = self.binary.matrices.size
        self.middle = 1
        self.position = 0

    def tighten(self) -> int:
        pause = self.counters.ticks + 200000
        while self.middle <= self.variables.count:
            outgoing = self.binary.outgoing.row(self.middle)
            while self.position < outgoing.size:
                for other in range(self.position + 1, outgoing.size):
                    self.compose(outgoing.data[self.position], outgoing.data[other])
                self.position += 1
                if self.counters.ticks >= pause:
                    return layout.PAUSED
            self.middle += 1
            self.position = 0
        if not self.changed:
            return layout.OK
        self.changed = False
        self.middle = 1
        self.consistency.changed.add_all()
        return layout.PAUSED

    def compose(self, to_first: int, to_second: int) -> None:
        first = self.binary.arcs.data[to_first + layout.TARGET]
        second = self.binary.arcs.data[to_second + layout.TARGET]
        arc = self.find_arc(first, second)
        value = self.domains.next_live(first, 0) if first != second else -1
        while value >= 0:
            self.reach_through(to_first, to_second, value)
            for word in range(self.domains.words(second)):
                live = self.domains.live.data[self.domains.word_starts.data[second] + word]
                lost = live & ~self.reachable.data[word]
                if arc >= 0:
                    lost &= self.binary.matrices.data[self.binary.row(arc, value) + word]
                if lost:
                    arc = self.own_arc(arc, first, second)
                    self.changed = True
                    matrices = self.binary.matrices.data
                    matrices[self.binary.row(arc, value) + word] &= ~lost
                    while lost:
                        row = self.binary.row(arc ^ layout.ARC, (word << 6) + native.lowest(lost))
                        matrices[row + (value >> 6)] &= ~native.bit(value)
                        lost &= lost - 1
            value = self.domains.next_live(first, value + 1)

    def reach_through(self, to_first: int, to_second: int, value: int) -> None:
        """Set `reachable` to the second's values that share a middle value with the first's."""
        words = self.domains.words(self.binary.arcs.data[to_second + layout.TARGET])
        self.reachable.size = 0
        self.reachable.resize(words)
        reachable = self.reachable.data
        matrices = self.binary.matrices.data
        supports = self.binary.row(to_first ^ layout.ARC, value)
        between = self.domains.next_live(self.middle, 0)
        while between >= 0:
            if matrices[supports + (between >> 6)] & native.bit(between):
                row = self.binary.row(to_second, between)
                for word in range(words):
                    reachable[word] |= matrices[row + word]
            self.counters.ticks = self.counters.ticks + 1
            between = self.domains.next_live(self.middle, between + 1)

    def find_arc(self, source: int, target: int) -> int:
        outgoing = self.binary.outgoing.row(source)
        self.counters.ticks = self.counters.ticks + 1 + (outgoing.size >> 2)
        for index in range(outgoing.size):
            if self.binary.arcs.data[outgoing.data[index] + layout.TARGET] == target:
                return outgoing.data[index]
        return -1

    def own_arc(self, arc: int, source: int, target: int) -> int:
        """An arc between the two whose matrices may be changed; `arc` is -1 if there is none."""
        if arc >= 0 and self.binary.arcs.data[arc + layout.ROWS] >= self.shared_end:
            return arc
        forward = self.copy_matrix(arc, source, target)
        backward = self.copy_matrix(arc ^ layout.ARC if arc >= 0 else -1, target, source)
        if arc < 0:
            arc = self.binary.arcs.size
            self.binary.add_arc(source, target, 0, 0)
            self.binary.add_arc(target, source, 0, 0)
        arcs = self.binary.arcs.data
        arcs[arc + layout.ROWS] = forward
        arcs[arc + layout.SLACK] = self.variables.widths.data[source]
        arcs[(arc ^ layout.ARC) + layout.ROWS] = backward
        arcs[(arc ^ layout.ARC) + layout.SLACK] = self.variables.widths.data[target]
        return arc

    def copy_matrix(self, arc: int, source: int, target: int) -> int:
        width = self.variables.widths.data[target]
        words = self.domains.words(target)
        copy = self.binary.add_matrix(self.variables.widths.data[source], width)
        matrices = self.binary.matrices.data
        for index in range(self.binary.matrices.size - copy):
            if arc >= 0:
                matrices[copy + index] = matrices[self.binary.arcs.data[arc + layout.ROWS] + index]
            else:
                matrices[copy + index] = native.ones(width - (index % words << 6))
        return copy
