"""Target phases and rephasing (Biere and Fleury 2020).

In stable mode a variable first tries its value in the longest assignment yet reached without a
conflict. Now and then all preferred values are reset, in turn to the best such assignment, to
what a local search makes of them, and to the last or the first value.
"""

from satcsp import native
from satcsp.engine.core import layout
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.order.modes import Mode
from satcsp.engine.order.saved import SavedValue
from satcsp.engine.order.walk import Walk
from satcsp.engine.state import State
from satcsp.native import Ints


class TargetValue(SavedValue):
    def __init__(self, state: State, mode: Mode, interval: int, walks: bool) -> None:
        SavedValue.__init__(self, state)
        self.mode = mode
        self.walk = Walk(state, self.saved)
        self.walks = walks
        self.target = Ints()  # Both by variable; -1 for no value yet.
        self.best = Ints()
        self.target_size = self.best_size = 0
        self.interval = interval
        self.rephases = 0
        self.next_rephase = interval

    def prepare(self) -> None:
        SavedValue.prepare(self)
        self.walk.stop()
        while self.target.size < self.saved.size:
            self.target.push(-1)
            self.best.push(-1)

    def prefer(self, variable: int, value: int) -> None:
        SavedValue.prefer(self, variable, value)
        self.target.data[variable] = value

    def choose(self, variable: int) -> int:
        value = self.target.data[variable]
        if variable < self.forced.size and self.forced.data[variable]:
            value = -1
        if self.mode.stable and value >= 0 and self.domains.has(variable, value):
            return value
        return SavedValue.choose(self, variable)

    def conflict(self) -> None:
        self.mode.update()
        consistent = self.trail.starts.data[self.trail.level]
        if self.mode.stable and consistent > self.target_size:
            self.target_size = consistent
            self.variables.copy_values(self.target, self.trail.starts.data[1], consistent)
        if self.mode.stable and consistent > self.best_size:
            self.best_size = consistent
            self.variables.copy_values(self.best, self.trail.starts.data[1], consistent)

    def rephasing(self) -> int:
        return self.mode.stable and self.counters.conflicts >= self.next_rephase

    def rephase(self) -> int:
        turn = self.rephases % 6
        if turn % 3 == 1 and self.walks and self.walk.advance() == layout.PAUSED:
            return layout.PAUSED
        for variable in range(1, self.saved.size):
            if turn % 3 == 0 and self.best.data[variable] >= 0:
                self.saved.data[variable] = self.best.data[variable]
            elif turn % 3 == 2:
                last = max(0, self.variables.widths.data[variable] - 1)
                self.saved.data[variable] = last if turn == 2 else 0
            self.target.data[variable] = -1
        self.target_size = 0
        if turn % 3 == 0:
            self.best_size = 0
        self.rephases += 1
        growth = native.log10(self.rephases + 9)
        conflicts = native.floor(self.interval * self.rephases * growth * growth * growth)
        self.next_rephase = self.counters.conflicts + conflicts
        return layout.OK

    def renumber(self, change: Renumbering) -> None:
        SavedValue.renumber(self, change)
        change.move_ints(self.target)
        change.move_ints(self.best)
