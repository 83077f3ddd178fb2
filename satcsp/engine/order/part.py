"""What variable orders and value orders do."""

from satcsp.engine.core import layout
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.state import State


class Order:
    def __init__(self, state: State) -> None:
        self.trail = state.trail
        self.variables = state.variables
        self.domains = state.domains
        self.assignment = state.assignment
        self.counters = state.counters
        self.chance = state.chance

    def prepare(self) -> None:
        """Called at the root before a search, when variables may be new."""

    def conflict(self) -> None:
        """Told when a conflict has been analysed, before anything is undone."""

    def undo(self, level: int) -> None:
        """Told just before the trail goes back to `level`."""

    def renumber(self, change: Renumbering) -> None:
        """Told that the variables of a formula have new numbers, if the order allows that."""


class VariableOrder(Order):
    def choose(self) -> int:
        """An open variable, or 0 if there is none."""
        raise NotImplementedError

    def restart_level(self, lowest: int) -> int:
        """Told of a restart. Return the level to go back to, which is at least `lowest`."""
        return lowest

    def revive(self, variable: int) -> None:
        """Told when an eliminated variable is open again."""

    def wins_tie(self, tied: int) -> bool:
        """Whether the latest of `tied` equally good variables replaces the best so far.

        The first one wins until restarts begin. After that all are equally likely, or each run
        would repeat the last (Gomes, Selman and Kautz 1998).
        """
        return self.counters.restarts > 0 and self.chance.below(tied) == 0


class ValueOrder(Order):
    """This base class tries values in input order."""

    def enter(self, variable: int) -> None:
        """Told when the search comes to a variable from above."""

    def choose(self, variable: int) -> int:
        """A live value, or -1 if there is none."""
        return self.domains.next_live(variable, 0)

    def rephasing(self) -> int:
        return False

    def rephase(self) -> int:
        """Change the preferred values. Return OK, or PAUSED to be asked again."""
        return layout.OK
