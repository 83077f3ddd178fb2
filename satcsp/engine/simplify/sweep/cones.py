"""Gives a prover the clauses of a circuit's gates (Tseitin 1968), as questions come to need them.

A node's *cone* is the node and all that it reads, directly or not.

Invariant: the prover's variables are the nodes, and it has the cone of each one that is `loaded`.
"""

from satcsp.engine.core import layout
from satcsp.engine.simplify import gate_layout
from satcsp.engine.simplify.sweep.circuit import Circuit
from satcsp.engine.simplify.sweep.prover import Prover
from satcsp.native import Bytes, Ints


class Cones:
    def __init__(self, circuit: Circuit, prover: Prover) -> None:
        self.circuit = circuit
        self.prover = prover
        self.loaded = Bytes(self.circuit.starts.size)  # By node.
        self.pending = Ints()

    def load(self, top: int) -> None:
        while self.prover.variables < top:
            self.prover.add_variable(self.circuit.in_formula(2 * self.prover.variables + 2))
        gates = self.circuit.gates.data
        self.pending.push(top)
        while self.pending.size:
            node = self.pending.pop()
            if not self.loaded.data[node]:
                self.loaded.data[node] = 1
                gate = self.circuit.rewire(node)
                for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
                    self.pending.push(gates[at] >> 1)
                if gate_layout.kind(gates, gate) == gate_layout.AND:
                    self.load_and(2 * node, gate)
                elif gate_layout.kind(gates, gate) == gate_layout.ITE:
                    self.load_ite(2 * node, gate)

    def load_and(self, output: int, gate: int) -> None:
        gates = self.circuit.gates.data
        for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
            self.add_clause(output ^ 1, gates[at], layout.FALSE)
        self.prover.literals.push(output)
        for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
            self.prover.literals.push(gates[at] ^ 1)
        self.prover.add_derived()

    def load_ite(self, output: int, gate: int) -> None:
        gates = self.circuit.gates.data
        start = gate_layout.start(gate)
        for sign in range(2):
            first, second = gates[start + 1] ^ sign, gates[start + 2] ^ sign
            self.add_clause(output ^ sign ^ 1, gates[start] ^ 1, first)
            self.add_clause(output ^ sign ^ 1, gates[start], second)
            self.add_clause(output ^ sign ^ 1, first, second)  # Redundant, but it propagates.

    def add_clause(self, first: int, second: int, third: int) -> None:
        self.prover.literals.push(first)
        self.prover.literals.push(second)
        if third != layout.FALSE:
            self.prover.literals.push(third)
        self.prover.add_derived()
