"""Simplification in rounds during the search (Järvisalo, Heule and Biere 2012).

A round costs a few passes over all clauses, so it waits until the search has done several times
that much work. An easy formula is solved before the first.
"""

from __future__ import annotations

from satcsp import native
from satcsp.engine.core import layout
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.eliminated import Eliminated
from satcsp.engine.simplify.part import Simplifier
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.state import State
from satcsp.native import Ints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

PASSES = 8


class Inprocessing(Simplifier):
    def __init__(
        self,
        state: State,
        editor: Editor,
        eliminated: Eliminated,
        new_chain: Callable[[], Technique],
        interval: int,
    ) -> None:
        """A negative `interval` leaves the schedule to this class.

        `new_chain` builds the techniques, and returns the first. It waits for the first round,
        since importing them all would take longer than solving an easy formula.
        """
        Simplifier.__init__(self, state)
        self.clauses = state.clauses
        self.counters = state.counters
        self.numbering = state.numbering
        self.editor = editor
        self.eliminated = eliminated
        self.new_chain = new_chain
        self.interval = interval
        self.rounds = 0
        self.next_round = max(0, interval)  # In conflicts.
        self.searched = 0  # The ticks of search at the last round.

    def simplifying(self) -> int:
        if self.counters.conflicts < self.next_round:
            return False
        searched = self.counters.ticks - self.counters.side_ticks - self.searched
        return self.interval >= 0 or searched > 100000 + PASSES * self.clauses.arena.size

    def begin(self) -> None:
        if self.rounds == 0:
            self.build_chain()
        self.busy = True
        self.rounds += 1
        self.searched = self.counters.ticks - self.counters.side_ticks
        unit = 2000 if self.interval < 0 else self.interval + 1
        interval = unit * native.sqrt(self.rounds) * native.log10(self.rounds + 9)
        self.next_round = self.counters.conflicts + native.floor(interval)
        self.editor.fit()
        self.eliminated.fit()
        self.chain.schedule()

    def build_chain(self) -> None:
        self.chain = self.new_chain()

    def work(self) -> int:
        before = self.counters.ticks
        if self.trail.failed or not self.chain.work():
            self.stop()
        self.counters.side_ticks = self.counters.side_ticks + self.counters.ticks - before
        return layout.OK

    def stop(self) -> None:
        if self.busy:
            self.busy = False
            self.chain.stop()
            if self.editor.fixed_removed < self.trail.literals.size:
                self.editor.unwatch()
            if not self.clauses.watching:
                self.clauses.put_learned_last()
            self.editor.watch()

    def is_gone(self, atom: int) -> bool:
        return self.eliminated.is_gone(atom)

    def complete_model(self) -> None:
        self.eliminated.complete_model()

    def revive(self, clauses: Ints, start: int) -> None:
        if self.rounds == 0:  # No variable can be gone yet, so there is no need to read them.
            start = clauses.size
        self.revive_literals(clauses, start)

    def revive_literals(self, clauses: Ints, start: int) -> None:
        self.eliminated.fit()
        for index in range(start, clauses.size):
            if clauses.data[index]:
                atom = self.numbering.from_dimacs(clauses.data[index]) >> 1
                if self.eliminated.is_gone(atom):
                    self.eliminated.need(atom)
        self.eliminated.restore()

    def protect(self, assumptions: list[int], counted: list[int] | None) -> None:
        self.eliminated.fit()
        for literal in assumptions:
            self.eliminated.need(literal >> 1)
        needed = range(self.trail.atoms) if counted is None else counted
        for variable in needed:
            self.eliminated.need(variable)
        self.eliminated.restore()
