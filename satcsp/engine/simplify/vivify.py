"""Vivification (Piette, Hamadi and Sais 2008; Luo, Li, Xiao, Manyà and Lü 2017).

The literals of a clause are made false one by one, with propagation. If that fails, or makes
another of them true, only the decisions involved are needed. Frequent literals go first and
clauses are sorted to match, so that neighbours share their first decisions.
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.core import layout, reason_layout
from satcsp.engine.core.sorting import Sorter
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.state import State
from satcsp.native import Bytes, Ints


class Vivification(Technique):
    def __init__(self, state: State, editor: Editor, effort: float, glues: tuple[int, int]) -> None:
        """It works on the clauses whose glue is in this range. Input clauses have glue 0."""
        Technique.__init__(self, state, editor, effort, 0.0)
        self.reasons = state.reasons
        self.least_glue, self.most_glue = glues
        self.sorter = Sorter()
        self.candidates = Ints()  # The next is last.
        self.counts = Ints()  # By literal: its occurrences, and then its rank by those.
        self.ordered = Ints()
        self.pending = Ints()
        self.met = Ints()
        self.marks = Bytes()

    def begin(self) -> None:
        self.editor.watch()
        self.trail.reserve_levels(self.trail.atoms)
        self.marks.resize(self.trail.atoms)
        self.list_candidates()
        self.rank_literals()
        self.sort_candidates()
        self.counters.ticks = self.counters.ticks + 4 * self.candidates.size

    def list_candidates(self) -> None:
        arena = self.clauses.arena.data
        self.candidates.size = untried = 0
        clause = self.clauses.first_live()
        while clause != clause_layout.NO_CLAUSE:
            glue = clause_layout.glue(arena, clause)
            if self.least_glue <= glue <= self.most_glue and clause_layout.size(arena, clause) > 2:
                self.candidates.push(clause)
                if not clause_layout.has_flag(arena, clause, clause_layout.VIVIFIED):
                    untried += 1
            clause = self.clauses.next_live(clause)
        if untried == 0:  # Every candidate has had its turn, so all of them get another.
            for index in range(self.candidates.size):
                clause_layout.clear_flag(arena, self.candidates.data[index], clause_layout.VIVIFIED)

    def sort_candidates(self) -> None:
        """Untried clauses get their turn first, and then the three commonest literals decide."""
        arena = self.clauses.arena.data
        for place in range(2, -1, -1):  # The sorts are stable, so the last one matters most.
            for index in range(self.candidates.size):
                clause = self.candidates.data[index]
                self.sorter.add(self.ranked(clause, place), clause)
            self.sorter.sort_into(self.candidates)
        for index in range(self.candidates.size):
            clause = self.candidates.data[index]
            key = 0 if clause_layout.has_flag(arena, clause, clause_layout.VIVIFIED) else 1
            self.sorter.add(key, clause)
        self.sorter.sort_into(self.candidates)

    def rank_literals(self) -> None:
        self.counts.size = 0
        self.counts.resize(2 * self.trail.atoms)
        arena = self.clauses.arena.data
        counts = self.counts.data
        for index in range(self.candidates.size):
            clause = self.candidates.data[index]
            for at in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
                counts[arena[at]] += 1
        for literal in range(self.counts.size):
            if counts[literal]:
                self.sorter.add(counts[literal], literal)
        self.sorter.sort_into(self.ordered)
        for index in range(self.ordered.size):
            counts[self.ordered.data[index]] = index + 1

    def ranked(self, clause: int, place: int) -> int:
        """The highest rank in a clause for place 0, the next for place 1, and so on."""
        arena = self.clauses.arena.data
        rank = 0x7FFFFFFF
        for _ in range(place + 1):
            above = rank
            rank = 0
            for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
                if self.counts.data[arena[index]] < above:
                    rank = max(rank, self.counts.data[arena[index]])
        return rank

    def step(self) -> int:
        if self.candidates.size == 0:
            return False
        self.vivify(self.candidates.pop())
        return True

    def end(self) -> None:
        self.trail.undo(0)
        self.candidates.release()
        self.counts.release()
        self.ordered.release()
        self.marks.release()
        self.sorter.release()

    def vivify(self, clause: int) -> int:
        arena = self.clauses.arena.data
        clause_layout.set_flag(arena, clause, clause_layout.VIVIFIED)
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            literal = arena[index]
            if self.trail.values.data[literal] > 0:
                if self.trail.levels.data[literal >> 1] == 0:
                    return False
                if self.trail.reasons.data[literal >> 1] == clause:
                    self.trail.undo(self.trail.levels.data[literal >> 1] - 1)
        implied = self.falsify(clause)
        self.keep_needed(implied)
        shorter = self.editor.literals.size < clause_layout.size(arena, clause)
        if shorter:
            self.trail.undo(0)
            self.editor.replace(clause)
            self.editor.watch()
            self.gains += 1
        elif implied and clause_layout.is_learned(arena, clause):
            self.editor.remove(clause)  # The other clauses propagate the same literal without it.
        elif self.trail.failed:
            self.trail.undo(self.trail.level - 1)
        return shorter

    def falsify(self, clause: int) -> int:
        """Decide against the literals in turn. Return the one that became true, if any did."""
        arena = self.clauses.arena.data
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            literal = arena[index]
            self.sorter.add(self.counts.data[literal], literal)
        self.sorter.sort_into(self.ordered)
        self.editor.units.ignored = clause
        level = implied = 0
        for index in range(self.ordered.size - 1, -1, -1):
            literal = self.ordered.data[index]
            if self.trail.values.data[literal] == 0 or self.trail.levels.data[literal >> 1] > level:
                level += 1
                if level > self.trail.level or self.trail.decisions.data[level] != literal ^ 1:
                    self.trail.undo(level - 1)
                    self.trail.decide(literal ^ 1)
                    if self.editor.units.propagate() == layout.CONFLICT:
                        break
            elif self.trail.values.data[literal] > 0:
                implied = literal
                break
        self.editor.units.ignored = clause_layout.NO_CLAUSE
        return implied

    def keep_needed(self, implied: int) -> None:
        """Write the decisions behind the conflict, the implied literal, or else the clause."""
        self.editor.literals.size = 0
        if self.trail.failed:
            self.reasons.explain_conflict(self.pending)
        elif implied:
            self.editor.literals.push(implied)
            self.reasons.explain(implied, self.trail.reasons.data[implied >> 1], self.pending)
        else:
            for index in range(self.ordered.size):
                self.pending.push(self.ordered.data[index])
        while self.pending.size:
            literal = self.pending.pop()
            if not self.marks.data[literal >> 1] and self.trail.levels.data[literal >> 1]:
                self.marks.data[literal >> 1] = 1
                self.met.push(literal >> 1)
                reason = self.trail.reasons.data[literal >> 1]
                if reason == reason_layout.DECISION:
                    self.editor.literals.push(literal)
                else:
                    self.reasons.explain(literal ^ 1, reason, self.pending)
        self.counters.ticks = self.counters.ticks + self.met.size
        while self.met.size:
            self.marks.data[self.met.pop()] = 0
