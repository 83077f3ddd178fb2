"""A binary heap of small integers, the highest score on top.

Invariant: `members[1:]` is the heap, and `slots[member]` is a member's place in it, or 0.
"""

from satcsp.engine.core.renumbering import Renumbering
from satcsp.native import Floats, Ints


class Heap:
    def __init__(self) -> None:
        self.members = Ints(1)
        self.slots = Ints()
        self.scores = Floats()

    def resize(self, count: int) -> None:
        self.members.reserve(count + 1)
        self.slots.resize(count)
        self.scores.resize(count)

    def clear(self) -> None:
        while self.members.size > 1:
            self.slots.data[self.members.pop()] = 0

    def release(self) -> None:
        """Empty the heap, and give back its memory until the next `resize`."""
        self.members.release()
        self.members.push(0)
        self.slots.release()
        self.scores.release()

    def insert(self, member: int) -> None:
        if self.slots.data[member] == 0:
            self.members.size = self.members.size + 1
            self.rise(member, self.members.size - 1)

    def pop(self) -> int:
        top = self.members.data[1]
        last = self.members.pop()
        self.slots.data[top] = 0
        if last != top:
            self.sink(last, 1)
        return top

    def set_score(self, member: int, score: float) -> None:
        before = self.scores.data[member]
        self.scores.data[member] = score
        if self.slots.data[member] and score > before:
            self.rise(member, self.slots.data[member])
        elif self.slots.data[member]:
            self.sink(member, self.slots.data[member])

    def rise(self, member: int, slot: int) -> None:
        members = self.members.data
        slots = self.slots.data
        scores = self.scores.data
        score = scores[member]
        while slot > 1 and scores[members[slot >> 1]] < score:
            members[slot] = members[slot >> 1]
            slots[members[slot]] = slot
            slot >>= 1
        members[slot] = member
        slots[member] = slot

    def sink(self, member: int, slot: int) -> None:
        members = self.members.data
        slots = self.slots.data
        scores = self.scores.data
        score = scores[member]
        size = self.members.size
        while 2 * slot < size:
            child = 2 * slot
            if child + 1 < size:
                child += scores[members[child + 1]] > scores[members[child]]
            if scores[members[child]] <= score:
                break
            members[slot] = members[child]
            slots[members[slot]] = slot
            slot = child
        members[slot] = member
        slots[member] = slot

    def renumber(self, change: Renumbering) -> None:
        change.rename_variables(self.members)
        change.move_ints(self.slots)
        change.move_floats(self.scores)
