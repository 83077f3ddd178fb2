"""The last value first, or phase saving (Frost and Dechter 1994; Pipatsrisawat and Darwiche 2007).

A jump or a restart then keeps the solutions of the parts that had nothing to do with it.
"""

from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.order.part import ValueOrder
from satcsp.engine.state import State
from satcsp.native import Ints


class SavedValue(ValueOrder):
    def __init__(self, state: State) -> None:
        ValueOrder.__init__(self, state)
        self.saved = Ints()  # By variable.
        self.initial = 0  # The value that a new variable tries first.
        self.insists = False  # A preferred value comes first always, not just until one is saved.
        self.forced = Ints()  # By variable: 1 more than such a value, or 0.

    def prepare(self) -> None:
        first_new = self.saved.size
        self.saved.resize(self.variables.count + 1)
        for variable in range(first_new, self.saved.size):
            self.saved.data[variable] = self.initial

    def prefer(self, variable: int, value: int) -> None:
        self.prepare()
        self.saved.data[variable] = value
        if self.insists:
            self.forced.resize(self.saved.size)
            self.forced.data[variable] = value + 1

    def choose(self, variable: int) -> int:
        value = self.saved.data[variable]
        if variable < self.forced.size and self.forced.data[variable]:
            value = self.forced.data[variable] - 1
        if self.domains.sizes.data[variable] and self.domains.has(variable, value):
            return value
        return self.domains.next_live(variable, 0)

    def undo(self, level: int) -> None:
        self.variables.copy_values(
            self.saved, self.trail.starts.data[level + 1], self.trail.literals.size
        )

    def renumber(self, change: Renumbering) -> None:
        change.move_ints(self.saved)
        if self.forced.size:
            change.move_ints(self.forced)
