"""Finds the parity constraints that clauses spell out, and adds them up.

An XOR of k variables is written as the 2 ** (k - 1) clauses on them that have one parity of signs.
Invariant: each row holds in every model, and lists its atoms in rising order.
"""

from satcsp import native
from satcsp.engine.clauses import clause_layout
from satcsp.engine.core.sorting import Sorter
from satcsp.engine.simplify import xor_layout
from satcsp.engine.state import State
from satcsp.native import Bytes, Ints

LONGEST = 7  # The most atoms in an XOR, so that 64 bits suffice to tick off its clauses.


class Xors:
    def __init__(self, state: State) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.counters = state.counters
        self.sorter = Sorter()
        self.rows = Ints()  # As in `xor_layout`.
        self.candidates = Ints()  # Clauses, with those of one XOR side by side.
        self.atoms = Ints()
        self.places = Bytes()  # By atom: its place in `atoms`, from 1, or 0.

    def list_candidates(self) -> None:
        self.rows.resize(1)
        self.places.resize(self.trail.atoms)
        clause = self.clauses.first_input()
        while clause != clause_layout.NO_CLAUSE:
            if 2 < clause_layout.size(self.clauses.arena.data, clause) <= LONGEST:
                self.sorter.add(self.key(clause), clause)
            clause = self.clauses.next_input(clause)
        self.sorter.sort_into(self.candidates)
        self.counters.ticks = self.counters.ticks + (self.clauses.arena.size >> 2)

    def release(self) -> None:
        self.rows.release()
        self.candidates.release()
        self.sorter.release()

    def key(self, clause: int) -> int:
        """A hash of the atoms, and in the lowest bit the parity of the signs."""
        arena = self.clauses.arena.data
        mixed = native.int64(0)
        negated = 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            literal = arena[index]
            scattered = native.int64(literal >> 1) * 1103515245 % 2147483647
            mixed += scattered * scattered >> 16
            negated ^= literal & 1
        return (mixed & 0x3FFFFFFE) | negated

    def take_group(self) -> int:
        """Take the last candidates that share a key. Return the row that they encode, or 0."""
        arena = self.clauses.arena.data
        end = self.candidates.size
        clause = self.candidates.pop()
        key = self.key(clause)
        while self.candidates.size:
            if self.key(self.candidates.data[self.candidates.size - 1]) != key:
                break
            self.candidates.pop()
        needed = 1 << (clause_layout.size(arena, clause) - 1)
        if end - self.candidates.size < needed:
            return 0
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            self.sorter.add(arena[index] >> 1, arena[index] >> 1)
        self.sorter.sort_into(self.atoms)
        if self.count_patterns(self.candidates.size, end) < needed:
            return 0
        row = self.begin_row(1 - (key & 1), 0, 0)
        for index in range(self.atoms.size):
            self.extend_row(row, self.atoms.data[index])
        return row

    def count_patterns(self, start: int, end: int) -> int:
        """How many different clauses among these candidates are on just `atoms`."""
        arena = self.clauses.arena.data
        places = self.places.data
        for index in range(self.atoms.size):
            places[self.atoms.data[index]] = index + 1
        seen = native.ones(0)
        for index in range(start, end):
            clause = self.candidates.data[index]
            met = signs = 0
            for at in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
                met |= 1 << places[arena[at] >> 1]
                signs |= (arena[at] & 1) << places[arena[at] >> 1]
            size = clause_layout.size(arena, clause)
            if size == self.atoms.size and met == (2 << size) - 2:
                seen |= native.bit(signs >> 2)  # The parity fixes the first sign.
        for index in range(self.atoms.size):
            places[self.atoms.data[index]] = 0
        self.counters.ticks = self.counters.ticks + end - start
        return native.popcount(seen)

    def add_up(self, left: int, right: int) -> int:
        odd = xor_layout.parity(self.rows.data, left) ^ xor_layout.parity(self.rows.data, right)
        row = self.begin_row(odd, left, right)
        in_left = xor_layout.start(left)
        in_right = xor_layout.start(right)
        left_end = xor_layout.end(self.rows.data, left)
        right_end = xor_layout.end(self.rows.data, right)
        while in_left < left_end or in_right < right_end:
            first = self.atom_at(left, in_left)
            second = self.atom_at(right, in_right)
            if first != second:
                self.extend_row(row, min(first, second))
            in_left += first <= second
            in_right += second <= first
        return row

    def atom_at(self, row: int, index: int) -> int:
        """Past the end of a row comes a number above all atoms."""
        return self.rows.data[index] if index < xor_layout.end(self.rows.data, row) else 0x7FFFFFFF

    def begin_row(self, odd: int, left: int, right: int) -> int:
        row = self.rows.size
        self.rows.resize(row + xor_layout.HEADER)
        xor_layout.write_header(self.rows.data, row, odd, left, right)
        return row

    def extend_row(self, row: int, atom: int) -> None:
        self.rows.push(atom)
        xor_layout.count_atom(self.rows.data, row)
