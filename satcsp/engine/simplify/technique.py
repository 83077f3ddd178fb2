"""What the techniques of inprocessing share: a budget, small steps, and a delay after failure.

The techniques form a chain, and in each round they take turns in that order. Each may spend a share
of the work that the search has done since its last turn, so a short run pays almost nothing. Some
*earn* more with each success. One that achieves nothing *rests*: it sits out some rounds, and more
of them after each further failure.
"""

from __future__ import annotations

from satcsp import native
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.state import State


class Technique:
    def __init__(self, state: State, editor: Editor, effort: float, allowance: float) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.counters = state.counters
        self.editor = editor
        self.effort = effort  # Its budget, as a share of the ticks of search.
        self.allowance = allowance  # Extra ticks on the first turn, for each word of the arena.
        self.last = True  # No technique follows it in the chain.
        self.due = self.running = False
        self.searched = self.limit = 0
        self.gains = 0  # What this turn has achieved, in the technique's own units.
        self.rest = self.resting = 0  # The rounds of its last rest, and how many of them are left.
        self.shortest_rest = 1
        self.longest_rest = 8

    def rest_long(self) -> None:
        """For a technique that looks for structure, which new clauses seldom bring."""
        self.shortest_rest = 7
        self.longest_rest = 1000

    def precede(self, following: Technique) -> None:
        self.following = following
        self.last = False

    def schedule(self) -> None:
        self.due = self.resting == 0
        self.resting = max(0, self.resting - 1)
        if not self.last:
            self.following.schedule()

    def work(self) -> int:
        """Do a short stretch of the round. Return False once the chain has nothing left."""
        if self.due:
            self.start()
        elif self.running:
            pause = min(self.limit, self.counters.ticks + 100000)
            more = 1
            while more and self.counters.ticks < pause and not self.trail.failed:
                self.counters.ticks = self.counters.ticks + 1
                more = self.step()
            if not more or self.counters.ticks >= self.limit:
                self.running = False
                self.end()
                longer = min(2 * self.rest + self.shortest_rest, self.longest_rest)
                self.rest = self.resting = 0 if self.gains else longer
        elif self.last:
            return False
        else:
            return self.following.work()
        return True

    def start(self) -> None:
        searched = self.counters.ticks - self.counters.side_ticks
        size = self.clauses.arena.size
        words = size + 3 * min(size, 200000)  # A small formula gets more in proportion.
        budget = self.effort * (searched - self.searched) + self.allowance * words
        self.searched = searched
        self.allowance = self.gains = 0
        self.due = False
        self.running = True
        self.begin()
        self.limit = self.counters.ticks + 10000 + native.floor(budget)

    def earn(self, ticks: int) -> None:
        """Lengthen this turn, in return for something achieved."""
        self.limit += ticks

    def stop(self) -> None:
        if self.running:
            self.end()
        self.due = self.running = False
        if not self.last:
            self.following.stop()

    def begin(self) -> None:
        """Get the clauses into the state that the technique needs, and list its candidates."""

    def step(self) -> int:
        """Deal with one candidate. Return False if there was none."""
        raise NotImplementedError

    def end(self) -> None:
        """Go back to the root. This may come after any step."""
