"""What the stores share that now and then rank their nogoods, and forget the worse ones.

Invariant: a nogood of two literals is never forgotten, and nor is one that is a reason now.
"""

from satcsp import native
from satcsp.engine.clauses import clause_layout
from satcsp.engine.core.sorting import Sorter
from satcsp.engine.state import State
from satcsp.engine.store.late import LateUnits
from satcsp.engine.store.part import Store
from satcsp.native import Ints


class Ranking(Store):
    def __init__(self, state: State, late: LateUnits, interval: int) -> None:
        Store.__init__(self, state, late)
        self.interval = interval
        self.next_reduction = interval  # In nogoods learned.
        self.reductions = 0
        self.sorter = Sorter()
        self.ranked = Ints()

    def culling(self) -> int:
        return self.counters.learned >= self.next_reduction

    def cull(self) -> None:
        self.reductions += 1
        self.next_reduction = self.counters.learned + self.next_interval()
        held = 0
        clause = self.first_held()
        while clause != clause_layout.NO_CLAUSE:
            held += 1
            rank = self.rank(clause)
            is_binary = clause_layout.size(self.clauses.arena.data, clause) == 2
            if rank > 0 and not is_binary and not self.clauses.is_reason(clause):
                self.sorter.add(rank, clause)
            clause = self.next_held(clause)
        self.sorter.sort_into(self.ranked)
        self.forget_from(self.survivors(self.ranked.size, held))

    def forget_from(self, place: int) -> None:
        """Forget the nogoods from this place in the ranking on."""
        oldest = self.clauses.arena.size
        for index in range(place, self.ranked.size):
            if self.is_last_holder(self.ranked.data[index]):
                oldest = min(oldest, self.ranked.data[index])
        # Watching anew is cheaper than mending so many lists. But it reorders them, and so changes
        # the search, which a reduction may do only if some nogood really goes.
        if self.clauses.watching and oldest < self.clauses.arena.size:
            self.clauses.stop_watching_from(oldest)
        for index in range(place, self.ranked.size):
            self.forget(self.ranked.data[index])

    def is_last_holder(self, clause: int) -> bool:
        """Whether no other member of a union holds the nogood."""
        return not self.bit or native.floor(self.released.get(clause)) | self.bit == self.all_bits

    def next_interval(self) -> int:
        """How many nogoods are learned until the next reduction."""
        return self.interval

    def rank(self, clause: int) -> int:
        """How bad a nogood is, as a number of 31 bits. One of rank 0 is never forgotten."""
        raise NotImplementedError

    def survivors(self, candidates: int, held: int) -> int:
        """How many of the ranked nogoods stay. By default, half of all that are held go."""
        return max(0, candidates - (held >> 1))
