"""Activity ordering (Moskewicz and others 2001; Eén and Sörensson 2003).

Each variable in a conflict gains an increment that grows geometrically, so old conflicts fade.
"""

from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.lookback.nogood import Nogood
from satcsp.engine.order.scored import ScoredOrder
from satcsp.engine.state import State


class Vsids(ScoredOrder):
    def __init__(self, state: State, nogood: Nogood) -> None:
        ScoredOrder.__init__(self, state)
        self.nogood = nogood
        self.increment = 1.0
        self.decay = 0.95
        self.exposed = False  # A user reads the scores, so they hold nothing but activity.

    def prepare(self) -> None:
        first_new = self.heap.slots.size
        self.heap.resize(self.variables.count + 1)
        for variable in range(self.variables.count, first_new - 1, -1):
            self.heap.scores.data[variable] = 0.0 if self.exposed else 1.0 - 1.0 / variable
            self.heap.insert(variable)

    def expose_activities(self) -> None:
        self.exposed = True

    def activity_of(self, variable: int) -> float:
        return self.heap.scores.data[variable] if variable < self.heap.scores.size else 0.0

    def set_activities(self, activities: dict[int, float]) -> None:
        """Every variable that is not named drops to 0."""
        self.prepare()
        self.increment = 1.0
        for variable in range(1, self.heap.scores.size):
            self.heap.set_score(variable, activities.get(variable, 0.0))

    def conflict(self) -> None:
        scores = self.heap.scores.data
        for index in range(self.nogood.involved.size):
            variable = self.variables.owners.data[self.nogood.involved.data[index]]
            self.heap.set_score(variable, scores[variable] + self.increment)
        self.increment /= self.decay
        if self.increment > 1e150:
            for variable in range(self.heap.scores.size):
                scores[variable] *= 1e-150
            self.increment *= 1e-150

    def restart_level(self, lowest: int) -> int:
        """Keep the decisions that would be made again (van der Tak, Ramos and Heule 2011)."""
        scores = self.heap.scores.data
        next_score = scores[self.choose()]
        level = lowest
        while level < self.trail.level:
            decided = self.variables.owners.data[self.trail.decisions.data[level + 1] >> 1]
            if scores[decided] <= next_score:
                break
            level += 1
        return level

    def renumber(self, change: Renumbering) -> None:
        self.heap.renumber(change)
