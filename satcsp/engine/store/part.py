"""The base class of the stores, which decide which nogoods are kept. This one keeps them all.

A nogood arrives at `offer`. If the store `accepts` it, it becomes a learned clause in the arena.
A subclass overrides some of the hooks at the end of this class, and may `forget` from any of them.

Invariant: a store changes the search only by the nogoods that it refuses or forgets. So until its
bound is reached, every store searches exactly as this one does.
"""

from __future__ import annotations

from satcsp import native
from satcsp.engine.clauses import clause_layout
from satcsp.engine.clauses.column import Column
from satcsp.engine.core import layout
from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.state import State
from satcsp.engine.store.late import LateUnits
from satcsp.native import Ints


class Store:
    def __init__(self, state: State, late: LateUnits) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.counters = state.counters
        self.observer = state.observer
        self.proof = state.proof
        self.late = late
        self.shared_glue = 0  # Nogoods up to this glue are copied out for other engines.
        self.outbox = Ints()
        self.deepest_level = 0  # Of any nogood accepted since a restart policy last set it to 0.
        self.settled_glue = clause_layout.GLUE_MAX  # A higher glue is counted again at each use.
        # In a union, each member has a bit, which it sets in `released` when it lets a nogood go.
        self.bit = self.all_bits = 0
        self.released: Column

    def refresh_glue_above(self, glue: int) -> None:
        """Called by each part that reads glues. They are kept up to date only if one does."""
        self.settled_glue = min(self.settled_glue, glue)

    def join_union(self, released: Column, bit: int, all_bits: int) -> None:
        self.released, self.bit, self.all_bits = released, bit, all_bits

    # What the search calls.

    def offer(self, literals: Ints) -> int:
        """Offer a clause that is false now. Return where it is stored, or NO_CLAUSE."""
        if not self.accepts(literals):
            return clause_layout.NO_CLAUSE
        self.trail.move_latest_first(literals)
        self.deepest_level = max(self.deepest_level, self.trail.levels.data[literals.data[0] >> 1])
        clause = self.keep(literals, self.trail.count_levels(literals, 0, literals.size))
        self.late.add(clause)
        return clause

    def keep(self, literals: Ints, glue: int) -> int:
        self.proof.add(literals)
        clause = self.clauses.add(literals, clause_layout.learned_flags(glue))
        self.counters.learned = self.counters.learned + 1
        self.counters.learned_literals = self.counters.learned_literals + literals.size
        if self.observer.attached:
            self.observer.notify(layout.ON_LEARN, clause)
        if glue <= self.shared_glue:
            self.outbox.push(glue)
            self.outbox.push(literals.size)
            for index in range(literals.size):
                self.outbox.push(literals.data[index])
        self.admit(clause)
        stored = self.counters.learned - self.counters.forgotten
        self.counters.peak_stored = max(self.counters.peak_stored, stored)
        return clause

    def use(self, clause: int) -> None:
        """Told of each clause that takes part in a conflict."""
        arena = self.clauses.arena.data
        if clause_layout.is_learned(arena, clause):
            if clause_layout.glue(arena, clause) > self.settled_glue:
                start, size = clause_layout.start(clause), clause_layout.size(arena, clause)
                levels = self.trail.count_levels(self.clauses.arena, start, size)
                clause_layout.lower_glue(arena, clause, levels)
            self.used(clause)

    def supersede(self, clause: int, shorter: int) -> None:
        """Put a shorter clause, which has just been added, in the place of another."""
        self.clauses.supersede(clause, shorter)
        if clause_layout.is_learned(self.clauses.arena.data, clause):
            self.shortened(shorter)

    def reducing(self) -> int:
        """Whether `reduce` has anything to do."""
        return self.culling() or self.is_cluttered()

    def is_cluttered(self) -> int:
        """Whether most of the arena is garbage."""
        return self.clauses.garbage > 10000 + (self.clauses.arena.size >> 1) + self.trail.atoms

    def reduce(self) -> int:
        """Cull, and collect the garbage. Return False if that has left everything as it was."""
        forgotten = self.counters.forgotten
        if self.culling():
            self.cull()
        if self.is_cluttered() or not self.clauses.watching:
            self.collect()
            return True
        return self.counters.forgotten > forgotten

    def collect(self) -> None:
        """Collect the garbage, and watch all clauses."""
        self.compact()
        self.clauses.watch_all()

    def compact(self) -> None:
        """Collect the garbage. Clauses move, so every list of them must be made again."""
        self.counters.ticks = self.counters.ticks + (self.clauses.arena.size >> 4)
        self.clauses.compact()
        self.late.relist()
        self.moved()

    # What a subclass calls. These work alike for a store on its own and for a member of a union.

    def forget(self, clause: int) -> None:
        if self.bit:
            self.released.set(clause, native.floor(self.released.get(clause)) | self.bit)
        if not self.bit or self.released.get(clause) == self.all_bits:
            self.clauses.by_store = True
            self.clauses.discard(clause)
            self.clauses.by_store = False

    def holds(self, clause: int) -> bool:
        if not self.clauses.is_stored(clause):
            return False
        return not self.bit or native.floor(self.released.get(clause)) & self.bit != self.bit

    def first_held(self) -> int:
        """With `next_held`, this visits the nogoods that the store holds, oldest first."""
        return self.seek_held(self.clauses.first_stored())

    def next_held(self, clause: int) -> int:
        return self.seek_held(self.clauses.next_stored(clause))

    def seek_held(self, clause: int) -> int:
        while self.bit and clause != clause_layout.NO_CLAUSE and not self.holds(clause):
            clause = self.clauses.next_stored(clause)
        return clause

    # The hooks.

    def accepts(self, literals: Ints) -> int:
        return True

    def admit(self, clause: int) -> None:
        """Told of each nogood just stored."""

    def used(self, clause: int) -> None:
        """Told of each nogood that takes part in a conflict, even if it has been forgotten."""

    def shortened(self, clause: int) -> None:
        """Told that this clause has taken the place of a longer nogood."""

    def undoing(self, level: int) -> None:
        """Told just before the trail goes back to `level`."""

    def undone(self, from_level: int) -> None:
        """Told after the trail has gone back from `from_level`."""

    def forget_long(self) -> None:
        """Told that the long nogoods learned so far have cost more than they saved."""

    def culling(self) -> int:
        """Whether `cull` is due."""
        return False

    def cull(self) -> None:
        """Forget many nogoods at once, between two decisions."""

    def moved(self) -> None:
        """Told after the arena has been compacted."""

    def renumber(self, change: Renumbering) -> None:
        """Told that the variables of a formula have new numbers."""

    def why_forgotten(self) -> str:
        """The store's rule, as the end of the sentence "It was forgotten because ..."."""
        return "the store chose to"
