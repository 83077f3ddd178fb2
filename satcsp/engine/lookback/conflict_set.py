"""The conflict set of the textbook algorithms (Prosser 1993): the decisions behind a conflict.

Each removed value is replaced by its reason until only decisions are left. At a dead-end that is
the union of the blames of the variable's values. A searched branch has no finer reason, and
stays as it is.
"""

from satcsp.engine import layout
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.lookback.part import Analysis
from satcsp.engine.state import State
from satcsp.engine.store.part import Store
from satcsp.native import Ints


class ConflictSet(Analysis):
    def __init__(self, state: State, nogood: Nogood, store: Store) -> None:
        Analysis.__init__(self, state, nogood)
        self.reasons = state.reasons
        self.store = store
        self.pending = Ints()

    def derive(self) -> None:
        self.reasons.explain_conflict(self.pending)
        if self.nogood.failed_try:  # The search stays on the variable, whoever else is to blame.
            self.pending.push(self.trail.decisions.data[self.trail.level] ^ 1)
        self.trace()
        self.nogood.settle()
        if not self.nogood.storable:
            if self.trail.reasons.data[self.nogood.literals.data[0] >> 1] == layout.EXHAUSTED:
                self.nogood.blame_everything(self.nogood.level)

    def trace_literal(self, literal: int) -> None:
        """Set the nogood to the decisions that make one literal false."""
        self.nogood.begin()
        self.pending.push(literal)
        self.trace()

    def trace(self) -> None:
        marks = self.nogood.marks.data
        levels = self.trail.levels.data
        reasons = self.trail.reasons.data
        while self.pending.size:
            literal = self.pending.pop()
            if marks[literal >> 1] or levels[literal >> 1] == 0:
                continue
            marks[literal >> 1] = layout.SEEN
            self.nogood.involved.push(literal >> 1)
            reason = reasons[literal >> 1]
            if reason == layout.DECISION:
                self.nogood.literals.push(literal)
            elif reason == layout.EXHAUSTED:
                self.nogood.literals.push(literal)
                self.nogood.storable = False
            elif reason < 0 and ~reason & layout.KIND_MASK == layout.BY_LITERAL:
                self.pending.push(~reason >> layout.KIND_BITS)
            else:
                self.reasons.explain(literal ^ 1, reason, self.pending)
                if reason > 0:
                    self.store.use(reason)
        self.nogood.clear_marks()
