"""A second, small instance of the engine, which answers the questions of sweeping.

It runs the one search loop with fixed parts, so the strategy does not reach it. It writes to the
proof of the first engine, its *host*, and its work counts as that engine's ticks.

Invariant: it deletes from the proof only the clauses that it has added itself.
"""

from __future__ import annotations

from satcsp.engine.clauses import clause_layout
from satcsp.engine.clauses.loader import Loader
from satcsp.engine.core import layout, reason_layout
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
from satcsp.engine.order.vmtf import MoveToFront
from satcsp.engine.search.loop import Search
from satcsp.engine.search.recovery import Recovery
from satcsp.engine.search.rewinder import Rewinder
from satcsp.engine.search.solutions import Solutions
from satcsp.engine.simplify.part import Simplifier
from satcsp.engine.simplify.sweep.circuit import Circuit
from satcsp.engine.simplify.sweep.justify import Justification
from satcsp.engine.simplify.sweep.prover import Prover
from satcsp.engine.state import State
from satcsp.engine.store.late import LateUnits
from satcsp.engine.store.tiered import Tiered
from satcsp.engine.variables.assignment import BooleanAssignment
from satcsp.engine.variables.variables import CompactVariables

# The limits on one question.
MOST_CONFLICTS = 200
MOST_TICKS = 2000000


class EmbeddedEngine(Prover):
    """Given a circuit, its variables are the nodes, and a model has only the values that matter."""

    def __init__(self, host: State, circuit: Circuit | None) -> None:
        Prover.__init__(self)
        self.host = host
        self.state = State(CompactVariables, BooleanAssignment, 0)
        self.trail = self.state.trail
        self.clauses = self.state.clauses
        self.values = SavedValue(self.state)
        self.search = _assemble(self.state, circuit, self.values)
        self.loader = Loader(self.trail, self.state.numbering, self.clauses, self.state.proof)
        self.loader.literals = self.literals
        if self.host.proof.enabled:
            self.state.proof.enable(self.host.proof.binary, self.host.proof.deleting)
            self.state.proof.output = self.host.proof.output
        self.state.counters.node_limit = 0x7FFFFFFFFFFFFFFF  # That is, none.
        self.clauses.watch_all()

    def add_variable(self, literal: int) -> None:
        self.variables += 1
        if self.variables > self.state.variables.count:  # Else it is left from before `clear`.
            self.state.assignment.add_variables(1, 2, 0)
            self.trail.reserve_levels(self.variables + 2)
            self.clauses.watches.resize(2 * self.trail.atoms)
            self.state.numbering.outer.push(0)
        self.trail.values.data[2 * self.variables] = 0
        self.trail.values.data[2 * self.variables + 1] = 0
        self.state.numbering.outer.data[self.variables] = self.host.numbering.to_dimacs(literal)

    def add_derived(self) -> None:
        if self.loader.normalise():
            self.state.proof.add(self.literals)
            self.loader.add_input()
        self.literals.size = 0
        self.host.counters.ticks = self.host.counters.ticks + 4

    def add_given(self) -> None:
        """No search may come between `clear` and this, since the clause is watched as it is."""
        if self.literals.size > 1:
            self.clauses.add(self.literals, clause_layout.SPARED)
        else:
            literal = self.literals.data[0] if self.literals.size else layout.FALSE
            if not self.trail.failed:
                self.trail.imply(literal, reason_layout.FACT)
        self.literals.size = 0
        self.host.counters.ticks = self.host.counters.ticks + 2

    def prefer(self, literal: int) -> None:
        self.values.saved.data[literal >> 1] = literal & 1

    def satisfy(self, first: int, second: int) -> int:
        before = self.state.counters.ticks
        self.assume(first, second)
        outcome = self.search.advance(MOST_TICKS)
        if outcome == layout.SOLVED:
            self.model.size = 0
            for position in range(self.trail.literals.size):
                self.model.push(self.trail.literals.data[position])
        self.search.solved = False
        self.search.rewinder.go_back(0)
        if outcome == layout.FINISHED:
            self.literals.push(first ^ 1)
            self.literals.push(second ^ 1)
            self.add_derived()
        self.host.counters.ticks = self.host.counters.ticks + self.state.counters.ticks - before
        return outcome

    def assume(self, first: int, second: int) -> None:
        self.search.assumptions.literals.size = 0
        self.search.assumptions.core.size = 0
        self.search.assumptions.literals.push(first)
        self.search.assumptions.literals.push(second)
        self.state.counters.conflict_limit = self.state.counters.conflicts + MOST_CONFLICTS
        self.search.brancher.prepare()
        self.search.brancher.variables.revive(0)

    def clear(self) -> None:
        self.clauses.stop_watching()
        clause = self.clauses.first_live()
        while clause != clause_layout.NO_CLAUSE:
            self.clauses.discard(clause)
            clause = self.clauses.next_live(clause)
        self.search.store.collect()
        for variable in range(1, self.variables + 1):  # With a value, it is out of the search.
            self.trail.values.data[2 * variable] = 1
        self.trail.literals.size = self.trail.propagated = self.state.proof.logged_facts = 0
        self.trail.failed = False
        self.variables = 0


def _assemble(state: State, circuit: Circuit | None, values: SavedValue) -> Search:
    """Plain CDCL without restarts, since no question gets more than a few hundred conflicts."""
    nogood = Nogood(state.trail)
    store = Tiered(state, LateUnits(state, False, True, True), 1000)
    look_ahead = UnitPropagation(state)
    variables = (
        MoveToFront(state, nogood)
        if circuit is None
        else Justification(state, nogood, circuit, values)
    )
    brancher = Brancher(state, look_ahead, variables, values, False)
    rewinder = Rewinder(state, look_ahead, brancher, store, Deletion(state, nogood, "none"))
    analysis = FirstUip(state, nogood, store, Minimiser(state, nogood, 100))
    steps = analysis, Recording(state, nogood, store, True), Asserting(state, nogood, 0)
    recovery = Recovery(state, nogood, steps, rewinder, Restarts(state))
    simplifier = Simplifier(state)
    return Search(state, recovery, simplifier, Solutions(state, simplifier, True))
