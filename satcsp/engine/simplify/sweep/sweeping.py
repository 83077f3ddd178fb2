"""SAT sweeping (Kuehlmann and Krohm 1997; Mishchenko and others 2005): merges equal gates.

After congruence closure, the gates are put in order as a `Circuit`, and simulation guesses which of
them are equal or constant. Each guess is then tested, from the inputs up: first in a small
`Window`, and then by a `Prover`. A node that is equal to an earlier one is read as that one from
then on, so the cones above the two meet, and the next proof is again a local one.

A turn starts with a small budget, and each merge adds to it. So a sweep goes on while it pays.
"""

from __future__ import annotations

from satcsp.engine.core import layout
from satcsp.engine.simplify.congruence import Congruence
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.sweep.circuit import Circuit
from satcsp.engine.simplify.sweep.classes import Classes
from satcsp.engine.simplify.sweep.cones import Cones
from satcsp.engine.simplify.sweep.prover import Prover
from satcsp.engine.simplify.sweep.window import Window
from satcsp.engine.state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

TICKS_PER_NODE = 50  # The budget that a sweep starts with,
TICKS_PER_MERGE = 5000  # and what it earns.


class Sweeping(Congruence):
    def __init__(
        self, state: State, editor: Editor, new_prover: Callable[[Circuit], Prover]
    ) -> None:
        Congruence.__init__(self, state, editor)
        self.circuit = Circuit()
        self.classes = Classes(state, self.circuit)
        self.window = Window(state, self.circuit)
        self.new_prover = new_prover
        self.cones: Cones | None = None  # With its prover. Both last a turn, to save memory.
        self.place = 0  # Of the next follower to test.
        self.refined = 0  # The tick of the last refinement.

    def step(self) -> int:
        if self.circuit.starts.size == 0:
            if not Congruence.step(self):
                self.guess()
        elif self.refining():
            self.classes.refine()
            self.refined = self.counters.ticks
            self.place = 0
        elif self.place < self.classes.followers.size:
            self.place += 1
            if self.classes.is_follower(self.classes.followers.data[self.place - 1]):
                self.test(self.classes.followers.data[self.place - 1])
        else:
            return False
        return True

    def end(self) -> None:
        Congruence.end(self)
        self.drop_prover()
        self.circuit.release()
        self.classes.release()
        self.window.release()

    def guess(self) -> None:
        """Go on from congruence closure, whose memory is freed as early as it can be."""
        self.rewrite_over_leaders()
        self.readers.clear()
        self.table.release()
        self.circuit.build(self.gates, self.listed, self.trail.atoms)
        self.counters.ticks = self.counters.ticks + self.gates.size
        Congruence.end(self)
        self.classes.guess()
        self.window.fit()
        self.place = 0
        self.limit = self.counters.ticks + TICKS_PER_NODE * self.circuit.starts.size
        self.refined = self.counters.ticks

    def refining(self) -> int:
        """Counterexamples are gathered until they have cost as much as simulating them will."""
        if self.classes.counterexamples == 0:
            return False
        if self.classes.counterexamples == 64 or self.place == self.classes.followers.size:
            return True
        return self.counters.ticks - self.refined > self.classes.cost()

    def test(self, node: int) -> int:
        """Merge a follower with its leader, find a counterexample, or give it up."""
        leader = self.classes.leaders.data[node]
        outcome = layout.FINISHED
        # Once the prover has a node, it must see the proof too, or it would not know of the merge.
        is_known = self.cones is not None and self.cones.loaded.data[node]
        if is_known or not self.window.shows_equal(2 * node, leader):
            outcome = self.ask_prover(2 * node, leader)
        if outcome == layout.FINISHED:
            self.circuit.aliases.data[node] = leader
            first, second = self.circuit.in_formula(2 * node), self.circuit.in_formula(leader)
            self.editor.add_pair(first, second ^ 1)
            self.editor.add_pair(first ^ 1, second)
            self.gains += 1
            self.earn(TICKS_PER_MERGE)
        if outcome != layout.SOLVED:
            self.classes.settle(node)
        return outcome

    def ask_prover(self, first: int, second: int) -> int:
        """Whether two literals can differ, as `Prover.satisfy` says it."""
        if self.cones is None:
            self.build_prover()
        assert self.cones is not None
        self.cones.load(first >> 1)
        self.cones.load(second >> 1)
        outcome = self.cones.prover.tell_apart(first, second)
        if outcome == layout.SOLVED:
            self.classes.add_counterexample(self.cones.prover.model)
        return outcome

    def build_prover(self) -> None:
        self.cones = Cones(self.circuit, self.new_prover(self.circuit))

    def drop_prover(self) -> None:
        if self.cones is not None:
            self.cones.prover.clear()
        self.cones = None
