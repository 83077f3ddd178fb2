"""A variable order for circuits, which decides only what a gate needs (Roth 1966; Zhang 2021).

A gate with a value is *justified* if the values of its inputs imply that value. Once all are, the
other inputs of the circuit may be anything, so the search can stop long before every variable has
a value. The most active gate that is not justified goes first.

Invariant: each gate on the trail before `scanned` is in the heap, or is justified. If an undo could
leave it with its value but without that justification, it is listed in `justified`.
"""

from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.order.saved import SavedValue
from satcsp.engine.order.vsids import Vsids
from satcsp.engine.simplify import gate_layout
from satcsp.engine.simplify.sweep.circuit import Circuit
from satcsp.engine.state import State
from satcsp.native import Ints


class Justification(Vsids):
    """The variables are the circuit's nodes."""

    def __init__(self, state: State, nogood: Nogood, circuit: Circuit, values: SavedValue) -> None:
        Vsids.__init__(self, state, nogood)
        self.circuit = circuit
        self.values = values
        self.scanned = 0
        self.justified = Ints()  # Pairs: a node, and the level at which it was found to be.

    def prepare(self) -> None:
        first_new = self.heap.slots.size
        self.heap.resize(self.variables.count + 1)
        for node in range(first_new, self.heap.slots.size):
            self.heap.scores.data[node] = 1.0 - 1.0 / node
        self.scanned = self.trail.literals.size  # What holds at the root holds for any inputs.

    def revive(self, variable: int) -> None:
        """Only a value brings a node into the heap."""

    def choose(self) -> int:
        while self.scanned < self.trail.literals.size:
            node = self.trail.literals.data[self.scanned] >> 1
            self.scanned += 1
            if self.wanted(node):
                self.heap.insert(node)
            else:
                self.put_aside(node)
        while self.heap.members.size > 1:
            node = self.heap.members.data[1]
            if self.trail.values.data[2 * node]:
                literal = self.wanted(node)
                if literal:
                    self.values.saved.data[literal >> 1] = literal & 1
                    return literal >> 1
                self.put_aside(node)
            self.heap.pop()
        return 0

    def put_aside(self, node: int) -> None:
        if 0 < self.trail.levels.data[node] < self.trail.level:
            self.justified.push(node)
            self.justified.push(self.trail.level)

    def wanted(self, node: int) -> int:
        """An open literal that helps to justify a node's value, or 0 if it is justified."""
        gates = self.circuit.gates.data
        values = self.trail.values.data
        gate = self.circuit.starts.data[node]
        start = gate_layout.start(gate)
        value = values[2 * node]
        if gate_layout.kind(gates, gate) == gate_layout.ITE:
            condition = gates[start]
            first, second = values[gates[start + 1]], values[gates[start + 2]]
            if values[condition] or (first and second):  # Propagation has done the rest.
                return 0
            if first or second:
                return condition if first else condition ^ 1
            return condition & ~1 | self.values.saved.data[condition >> 1]
        best = 0
        if value < 0:  # The inputs of a true AND have been propagated.
            scores = self.heap.scores.data
            for at in range(start, gate_layout.end(gates, gate)):
                if values[gates[at]] < 0:
                    return 0
                if values[gates[at]] == 0 and (
                    best == 0 or scores[gates[at] >> 1] > scores[best >> 1]
                ):
                    best = gates[at] ^ 1
        return best

    def undo(self, level: int) -> None:
        self.scanned = min(self.scanned, self.trail.starts.data[level + 1])
        while self.justified.size and self.justified.data[self.justified.size - 1] > level:
            self.justified.pop()
            node = self.justified.pop()
            if self.trail.levels.data[node] <= level:
                self.heap.insert(node)
        if level == 0:
            self.heap.clear()
