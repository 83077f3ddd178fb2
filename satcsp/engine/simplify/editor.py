"""Changes clauses at the root, for all techniques, and keeps the proof and the counters right.

Invariant: every clause added follows from the others by unit propagation. A clause is never
changed in place: its shorter form is added, and then it is removed.
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.core import layout, reason_layout
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.lookahead.unit import UnitPropagation
from satcsp.engine.state import State
from satcsp.engine.store.part import Store
from satcsp.native import Bytes, Ints


class Editor:
    def __init__(self, state: State, store: Store) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.counters = state.counters
        self.proof = state.proof
        self.store = store
        self.units = UnitPropagation(state)
        self.literals = Ints()  # The clause being written.
        self.tried = Bytes()  # By atom: elimination has tried it, and it has lost no clause since.
        self.factored = Bytes()  # By literal: factoring has tried it in its current pass.
        self.fixed_removed = 0  # How many of the root's literals `remove_fixed` has dealt with.

    def fit(self) -> None:
        self.tried.resize(self.trail.atoms)

    def renumber(self, change: Renumbering) -> None:
        change.move_bytes(self.tried, 1)
        change.move_bytes(self.factored, 2)
        self.store.renumber(change)

    def load(self, clause: int, omitted: int) -> None:
        """Set `literals` to those of a clause, without `omitted`."""
        arena = self.clauses.arena.data
        self.literals.size = 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            if arena[index] != omitted:
                self.literals.push(arena[index])

    def add(self, flags: int) -> int:
        """Add `literals`. Return the clause, or NO_CLAUSE if it is satisfied, unit or empty."""
        literals = self.literals.data
        kept = 0
        for index in range(self.literals.size):
            if self.trail.values.data[literals[index]] > 0:
                return clause_layout.NO_CLAUSE
            if self.trail.values.data[literals[index]] == 0:
                literals[kept] = literals[index]
                kept += 1
        self.literals.size = kept
        if kept == 0:
            self.contradict()
            return clause_layout.NO_CLAUSE
        self.proof.add(self.literals)
        if kept == 1:
            self.trail.assign(literals[0], reason_layout.FACT)
            return clause_layout.NO_CLAUSE
        return self.clauses.add(self.literals, flags)

    def add_pair(self, first: int, second: int) -> int:
        self.literals.size = 0
        self.literals.push(first)
        if second != first:
            self.literals.push(second)
        return self.add(0)

    def replace(self, clause: int) -> int:
        """Put `literals` in the place of a clause, and return as `add` does."""
        size = self.literals.size
        added = self.add(
            clause_layout.flags(self.clauses.arena.data, clause) & ~clause_layout.SUBSUMER
        )
        if added == clause_layout.NO_CLAUSE:
            self.remove(clause)
        else:
            clause_layout.lower_glue(self.clauses.arena.data, added, size)
            self.touch(clause)
            self.store.supersede(clause, added)
        return added

    def remove(self, clause: int) -> None:
        self.touch(clause)
        self.clauses.discard(clause)

    def touch(self, clause: int) -> None:
        """Let elimination try the variables of a clause again, since they are losing it."""
        arena = self.clauses.arena.data
        if not clause_layout.is_learned(arena, clause):
            for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
                self.tried.data[arena[index] >> 1] = 0

    def watch(self) -> None:
        """Make sure that all clauses are watched, and that the root is propagated."""
        if not self.clauses.watching:
            self.store.collect()
        if not self.trail.failed and self.units.propagate() == layout.CONFLICT:
            self.contradict()

    def contradict(self) -> None:
        """Record a conflict at the root. It is logged now, before its clauses can be removed."""
        self.proof.add_short(layout.FALSE, layout.FALSE)
        self.trail.fail(layout.FALSE, reason_layout.FACT)

    def unwatch(self) -> None:
        """Make sure that no clause is watched, and that none has a literal with a value."""
        if self.trail.propagated < self.trail.literals.size:
            self.watch()
        self.clauses.stop_watching()
        if self.fixed_removed < self.trail.literals.size and not self.trail.failed:
            self.remove_fixed()

    def remove_fixed(self) -> None:
        """Remove the clauses that the root satisfies, and the literals that it makes false."""
        self.fixed_removed = self.trail.literals.size
        first_new = self.clauses.arena.size
        self.counters.ticks = self.counters.ticks + (first_new >> 4)
        clause = self.clauses.first_live()
        while clause != clause_layout.NO_CLAUSE and clause < first_new:
            arena = self.clauses.arena.data
            assigned = 0
            for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
                assigned |= self.trail.values.data[arena[index]]
            if assigned:
                self.load(clause, 0)
                self.replace(clause)
            clause = self.clauses.next_live(clause)
