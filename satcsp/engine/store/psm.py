"""The phase-saving measure, or psm (Audemard, Lagniez, Mazure and Saïs 2011).

A literal's *phase* is the truth value that it had last. A nogood's psm is the number of its
literals whose phase is true. The lower that is, the nearer the nogood lies to where the search is,
and the sooner it will prune. Each reduction forgets the half of highest psm, with ties going by
glue. The interval between reductions grows without bound, so the search ends.

The store saves the phases itself, so that it means the same under every value order.
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.state import State
from satcsp.engine.store.late import LateUnits
from satcsp.engine.store.ranking import Ranking
from satcsp.native import Bytes

INTERVAL_STEP = 100


class ByPhases(Ranking):
    def __init__(self, state: State, late: LateUnits, interval: int) -> None:
        Ranking.__init__(self, state, late, interval)
        self.refresh_glue_above(1)
        self.phases = Bytes()  # By literal: whether it was true when it last had a value.

    def undoing(self, level: int) -> None:
        self.save_phases(self.trail.starts.data[level + 1])

    def save_phases(self, start: int) -> None:
        """Save those of the literals on the trail, from the position `start` on."""
        self.phases.resize(2 * self.trail.atoms)
        for position in range(start, self.trail.literals.size):
            literal = self.trail.literals.data[position]
            self.phases.data[literal] = 1
            self.phases.data[literal ^ 1] = 0

    def cull(self) -> None:
        self.save_phases(0)
        Ranking.cull(self)

    def renumber(self, change: Renumbering) -> None:
        change.move_bytes(self.phases, 2)

    def next_interval(self) -> int:
        return self.interval + INTERVAL_STEP * self.reductions

    def rank(self, clause: int) -> int:
        arena = self.clauses.arena.data
        psm = 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            psm += self.phases.data[arena[index]]
        return min(psm + 1, 2047) << 20 | clause_layout.glue(arena, clause)

    def why_forgotten(self) -> str:
        return "a reduction found it in the half that the saved phases satisfied most"
