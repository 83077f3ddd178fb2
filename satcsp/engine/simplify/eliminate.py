"""Bounded variable elimination (Davis and Putnam 1960; Eén and Biere 2005), with subsumption.

A variable's clauses are replaced by their resolvents, if that adds at most `growth` clauses. If
some of them define it as a gate, only those need resolving with the rest. The cheapest variable
goes first, and each new clause subsumes what it can. The growth allowed rises whenever nothing
more can go (Nabeshima and others 2015).
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.order.heap import Heap
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.eliminated import Eliminated
from satcsp.engine.simplify.gates import Gates
from satcsp.engine.simplify.occurrences import Occurrences
from satcsp.engine.simplify.subsume import Subsumption
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.state import State
from satcsp.native import Ints

MOST_CLAUSES = 2000
LONGEST_RESOLVENT = 100
MOST_GROWTH = 16
MOST_GARBAGE = 0.4  # As a share of the arena.
CONFLICTS_PER_GROWTH = 30000  # A formula that grows early makes a short run longer.


class Elimination(Technique):
    def __init__(
        self, state: State, editor: Editor, eliminated: Eliminated, eliminates: bool, subsumes: bool
    ) -> None:
        Technique.__init__(self, state, editor, 0.1, 12.0)
        self.eliminated = eliminated
        self.eliminates = eliminates
        self.subsumes = subsumes
        self.occurrences = Occurrences(state, editor)
        self.subsumption = Subsumption(state, self.occurrences)
        self.gates = Gates(state, self.occurrences)
        self.heap = Heap()
        self.resolvents = Ints()  # Each closed by 0.
        self.growth = 0
        self.clause = self.first_new = 0  # The range of old clauses not yet tried as subsumers.
        self.subsuming_until = 0

    def begin(self) -> None:
        self.occurrences.build()
        self.clause = self.clauses.first_input()
        self.first_new = self.clauses.arena.size
        self.subsuming_until = 0
        self.heap.resize(self.trail.atoms)
        for atom in range(1, self.trail.atoms):
            self.reschedule(atom)

    def reschedule(self, atom: int) -> None:
        if self.eliminates and not self.editor.tried.data[atom] and self.eliminated.may_go(atom):
            positive = self.occurrences.counts.data[2 * atom] + 0.0
            negative = self.occurrences.counts.data[2 * atom + 1] + 0.0
            self.heap.set_score(atom, -(positive * negative + positive + negative))
            self.heap.insert(atom)

    def step(self) -> int:
        self.occurrences.propagate()
        if self.trail.failed:
            return False
        clause = self.next_subsumer()
        if clause:
            if self.subsumes and self.clauses.is_input(clause):
                self.subsumption.apply(clause)
            return True
        while self.occurrences.changed.size:
            self.reschedule(self.occurrences.changed.pop())
        if self.heap.members.size == 1:
            return False
        if self.clauses.garbage > 100000 + MOST_GARBAGE * self.clauses.arena.size:
            self.collect()
            return True
        self.gains += self.try_variable(self.heap.pop())
        return True

    def collect(self) -> None:
        """Most resolvents soon go in their turn, and as garbage they would double the arena."""
        self.occurrences.release()
        self.remove_learned()
        self.editor.store.compact()
        self.clause = clause_layout.NO_CLAUSE
        self.occurrences.connect_all()

    def next_subsumer(self) -> int:
        """New clauses always have their turn; old ones get a third of the budget."""
        if self.occurrences.added.size:
            return self.occurrences.added.pop()
        if self.subsuming_until == 0:
            self.subsuming_until = (2 * self.counters.ticks + self.limit) // 3
        while self.clause != clause_layout.NO_CLAUSE and self.clause < self.first_new:
            if self.counters.ticks >= self.subsuming_until:
                break
            clause = self.clause
            self.clause = self.clauses.next_input(clause)
            tried = clause_layout.has_flag(self.clauses.arena.data, clause, clause_layout.SUBSUMER)
            if not tried and self.clauses.is_input(clause):  # It may have been removed meanwhile.
                return clause
        return clause_layout.NO_CLAUSE

    def try_variable(self, atom: int) -> int:
        self.editor.tried.data[atom] = 1
        positive = self.occurrences.counts.data[2 * atom]
        negative = self.occurrences.counts.data[2 * atom + 1]
        if not self.eliminated.may_go(atom):
            return False
        if positive and negative and positive + negative > MOST_CLAUSES:
            return False
        self.occurrences.flush(2 * atom)
        self.occurrences.flush(2 * atom + 1)
        self.gates.find(atom, False)
        self.flip_gate_marks()
        cheap = self.resolve_all(2 * atom, positive + negative + self.growth)
        self.flip_gate_marks()
        if cheap:
            self.replace_clauses(atom)
        return cheap

    def flip_gate_marks(self) -> None:
        """Mark the gate's clauses, or clear the marks again."""
        arena = self.clauses.arena.data
        for index in range(self.gates.defining.size):
            clause_layout.flip_flag(arena, self.gates.defining.data[index], clause_layout.MARKED)

    def resolve_all(self, literal: int, most: int) -> int:
        """List the resolvents. Return False as soon as there are too many, or one is too long."""
        arena = self.clauses.arena.data
        firsts = self.occurrences.lists.row(literal)
        seconds = self.occurrences.lists.row(literal ^ 1)
        self.resolvents.size = 0
        for one in range(0, firsts.size, 2):
            first = firsts.data[one]
            first_in_gate = clause_layout.has_flag(arena, first, clause_layout.MARKED)
            self.occurrences.mark(first, 1)
            for two in range(0, seconds.size, 2):
                second = seconds.data[two]
                second_in_gate = clause_layout.has_flag(arena, second, clause_layout.MARKED)
                if self.gates.defining.size == 0 or first_in_gate != second_in_gate:
                    size = self.resolve(first, second, literal)
                    most = -1 if size > LONGEST_RESOLVENT else most - min(size, 1)
                    if most < 0:
                        break
            self.occurrences.mark(first, 0)
            if most < 0:
                return False
        return True

    def resolve(self, first: int, second: int, literal: int) -> int:
        """List one resolvent and return its size with the closing 0; or 0 for a tautology."""
        arena = self.clauses.arena.data
        marks = self.occurrences.marks.data
        start = self.resolvents.size
        self.counters.ticks = self.counters.ticks + 1
        for index in range(clause_layout.start(second), clause_layout.end(arena, second)):
            other = arena[index]
            if not marks[other ^ 1]:
                if not marks[other]:
                    self.resolvents.push(other)
            elif other != literal ^ 1:
                self.resolvents.size = start
                return 0
        for index in range(clause_layout.start(first), clause_layout.end(arena, first)):
            if arena[index] != literal:
                self.resolvents.push(arena[index])
        self.resolvents.push(0)
        self.counters.ticks = self.counters.ticks + ((self.resolvents.size - start) >> 3)
        return self.resolvents.size - start

    def replace_clauses(self, atom: int) -> None:
        self.editor.literals.size = 0
        for index in range(self.resolvents.size):
            if self.resolvents.data[index]:
                self.editor.literals.push(self.resolvents.data[index])
            else:
                self.occurrences.add()
                self.editor.literals.size = 0
        for literal in range(2 * atom, 2 * atom + 2):
            row = self.occurrences.lists.row(literal)
            for index in range(0, row.size, 2):
                clause = row.data[index]
                end = clause_layout.end(self.clauses.arena.data, clause)
                self.eliminated.save(literal, self.clauses.arena, clause_layout.start(clause), end)
                self.clauses.spare_in_proof(clause)
                self.occurrences.remove(clause)
        self.eliminated.take_out(atom)

    def remove_learned(self) -> None:
        """Remove the learned clauses that have an eliminated variable."""
        arena = self.clauses.arena.data
        clause = self.clauses.first_stored()
        while clause != clause_layout.NO_CLAUSE:
            for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
                if self.eliminated.is_gone(arena[index] >> 1):
                    self.editor.remove(clause)
                    break
            clause = self.clauses.next_stored(clause)

    def end(self) -> None:
        self.occurrences.release()
        if self.gains:
            self.remove_learned()
        may_grow = self.eliminates and self.counters.conflicts >= CONFLICTS_PER_GROWTH * self.growth
        if may_grow and self.heap.members.size == 1 and self.growth < MOST_GROWTH:
            self.growth = max(1, 2 * self.growth)
            self.editor.tried.zero()
            self.gains += 1  # There is something new to try, so no rest yet.
        self.heap.release()
        self.gates.partners.release()
