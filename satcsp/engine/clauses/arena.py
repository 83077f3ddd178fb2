"""One arena for input clauses and learned nogoods, each watched by two of its literals.

Invariant: while `watching`, each clause that is not garbage is on the watch lists of its first
two literals. At other times, only the clauses before `unwatched_from` are. A clause of one literal
is padded with FALSE, so that it needs no special case.

`clause_layout` and `watch_layout` say how the two are stored. To visit clauses, oldest first:

    clause = clauses.first_input()
    while clause != clause_layout.NO_CLAUSE:
        ...
        clause = clauses.next_input(clause)

The same goes for `first_stored`, which visits learned clauses, and `first_live`, which visits both
kinds. All three skip garbage, and reach clauses that are added on the way.
"""

from satcsp.engine.clauses import clause_layout, watch_layout
from satcsp.engine.clauses.column import Column
from satcsp.engine.clauses.proof import Proof
from satcsp.engine.core import layout, reason_layout
from satcsp.engine.core.counters import Counters
from satcsp.engine.core.observer import Observer
from satcsp.engine.core.trail import Trail
from satcsp.native import Ints, Lists


class Clauses:
    def __init__(self, trail: Trail, proof: Proof, counters: Counters, observer: Observer) -> None:
        self.trail = trail
        self.proof = proof
        self.counters = counters
        self.observer = observer
        self.arena = Ints(clause_layout.FIRST)
        self.watches = Lists()  # By literal: the clauses to visit when it becomes false.
        self.garbage = 0  # How much of the arena is garbage.
        self.inputs = 0  # How many clauses are not learned.
        self.watching = False
        self.unwatched_from = clause_layout.FIRST
        self.first_open = self.second_open = 0
        self.successor = 0  # For the observer: what the last nogood to be shortened became.
        self.by_store = False  # For the observer: the store is forgetting, and not a simplifier.
        self.columns: Column | None = None

    def new_column(self) -> Column:
        """Ask before any clause is learned."""
        self.columns = Column(self.columns)
        return self.columns

    def add(self, literals: Ints, flags: int) -> int:
        clause = self.arena.size
        size = max(2, literals.size)
        end = clause + clause_layout.HEADER + size
        if end >= 0x7FFFFFFF:
            raise MemoryError
        self.arena.reserve(end)
        self.arena.size = end
        arena = self.arena.data
        clause_layout.write_header(arena, clause, size, flags)
        start = clause_layout.start(clause)
        arena[start + 1] = layout.FALSE
        for index in range(literals.size):
            arena[start + index] = literals.data[index]
        if not flags & clause_layout.LEARNED:
            self.inputs += 1
        elif self.columns is not None:
            self.columns.begin(clause)
        if self.watching:
            self.watch(clause)
        return clause

    def after(self, clause: int) -> int:
        """Where the next clause begins, be it garbage or not."""
        return clause_layout.end(self.arena.data, clause)

    def first_live(self) -> int:
        return self.seek(clause_layout.FIRST, clause_layout.GARBAGE, 0)

    def next_live(self, clause: int) -> int:
        return self.seek(self.after(clause), clause_layout.GARBAGE, 0)

    def first_input(self) -> int:
        return self.seek(clause_layout.FIRST, clause_layout.STATUS, 0)

    def next_input(self, clause: int) -> int:
        return self.seek(self.after(clause), clause_layout.STATUS, 0)

    def first_stored(self) -> int:
        return self.seek(clause_layout.FIRST, clause_layout.STATUS, clause_layout.LEARNED)

    def next_stored(self, clause: int) -> int:
        return self.seek(self.after(clause), clause_layout.STATUS, clause_layout.LEARNED)

    def seek(self, clause: int, mask: int, wanted: int) -> int:
        """The first clause from this one on that has, of the flags in `mask`, just `wanted`."""
        arena = self.arena.data
        while clause < self.arena.size:
            if clause_layout.flags(arena, clause) & mask == wanted:
                return clause
            clause = clause_layout.end(arena, clause)
        return clause_layout.NO_CLAUSE

    def is_input(self, clause: int) -> bool:
        """Whether it is in use and belongs to the problem, so that it may not be forgotten."""
        return not clause_layout.has_flag(self.arena.data, clause, clause_layout.STATUS)

    def is_stored(self, clause: int) -> bool:
        """Whether it is learned and has not been forgotten."""
        flags = clause_layout.flags(self.arena.data, clause)
        return flags & clause_layout.STATUS == clause_layout.LEARNED

    def is_reason(self, clause: int) -> bool:
        for position in range(2):
            literal = clause_layout.literal(self.arena.data, clause, position)
            if self.trail.values.data[literal] > 0:
                return self.trail.reasons.data[literal >> 1] == clause
        return False

    def open_pair(self, clause: int) -> bool:
        """Whether all literals are false but two, which are then `first_open` and `second_open`."""
        arena = self.arena.data
        count = 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            value = self.trail.values.data[arena[index]]
            if value > 0 or (value == 0 and count == 2):
                return False
            if value == 0:
                self.first_open = self.second_open
                self.second_open = arena[index]
                count += 1
        return count == 2 and not clause_layout.is_garbage(arena, clause)

    def watch(self, clause: int) -> None:
        arena = self.arena.data
        first = clause_layout.literal(arena, clause, 0)
        second = clause_layout.literal(arena, clause, 1)
        entry = watch_layout.entry(clause, clause_layout.size(arena, clause))
        self.watches.push_pair(first, second, entry)
        self.watches.push_pair(second, first, entry)

    def unwatch(self, clause: int) -> None:
        arena = self.arena.data
        entry = watch_layout.entry(clause, clause_layout.size(arena, clause))
        for position in range(2):
            row = self.watches.row(clause_layout.literal(arena, clause, position))
            row.size = watch_layout.remove(row.data, row.size, entry)

    def discard(self, clause: int) -> None:
        """Retire a clause. If it was learned, it counts as forgotten."""
        self.retire(clause)
        if clause_layout.is_learned(self.arena.data, clause):
            self.counters.forgotten = self.counters.forgotten + 1
            if self.observer.attached:
                self.observer.notify(layout.ON_FORGET, clause)

    def supersede(self, clause: int, shorter: int) -> None:
        """Retire a clause that lives on in a shorter form, and so does not count as forgotten."""
        self.retire(clause)
        if clause_layout.is_learned(self.arena.data, clause):
            if self.columns is not None:
                self.columns.copy(clause, shorter)
            if self.observer.attached:
                self.successor = shorter
                self.observer.notify(layout.ON_SHORTEN, clause)

    def spare_in_proof(self, clause: int) -> None:
        clause_layout.set_flag(self.arena.data, clause, clause_layout.SPARED)

    def retire(self, clause: int) -> None:
        """Stop using a clause. It stays in the arena for as long as it is a reason."""
        arena = self.arena.data
        clause_layout.set_flag(arena, clause, clause_layout.GARBAGE)
        self.garbage += clause_layout.end(arena, clause) - clause
        if self.watching or clause < self.unwatched_from:
            self.unwatch(clause)
        if not clause_layout.is_learned(arena, clause):
            self.inputs -= 1

    def stop_watching(self) -> None:
        """Drop all watches, which is cheaper than mending them when many clauses change."""
        if self.watching or self.unwatched_from != clause_layout.FIRST:
            self.watches.clear()
        self.watching = False
        self.unwatched_from = clause_layout.FIRST

    def stop_watching_from(self, first: int) -> None:
        """Drop the watches of `first` and all later clauses. The earlier ones will stay put."""
        if first < self.arena.size >> 2:  # So few would stay that a fresh layout is better.
            self.stop_watching()
        else:
            for literal in range(self.watches.size):
                row = self.watches.row(literal)
                index = kept = 0
                while index < row.size:
                    watch_layout.copy(row.data, index, kept)
                    kept += watch_layout.WIDTH * (watch_layout.clause(row.data, index) < first)
                    index += watch_layout.WIDTH
                if kept < row.size:
                    row.size = kept
            self.watching = False
            self.unwatched_from = first

    def watch_all(self) -> None:
        """While not `watching`: watch the clauses that have no watches, binary ones first."""
        if self.unwatched_from == clause_layout.FIRST:
            self.reserve_watches()
        self.watch_sizes(2, 2)
        self.watch_sizes(3, 0x7FFFFFFF)
        self.watching = True

    def reserve_watches(self) -> None:
        """Count the watches of each literal, so that all the lists can share one block."""
        self.watches.resize(2 * self.trail.atoms)
        clause = self.first_live()
        while clause != clause_layout.NO_CLAUSE:
            for position in range(2):
                row = self.watches.row(clause_layout.literal(self.arena.data, clause, position))
                row.size += watch_layout.WIDTH
            clause = self.next_live(clause)
        for literal in range(self.watches.size):
            row = self.watches.row(literal)
            # Half as much again lets a list grow without leaving the block.
            row.size += (watch_layout.count(row.size) >> 1) * watch_layout.WIDTH
        self.watches.lay_out()

    def watch_sizes(self, least: int, most: int) -> None:
        clause = self.seek(self.unwatched_from, clause_layout.GARBAGE, 0)
        while clause != clause_layout.NO_CLAUSE:
            if least <= clause_layout.size(self.arena.data, clause) <= most:
                self.watch(clause)
            clause = self.next_live(clause)

    def compact(self) -> None:
        """Free the garbage among the clauses without watches, by sliding them together in order."""
        if self.watching:
            self.stop_watching()
        self.proof.add_facts()
        self.mark_reasons()
        arena = self.arena.data
        clause = moved = self.unwatched_from
        while clause < self.arena.size:
            end = clause_layout.end(arena, clause)
            flags = clause_layout.flags(arena, clause)
            if flags & clause_layout.MARKED:
                clause_layout.clear_flag(arena, clause, clause_layout.MARKED)
                self.relink_reason(clause, moved)
            if flags & clause_layout.MARKED or not flags & clause_layout.GARBAGE:
                if moved != clause:
                    for index in range(end - clause):
                        arena[moved + index] = arena[clause + index]
                    if flags & clause_layout.LEARNED and self.columns is not None:
                        self.columns.copy(clause, moved)
                moved += end - clause
            elif self.proof.deleting:
                self.delete_from_proof(clause)
            clause = end
        is_whole = self.unwatched_from == clause_layout.FIRST
        self.garbage = 0 if is_whole else max(0, self.garbage - (self.arena.size - moved))
        self.arena.size = moved
        self.arena.trim()

    def put_learned_last(self) -> None:
        """Move the learned clauses behind the others, so that a reduction can leave those alone.

        No clause may be watched or be a reason. The old copies become garbage.
        """
        first_moved = self.arena.size
        clause = self.first_stored()
        while clause != clause_layout.NO_CLAUSE and clause < first_moved:
            moved = self.arena.size
            self.arena.resize(moved + self.after(clause) - clause)
            for index in range(self.arena.size - moved):
                self.arena.data[moved + index] = self.arena.data[clause + index]
            if self.columns is not None:
                self.columns.begin(moved)
                self.columns.copy(clause, moved)
            self.spare_in_proof(clause)
            self.retire(clause)
            clause = self.next_stored(clause)

    def mark_reasons(self) -> None:
        for position in range(self.proof.logged_facts, self.trail.literals.size):
            reason = self.trail.reasons.data[self.trail.literals.data[position] >> 1]
            if reason_layout.is_clause(reason) and reason >= self.unwatched_from:
                clause_layout.set_flag(self.arena.data, reason, clause_layout.MARKED)

    def relink_reason(self, clause: int, moved: int) -> None:
        """Tell the literal that `clause` implies that its reason is now at `moved`."""
        arena = self.arena.data
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            if self.trail.values.data[arena[index]] > 0:
                self.trail.reasons.data[arena[index] >> 1] = moved

    def delete_from_proof(self, clause: int) -> None:
        arena = self.arena.data
        size = clause_layout.size(arena, clause)
        is_unit = clause_layout.literal(arena, clause, 1) == layout.FALSE
        # A binary clause implies a literal BY_LITERAL, so `mark_reasons` cannot have found it.
        may_be_reason = size == 2 and self.trail.level > 0
        is_spared = clause_layout.has_flag(arena, clause, clause_layout.SPARED)
        if not (is_unit or may_be_reason or is_spared):
            self.proof.write_line(True, self.arena, clause_layout.start(clause), size)

    def literals_of(self, clause: int) -> list[int]:
        body = range(clause_layout.start(clause), self.after(clause))
        return [self.arena.data[at] for at in body if self.arena.data[at] != layout.FALSE]

    def glue_of(self, clause: int) -> int:
        return clause_layout.glue(self.arena.data, clause)

    def stored(self) -> list[int]:
        """The learned nogoods now held, oldest first."""
        held = []
        clause = self.first_stored()
        while clause != clause_layout.NO_CLAUSE:
            held.append(clause)
            clause = self.next_stored(clause)
        return held
