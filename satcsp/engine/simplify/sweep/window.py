"""Shows two gate outputs equal by truth tables over a small cut of the circuit below them.

The cut starts at the two outputs, and again and again one of its gates is replaced by its inputs.
Where the two cones meet, the cut shrinks, and all its assignments are tried.
"""

from satcsp import native
from satcsp.engine.core import layout
from satcsp.engine.simplify import gate_layout
from satcsp.engine.simplify.sweep.circuit import Circuit
from satcsp.engine.state import State
from satcsp.native import Bytes, Ints, Words

MOST_LEAVES = 6  # Their 64 assignments fit in one word.
WIDEST_CUT = 12
MOST_GATES = 24


class Window:
    def __init__(self, state: State, circuit: Circuit) -> None:
        self.counters = state.counters
        self.proof = state.proof
        self.circuit = circuit
        self.values = Words()  # By node, like the next: under each assignment of the leaves.
        self.inside = Bytes()
        self.leaves = Ints()  # The oldest first.
        self.inner = Ints()  # The latest first.
        self.lemma = Ints()
        self.patterns = Words()
        for leaf in range(MOST_LEAVES):
            pattern = native.ones(0)
            for case in range(64):
                pattern |= native.bit(case) * (case >> leaf & 1)
            self.patterns.push(pattern)

    def fit(self) -> None:
        self.values.resize(self.circuit.starts.size)
        self.inside.resize(self.circuit.starts.size)
        self.values.data[0] = native.ones(64)
        self.inside.data[0] = 1  # The constant is never a leaf.

    def release(self) -> None:
        self.values.release()
        self.inside.release()

    def value_of(self, literal: int) -> int:
        return self.values.data[literal >> 1] ^ native.ones(64 * (literal & 1))

    def shows_equal(self, first: int, second: int) -> int:
        self.add_leaf(first >> 1)
        self.add_leaf(second >> 1)
        equal = False
        while not equal and self.inner.size < MOST_GATES and self.leaves.size <= WIDEST_CUT:
            before = self.leaves.size
            if not self.expand():
                break
            if self.leaves.size <= min(before, MOST_LEAVES):
                equal = self.agree(first, second)
        if equal and self.proof.enabled:
            self.log_cases(first, second ^ 1)
            self.log_cases(first ^ 1, second)
        while self.leaves.size:
            self.inside.data[self.leaves.pop()] = 0
        while self.inner.size:
            self.inside.data[self.inner.pop()] = 0
        return equal

    def add_leaf(self, node: int) -> None:
        if not self.inside.data[node]:
            self.inside.data[node] = 1
            self.leaves.push(node)
            self.circuit.rewire(node)

    def choose_leaf(self) -> int:
        """A gate that shrinks the cut, or else the oldest, so as not to follow one long chain."""
        gates = self.circuit.gates.data
        oldest = -1
        for index in range(self.leaves.size):
            gate = self.circuit.starts.data[self.leaves.data[index]]
            if gate_layout.kind(gates, gate) != gate_layout.INPUT:
                if self.reads_only_inside(gate):
                    return index
                if oldest < 0:
                    oldest = index
        return oldest

    def reads_only_inside(self, gate: int) -> bool:
        gates = self.circuit.gates.data
        for index in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
            if not self.inside.data[gates[index] >> 1]:
                return False
        return True

    def expand(self) -> int:
        leaves = self.leaves.data
        chosen = self.choose_leaf()
        self.counters.ticks = self.counters.ticks + 2 + self.leaves.size
        if chosen < 0:
            return False
        node = leaves[chosen]
        for index in range(chosen + 1, self.leaves.size):
            leaves[index - 1] = leaves[index]
        self.leaves.pop()
        slot = self.inner.size
        self.inner.push(node)
        while slot > 0 and self.inner.data[slot - 1] < node:
            self.inner.data[slot] = self.inner.data[slot - 1]
            slot -= 1
        self.inner.data[slot] = node
        gates = self.circuit.gates.data
        gate = self.circuit.starts.data[node]
        for index in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
            self.add_leaf(gates[index] >> 1)
        return True

    def agree(self, first: int, second: int) -> bool:
        for index in range(self.leaves.size):
            self.values.data[self.leaves.data[index]] = self.patterns.data[index]
        for index in range(self.inner.size - 1, -1, -1):
            node = self.inner.data[index]
            self.circuit.simulate(node, node + 1, self.values.data)
        self.counters.ticks = self.counters.ticks + 1 + (self.inner.size >> 1)
        return self.value_of(first) == self.value_of(second)

    def log_cases(self, first: int, second: int) -> int:
        """Prove the clause of these two by cases on the leaves. Propagation settles each case."""
        if second == layout.TRUE:  # Then the clause always holds.
            return False
        for depth in range(self.leaves.size, -1, -1):
            # The last leaf needs only one value: propagation then tries the other.
            for case in range(1 << max(0, min(depth, self.leaves.size - 1))):
                self.lemma.size = 0
                self.lemma.push(self.circuit.in_formula(first))
                self.lemma.push(self.circuit.in_formula(second))
                for index in range(depth):
                    leaf = self.leaves.data[index]
                    if leaf != first >> 1 and leaf != second >> 1:
                        self.lemma.push(self.circuit.in_formula(2 * leaf + (case >> index & 1)))
                self.proof.add(self.lemma)
        return True
