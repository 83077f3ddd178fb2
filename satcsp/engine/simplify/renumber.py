"""Renumbers the variables, so that those still in the search lie side by side (Biere 2017).

Simplification often leaves a tenth of them. Scattered among the rest, each would take up a cache
line of its own in every array. The others are not dropped but moved to the end: a model needs their
values, and a later call may need them back.

Invariant: nothing outside the engine holds one of its numbers while they change. So this waits for
a search without assumptions, a projection, a user's observer, or another engine beside it.
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.order.brancher import Brancher
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.eliminated import Eliminated
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.state import State


class Renumberer(Technique):
    def __init__(
        self, state: State, editor: Editor, eliminated: Eliminated, brancher: Brancher
    ) -> None:
        Technique.__init__(self, state, editor, 0.0, 0.0)
        self.longest_rest = 0
        self.numbering = state.numbering
        self.observer = state.observer
        self.eliminated = eliminated
        self.brancher = brancher
        self.renumbering = Renumbering()
        self.front = 0  # How many variables the last renumbering put in front.
        self.atoms = 1  # How many atoms there were then.

    def step(self) -> int:
        if self.is_private() and self.is_sparse():
            self.editor.unwatch()
            if not self.trail.failed:
                self.editor.store.compact()  # The proof must delete garbage by its old numbers.
                self.choose_numbers()
                self.apply()
                self.renumbering.release()
        return False

    def is_private(self) -> bool:
        if self.trail.assumed_levels or self.brancher.projecting or not self.observer.can_follow():
            return False
        return self.editor.store.shared_glue == 0

    def is_sparse(self) -> bool:
        """Whether a fifth of the variables in front, and of those added since, have left."""
        active = 0
        for atom in range(1, self.trail.atoms):
            active += self.trail.values.data[2 * atom] == 0
        self.counters.ticks = self.counters.ticks + (self.trail.atoms >> 5)
        gaps = self.front + self.trail.atoms - self.atoms - active
        return 4 * gaps > active

    def choose_numbers(self) -> None:
        """Both kinds of variable keep their order."""
        self.renumbering.targets.resize(self.trail.atoms)
        targets = self.renumbering.targets.data
        taken = 0
        for atom in range(1, self.trail.atoms):
            if self.trail.values.data[2 * atom] == 0:
                taken += 1
                targets[atom] = taken
        self.front = taken
        self.atoms = self.trail.atoms
        for atom in range(1, self.trail.atoms):
            if self.trail.values.data[2 * atom] != 0:
                taken += 1
                targets[atom] = taken

    def apply(self) -> None:
        self.brancher.prepare()
        clause = self.clauses.first_live()
        while clause != clause_layout.NO_CLAUSE:
            start, end = clause_layout.start(clause), self.clauses.after(clause)
            self.renumbering.rename_literals(self.clauses.arena, start, end)
            clause = self.clauses.next_live(clause)
        self.trail.renumber(self.renumbering)
        self.numbering.renumber(self.renumbering)
        self.eliminated.renumber(self.renumbering)
        self.editor.renumber(self.renumbering)
        self.brancher.variables.renumber(self.renumbering)
        self.brancher.values.renumber(self.renumbering)
        self.observer.follow(self.renumbering.targets)
        self.counters.ticks = self.counters.ticks + (self.clauses.arena.size >> 3) + self.atoms
