"""Variable move-to-front (Ryan 2004; Biere and Fröhlich 2015).

The variables of each conflict go to the front of a queue, keeping their order among themselves.
Invariant: stamps rise toward the front, and every variable in front of `cursor` is closed.
"""

from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.core.sorting import Sorter
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.order.part import VariableOrder
from satcsp.engine.state import State
from satcsp.native import Ints


class MoveToFront(VariableOrder):
    def __init__(self, state: State, nogood: Nogood) -> None:
        VariableOrder.__init__(self, state)
        self.nogood = nogood
        self.older = Ints(1)  # All by variable. Variable 0 is the back of the queue.
        self.newer = Ints(1)
        self.stamps = Ints(1)
        self.front = self.cursor = self.clock = 0
        self.sorter = Sorter()
        self.bumped = Ints()

    def prepare(self) -> None:
        first_new = self.stamps.size
        self.older.resize(self.variables.count + 1)
        self.newer.resize(self.variables.count + 1)
        self.stamps.resize(self.variables.count + 1)
        for variable in range(first_new, self.stamps.size):
            self.append(variable)
            self.cursor = variable

    def revive(self, variable: int) -> None:
        self.cursor = self.front

    def append(self, variable: int) -> None:
        self.older.data[variable] = self.front
        self.newer.data[self.front] = variable
        self.front = variable
        self.clock += 1
        self.stamps.data[variable] = self.clock

    def move_to_front(self, variable: int) -> None:
        if variable != self.front:
            self.newer.data[self.older.data[variable]] = self.newer.data[variable]
            self.older.data[self.newer.data[variable]] = self.older.data[variable]
            self.append(variable)

    def choose(self) -> int:
        variable = self.cursor
        while variable and not self.assignment.is_open(variable):
            variable = self.older.data[variable]
        self.cursor = variable
        return variable

    def conflict(self) -> None:
        if self.clock > 2000000000:
            self.restamp()
        for index in range(self.nogood.involved.size):
            variable = self.variables.owners.data[self.nogood.involved.data[index]]
            self.sorter.add(self.stamps.data[variable], variable)
        self.sorter.sort_into(self.bumped)
        for index in range(self.bumped.size):
            self.move_to_front(self.bumped.data[index])
        if self.assignment.any_open(self.bumped):  # One that has only lost values is still open.
            self.cursor = self.front

    def restamp(self) -> None:
        self.clock = variable = 0
        while variable != self.front:
            variable = self.newer.data[variable]
            self.clock += 1
            self.stamps.data[variable] = self.clock

    def undo(self, level: int) -> None:
        owners = self.variables.owners.data
        literals = self.trail.literals.data
        stamps = self.stamps.data
        cursor = self.cursor
        newest = stamps[cursor]
        for position in range(self.trail.starts.data[level + 1], self.trail.literals.size):
            variable = owners[literals[position] >> 1]
            if stamps[variable] > newest:
                cursor = variable
                newest = stamps[variable]
        # Deciding a literal that was true already has put nothing on the trail.
        for undone in range(level + 1, self.trail.level + 1):
            variable = owners[self.trail.decisions.data[undone] >> 1]
            if stamps[variable] > newest:
                cursor = variable
                newest = stamps[variable]
        self.cursor = cursor

    def restart_level(self, lowest: int) -> int:
        """Keep the decisions that would be made again (van der Tak, Ramos and Heule 2011)."""
        next_stamp = self.stamps.data[self.choose()]
        level = lowest
        while level < self.trail.level:
            decided = self.variables.owners.data[self.trail.decisions.data[level + 1] >> 1]
            if self.stamps.data[decided] <= next_stamp:
                break
            level += 1
        return level

    def renumber(self, change: Renumbering) -> None:
        change.rename_variables(self.older)
        change.rename_variables(self.newer)
        change.move_ints(self.older)
        change.move_ints(self.newer)
        change.move_ints(self.stamps)
        self.front = change.targets.data[self.front]
        self.cursor = self.front
