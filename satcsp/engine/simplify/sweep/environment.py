"""Sweeping on clauses (Biere, Fazekas, Fleury and Froleyks 2024), which needs no gates.

The *environment* of a variable is the clauses nearest to it. A prover solves those again and again.
Literals that have been equal in every solution so far form a class, led by the first of them or by
the constant TRUE. The prover then either tells a follower from its leader, which splits classes,
or shows that the two are equal. Each turn goes on where the last stopped.

Invariant: what holds in an environment holds in the formula, whose clauses they are.
"""

from __future__ import annotations

from satcsp import native
from satcsp.engine.clauses import clause_layout
from satcsp.engine.core import layout
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.occurrences import Occurrences
from satcsp.engine.simplify.sweep.prover import Prover
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.state import State
from satcsp.native import Bytes, Ints

FIRST_SIZE = 512  # Of an environment, in variables. It doubles whenever all have had their turn.
LARGEST_SIZE = 4096
CLAUSES_PER_VARIABLE = 6
LONGEST_INPUT = 30
LONGEST_LEARNED = 3
TICKS_PER_MERGE = 10000

# What this turn has done with an atom.
COVERED = 1  # It has been in the inner third of an environment, so it need not be a centre.
MERGED = 2


class EnvironmentSweeping(Technique):
    def __init__(self, state: State, editor: Editor, prover: Prover) -> None:
        Technique.__init__(self, state, editor, 0.08, 0.0)
        # It pays in long runs, and after elimination, when an environment reaches further.
        self.resting = 4
        self.chance = state.chance
        self.prover = prover
        self.occurrences = Occurrences(state, editor)
        self.marks = Bytes()  # By atom, like the next.
        self.variables = Ints()  # Its variable in the prover, or 0.
        self.centre = self.left = 0  # The last centre, and how many atoms this turn may still try.
        self.taken = Ints()  # The clauses of the environment. They are MARKED.
        self.atoms = Ints(1)  # By the prover's variable, like the next three.
        self.leaders = Ints()  # The literal that it has been equal to, or its own.
        self.values = Bytes()  # In the last solution.
        self.successors = Ints()  # The literal that leads those who leave its class, or -1.
        self.size = FIRST_SIZE
        self.follower = 0  # The next variable to test.

    def begin(self) -> None:
        self.occurrences.build()
        clause = self.clauses.first_stored()
        while clause != clause_layout.NO_CLAUSE:
            if clause_layout.size(self.clauses.arena.data, clause) <= LONGEST_LEARNED:
                self.occurrences.connect(clause)
            clause = self.clauses.next_stored(clause)
        self.marks.resize(self.trail.atoms)
        self.variables.resize(self.trail.atoms)
        self.left = self.trail.atoms
        self.follower = self.atoms.size

    def step(self) -> int:
        if self.follower < self.atoms.size:
            self.test(self.follower)
            return True
        self.leave()
        self.left -= 1
        self.centre = (self.centre + 1) % self.trail.atoms
        if self.centre == 0:
            self.size = min(2 * self.size, LARGEST_SIZE)
        if self.trail.values.data[2 * self.centre] == 0 and not self.marks.data[self.centre]:
            self.gather()
            self.guess()
        return self.left > 0

    def end(self) -> None:
        self.leave()
        self.occurrences.release()
        self.marks.release()
        self.variables.release()

    def gather(self) -> None:
        """Give the prover the clauses around the centre, breadth first."""
        self.literal_in_prover(2 * self.centre)
        head = 1
        while head < self.atoms.size and not self.is_full():
            for sign in range(2):
                row = self.occurrences.lists.row(2 * self.atoms.data[head] + sign)
                for index in range(0, row.size, 2):
                    if self.is_full():
                        break
                    self.take(row.data[index])
            head += 1
        marks = self.marks.data
        for variable in range(1, 2 + (self.atoms.size - 2) // 3):
            marks[self.atoms.data[variable]] |= COVERED

    def is_full(self) -> bool:
        return self.atoms.size > self.size or self.taken.size >= CLAUSES_PER_VARIABLE * self.size

    def take(self, clause: int) -> int:
        arena = self.clauses.arena.data
        values = self.trail.values.data
        self.counters.ticks = self.counters.ticks + 1
        start, end = clause_layout.start(clause), clause_layout.end(arena, clause)
        if (
            clause_layout.has_flag(arena, clause, clause_layout.MARKED)
            or end - start > LONGEST_INPUT
        ):
            return False
        for index in range(start, end):
            if values[arena[index]] > 0:
                return False
        clause_layout.set_flag(arena, clause, clause_layout.MARKED)
        self.taken.push(clause)
        for index in range(start, end):
            if values[arena[index]] == 0:
                self.prover.literals.push(self.literal_in_prover(arena[index]))
        self.prover.add_given()
        return True

    def literal_in_prover(self, literal: int) -> int:
        if self.variables.data[literal >> 1] == 0:
            self.variables.data[literal >> 1] = self.atoms.size
            self.atoms.push(literal >> 1)
            self.prover.add_variable(literal & ~1)
        return 2 * self.variables.data[literal >> 1] + (literal & 1)

    def leave(self) -> None:
        """Drop the environment, if there is one."""
        if self.atoms.size > 1:
            self.prover.clear()
        while self.atoms.size > 1:
            self.variables.data[self.atoms.pop()] = 0
        while self.taken.size:
            clause_layout.clear_flag(
                self.clauses.arena.data, self.taken.pop(), clause_layout.MARKED
            )

    def guess(self) -> None:
        """After one solution, every variable seems to be constant."""
        self.follower = self.atoms.size
        self.leaders.resize(self.atoms.size)
        self.values.resize(self.atoms.size)
        self.successors.resize(self.atoms.size)
        outcome = self.prover.satisfy(layout.TRUE, layout.TRUE)
        if outcome == layout.FINISHED:
            self.editor.contradict()
        elif outcome == layout.SOLVED:
            self.follower = 1
            for index in range(self.prover.model.size):
                literal = self.prover.model.data[index]
                is_merged = self.marks.data[self.atoms.data[literal >> 1]] & MERGED
                self.leaders.data[literal >> 1] = literal & ~1 if is_merged else literal & 1

    def test(self, variable: int) -> int:
        leader = self.leaders.data[variable]
        if leader >> 1 != variable:
            self.choose_phases()
            outcome = self.prover.tell_apart(2 * variable, leader)
            if outcome == layout.SOLVED:
                self.split_classes()
                return outcome
            if outcome == layout.FINISHED:
                self.merge(self.in_formula(2 * variable), self.in_formula(leader))
            self.leaders.data[variable] = 2 * variable
        self.follower += 1
        return layout.OK

    def choose_phases(self) -> None:
        """Go against each guess of a constant, and otherwise at random, to split many classes."""
        signs = self.chance.word()
        for variable in range(1, self.atoms.size):
            leader = self.leaders.data[variable]
            sign = native.popcount(signs & native.bit(variable))
            self.prover.prefer(2 * variable + (sign if leader >> 1 else leader ^ 1))
        self.counters.ticks = self.counters.ticks + (self.atoms.size >> 2)

    def split_classes(self) -> None:
        values = self.values.data
        leaders = self.leaders.data
        for index in range(self.prover.model.size):
            values[self.prover.model.data[index] >> 1] = self.prover.model.data[index] & 1
        self.successors.data[0] = -1
        for variable in range(1, self.atoms.size):
            self.successors.data[variable] = -1
            former = leaders[variable]
            if values[variable] != values[former >> 1] ^ (former & 1):
                if self.successors.data[former >> 1] < 0:
                    self.successors.data[former >> 1] = 2 * variable + (former & 1)
                leaders[variable] = self.successors.data[former >> 1] ^ (former & 1)

    def in_formula(self, literal: int) -> int:
        return 2 * self.atoms.data[literal >> 1] + (literal & 1)

    def merge(self, first: int, second: int) -> None:
        self.marks.data[first >> 1] = MERGED
        for sign in range(2):
            clause = self.editor.add_pair(first ^ sign, second ^ sign ^ 1)
            if clause != clause_layout.NO_CLAUSE:
                self.occurrences.connect(clause)
        self.gains += 1
        self.earn(TICKS_PER_MERGE)
