"""Congruence closure (Biere, Fazekas, Fleury and Froleyks 2024).

Gates of one kind with equal inputs have equal outputs, and that makes more inputs equal. It
collapses a miter of two similar circuits, which resolution finds very hard. Each equality becomes
two binary clauses, for substitution to use.

Invariant: each gate holds in every model, and is `pending` if an input has a new leader.
"""

from satcsp import native
from satcsp.engine.core.sorting import Sorter
from satcsp.engine.simplify import gate_layout
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.gates import Gates
from satcsp.engine.simplify.occurrences import Occurrences
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.state import State
from satcsp.native import Ints, Lists


class Congruence(Technique):
    def __init__(self, state: State, editor: Editor) -> None:
        Technique.__init__(self, state, editor, 0.1, 6.0)
        self.rest_long()
        self.occurrences = Occurrences(state, editor)
        self.finder = Gates(state, self.occurrences)
        self.sorter = Sorter()
        self.gates = Ints()  # As in `gate_layout`.
        self.leaders = Ints()  # By literal: a union-find forest.
        self.readers = Lists()  # By atom: the gates that have it as an input.
        self.listed = Ints()  # Where each gate starts.
        self.pending = Ints()
        self.table = Ints()  # Open hashing of gates by their inputs.
        self.entries = 0
        self.inputs = Ints()
        self.atom = 0  # The next whose gates are extracted.

    def begin(self) -> None:
        self.occurrences.build()
        self.gates.resize(1)
        self.readers.resize(self.trail.atoms)
        for literal in range(2 * self.trail.atoms):
            self.leaders.push(literal)
        self.atom = 1
        self.entries = 0

    def step(self) -> int:
        if self.atom < self.trail.atoms:
            self.extract(self.atom)
            self.atom += 1
            if self.atom == self.trail.atoms:
                self.occurrences.release()
                self.finder.partners.release()
                self.add_split_ites()
                self.list_readers()
                self.table.resize(4 << native.highest(self.pending.size + 1))
            return True
        if self.pending.size == 0 or 4 * self.entries > 3 * self.table.size:
            return False
        gate = self.pending.pop()
        self.counters.ticks = self.counters.ticks + 4
        if self.normalise(gate):
            self.look_up(gate)
        return True

    def end(self) -> None:
        self.occurrences.release()
        self.readers.clear()
        self.gates.release()
        self.leaders.release()
        self.listed.release()
        self.pending.release()
        self.table.release()

    def extract(self, atom: int) -> None:
        self.finder.find(atom, True)
        found = self.finder.found.data
        start = 0
        while start < self.finder.found.size:
            arity = max(found[start + 1], -found[start + 1])
            kind = gate_layout.ITE if found[start + 1] < 0 else gate_layout.AND
            self.add_gate(found[start], kind, self.finder.found, start + 2, arity)
            start += 2 + arity

    def add_split_ites(self) -> None:
        """An and-inverter graph splits an if-then-else (ITE) into three ANDs. Add it whole too."""
        self.table.resize(2 * self.trail.atoms)  # For now, by literal: its AND of two inputs.
        count = self.listed.size
        for index in range(count):
            gate = self.listed.data[index]
            if gate_layout.arity(self.gates.data, gate) == 2:
                self.table.data[gate_layout.output(self.gates.data, gate)] = gate
        for index in range(count):
            gate = self.listed.data[index]
            if gate_layout.arity(self.gates.data, gate) == 2:
                left = self.table.data[self.gates.data[gate_layout.start(gate)] ^ 1]
                right = self.table.data[self.gates.data[gate_layout.start(gate) + 1] ^ 1]
                if left and right:
                    for sides in range(4):
                        self.add_split_ite(gate, left, right, sides)
        self.table.size = 0

    def add_split_ite(self, gate: int, left: int, right: int, sides: int) -> None:
        gates = self.gates.data
        output = gate_layout.output(gates, gate) ^ 1
        condition = gates[gate_layout.start(left) + (sides & 1)]
        first = gates[gate_layout.start(left) + 1 - (sides & 1)]
        second = gates[gate_layout.start(right) + 1 - (sides >> 1)]
        if gates[gate_layout.start(right) + (sides >> 1)] == condition ^ 1:
            self.add_ite(output, condition, first, second)
            if first == second ^ 1:  # An XOR can be read backward, from its output.
                self.add_ite(first, condition, output, output ^ 1)

    def add_ite(self, output: int, condition: int, first: int, second: int) -> None:
        self.inputs.size = 0
        self.inputs.push(condition)
        self.inputs.push(first)
        self.inputs.push(second)
        self.add_gate(output, gate_layout.ITE, self.inputs, 0, 3)

    def add_gate(self, output: int, kind: int, source: Ints, start: int, arity: int) -> None:
        gate = self.gates.size
        self.listed.push(gate)
        self.gates.resize(gate + gate_layout.HEADER)
        gate_layout.write_header(self.gates.data, gate, output, kind, arity)
        for index in range(start, start + arity):
            self.gates.push(source.data[index])

    def list_readers(self) -> None:
        gates = self.gates.data
        for index in range(self.listed.size):
            gate = self.listed.data[index]
            self.pending.push(gate)
            for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
                self.readers.row(gates[at] >> 1).size += 1
        self.readers.lay_out()
        for index in range(self.listed.size):
            gate = self.listed.data[index]
            for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
                self.readers.push(gates[at] >> 1, gate)

    def rewrite_over_leaders(self) -> None:
        gates = self.gates.data
        for index in range(self.listed.size):
            gate = self.listed.data[index]
            gate_layout.set_output(gates, gate, self.leader(gate_layout.output(gates, gate)))
            for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
                gates[at] = self.leader(gates[at])

    def leader(self, literal: int) -> int:
        leaders = self.leaders.data
        while leaders[literal] != literal:
            leaders[literal] = leaders[leaders[literal]]
            literal = leaders[literal]
        return literal

    def normalise(self, gate: int) -> int:
        """Rewrite a gate over leaders. Return False if it has turned into an equality."""
        gates = self.gates.data
        if gate_layout.kind(gates, gate) == gate_layout.ITE:
            return self.normalise_ite(gate)
        for index in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
            literal = self.leader(gates[index])
            self.sorter.add(literal, literal)
        self.sorter.sort_into(self.inputs)
        arity = 0
        for index in range(self.inputs.size):
            if index == 0 or self.inputs.data[index] != self.inputs.data[index - 1]:
                gates[gate_layout.start(gate) + arity] = self.inputs.data[index]
                arity += 1
        gate_layout.set_arity(gates, gate, arity)
        if arity == 1:
            self.merge(gate_layout.output(gates, gate), gates[gate_layout.start(gate)], 0)
        return arity > 1

    def normalise_ite(self, gate: int) -> int:
        """Make the condition and the first branch positive."""
        gates = self.gates.data
        condition = self.leader(gates[gate_layout.start(gate)])
        first = self.leader(gates[gate_layout.start(gate) + 1 + (condition & 1)])
        second = self.leader(gates[gate_layout.start(gate) + 2 - (condition & 1)])
        sign = first & 1
        gate_layout.set_output(gates, gate, gate_layout.output(gates, gate) ^ sign)
        gates[gate_layout.start(gate)] = condition & ~1
        gates[gate_layout.start(gate) + 1] = first ^ sign
        gates[gate_layout.start(gate) + 2] = second ^ sign
        if first == second:
            self.merge(gate_layout.output(gates, gate), first ^ sign, condition)
        return first != second

    def look_up(self, gate: int) -> int:
        """Merge with a gate of the same inputs, or enter the table. Old entries do no harm."""
        gates = self.gates.data
        slot = native.int64(gate_layout.kind(gates, gate))
        for index in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
            slot = ((slot + gates[index]) * 1000003 >> 3) & 0x7FFFFFFF
        slot &= self.table.size - 1
        while self.table.data[slot]:
            other = self.table.data[slot]
            self.counters.ticks = self.counters.ticks + 1
            if gate_layout.same_inputs(gates, gate, other):
                condition = 0
                if gate_layout.kind(gates, gate) == gate_layout.ITE:
                    condition = gates[gate_layout.start(gate)]
                output = gate_layout.output(gates, gate)
                return self.merge(output, gate_layout.output(gates, other), condition)
            slot = (slot + 1) & (self.table.size - 1)
        self.table.data[slot] = gate
        self.entries += 1
        return False

    def merge(self, first: int, second: int, condition: int) -> int:
        """Record an equality. Proving it takes a split on `condition`, unless that is 0."""
        first = self.leader(first)
        second = self.leader(second)
        if first == second:
            return False
        for sign in range(2):
            if condition and condition >> 1 != first >> 1 and condition >> 1 != second >> 1:
                self.editor.literals.size = 0
                self.editor.literals.push(condition)
                self.editor.literals.push(first ^ sign)
                if second != first ^ 1:
                    self.editor.literals.push(second ^ sign ^ 1)
                self.editor.proof.add(self.editor.literals)
            self.editor.add_pair(first ^ sign, second ^ sign ^ 1)
        if self.readers.row(first >> 1).size < self.readers.row(second >> 1).size:
            first, second = second, first
        self.leaders.data[second] = first
        self.leaders.data[second ^ 1] = first ^ 1
        moved = self.readers.row(second >> 1)
        if not self.trail.failed:
            for index in range(moved.size):
                self.pending.push(moved.data[index])
                self.readers.push(first >> 1, moved.data[index])
        self.gains += 1
        return True
