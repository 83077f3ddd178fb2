"""Bounded variable addition (Manthey, Heule and Biere 2012).

Suppose that each of m literals, the *factors*, forms a clause with each of n partial clauses, the
*rests*. Then a new variable replaces those m × n clauses by m + n. This shortens pairwise
at-most-one constraints, and lets nogoods speak of groups of literals. A *match* is three integers:
a factor, the number of a rest, and the clause that they form.

Invariant: the models are the same but for the new variables, which are not fixed by the others.
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.core import layout
from satcsp.engine.order.brancher import Brancher
from satcsp.engine.order.heap import Heap
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.eliminated import Eliminated
from satcsp.engine.simplify.occurrences import Occurrences
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.state import State
from satcsp.native import Ints

LONGEST_CLAUSE = 5
MOST_OCCURRENCES = 500  # Of the literal through which a clause's matches are found.
LEAST_SAVING = 4  # In clauses.
TICKS_PER_SAVING = 300  # Each clause saved lengthens the turn by this much.


class Factoring(Technique):
    def __init__(
        self, state: State, editor: Editor, eliminated: Eliminated, brancher: Brancher
    ) -> None:
        Technique.__init__(self, state, editor, 0.05, 1.0)
        self.rest_long()
        self.eliminated = eliminated
        self.brancher = brancher
        self.numbering = state.numbering
        self.occurrences = Occurrences(state, editor)
        self.heap = Heap()
        self.matches = Ints()
        self.factors = Ints()
        self.depths = Ints()  # By rest: how many of `factors` it goes with, while that is all.
        self.tallies = Ints()  # By literal.

    def begin(self) -> None:
        self.occurrences.build()
        self.fit()
        for literal in range(2, 2 * self.trail.atoms):
            if not self.editor.factored.data[literal]:
                self.reschedule(literal)

    def fit(self) -> None:
        self.occurrences.fit()
        self.editor.fit()
        self.eliminated.fit()
        self.heap.resize(2 * self.trail.atoms)
        self.tallies.resize(2 * self.trail.atoms)
        self.editor.factored.resize(2 * self.trail.atoms)

    def reschedule(self, literal: int) -> None:
        if self.occurrences.counts.data[literal] > 2:
            # Breaking ties by number gives similar constraints similar groups.
            self.heap.set_score(literal, self.occurrences.counts.data[literal] + 1.0 / literal)
            self.heap.insert(literal)

    def step(self) -> int:
        if self.heap.members.size == 1:
            self.editor.factored.zero()
            return False
        literal = self.heap.pop()
        self.editor.factored.data[literal] = 1
        self.list_matches(literal)
        saving = self.grow()
        if saving >= LEAST_SAVING and self.numbering.has_room():
            self.earn(saving * TICKS_PER_SAVING)
            self.rewrite(literal)
            self.gains += 1
            while self.occurrences.changed.size:
                atom = self.occurrences.changed.pop()
                self.reschedule(2 * atom)
                self.reschedule(2 * atom + 1)
        return True

    def end(self) -> None:
        self.occurrences.release()
        self.matches.release()
        self.heap.release()
        self.tallies.release()

    def list_matches(self, literal: int) -> None:
        self.occurrences.flush(literal)
        self.matches.size = self.depths.size = self.factors.size = 0
        self.factors.push(literal)
        row = self.occurrences.lists.row(literal)
        for index in range(0, row.size, 2):
            clause = row.data[index]
            size = clause_layout.size(self.clauses.arena.data, clause)
            self.depths.push(size <= LONGEST_CLAUSE and self.matches.size < 3000000)
            if self.depths.data[index >> 1]:
                self.match(clause, literal, index >> 1)

    def match(self, clause: int, literal: int, number: int) -> None:
        """List the clauses that differ from this one only in `literal`."""
        arena = self.clauses.arena.data
        marks = self.occurrences.marks.data
        counts = self.occurrences.counts.data
        size = clause_layout.size(arena, clause)
        signature = self.occurrences.signature(clause, literal)
        rarest = 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            if arena[index] != literal:
                marks[arena[index]] = 1
                if rarest == 0 or counts[arena[index]] < counts[rarest]:
                    rarest = arena[index]
        if not 1 < counts[rarest] <= MOST_OCCURRENCES:
            rarest = layout.TRUE  # It is in no clause.
        self.occurrences.flush(rarest)
        row = self.occurrences.lists.row(rarest)
        first = self.matches.size
        visits = 0
        for index in range(0, row.size, 2):
            other = row.data[index]
            if signature & ~row.data[index + 1]:
                continue
            visits += 1
            if clause_layout.size(arena, other) != size:
                continue
            factor = unmarked = 0
            for at in range(clause_layout.start(other), clause_layout.end(arena, other)):
                if not marks[arena[at]]:
                    factor = arena[at]
                    unmarked += 1
            if unmarked == 1 and factor >> 1 != literal >> 1 and not self.tallies.data[factor]:
                self.tallies.data[factor] = 1  # A repeated clause counts once.
                self.matches.push(factor)
                self.matches.push(number)
                self.matches.push(other)
        for index in range(first, self.matches.size, 3):
            self.tallies.data[self.matches.data[index]] = 0
        self.occurrences.mark(clause, 0)
        self.counters.ticks = self.counters.ticks + 2 + visits + (row.size >> 4)

    def grow(self) -> int:
        """Take the factor that keeps most rests, while that saves more. Return the saving."""
        matches = self.matches.data
        depths = self.depths.data
        tallies = self.tallies.data
        chosen = 0  # The matches of the factors taken come first.
        saving = 0
        while True:
            best = 0
            for index in range(chosen, self.matches.size, 3):
                tallies[matches[index]] += 1
                if tallies[matches[index]] + (matches[index] < best) > tallies[best]:
                    best = matches[index]
            rests = tallies[best]
            for index in range(chosen, self.matches.size, 3):
                tallies[matches[index]] = 0
            self.counters.ticks = self.counters.ticks + 1 + ((self.matches.size - chosen) >> 3)
            taken = self.factors.size
            if (taken + 1) * rests - (taken + 1) - rests <= (saving if taken > 1 else -1):
                self.matches.size = chosen
                return saving
            saving = (taken + 1) * rests - (taken + 1) - rests
            self.factors.push(best)
            for index in range(chosen, self.matches.size, 3):
                if matches[index] == best:
                    depths[matches[index + 1]] += 1
                    for field in range(3):
                        swapped = matches[chosen + field]
                        matches[chosen + field] = matches[index + field]
                        matches[index + field] = swapped
                    chosen += 3
            kept = chosen
            for index in range(chosen, self.matches.size, 3):
                if depths[matches[index + 1]] > taken:
                    for field in range(3):
                        matches[kept + field] = matches[index + field]
                    kept += 3
            self.matches.size = kept

    def rewrite(self, literal: int) -> None:
        """The new variable comes first in each new clause, as the proof's RAT rule needs."""
        fresh = self.numbering.add_auxiliary()
        self.fit()
        self.eliminated.need(fresh >> 1)
        self.brancher.prepare()
        for index in range(self.factors.size):
            self.editor.literals.size = 0
            self.editor.literals.push(fresh)
            self.editor.literals.push(self.factors.data[index])
            self.occurrences.add()
        row = self.occurrences.lists.row(literal)
        for number in range(self.depths.size):
            if self.depths.data[number] == self.factors.size:
                self.editor.load(row.data[2 * number], literal)
                self.editor.literals.push(self.editor.literals.data[0])
                self.editor.literals.data[0] = fresh ^ 1
                self.occurrences.add()
                self.occurrences.remove(row.data[2 * number])
        for index in range(0, self.matches.size, 3):
            clause = self.matches.data[index + 2]
            if self.depths.data[self.matches.data[index + 1]] == self.factors.size:
                if self.clauses.is_input(clause):
                    self.occurrences.remove(clause)
        self.occurrences.added.size = 0
