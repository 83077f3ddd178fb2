"""Focused and stable search in turn (Oh 2015; Biere and Fleury 2020).

Rapid restarts and a move-to-front order find short refutations; rare restarts and slowly fading
activity find solutions. Nobody knows beforehand which is needed, so they take turns.
"""

from satcsp import native
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.order.part import VariableOrder
from satcsp.engine.order.restarts import GlueRestarts, Luby, Restarts
from satcsp.engine.order.vmtf import MoveToFront
from satcsp.engine.order.vsids import Vsids
from satcsp.engine.state import State


class Mode:
    def __init__(self, state: State, interval: int) -> None:
        self.counters = state.counters
        self.interval = interval
        self.stable = False
        self.rounds = 1
        self.started = 0  # In ticks of search.
        self.limit = interval  # In conflicts while focused, and in ticks while stable.

    def pin(self, stable: bool) -> None:
        """Stay in one mode, because another engine has the other."""
        self.stable = stable
        self.limit = native.wide(1) << 62

    def update(self) -> None:
        ticks = self.counters.ticks - self.counters.side_ticks
        if not self.stable and self.counters.conflicts >= self.limit:
            self.stable = True
            self.limit = ticks + (ticks - self.started) * 3 // 2
        elif self.stable and ticks > self.limit:
            self.stable = False
            self.started = ticks
            self.rounds += 1
            growth = native.log10(self.rounds + 9)
            gap = self.interval * self.rounds * growth * growth * growth * growth
            self.limit = self.counters.conflicts + native.floor(gap)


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

    def wanted(self, gap: int) -> int:
        if self.stable != self.mode.stable:
            return True
        return self.rare.wanted(gap) if self.stable else self.rapid.wanted(gap)

    def restarted(self) -> None:
        Restarts.restarted(self)
        if self.stable != self.mode.stable:
            self.stable = self.mode.stable
            self.rare.round = self.rare.factor = 1
        elif self.stable:
            self.rare.restarted()


class AlternatingOrder(VariableOrder):
    def __init__(self, state: State, nogood: Nogood, mode: Mode) -> None:
        VariableOrder.__init__(self, state)
        self.mode = mode
        self.stable = False
        self.switched = False  # The decisions on the trail came from the other order.
        self.queue = MoveToFront(state, nogood)
        self.activity = Vsids(state, nogood)

    def prepare(self) -> None:
        self.queue.prepare()
        self.activity.prepare()

    def revive(self, variable: int) -> None:
        self.queue.revive(variable)
        self.activity.revive(variable)

    def choose(self) -> int:
        return self.activity.choose() if self.stable else self.queue.choose()

    def conflict(self) -> None:
        self.mode.update()
        if self.stable != self.mode.stable:  # The resting order has missed every undo.
            self.stable = self.mode.stable
            self.switched = True
            for variable in range(1, self.domains.count + 1):
                if self.domains.is_open(variable):
                    self.revive(variable)
            self.queue.revive(0)
        if self.stable:
            self.activity.conflict()
        else:
            self.queue.conflict()

    def undo(self, level: int) -> None:
        if self.stable:
            self.activity.undo(level)
        else:
            self.queue.undo(level)

    def restart_level(self, floor: int) -> int:
        if self.switched or self.stable:
            self.switched = False
            return floor
        return self.queue.restart_level(floor)
