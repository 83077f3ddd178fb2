"""The gates of a formula as a circuit, in order from the inputs up.

Its variables are the *nodes*, which have literals of their own, as atoms do. Node 0 is the constant
TRUE. The output of a node's gate is the literal of the formula that the node stands for.

Invariant: a node has one gate, which reads only earlier nodes. So any values of the inputs extend
to all nodes, and whatever holds in the circuit holds in every model of the formula.
"""

from __future__ import annotations

from satcsp import native
from satcsp.engine.core import layout
from satcsp.engine.simplify import gate_layout
from satcsp.native import Bytes, Ints, Lists

TYPE_CHECKING = False
if TYPE_CHECKING:
    from array import array

# What is known of an atom while the gates are put in order.
HAS_GATE = 1
PLACED = 2
READ = 4  # By the gate that was chosen for some other atom.


class Circuit:
    def __init__(self) -> None:
        self.gates = Ints()  # As in `gate_layout`.
        self.starts = Ints()  # By node, like the next: where its gate is.
        self.aliases = Ints()  # The earlier literal that it has been shown to equal, or its own.
        # Only `build` needs the rest.
        self.readers = Lists()  # By atom, like the next two: the gates that have it as an input.
        self.marks = Bytes()
        self.nodes = Ints()  # The literal of its node.
        self.missing = Ints()  # By gate: how many of its inputs are not placed.
        self.placed = Ints()  # Pairs: an atom, and the number of its gate or -1.

    def build(self, found: Ints, listed: Ints, atoms: int) -> None:
        """Choose among the gates that start at the `listed` places of `found`, and order them."""
        self.list_readers(found, listed, atoms)
        self.place_all(found, listed, atoms)
        self.nodes.resize(atoms)
        self.add_node(layout.TRUE, gate_layout.INPUT, 0)
        for index in range(0, self.placed.size, 2):
            atom, number = self.placed.data[index], self.placed.data[index + 1]
            if number >= 0:
                self.add_gate(found, listed.data[number])
            elif self.marks.data[atom] & READ:
                self.add_node(2 * atom, gate_layout.INPUT, 0)
        self.readers.clear()
        self.marks.release()
        self.nodes.release()
        self.missing.release()
        self.placed.release()

    def release(self) -> None:
        self.gates.release()
        self.starts.release()
        self.aliases.release()

    def list_readers(self, found: Ints, listed: Ints, atoms: int) -> None:
        self.readers.resize(atoms)
        self.marks.resize(atoms)
        gates = found.data
        for number in range(listed.size):
            gate = listed.data[number]
            self.marks.data[gate_layout.output(gates, gate) >> 1] = HAS_GATE
            self.missing.push(gate_layout.arity(gates, gate))
            for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
                self.readers.row(gates[at] >> 1).size += 1
        self.readers.lay_out()
        for number in range(listed.size):
            gate = listed.data[number]
            for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
                self.readers.push(gates[at] >> 1, number)

    def place_all(self, found: Ints, listed: Ints, atoms: int) -> None:
        """An atom is placed as soon as all the inputs of one of its gates are (Kahn 1962)."""
        for atom in range(1, atoms):
            if self.readers.row(atom).size and not self.marks.data[atom]:
                self.place(atom, -1)
        head = unplaced = 0
        while unplaced < atoms:
            while head < self.placed.size:
                self.place_readers(self.placed.data[head], found, listed)
                head += 2
            # An XOR defines each of its variables by the others, so one must be made an input.
            if self.marks.data[unplaced] == HAS_GATE:
                self.place(unplaced, -1)
            else:
                unplaced += 1

    def place_readers(self, atom: int, found: Ints, listed: Ints) -> None:
        gates = found.data
        missing = self.missing.data
        marks = self.marks.data
        readers = self.readers.row(atom)
        for index in range(readers.size):
            number = readers.data[index]
            missing[number] -= 1
            gate = listed.data[number]
            if missing[number] == 0 and not marks[gate_layout.output(gates, gate) >> 1] & PLACED:
                self.place(gate_layout.output(gates, gate) >> 1, number)
                for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
                    marks[gates[at] >> 1] |= READ

    def place(self, atom: int, number: int) -> None:
        self.marks.data[atom] = PLACED
        self.placed.push(atom)
        self.placed.push(number)

    def add_gate(self, found: Ints, gate: int) -> None:
        gates = found.data
        output = gate_layout.output(gates, gate)
        kind = gate_layout.kind(gates, gate)
        # An AND whose readers all have better gates is half of an if-then-else, which is there.
        is_bypassed = self.readers.row(output >> 1).size and not self.marks.data[output >> 1] & READ
        if kind == gate_layout.ITE or not is_bypassed:
            self.add_node(output, kind, gate_layout.arity(gates, gate))
            for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
                self.gates.push(self.nodes.data[gates[at] >> 1] ^ (gates[at] & 1))

    def add_node(self, output: int, kind: int, arity: int) -> None:
        gate = self.gates.size
        self.nodes.data[output >> 1] = 2 * self.starts.size + (output & 1)
        self.aliases.push(2 * self.starts.size)
        self.starts.push(gate)
        self.gates.resize(gate + gate_layout.HEADER)
        gate_layout.write_header(self.gates.data, gate, output, kind, arity)

    def is_input(self, node: int) -> bool:
        return gate_layout.kind(self.gates.data, self.starts.data[node]) == gate_layout.INPUT

    def in_formula(self, literal: int) -> int:
        """The literal of the formula for one of the circuit."""
        return gate_layout.output(self.gates.data, self.starts.data[literal >> 1]) ^ (literal & 1)

    def rewire(self, node: int) -> int:
        """Have a node's gate read the aliases of its inputs. Return the gate."""
        gates = self.gates.data
        gate = self.starts.data[node]
        for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
            gates[at] = self.aliases.data[gates[at] >> 1] ^ (gates[at] & 1)
        return gate

    def simulate(self, first: int, end: int, values: array[int]) -> None:
        """Work out these nodes from their inputs. `values` has 64 cases for each node."""
        gates = self.gates.data
        for node in range(first, end):
            gate = self.starts.data[node]
            at = gate_layout.start(gate)
            if gate_layout.kind(gates, gate) == gate_layout.ITE:
                condition = value_of(values, gates[at])
                otherwise = ~condition & value_of(values, gates[at + 2])
                values[node] = condition & value_of(values, gates[at + 1]) | otherwise
            elif gate_layout.kind(gates, gate) == gate_layout.AND:
                value = value_of(values, gates[at])
                for index in range(at + 1, gate_layout.end(gates, gate)):
                    value &= value_of(values, gates[index])
                values[node] = value


def value_of(values: array[int], literal: int) -> int:
    return values[literal >> 1] ^ native.ones(64 * (literal & 1))
