"""Activity and move-to-front in turn (after Oh 2015).

Activity suits most formulas, and has all of stable mode. But some formulas are hopeless without
move-to-front, which therefore has every third round of focused mode. If its nogoods there have a
clearly lower glue than activity's, it has three rounds in four.
"""

from satcsp import native
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.order.modes import Mode
from satcsp.engine.order.part import VariableOrder
from satcsp.engine.order.vmtf import MoveToFront
from satcsp.engine.order.vsids import Vsids
from satcsp.engine.state import State
from satcsp.native import Ints

CLEAR_LEAD = 0.07  # In the logarithm of the glue: about a sixth.
MOST_SAMPLES = 3000


class RecentGlue:
    """A moving average of the logarithm, which a few very bad nogoods do not sway."""

    def __init__(self) -> None:
        self.mean = 0.0
        self.samples = 0

    def add(self, glue: int) -> None:
        self.samples = min(self.samples + 1, MOST_SAMPLES)
        self.mean += (native.log10(max(1, glue)) - self.mean) / self.samples


class AlternatingOrder(VariableOrder):
    def __init__(self, state: State, nogood: Nogood, mode: Mode) -> None:
        VariableOrder.__init__(self, state)
        self.mode = mode
        self.nogood = nogood
        self.queue_glue = RecentGlue()  # In focused mode, like the next.
        self.activity_glue = RecentGlue()
        self.round = 0
        self.is_queues_round = True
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
        if not self.mode.stable and self.by_activity:
            self.activity_glue.add(self.nogood.glue())
        elif not self.mode.stable:
            self.queue_glue.add(self.nogood.glue())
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

    def wants_activity(self) -> bool:
        if self.round != self.mode.rounds:
            self.round = self.mode.rounds
            queue_leads = self.activity_glue.mean - self.queue_glue.mean > CLEAR_LEAD
            self.is_queues_round = self.round % 4 != 2 if queue_leads else self.round % 3 == 1
        return self.mode.stable or not self.is_queues_round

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
