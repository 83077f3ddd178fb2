"""Arc consistency at every node (Mackworth 1977; Sabin and Freuder 1994).

Invariant: when `propagate` returns OK, each live value has a support in every table, no clause
is unit, and no propagator can remove anything. Cheap constraints run before costly ones.
"""

from satcsp.engine.core import layout, reason_layout
from satcsp.engine.lookahead.changed import ChangedVariables
from satcsp.engine.lookahead.part import LookAhead
from satcsp.engine.lookahead.unit import UnitPropagation
from satcsp.engine.propagators.dense import DenseTables
from satcsp.engine.state import State
from satcsp.native import Ints


class ArcConsistency(LookAhead):
    """MAC: before search, after each decision, and after each refutation."""

    def __init__(self, state: State, changed: ChangedVariables) -> None:
        LookAhead.__init__(self, state)
        self.units = UnitPropagation(state)
        self.binary = state.binary
        self.tables = DenseTables(state.binary)
        self.non_binary = state.non_binary
        self.changed = changed

    def prepare(self) -> None:
        self.tables.prepare()
        self.changed.prepare()
        self.changed.add_all()

    def propagate(self) -> int:
        pause = self.counters.ticks + 200000
        while self.counters.ticks < pause:
            if self.domains.head < self.trail.literals.size and self.catch_up():
                return layout.CONFLICT
            if self.domains.empties:
                return self.domains.wiped_out(self.domains.first_empty())
            if self.trail.propagated < self.trail.literals.size:
                if self.units.propagate():
                    return layout.CONFLICT
                continue
            variable = self.changed.take()
            if variable:
                if self.propagate_variable(variable):
                    return layout.CONFLICT
                continue
            constraint = self.non_binary.dequeue()
            if constraint < 0:
                return layout.OK
            if self.non_binary.filter(constraint):
                return layout.CONFLICT
        self.changed.collect()
        return layout.PAUSED

    def catch_up(self) -> int:
        """Bring the domains up to date. An assigned variable loses its other values."""
        while self.domains.head < self.trail.literals.size:
            literal = self.domains.next_assignment()
            if literal != layout.TRUE:
                self.changed.add(self.variables.owners.data[literal >> 1])
                if self.domains.exclude_others(literal):
                    return layout.CONFLICT
        return layout.OK

    def propagate_variable(self, variable: int) -> int:
        if self.domains.sizes.data[variable] == 1:
            last = self.variables.literal(variable, self.domains.next_live(variable, 0))
            if self.trail.values.data[last] == 0:
                self.trail.assign(last, reason_layout.by_domain(variable))
                self.domains.head = self.trail.literals.size  # It has no other value to remove.
        if self.non_binary.count:
            self.non_binary.wake(variable)
        return self.tables.revise_neighbours(variable)

    def undo(self, level: int) -> None:
        while self.non_binary.dequeue() >= 0:
            pass
        if level < self.trail.level:
            self.assignment.undo(level)
            self.changed.clear()


class ArcLookAhead(ArcConsistency):
    """Only after a decision: nothing happens before the first, or after a refutation.

    A refutation is propagated together with the next decision. Undoing that decision undoes this
    work too, so the queue must then read the refutation from the domains' log again.
    """

    def __init__(self, state: State, changed: ChangedVariables) -> None:
        ArcConsistency.__init__(self, state, changed)
        # A stack of (level, length of the log), from each time that a decision was propagated.
        self.fixpoints = Ints()
        self.begun = False  # Every variable has been queued, as the first decision requires.

    def prepare(self) -> None:
        self.tables.prepare()
        self.changed.prepare()

    def propagate(self) -> int:
        if not self.trail.trying:
            outcome = self.catch_up()
            self.changed.collect()
            return outcome
        if not self.begun:
            self.begun = True
            self.changed.add_all()
        outcome = ArcConsistency.propagate(self)
        if outcome == layout.OK:
            self.fixpoints.push(self.trail.level)
            self.fixpoints.push(self.domains.lost.size)
        return outcome

    def undo(self, level: int) -> None:
        ArcConsistency.undo(self, level)
        while self.fixpoints.size and self.fixpoints.data[self.fixpoints.size - 2] > level:
            self.fixpoints.size = self.fixpoints.size - 2
        self.begun = self.fixpoints.size > 0
        if self.begun:
            self.changed.collected = self.fixpoints.data[self.fixpoints.size - 1]
