"""Saved values, with a local search beside them that may find a solution first.

A `TableWalk` gets a share of the work, in short stretches between conflicts. It touches nothing of
the search. Only if it satisfies every table do its values become the saved ones: the search then
starts over, and follows them to a solution unless some other constraint objects.

Invariant: until the walk succeeds, the search does exactly what it would do without it.
"""

from satcsp.engine.core import layout
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.order.progress import Progress
from satcsp.engine.order.saved import SavedValue
from satcsp.engine.order.table_walk import TableWalk
from satcsp.engine.state import State

STRETCH = 20000  # In ticks.
NEAR = 3  # A walk that has come down to this many violated tables may well succeed.
SHARE_WHEN_FAR = 0.025  # The walk's work, as a multiple of the search's.
SHARE_WHEN_NEAR = 0.05
LARGEST_SHARE = 2.0
SHARE_OF_FORECAST = 0.02  # Of all the work that the search is expected to need.


class WalkGuidedValue(SavedValue):
    def __init__(self, state: State, nogood: Nogood, seed: int) -> None:
        SavedValue.__init__(self, state)
        self.binary = state.binary
        self.nogood = nogood
        self.walk = TableWalk(state, seed)
        self.progress = Progress(state.trail)
        self.may_walk = False  # There are tables, and the walk has not satisfied them in this call.
        self.walking = False  # It has been set up.
        self.found = False  # It has values that the search has yet to take over.
        self.began = 0  # The ticks of search before this call.
        self.walked = 0  # The ticks of the walk in this call.
        self.unlearned_share = 0.0  # A moving average: the share of conflicts that teach nothing.

    def prepare(self) -> None:
        SavedValue.prepare(self)
        self.progress.begin()
        self.may_walk = self.binary.arcs.size > 0
        self.walking = self.found = False
        self.began = self.counters.ticks - self.counters.side_ticks
        self.walked = self.trail.atoms + self.binary.arcs.size  # What setting it up will take.

    def choose(self, variable: int) -> int:
        if self.domains.sizes.data[variable]:
            self.progress.decide(self.domains.sizes.data[variable])
        return SavedValue.choose(self, variable)

    def undo(self, level: int) -> None:
        SavedValue.undo(self, level)
        self.progress.undo(level)

    def conflict(self) -> None:
        self.progress.conflict()
        self.unlearned_share += (self.nogood.everything - self.unlearned_share) / 10000
        if self.may_walk and self.walked + STRETCH <= self.budget():
            self.walking = self.walking or self.walk.start(self.saved)
            self.found = self.walking and self.walk.advance(STRETCH)
            self.may_walk = self.walking and not self.found
            self.walked += STRETCH
            self.counters.ticks = self.counters.ticks + STRETCH
            self.counters.side_ticks = self.counters.side_ticks + STRETCH

    def budget(self) -> float:
        """The ticks that the walk may have had by now.

        Its share is small, unless plain backtracking has so far to go that a larger one hardly
        counts. There is no such forecast for a search that learns, since one nogood may end it.
        """
        searched = self.counters.ticks - self.counters.side_ticks - self.began
        if not self.walking or self.walk.fewest > NEAR:
            return SHARE_WHEN_FAR * searched
        if self.unlearned_share < 0.9:
            return SHARE_WHEN_NEAR * searched
        share = SHARE_OF_FORECAST / max(self.progress.closed, SHARE_OF_FORECAST / LARGEST_SHARE)
        return max(share, SHARE_WHEN_NEAR) * searched

    def rephasing(self) -> int:
        return self.found

    def rephase(self) -> int:
        for variable in range(1, self.saved.size):
            self.saved.data[variable] = self.walk.values.data[variable]
        self.found = False
        return layout.OK
