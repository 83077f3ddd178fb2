"""What the techniques of inprocessing share: a budget, small steps, and rest after failure.

Techniques form a chain, and each round runs down it. Each may spend a share of the work that the
search has done since its last turn, so a short run pays almost nothing, and runs repeat exactly.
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
        self.effort = effort
        self.allowance = allowance  # Extra ticks on the first turn, for each word of the arena.
        self.last = True
        self.due = self.running = False
        self.searched = self.limit = 0
        self.gains = 0  # What this turn has achieved, in the technique's own units.
        self.rest = self.resting = 0  # In rounds.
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
        else:
            return not self.last and self.following.work()
        return True

    def start(self) -> None:
        searched = self.counters.ticks - self.counters.side_ticks
        size = self.clauses.arena.size
        budget = self.effort * (searched - self.searched) + self.allowance * (
            size + 3 * min(size, 200000)
        )
        self.searched = searched
        self.allowance = self.gains = 0
        self.due = False
        self.running = True
        self.begin()
        self.limit = self.counters.ticks + 10000 + native.floor(budget)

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
