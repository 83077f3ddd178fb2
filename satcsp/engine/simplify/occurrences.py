"""For each literal, all the input clauses that hold it. They take the place of the watches.

An entry is a clause and its signature, a bit for each of its variables. Invariant: `counts` is
exact, while a list may still hold removed clauses until it is flushed.
"""

from satcsp.engine.clauses import clause_layout
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.state import State
from satcsp.native import Bytes, Ints, Lists


class Occurrences:
    def __init__(self, state: State, editor: Editor) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.counters = state.counters
        self.editor = editor
        self.lists = Lists()
        self.counts = Ints()
        self.marks = Bytes()  # By literal, for whoever compares clauses; zero in between.
        self.changed = Ints()  # The atoms whose counts have changed, until they are popped.
        self.added = Ints()  # Likewise, the clauses that have been added.
        self.head = 0  # How much of the trail is applied to the clauses.

    def build(self) -> None:
        self.editor.unwatch()
        self.head = self.trail.literals.size
        self.connect_all()

    def connect_all(self) -> None:
        self.fit()
        self.counters.ticks = self.counters.ticks + (self.clauses.arena.size >> 2)
        counts = self.counts.data
        arena = self.clauses.arena.data
        clause = self.clauses.first_input()
        while clause != clause_layout.NO_CLAUSE:
            for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
                counts[arena[index]] += 1
            clause = self.clauses.next_input(clause)
        for literal in range(self.counts.size):
            self.lists.row(literal).size = 2 * counts[literal]
        self.lists.lay_out()
        clause = self.clauses.first_input()
        while clause != clause_layout.NO_CLAUSE:
            self.connect(clause)
            clause = self.clauses.next_input(clause)

    def fit(self) -> None:
        self.lists.resize(2 * self.trail.atoms)
        self.marks.resize(2 * self.trail.atoms)
        self.counts.resize(2 * self.trail.atoms)

    def release(self) -> None:
        self.lists.clear()
        self.counts.release()
        self.marks.release()
        self.changed.release()
        self.added.release()

    def signature(self, clause: int, omitted: int) -> int:
        arena = self.clauses.arena.data
        bits = 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            literal = arena[index]
            if literal != omitted:
                bits |= 1 << ((literal >> 1) % 31)
        return bits

    def connect(self, clause: int) -> None:
        arena = self.clauses.arena.data
        signature = self.signature(clause, 0)
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            self.lists.push_pair(arena[index], clause, signature)

    def recount(self, clause: int, change: int) -> None:
        arena = self.clauses.arena.data
        counts = self.counts.data
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            counts[arena[index]] += change
            self.changed.push(arena[index] >> 1)
        self.counters.ticks = self.counters.ticks + 4

    def add(self) -> None:
        """Add the editor's literals as an input clause."""
        clause = self.editor.add(0)
        if clause != clause_layout.NO_CLAUSE:
            self.connect(clause)
            self.recount(clause, 1)
            self.added.push(clause)

    def remove(self, clause: int) -> None:
        self.recount(clause, -1)
        self.editor.remove(clause)

    def strengthen(self, clause: int, literal: int) -> None:
        self.editor.load(clause, literal)
        self.add()
        self.remove(clause)

    def flush(self, literal: int) -> None:
        """Drop the removed clauses from the list of a literal."""
        row = self.lists.row(literal)
        if row.size > 2 * self.counts.data[literal]:
            self.counters.ticks = self.counters.ticks + (row.size >> 1)
            kept = 0
            for index in range(0, row.size, 2):
                if self.clauses.is_input(row.data[index]):
                    row.data[kept] = row.data[index]
                    row.data[kept + 1] = row.data[index + 1]
                    kept += 2
            row.size = kept

    def mark(self, clause: int, mark: int) -> None:
        arena = self.clauses.arena.data
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            self.marks.data[arena[index]] = mark

    def propagate(self) -> None:
        """Apply new units, so that no input clause has a literal with a value."""
        while self.head < self.trail.literals.size and not self.trail.failed:
            literal = self.trail.literals.data[self.head]
            self.head += 1
            for sign in range(2):
                row = self.lists.row(literal ^ sign)
                for index in range(0, row.size, 2):
                    if self.clauses.is_input(row.data[index]):
                        self.strengthen(row.data[index], literal ^ 1)
