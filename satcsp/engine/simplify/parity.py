"""Gaussian elimination on the parity constraints, in search of 0 = 1 (Soos 2010).

Resolution can need exponentially many steps for that (Urquhart 1987). The cheapest atom goes
first (Markowitz 1957): one of its rows is added to the others, and dropped.

Invariant: the live rows have a solution if and only if the rows found have one.
"""

from satcsp.engine.order.heap import Heap
from satcsp.engine.simplify import xor_layout
from satcsp.engine.simplify.editor import Editor
from satcsp.engine.simplify.parity_proof import ParityProof
from satcsp.engine.simplify.technique import Technique
from satcsp.engine.simplify.xors import Xors
from satcsp.engine.state import State
from satcsp.native import Ints, Lists

MOST_WORDS = 1000000  # In all rows; it bounds the proof too.


class Parity(Technique):
    def __init__(self, state: State, editor: Editor) -> None:
        Technique.__init__(self, state, editor, 0.01, 2.0)
        self.rest_long()
        self.xors = Xors(state)
        self.certificate = ParityProof(state, self.xors)
        self.heap = Heap()
        self.holders = Lists()  # By atom: the rows that have it, live or not.
        self.counts = Ints()  # By atom: its live rows,
        self.weights = Ints()  # and their total length.

    def begin(self) -> None:
        self.editor.unwatch()
        self.xors.list_candidates()

    def step(self) -> int:
        if self.xors.candidates.size:
            row = self.xors.take_group()
            if row:
                self.enter(row)
        elif self.heap.members.size > 1:
            self.eliminate(self.heap.pop())
        else:
            return False
        return self.xors.rows.size < MOST_WORDS

    def end(self) -> None:
        self.heap.release()
        self.xors.release()
        self.holders.clear()
        self.counts.release()
        self.weights.release()

    def enter(self, row: int) -> None:
        if self.counts.size == 0:  # Most formulas never need these.
            self.heap.resize(self.trail.atoms)
            self.holders.resize(self.trail.atoms)
            self.counts.resize(self.trail.atoms)
            self.weights.resize(self.trail.atoms)
        for index in range(xor_layout.start(row), xor_layout.end(self.xors.rows.data, row)):
            self.holders.push(self.xors.rows.data[index], row)
        self.set_live(row, 1)

    def set_live(self, row: int, live: int) -> None:
        rows = self.xors.rows.data
        counts = self.counts.data
        weights = self.weights.data
        xor_layout.set_live(rows, row, live)
        change = 1 if live else -1
        for index in range(xor_layout.start(row), xor_layout.end(rows, row)):
            atom = rows[index]
            counts[atom] += change
            weights[atom] += change * xor_layout.size(rows, row)
            self.heap.set_score(atom, (1.0 - counts[atom]) * weights[atom])
            if counts[atom]:
                self.heap.insert(atom)
        self.counters.ticks = self.counters.ticks + xor_layout.size(rows, row)

    def eliminate(self, atom: int) -> None:
        holders = self.holders.row(atom)  # No sum has the atom, so this list stays as it is.
        rows = self.xors.rows.data
        pivot = 0
        for index in range(holders.size):
            row = holders.data[index]
            if xor_layout.is_live(rows, row):
                if not pivot or xor_layout.size(rows, row) < xor_layout.size(rows, pivot):
                    pivot = row
        if pivot:
            self.set_live(pivot, 0)
        for index in range(holders.size):
            row = holders.data[index]
            if xor_layout.is_live(self.xors.rows.data, row) and not self.trail.failed:
                self.set_live(row, 0)
                if self.xors.rows.size < MOST_WORDS:
                    self.enter_sum(self.xors.add_up(pivot, row))

    def enter_sum(self, row: int) -> None:
        if xor_layout.size(self.xors.rows.data, row):
            self.enter(row)
        elif xor_layout.parity(self.xors.rows.data, row):
            self.certificate.derive(row)
            self.editor.contradict()
