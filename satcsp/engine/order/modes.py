"""Focused and stable search in turn (Oh 2015; Biere and Fleury 2020).

Rapid restarts find short refutations, and rare ones find solutions. Nobody knows beforehand which
is needed, so they take turns.
"""

from satcsp import native
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.order.part import VariableOrder
from satcsp.engine.order.restarts import GlueRestarts, Luby, Restarts
from satcsp.engine.order.vmtf import MoveToFront
from satcsp.engine.order.vsids import Vsids
from satcsp.engine.state import State
from satcsp.native import Floats, Ints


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
                self.limit = ticks + (ticks - self.started) * 2 // 2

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


class AlternatingOrder(VariableOrder):
    """Activity suits most formulas, but some are hopeless without turns of move-to-front."""

    def __init__(self, state: State, nogood: Nogood, mode: Mode) -> None:
        VariableOrder.__init__(self, state)
        self.mode = mode
        self.nogood = nogood
        self.glues = Floats(2)
        self.samples = Ints(2)
        self.round = 0
        self.queues = True
        self.by_activity = False
        self.switched = False  # The decisions on the trail came from the other order.
        self.queue = MoveToFront(state, nogood)
        self.activity = Vsids(state, nogood)

    def prepare(self) -> None:
        self.queue.prepare()
        self.activity.prepare()

    def revive(self, variable: int) -> None:
        self.queue.revive(variable)
        self.activity.revive(variable)

    def expose_activities(self) -> None:
        self.activity.expose_activities()

    def activity_of(self, variable: int) -> float:
        return self.activity.activity_of(variable)

    def set_activities(self, activities: dict[int, float]) -> None:
        """The queue follows suit, so that the most active variable is next in either turn."""
        self.prepare()
        self.activity.set_activities(activities)
        for variable in sorted(activities, key=activities.__getitem__):
            if activities[variable] > 0:
                self.queue.move_to_front(variable)
        self.queue.revive(0)

    def start_with(self, variables: Ints) -> None:
        """Forget all activity, and choose these variables first, from the last of them back."""
        self.prepare()
        self.activity.increment = 1.0
        heap = self.activity.heap
        heap.scores.zero()  # With all scores equal, the heap is in order as it stands.
        for index in range(variables.size):
            heap.set_score(variables.data[index], (index + 1.0) / variables.size)
            self.queue.move_to_front(variables.data[index])
        self.queue.revive(0)

    def choose(self) -> int:
        return self.activity.choose() if self.by_activity else self.queue.choose()

    def conflict(self) -> None:
        self.mode.update()
        if not self.mode.stable:
            self.note_glue()
        if self.by_activity != self.wants_activity():
            self.by_activity = not self.by_activity
            self.switched = True
            # The order that takes over has not been told of any undo during its rest.
            for variable in range(1, self.variables.count + 1):
                if self.assignment.is_open(variable):
                    self.revive(variable)
            self.queue.revive(0)
        if self.by_activity or self.activity.exposed:
            self.activity.conflict()
        if not self.by_activity:
            self.queue.conflict()

    def note_glue(self) -> None:
        """Each order has a moving average of the logarithm of the glue, in focused mode."""
        self.samples.data[self.by_activity] = min(self.samples.data[self.by_activity] + 1, 3000)
        change = native.log10(max(1, self.nogood.glue())) - self.glues.data[self.by_activity]
        self.glues.data[self.by_activity] = self.glues.data[self.by_activity] + change / self.samples.data[self.by_activity]

    def wants_activity(self) -> bool:
        if self.round != self.mode.rounds:
            self.round = self.mode.rounds
            leads = self.glues.data[1] - self.glues.data[0] > 0.07
            self.queues = self.round % 4 != 2 if leads else self.round % 3 == 1
        return self.mode.stable or not self.queues

    def undo(self, level: int) -> None:
        if self.by_activity:
            self.activity.undo(level)
        else:
            self.queue.undo(level)

    def restart_level(self, lowest: int) -> int:
        if self.switched:
            self.switched = False
            return lowest
        if self.by_activity:
            return self.activity.restart_level(lowest)
        return self.queue.restart_level(lowest)

    def renumber(self, change: Renumbering) -> None:
        self.queue.renumber(change)
        self.activity.renumber(change)
