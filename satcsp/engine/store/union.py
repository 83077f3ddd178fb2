"""Keeps what either of two stores keeps, as GRASP does (Marques-Silva and Sakallah 1996).

Each member acts as if it were alone: it sees the nogoods that it has accepted and not yet let go.
A union of more stores is a union of unions.

Invariant: a nogood is forgotten when the last member that held it lets it go.
"""

from satcsp.engine.core.renumbering import Renumbering
from satcsp.engine.state import State
from satcsp.engine.store.late import LateUnits
from satcsp.engine.store.part import Store
from satcsp.native import Ints


def unite(state: State, late: LateUnits, members: list[Store]) -> Store:
    released = state.clauses.new_column()
    all_bits = (1 << len(members)) - 1
    for number, member in enumerate(members):
        member.join_union(released, 1 << number, all_bits)
    union = members[0]
    for number, member in enumerate(members[1:], 2):
        union = Union(state, late, union, member)
        union.join_union(released, (1 << number) - 1, all_bits)
    return union


class Union(Store):
    def __init__(self, state: State, late: LateUnits, first: Store, second: Store) -> None:
        Store.__init__(self, state, late)
        self.first = first
        self.second = second
        self.first_accepts = self.second_accepts = 0  # Their replies to the latest offer.
        self.refresh_glue_above(min(first.settled_glue, second.settled_glue))

    def accepts(self, literals: Ints) -> int:
        self.first_accepts = self.first.accepts(literals)
        self.second_accepts = self.second.accepts(literals)
        return self.first_accepts or self.second_accepts

    def admit(self, clause: int) -> None:
        if not self.first_accepts:
            self.first.forget(clause)
        if not self.second_accepts:
            self.second.forget(clause)
        if self.first_accepts:
            self.first.admit(clause)
        if self.second_accepts:
            self.second.admit(clause)

    def used(self, clause: int) -> None:
        if self.first.holds(clause):
            self.first.used(clause)
        if self.second.holds(clause):
            self.second.used(clause)

    def shortened(self, clause: int) -> None:
        if self.first.holds(clause):
            self.first.shortened(clause)
        if self.second.holds(clause):
            self.second.shortened(clause)

    def undoing(self, level: int) -> None:
        self.first.undoing(level)
        self.second.undoing(level)

    def undone(self, from_level: int) -> None:
        self.first.undone(from_level)
        self.second.undone(from_level)

    def forget_long(self) -> None:
        self.first.forget_long()
        self.second.forget_long()

    def culling(self) -> int:
        return self.first.culling() or self.second.culling()

    def cull(self) -> None:
        if self.first.culling():
            self.first.cull()
        if self.second.culling():
            self.second.cull()

    def moved(self) -> None:
        self.first.moved()
        self.second.moved()

    def renumber(self, change: Renumbering) -> None:
        self.first.renumber(change)
        self.second.renumber(change)

    def why_forgotten(self) -> str:
        return f"{self.first.why_forgotten()}, and {self.second.why_forgotten()}"
