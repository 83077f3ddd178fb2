"""What every look-ahead does."""

from satcsp.engine.state import State


class LookAhead:
    def __init__(self, state: State) -> None:
        self.trail = state.trail
        self.domains = state.domains
        self.counters = state.counters

    def prepare(self) -> None:
        """Called at the root before a search, when variables or constraints may be new."""

    def propagate(self) -> int:
        """Act on what is new on the trail. Return OK, CONFLICT or PAUSED."""
        raise NotImplementedError

    def screen(self, variable: int) -> int:
        """Try, count and refute the first live values, as far as all fail. Return how many."""
        return 0

    def dead_end(self, variable: int) -> None:
        """Told when the search is about to retreat from a variable."""

    def undo(self, level: int) -> None:
        self.domains.undo(level)

    def tried_variable(self) -> int:
        return self.domains.owners.data[self.trail.decisions.data[self.trail.level] >> 1]
