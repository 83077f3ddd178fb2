"""Guesses which nodes of a circuit are equal, by simulating it on 64 patterns at a time.

Nodes that have agreed, or disagreed, on every pattern form a class. Its first node is the *leader*,
and the others are *followers*. A node that has never changed follows the constant. Random patterns
seldom reach the rare events of a circuit, so each counterexample to a guess becomes a pattern too.

Invariant: a follower has had the value of the literal `leaders[follower]` on every pattern so far.
"""

from satcsp import native
from satcsp.engine.core import layout
from satcsp.engine.simplify.sweep.circuit import Circuit
from satcsp.engine.state import State
from satcsp.native import Ints, Words

RANDOM_ROUNDS = 4


class Classes:
    def __init__(self, state: State, circuit: Circuit) -> None:
        self.counters = state.counters
        self.chance = state.chance
        self.circuit = circuit
        self.values = Words()  # By node, like the next.
        self.leaders = Ints()  # Its own literal, unless it is a follower.
        self.followers = Ints()  # In order. Those that have left stay listed until `refine`.
        self.inputs = Ints()
        self.leavers = Ints()  # Pairs: a follower that has just differed, and its former leader.
        self.table = Ints()  # Open hashing of the leavers by former leader and value.
        self.counterexamples = 0  # How many of them are among the patterns of the inputs.

    def guess(self) -> None:
        nodes = self.circuit.starts.size
        self.values.resize(nodes)
        self.leaders.resize(nodes)
        self.values.data[0] = native.ones(64)
        for node in range(1, nodes):
            self.followers.push(node)
            if self.circuit.is_input(node):
                self.inputs.push(node)
        self.draw_patterns()
        self.circuit.simulate(1, nodes, self.values.data)
        for node in range(1, nodes):
            self.leaders.data[node] = layout.TRUE if self.values.data[node] & 1 else layout.FALSE
        for _ in range(RANDOM_ROUNDS):
            self.refine()
        self.leavers.release()
        self.table.release()

    def release(self) -> None:
        self.values.release()
        self.leaders.release()
        self.followers.release()
        self.inputs.release()
        self.leavers.release()
        self.table.release()

    def draw_patterns(self) -> None:
        self.counterexamples = 0
        word = self.chance.word() | 1
        for index in range(self.inputs.size):
            word ^= (word & native.ones(51)) << 13  # Xorshift (Marsaglia 2003), for its speed.
            word ^= word >> 7
            word ^= (word & native.ones(47)) << 17
            self.values.data[self.inputs.data[index]] = word

    def add_counterexample(self, literals: Ints) -> None:
        """Make these literals true in some patterns: all for the first, then ever fewer.

        The k-th counterexample keeps pattern k to itself, so there is room for 64. Only the inputs
        matter, since `refine` works out the gates anew.
        """
        patterns = native.ones(0)
        stride = 2 << native.highest(self.counterexamples) if self.counterexamples else 1
        pattern = self.counterexamples
        while pattern < 64:
            patterns |= native.bit(pattern)
            pattern += stride
        self.counterexamples += 1
        values = self.values.data
        for index in range(literals.size):
            literal = literals.data[index]
            values[literal >> 1] |= patterns
            if literal & 1:
                values[literal >> 1] ^= patterns

    def is_follower(self, node: int) -> bool:
        return self.leaders.data[node] >> 1 != node

    def settle(self, node: int) -> None:
        """Take a follower out of its class."""
        self.leaders.data[node] = 2 * node

    def cost(self) -> int:
        """Of `refine`, in ticks."""
        return (self.circuit.starts.size + self.followers.size) >> 1

    def refine(self) -> None:
        """Simulate the patterns, and split each class whose members differ on them."""
        self.counters.ticks = self.counters.ticks + self.cost()
        self.circuit.simulate(1, self.circuit.starts.size, self.values.data)
        self.leavers.size = kept = 0
        followers = self.followers.data
        for index in range(self.followers.size):
            node = followers[index]
            leader = self.leaders.data[node]
            followers[kept] = node
            kept += leader >> 1 != node
            if self.value(node, leader) != self.values.data[leader >> 1]:
                self.leavers.push(node)
                self.leavers.push(leader)
        self.followers.size = kept
        self.table.size = 0
        self.table.resize(2 << native.highest(self.leavers.size + 1))
        for index in range(0, self.leavers.size, 2):
            self.regroup(index)
        self.counters.ticks = self.counters.ticks + 2 * self.leavers.size
        self.draw_patterns()

    def value(self, node: int, leader: int) -> int:
        """A node's values, negated if it follows the negation of a node."""
        return self.values.data[node] ^ native.ones(64 * (leader & 1))

    def regroup(self, index: int) -> int:
        """A leaver follows the first that has left its class with the same values, or leads."""
        node, former = self.leavers.data[index], self.leavers.data[index + 1]
        value = self.value(node, former)
        slot = native.int64(value % 2147483629) + native.int64(former >> 1) * 1000003
        slot &= self.table.size - 1
        while self.table.data[slot]:
            other = self.leavers.data[self.table.data[slot] - 1]
            its_former = self.leavers.data[self.table.data[slot]]
            if its_former >> 1 == former >> 1 and self.value(other, its_former) == value:
                self.leaders.data[node] = 2 * other + (former ^ its_former)
                return False
            slot = (slot + 1) & (self.table.size - 1)
        self.table.data[slot] = index + 1
        self.settle(node)
        return True
