"""Focused and stable search in turn (Oh 2015; Biere and Fleury 2020).

Rapid restarts find short refutations, and rare ones find solutions. Nobody knows beforehand which
is needed, so they take turns.
"""

from satcsp import native
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.order.restarts import GlueRestarts, Luby, Restarts
from satcsp.engine.state import State


class Mode:
    def __init__(self, state: State, interval: int) -> None:
        self.counters = state.counters
        self.interval = interval
        self.stable = self.pinned = False
        self.rounds = 1
        self.started = 0  # In ticks of search.
        self.limit = interval  # In conflicts while focused, and in ticks while stable.

    def pin(self, stable: bool) -> None:
        """Stay in one mode, because another engine has the other."""
        self.stable = stable
        self.pinned = True

    def update(self) -> None:
        ticks = self.counters.ticks - self.counters.side_ticks
        if self.stable and ticks > self.limit and not self.pinned:
            self.stable = False
            self.begin_round(ticks)
        elif not self.stable and self.counters.conflicts >= self.limit:
            if self.pinned:
                self.begin_round(ticks)
            else:
                self.stable = True
                self.limit = ticks + (ticks - self.started)

    def begin_round(self, ticks: int) -> None:
        self.started = ticks
        self.rounds += 1
        growth = native.log10(self.rounds + 9)
        conflicts = self.interval * self.rounds * growth * growth * growth * growth
        self.limit = self.counters.conflicts + native.floor(conflicts)


class AlternatingRestarts(Restarts):
    def __init__(self, state: State, nogood: Nogood, mode: Mode) -> None:
        Restarts.__init__(self, state)
        self.mode = mode
        self.stable = False
        self.rapid = GlueRestarts(state, nogood)
        self.rare = Luby(state, 1024)

    def conflict(self) -> None:
        self.mode.update()
        if not self.stable:
            self.rapid.conflict()

    def wanted(self, conflicts: int) -> int:
        if self.stable != self.mode.stable:
            return conflicts >= self.rapid.least_interval
        return self.rare.wanted(conflicts) if self.stable else self.rapid.wanted(conflicts)

    def restarted(self) -> None:
        Restarts.restarted(self)
        self.rapid.restarted()
        if self.stable != self.mode.stable:
            self.stable = self.mode.stable
            self.rare.round = self.rare.factor = 1
        elif self.stable:
            self.rare.restarted()
