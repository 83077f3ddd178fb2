"""Keeps nogoods by glue and by use (Audemard and Simon 2009; Oh 2015).

A nogood's glue, or LBD, is the number of levels that its literals are on. Those of the lowest
glue survive many reductions without being used, and those of the middle tier survive one. Each
reduction forgets most of the rest, highest glue first. The interval between reductions grows
without bound, so the search ends.
"""

from satcsp import native
from satcsp.engine.clauses import clause_layout
from satcsp.engine.state import State
from satcsp.engine.store.late import LateUnits
from satcsp.engine.store.ranking import Ranking

CORE_GLUE = 3
MIDDLE_GLUE = 7
LONG_SIZE = 25  # `forget_long` spares every nogood that has fewer literals than this.


class Tiered(Ranking):
    def __init__(self, state: State, late: LateUnits, interval: int) -> None:
        Ranking.__init__(self, state, late, interval)
        self.refresh_glue_above(CORE_GLUE)
        self.forgetting_long = False

    def used(self, clause: int) -> None:
        clause_layout.mark_used(self.clauses.arena.data, clause)

    def forget_long(self) -> None:
        long_size = max(LONG_SIZE, self.interval // 40)  # A roomier store bears longer nogoods.
        self.forgetting_long = True
        clause = self.first_held()
        while clause != clause_layout.NO_CLAUSE:
            size = clause_layout.size(self.clauses.arena.data, clause)
            if size >= long_size and not self.clauses.is_reason(clause):
                self.forget(clause)
            clause = self.next_held(clause)
        self.forgetting_long = False

    def next_interval(self) -> int:
        return native.floor(self.interval * native.sqrt(self.reductions + 1))

    def rank(self, clause: int) -> int:
        """This also ages the nogood."""
        arena = self.clauses.arena.data
        glue = clause_layout.glue(arena, clause)
        used = clause_layout.used(arena, clause)
        clause_layout.age(arena, clause)
        if glue <= CORE_GLUE and used > 0:
            return 0
        if glue <= MIDDLE_GLUE and used >= clause_layout.USED_MAX - 1:
            return 0
        return min(glue, 2047) << 20 | min(clause_layout.size(arena, clause), 1048575)

    def survivors(self, candidates: int, held: int) -> int:
        """The share that is forgotten starts at a half, and tends to nine tenths."""
        return native.floor(candidates * (0.1 + 0.4 / native.log10(self.reductions + 9)))

    def why_forgotten(self) -> str:
        if self.forgetting_long:
            return "it was long, and learning had not been paying"
        return "its glue was too high for how long it had gone unused"
