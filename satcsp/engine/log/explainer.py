"""Reads the reasons on the trail as clauses, and leaves no trace in the counters.

A clause's *fingerprint* is the XOR of a random number for each of its literals (Zobrist 1970), so
it does not depend on their order. Two different clauses share one with a chance of 1 in 2⁶³.
"""

from random import Random

from satcsp.engine.clauses import clause_layout
from satcsp.engine.core import layout, reason_layout
from satcsp.engine.state import State
from satcsp.native import Ints, Longs


class Explainer:
    def __init__(self, state: State) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.reasons = state.reasons
        self.counters = state.counters
        self.literals = Ints()  # The clause that was read last,
        self.reason = reason_layout.FACT  # and the reason that it came from.
        self.random = Random(0)
        self.keys = Longs()  # By literal, like the next: its random number.
        self.hashed = Longs()  # The number of the last fingerprint that had it.
        self.fingerprints = 0
        self.met = Longs()  # By atom: the number of the last walk that met it.
        self.walks = 0
        self.pending = Ints()  # The false literals that this walk has yet to explain.

    def read_clause(self, clause: int) -> None:
        self.literals.size = 0
        arena = self.clauses.arena.data
        for index in range(clause_layout.start(clause), clause_layout.end(arena, clause)):
            if arena[index] != layout.FALSE:
                self.literals.push(arena[index])

    def read_reason(self, literal: int, reason: int) -> None:
        ticks = self.counters.ticks
        checks = self.counters.checks
        self.reason = reason
        self.literals.size = 0
        self.literals.push(literal)
        self.reasons.explain(literal, reason, self.literals)
        self.counters.ticks = ticks
        self.counters.checks = checks

    def read_conflict(self) -> None:
        """Read the violated clause. This also starts a walk back through the implication graph."""
        self.read_reason(self.trail.failed_literal, self.trail.failed_reason)
        self.met.resize(self.trail.atoms)
        self.walks += 1
        self.pending.size = 0

    def stop_at(self, literals: Ints) -> None:
        """Keep the walk from going behind these literals."""
        for index in range(literals.size):
            self.met.data[literals.data[index] >> 1] = self.walks

    def read_next(self) -> int:
        """Read the walk's next reason above the root. Return False if there is none."""
        for index in range(self.literals.size):
            atom = self.literals.data[index] >> 1
            if self.met.data[atom] != self.walks and self.trail.levels.data[atom] > 0:
                self.met.data[atom] = self.walks
                self.pending.push(self.literals.data[index])
        while self.pending.size:
            if self.read_reason_of(self.pending.pop() ^ 1):
                return True
        return False

    def read_reason_of(self, literal: int) -> int:
        """Read why a literal is on the trail. Return False if no clause implies it."""
        reason = self.trail.reasons.data[literal >> 1]
        if reason == reason_layout.DECISION or reason == reason_layout.EXHAUSTED:
            return False
        self.read_reason(literal, reason)
        return True

    def renumber(self, targets: list[int]) -> None:
        """Each literal takes its key along, so fingerprints stay as they are."""
        self.fingerprint(self.literals)  # This draws the keys of any new atoms.
        keys = [self.keys.data[literal] for literal in range(2 * len(targets))]
        for literal, key in enumerate(keys):
            self.keys.data[2 * targets[literal >> 1] + (literal & 1)] = key

    def fingerprint(self, literals: Ints) -> int:
        """It ignores FALSE and repeated literals, so that of the empty clause is 0."""
        if self.keys.size < 2 * self.trail.atoms:
            self.hashed.resize(2 * self.trail.atoms)
            while self.keys.size < self.hashed.size:
                self.keys.push(self.random.getrandbits(63))
        self.fingerprints += 1
        total = 0
        for index in range(literals.size):
            literal = literals.data[index]
            if literal != layout.FALSE and self.hashed.data[literal] != self.fingerprints:
                self.hashed.data[literal] = self.fingerprints
                total ^= self.keys.data[literal]
        return total
