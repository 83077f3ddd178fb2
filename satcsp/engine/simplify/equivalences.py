"""Equivalent-literal substitution (Aspvall, Plass and Tarjan 1979).

Literals in one strongly connected component of the binary clauses' implication graph are equal,
so the lowest, their *leader*, stands in for the rest. The components are found as Tarjan (1972)
does, with a stack in place of recursion.
"""

from satcsp.engine.clauses import clause_layout, watch_layout
from satcsp.engine.core import layout
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.eliminated import Eliminated
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.state import State
from satcsp.native import Bytes, Ints


class Equivalences(Technique):
    def __init__(self, state: State, editor: Editor, eliminated: Eliminated) -> None:
        Technique.__init__(self, state, editor, 1000.0, 1000.0)  # It is linear, and must finish.
        self.longest_rest = 2
        self.eliminated = eliminated
        self.numbers = Ints()  # By literal, like the next three: the order of visits, or 0.
        self.lowest = Ints()  # Tarjan's low-link.
        self.leaders = Ints()  # 0 until its component is closed.
        self.present = Bytes()
        self.path = Ints()  # (literal, next watch) from the root down.
        self.pending = Ints()
        self.root = self.count = self.contradiction = 0

    def begin(self) -> None:
        self.editor.watch()
        self.numbers.resize(2 * self.trail.atoms)
        self.lowest.resize(2 * self.trail.atoms)
        self.leaders.resize(2 * self.trail.atoms)
        self.present.resize(2 * self.trail.atoms)
        self.root = self.count = self.contradiction = 0

    def step(self) -> int:
        if self.path.size:
            self.descend()
        elif self.root < self.numbers.size:
            if self.numbers.data[self.root] == 0 and self.trail.values.data[self.root] == 0:
                self.visit(self.root)
            self.root += 1
        else:
            if self.contradiction:
                self.editor.add_pair(self.contradiction, self.contradiction)
            elif self.gains:
                self.substitute()
            return False
        return True

    def end(self) -> None:
        self.numbers.release()
        self.lowest.release()
        self.leaders.release()
        self.present.release()
        self.path.release()
        self.pending.release()

    def visit(self, literal: int) -> None:
        self.count += 1
        self.numbers.data[literal] = self.lowest.data[literal] = self.count
        self.pending.push(literal)
        self.path.push(literal)
        self.path.push(0)

    def descend(self) -> int:
        literal = self.path.data[self.path.size - 2]
        watches = self.clauses.watches.row(literal ^ 1)
        index = self.path.data[self.path.size - 1]
        while index < watches.size:
            implied = watch_layout.blocker(watches.data, index)
            if watch_layout.is_binary(watches.data, index) and self.trail.values.data[implied] == 0:
                if self.numbers.data[implied] == 0:
                    self.path.data[self.path.size - 1] = index
                    self.visit(implied)
                    return layout.OK
                if self.leaders.data[implied] == 0:
                    lowest = min(self.lowest.data[literal], self.lowest.data[implied])
                    self.lowest.data[literal] = lowest
            index += watch_layout.WIDTH
        self.counters.ticks = self.counters.ticks + (watches.size >> 3)
        self.path.size = self.path.size - 2
        if self.lowest.data[literal] == self.numbers.data[literal]:
            self.close(literal)
        return layout.OK

    def close(self, literal: int) -> None:
        first = self.pending.size - 1
        leader = literal
        while self.pending.data[first] != literal:
            leader = min(leader, self.pending.data[first])
            first -= 1
        while self.pending.size > first:
            member = self.pending.pop()
            self.leaders.data[member] = leader
            if member == leader ^ 1:
                self.contradiction = member
            elif member != leader and self.eliminated.may_go(member >> 1):
                self.gains += 1

    def stand_in(self, literal: int) -> int:
        leader = self.leaders.data[literal]
        return leader if leader and self.eliminated.may_go(literal >> 1) else literal

    def substitute(self) -> None:
        self.clauses.stop_watching()
        # A unit found while rewriting must not change which variables go.
        for literal in range(self.leaders.size):
            self.leaders.data[literal] = self.stand_in(literal)
        for literal in range(self.leaders.size):
            if self.leaders.data[literal] != literal:
                self.editor.literals.size = 0
                self.editor.literals.push(literal)
                self.editor.literals.push(self.leaders.data[literal] ^ 1)
                self.editor.proof.add(self.editor.literals)
                self.eliminated.save(literal, self.editor.literals, 0, 2)
        first_new = self.clauses.arena.size
        self.counters.ticks = self.counters.ticks + (first_new >> 3)
        clause = self.clauses.first_live()
        while clause != clause_layout.NO_CLAUSE and clause < first_new:
            self.rewrite(clause)
            clause = self.clauses.next_live(clause)
        for atom in range(self.trail.atoms):
            if self.leaders.data[2 * atom] != 2 * atom:
                self.eliminated.take_out(atom)

    def rewrite(self, clause: int) -> int:
        arena = self.clauses.arena.data
        leaders = self.leaders.data
        present = self.present.data
        changed = tautology = 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            changed |= leaders[arena[index]] ^ arena[index]
        if not changed:
            return False
        self.editor.literals.size = 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            literal = leaders[arena[index]]
            tautology |= present[literal ^ 1]
            if not present[literal]:
                present[literal] = 1
                self.editor.literals.push(literal)
        for index in range(self.editor.literals.size):
            present[self.editor.literals.data[index]] = 0
        if tautology:
            self.editor.remove(clause)
        else:
            self.editor.replace(clause)
        return True
