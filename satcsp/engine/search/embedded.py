"""A second, small instance of the engine, which answers the questions of sweeping.

It runs the one search loop with fixed parts, so the strategy does not reach it. Its variables are
the nodes of a circuit, and it loads a gate's clauses only when a question depends on that gate. It
writes to the first engine's proof, and its work counts as that engine's ticks.

Invariant: each of its clauses is in the proof as a copy of its own, so deleting it harms nothing.
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.clauses.loader import Loader
from satcsp.engine.core import layout
from satcsp.engine.lookahead.unit import UnitPropagation
from satcsp.engine.lookback.asserting import Asserting
from satcsp.engine.lookback.deletion import Deletion
from satcsp.engine.lookback.first_uip import FirstUip
from satcsp.engine.lookback.minimise import Minimiser
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.lookback.recording import Recording
from satcsp.engine.order.brancher import Brancher
from satcsp.engine.order.restarts import Restarts
from satcsp.engine.order.saved import SavedValue
from satcsp.engine.search.loop import Search
from satcsp.engine.search.recovery import Recovery
from satcsp.engine.search.rewinder import Rewinder
from satcsp.engine.search.solutions import Solutions
from satcsp.engine.simplify import gate_layout
from satcsp.engine.simplify.part import Simplifier
from satcsp.engine.simplify.sweep.circuit import Circuit
from satcsp.engine.simplify.sweep.justify import Justification
from satcsp.engine.simplify.sweep.prover import Prover
from satcsp.engine.state import State
from satcsp.engine.store.late import LateUnits
from satcsp.engine.store.tiered import Tiered
from satcsp.engine.variables.assignment import BooleanAssignment
from satcsp.engine.variables.variables import CompactVariables
from satcsp.native import Bytes, Ints


class EmbeddedEngine(Prover):
    def __init__(self, host: State, circuit: Circuit) -> None:
        Prover.__init__(self)
        self.host = host
        self.circuit = circuit
        self.state = State(CompactVariables, BooleanAssignment, 0)
        self.search = _assemble(self.state, circuit)
        self.loader = Loader(
            self.state.trail, self.state.numbering, self.state.clauses, self.state.proof
        )
        self.loaded = Bytes(self.circuit.starts.size)  # By node.
        self.pending = Ints()
        self.join_proof()

    def join_proof(self) -> None:
        if self.host.proof.enabled:
            self.state.proof.enable(self.host.proof.binary, self.host.proof.deleting)
            self.state.proof.output = self.host.proof.output
        self.state.clauses.watch_all()

    def satisfy(self, first: int, second: int, ticks: int) -> int:
        before = self.state.counters.ticks
        self.add_variables(max(first, second) >> 1)
        self.load_cone(first >> 1)
        self.load_cone(second >> 1)
        self.assume(first, second)
        outcome = self.search.advance(ticks)
        if outcome == layout.SOLVED:
            self.read_inputs()
        self.search.solved = False
        self.search.rewinder.go_back(0)
        if outcome == layout.FINISHED:
            self.add_clause(first ^ 1, second ^ 1, layout.FALSE)
        self.host.counters.ticks = self.host.counters.ticks + self.state.counters.ticks - before
        return outcome

    def has_node(self, node: int) -> int:
        return self.loaded.data[node]

    def unload(self) -> None:
        clause = self.state.clauses.first_live()
        self.state.clauses.stop_watching()
        while clause != clause_layout.NO_CLAUSE:
            self.state.clauses.discard(clause)
            clause = self.state.clauses.next_live(clause)
        self.search.store.collect()
        self.loaded.zero()

    def add_variables(self, last: int) -> None:
        """Make the nodes up to `last` variables, which the proof calls by the host's numbers."""
        first = self.state.variables.count + 1
        if first <= last:
            self.state.assignment.add_variables(last + 1 - first, 2, 0)
            self.state.trail.reserve_levels(last + 2)
            self.state.clauses.watches.resize(2 * self.state.trail.atoms)
            for node in range(first, last + 1):
                number = self.host.numbering.to_dimacs(self.circuit.in_formula(2 * node))
                self.state.numbering.outer.push(number)

    def load_cone(self, top: int) -> None:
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
        self.loader.literals.push(output)
        for at in range(gate_layout.start(gate), gate_layout.end(gates, gate)):
            self.loader.literals.push(gates[at] ^ 1)
        self.add_literals()

    def load_ite(self, output: int, gate: int) -> None:
        gates = self.circuit.gates.data
        start = gate_layout.start(gate)
        for sign in range(2):
            first, second = gates[start + 1] ^ sign, gates[start + 2] ^ sign
            self.add_clause(output ^ sign ^ 1, gates[start] ^ 1, first)
            self.add_clause(output ^ sign ^ 1, gates[start], second)
            self.add_clause(output ^ sign ^ 1, first, second)  # Redundant, but it propagates.

    def add_clause(self, first: int, second: int, third: int) -> None:
        self.loader.literals.push(first)
        self.loader.literals.push(second)
        if third != layout.FALSE:
            self.loader.literals.push(third)
        self.add_literals()

    def add_literals(self) -> None:
        if self.loader.normalise():
            self.state.proof.add(self.loader.literals)
            self.loader.add_input()
        self.loader.literals.size = 0
        self.state.counters.ticks = self.state.counters.ticks + 4

    def assume(self, first: int, second: int) -> None:

        self.search.assumptions.literals.size = self.search.assumptions.core.size = 0
        self.search.assumptions.literals.push(first)
        self.search.assumptions.literals.push(second)
        self.state.counters.conflict_limit = self.state.counters.conflicts + 300
        self.state.counters.node_limit = self.state.counters.nodes + 1000000000
        self.search.brancher.prepare()

    def read_inputs(self) -> None:
        self.counterexample.size = 0
        for position in range(self.state.trail.literals.size):
            literal = self.state.trail.literals.data[position]
            if self.circuit.is_input(literal >> 1):
                self.counterexample.push(literal)


def _assemble(state: State, circuit: Circuit) -> Search:
    """Plain CDCL without restarts, since no question gets more than a few hundred conflicts."""
    nogood = Nogood(state.trail)
    store = Tiered(state, LateUnits(state, False, True, True), 1000)
    look_ahead = UnitPropagation(state)
    values = SavedValue(state)
    variables = Justification(state, nogood, circuit, values)
    brancher = Brancher(state, look_ahead, variables, values, False)
    rewinder = Rewinder(state, look_ahead, brancher, store, Deletion(state, nogood, "none"))
    analysis = FirstUip(state, nogood, store, Minimiser(state, nogood, 100))
    steps = analysis, Recording(state, nogood, store, True), Asserting(state, nogood, 0)
    recovery = Recovery(state, nogood, steps, rewinder, Restarts(state))
    simplifier = Simplifier(state)
    return Search(state, recovery, simplifier, Solutions(state, simplifier, True))
