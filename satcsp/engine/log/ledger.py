"""Keeps a `Record` of each stored nogood, by listening to the events of the search.

Propagation knows nothing of it: uses are read off the reasons on the trail afterwards. A reason
names a long clause by its place in the arena, but a binary or violated one may be given only by
its literals. So a record can be found in both ways.

Invariant: the only open records are those of stored nogoods, and of dead ones that are reasons.
"""

from __future__ import annotations

from satcsp.engine.clauses import clause_layout
from satcsp.engine.core import layout, reason_layout
from satcsp.engine.log.explainer import Explainer
from satcsp.engine.log.record import FORGOTTEN, SIMPLIFIED, SUBSUMED, Record
from satcsp.engine.log.transcript import Transcript
from satcsp.engine.search.loop import Search
from satcsp.engine.state import State
from satcsp.native import Ints, Longs

EVERY_EVENT = list(range(31))


class Ledger:
    def __init__(self, state: State, search: Search, transcript: Transcript) -> None:
        self.trail = state.trail
        self.clauses = state.clauses
        self.counters = state.counters
        self.proof = state.proof
        self.nogood = search.recovery.nogood
        self.simplifier = search.simplifier
        self.transcript = transcript
        self.explainer = Explainer(state)
        self.numbers = self.clauses.new_column()  # They count from 1.
        self.by_number: dict[int, Record] = {}
        self.by_fingerprint: dict[int, list[Record]] = {}
        self.newborn: list[Record] = []  # Those of this conflict, whose jump is still to come.
        self.dying: list[Record] = []
        self.rows: list[tuple[int, ...]] = []  # Of the records that have been closed.
        self.lemmas = Longs()  # Pairs: a place in the proof, and the nogood that is written there.
        self.counted = 0  # The propagations up to this position on the trail have been counted.
        self.literals = Ints()
        self.listen(state)

    def listen(self, state: State) -> None:
        """Whoever was listening already goes on hearing what they asked for."""
        observer = state.observer
        self.listener = observer.listener
        self.wanted = observer.wanted
        self.checker = observer.checker
        observer.attach(self.hear, EVERY_EVENT)
        observer.attach_checker(self.propagated)
        if not self.wanted:
            observer.follower = self.renumber

    def renumber(self, targets: list[int]) -> None:
        self.explainer.renumber(targets)
        for record in self.dying:
            record.literals = [2 * targets[each >> 1] + (each & 1) for each in record.literals]

    def hear(self, event: int, detail: int) -> None:
        self.transcript.hear(event, detail)
        if event == layout.ON_LEARN:
            self.learned(detail)
        elif event == layout.ON_SHORTEN:
            self.shortened(self.clauses.successor)
        elif event == layout.ON_FORGET:
            self.forgotten(detail)
        elif event == layout.ON_CONFLICT:
            self.explainer.read_conflict()
            self.count_conflict(True)
        elif event == layout.ON_JUMP:
            self.jumping(detail)
        elif event == layout.ON_UNDO:
            self.counted = min(self.counted, self.trail.literals.size)
        if self.wanted >> event & 1 and self.listener is not None:
            self.listener(event, detail)

    def propagated(self, outcome: int) -> None:
        if outcome != layout.PAUSED:  # A paused look-ahead may have levels of its own on the trail.
            self.count_propagations()
            self.transcript.propagated()
            if self.dying:
                self.bury()
        if self.checker is not None:
            self.checker(outcome)

    def learned(self, clause: int) -> None:
        self.explainer.read_clause(clause)
        fingerprint = self.explainer.fingerprint(self.explainer.literals)
        record = Record(
            self.counters.learned, fingerprint, self.counters.conflicts, self.trail.level
        )
        record.size = self.explainer.literals.size
        record.glue = clause_layout.glue(self.clauses.arena.data, clause)
        record.is_asserting = self.is_asserting(self.explainer.literals)
        self.numbers.set(clause, record.number)
        self.by_number[record.number] = record
        self.file(record)
        if self.trail.failed:
            self.newborn.append(record)

    def is_asserting(self, literals: Ints) -> bool:
        deepest = on_deepest = 0
        for index in range(literals.size):
            level = self.trail.levels.data[literals.data[index] >> 1]
            if level > deepest:
                deepest, on_deepest = level, 0
            on_deepest += level == deepest
        return on_deepest == 1

    def shortened(self, shorter: int) -> None:
        record = self.record_at(shorter)
        if record is not None:
            self.unfile(record)
            self.explainer.read_clause(shorter)
            record.fingerprint = self.explainer.fingerprint(self.explainer.literals)
            self.file(record)

    def file(self, record: Record) -> None:
        """Note the form that the nogood has now. It was read last, and is the proof's last line."""
        record.final_size = self.explainer.literals.size
        self.by_fingerprint.setdefault(record.fingerprint, []).append(record)
        self.transcript.catch_up()
        self.lemmas.push(self.transcript.place)
        self.lemmas.push(record.number)

    def unfile(self, record: Record) -> None:
        twins = self.by_fingerprint[record.fingerprint]
        twins.remove(record)
        if not twins:
            del self.by_fingerprint[record.fingerprint]

    def forgotten(self, clause: int) -> None:
        record = self.record_at(clause)
        if record is not None:
            record.died = self.counters.conflicts
            record.outlived_by = self.counters.learned + 1
            if self.clauses.by_store:
                record.cause = FORGOTTEN
            elif self.trail.failed and self.trail.level > 0 and not self.simplifier.busy:
                record.cause = SUBSUMED
            else:
                record.cause = SIMPLIFIED
            record.literals = self.clauses.literals_of(clause)
            self.clauses.spare_in_proof(clause)
            self.dying.append(record)

    def bury(self) -> None:
        """Close the records of the dead, and delete them from the proof.

        Left to itself the proof would keep them until the arena is compacted, and the checker
        might then find a use for a nogood that the search no longer had.
        """
        dying, self.dying = self.dying, []
        for record in dying:
            self.literals.size = 0
            for literal in record.literals:
                self.literals.push(literal)
            level = self.level_in_force()
            if level > 0:
                self.dying.append(record)
                continue
            if level < 0 and self.literals.size > 1 and self.proof.enabled:
                self.proof.write_line(True, self.literals, 0, self.literals.size)
            self.unfile(record)
            del self.by_number[record.number]
            self.rows.append(record.row())

    def level_in_force(self) -> int:
        """The level at which `literals` may be a reason or violated, or -1 if it cannot be."""
        level = satisfied = 0
        for index in range(self.literals.size):
            value = self.trail.values.data[self.literals.data[index]]
            satisfied += value > 0
            if value == 0 or satisfied > 1:
                return -1
            level = max(level, self.trail.levels.data[self.literals.data[index] >> 1])
        return level

    def count_propagations(self) -> None:
        for position in range(self.counted, self.trail.literals.size):
            literal = self.trail.literals.data[position]
            reason = self.trail.reasons.data[literal >> 1]
            if reason_layout.is_clause(reason):
                record = self.record_at(reason)
            elif self.may_copy_a_nogood(reason):
                self.explainer.read_reason(literal, reason)
                record = self.record_read()
            else:
                continue
            if record is None:
                continue
            # The jump asserts a new nogood whether or not it is stored, so that is no use of it.
            # One of a single literal gets no other turn, since its literal then holds for good.
            by_jump = record.is_asserting and record.born == self.counters.conflicts
            if not by_jump or record.size == 1:
                record.propagations += 1
                record.last_used = self.counters.conflicts
        self.counted = self.trail.literals.size

    def jumping(self, target: int) -> None:
        """The blame is known now. Each reason between it and the conflict has taken part."""
        if self.trail.failed and not self.nogood.everything:
            self.explainer.read_conflict()
            self.explainer.stop_at(self.nogood.literals)
            while self.explainer.read_next():
                self.count_conflict(False)
        for record in self.newborn:
            record.jump = self.trail.level - target
        self.newborn.clear()

    def count_conflict(self, is_violated: bool) -> None:
        """Credit the nogood, if any, that the explainer has just read."""
        record = None
        if reason_layout.is_clause(self.explainer.reason):
            record = self.record_at(self.explainer.reason)
        elif self.may_copy_a_nogood(self.explainer.reason):
            record = self.record_read()
        if record is not None and record.born < self.counters.conflicts:
            record.take_part(self.counters.conflicts)
            record.violations += is_violated

    def may_copy_a_nogood(self, reason: int) -> bool:
        kind = reason_layout.kind(reason)
        return (
            kind == reason_layout.BY_LITERAL
            or kind == reason_layout.BY_BLAME
            or reason == reason_layout.FACT
        )

    def record_at(self, clause: int) -> Record | None:
        if not clause_layout.is_learned(self.clauses.arena.data, clause):
            return None
        return self.by_number.get(int(self.numbers.get(clause)))

    def record_read(self) -> Record | None:
        """The latest nogood that has just the literals that the explainer read."""
        twins = self.by_fingerprint.get(self.explainer.fingerprint(self.explainer.literals))
        return twins[-1] if twins else None

    def take_lemmas(self) -> bytes:
        lemmas = self.lemmas.tobytes()
        self.lemmas.size = 0
        return lemmas

    def close_all(self) -> None:
        for record in self.by_number.values():
            self.rows.append(record.row())
        self.by_number.clear()
