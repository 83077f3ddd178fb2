"""Every assignment and removal, in order, with its level and its reason.

Invariant: levels never decrease along the trail, and a reason names only literals that were
false before the literal that it explains.

A conflict is kept in the same form: `failed_literal` is false, although `failed_reason` says that
it must be true. When the clause (a or b) has both literals false, for example, the failed literal
is one of the two and the reason gives the other. `reason_layout` says how reasons are packed.
"""

from satcsp.engine.core import layout, reason_layout
from satcsp.engine.core.renumbering import Renumbering
from satcsp.native import Bytes, Ints


class Trail:
    def __init__(self) -> None:
        self.literals = Ints()
        self.values = Bytes()  # By literal: 1 true, -1 false, 0 neither.
        self.levels = Ints()  # By atom, like the next two.
        self.reasons = Ints()
        self.positions = Ints()
        self.decisions = Ints()  # By level, like the next two.
        self.starts = Ints()  # Where the level begins in `literals`,
        self.blame_starts = Ints()  # and in `blames`.
        self.counted = Ints()  # By level: the number of the last `count_levels` call to meet it.
        self.counts = 0
        self.assumed_levels = 0  # The first levels, which the caller's assumptions open.
        self.blames = Ints()  # Reasons that are not stored clauses: a count, then the literals.
        self.atoms = 0
        self.level = 0
        self.propagated = 0  # How many of the literals have been propagated through the clauses.
        self.trying = False  # The last decision has not passed its look-ahead yet.
        self.failed = False
        self.failed_literal = layout.FALSE
        self.failed_reason = reason_layout.FACT
        self.add_atoms(1)
        self.values.data[layout.TRUE] = 1
        self.values.data[layout.FALSE] = -1
        self.reasons.data[0] = reason_layout.FACT
        self.positions.data[0] = -1

    def add_atoms(self, count: int) -> int:
        """Return the first new literal."""
        self.atoms += count
        self.values.resize(2 * self.atoms)
        self.levels.resize(self.atoms)
        self.reasons.resize(self.atoms)
        self.positions.resize(self.atoms)
        self.literals.reserve(self.atoms)
        self.reserve_levels(1)
        return 2 * (self.atoms - count)

    def reserve_levels(self, count: int) -> None:
        if count + 2 > self.decisions.size:
            self.decisions.resize(count + 2)
            self.starts.resize(count + 2)
            self.blame_starts.resize(count + 2)
            self.counted.resize(count + 2)

    def assign(self, literal: int, reason: int) -> None:
        atom = literal >> 1
        self.values.data[literal] = 1
        self.values.data[literal ^ 1] = -1
        self.levels.data[atom] = self.level
        self.reasons.data[atom] = reason
        self.positions.data[atom] = self.literals.size
        self.literals.data[self.literals.size] = literal
        self.literals.size = self.literals.size + 1

    def imply(self, literal: int, reason: int) -> int:
        """As `assign`, for a literal that may have a value already."""
        if self.values.data[literal] < 0:
            return self.fail(literal, reason)
        if self.values.data[literal] == 0:
            self.assign(literal, reason)
        return layout.OK

    def decide(self, literal: int) -> None:
        """Open a level. If the literal is true already, the level is empty and has no decision."""
        self.level += 1
        self.decisions.data[self.level] = literal
        self.starts.data[self.level] = self.literals.size
        self.blame_starts.data[self.level] = self.blames.size
        self.trying = literal != layout.TRUE
        if self.values.data[literal] == 0:
            self.assign(literal, reason_layout.DECISION)

    def has_decision(self, level: int) -> bool:
        return level > 0 and self.levels.data[self.decisions.data[level] >> 1] == level

    def fail(self, literal: int, reason: int) -> int:
        """Record a conflict: `reason` implies `literal`, which is false."""
        self.failed = True
        self.failed_literal = literal
        self.failed_reason = reason
        return layout.CONFLICT

    def keep_blame(self, blame: Ints, first: int) -> int:
        """Turn `blame[first:]` into a reason that lasts as long as the current level."""
        offset = self.blames.size
        if offset + blame.size >= reason_layout.PAYLOAD_LIMIT:
            raise MemoryError
        count = blame.size - first
        self.blames.reserve(offset + 1 + count)
        self.blames.size = offset + 1 + count
        blames = self.blames.data
        source = blame.data
        blames[offset] = count
        for index in range(count):
            blames[offset + 1 + index] = source[first + index]
        return reason_layout.by_blame(offset)

    def read_blame(self, offset: int, blame: Ints) -> None:
        """Append the literals that `keep_blame` has put at this offset."""
        for index in range(self.blames.data[offset]):
            blame.push(self.blames.data[offset + 1 + index])

    def moment_of(self, literal: int) -> int:
        """A literal's position on the trail. The failed literal of a conflict comes after all."""
        if self.values.data[literal] > 0:
            return self.positions.data[literal >> 1]
        return self.literals.size

    def held_before(self, literal: int, moment: int) -> bool:
        return self.values.data[literal] > 0 and self.positions.data[literal >> 1] < moment

    def undo(self, level: int) -> None:
        """Take back every level deeper than `level`."""
        if level >= self.level:
            return
        values = self.values.data
        literals = self.literals.data
        start = self.starts.data[level + 1]
        for position in range(start, self.literals.size):
            literal = literals[position]
            values[literal] = 0
            values[literal ^ 1] = 0
        self.literals.size = start
        self.blames.size = self.blame_starts.data[level + 1]
        self.propagated = min(self.propagated, start)
        self.level = level
        self.trying = False
        self.failed = False

    def renumber(self, change: Renumbering) -> None:
        """At the root, where every level is 0 and every reason has become FACT."""
        change.move_bytes(self.values, 2)
        change.rename_literals(self.literals, 0, self.literals.size)
        self.levels.zero()
        for position in range(self.literals.size):
            self.reasons.data[self.literals.data[position] >> 1] = reason_layout.FACT
            self.positions.data[self.literals.data[position] >> 1] = position

    def count_levels(self, source: Ints, start: int, size: int) -> int:
        """The glue of a clause: how many levels its literals are on.

        The levels of assumptions count as one, or else a nogood that rests on many of them would
        look bad whatever its worth (Audemard, Lagniez and Simon 2013).
        """
        if self.counts == 0x7FFFFFFF:
            self.counts = 0
            self.counted.zero()
        self.counts += 1
        stamp = self.counts
        counted = self.counted.data
        levels = self.levels.data
        literals = source.data
        assumed = self.assumed_levels
        glue = 0
        for index in range(start, start + size):
            level = max(levels[literals[index] >> 1], assumed)
            glue += counted[level] != stamp
            counted[level] = stamp
        return glue

    def move_latest_first(self, clause: Ints) -> None:
        """Put the two most recently falsified literals of a false clause at its front."""
        literals = clause.data
        positions = self.positions.data
        for slot in range(min(2, clause.size)):
            latest = slot
            latest_position = positions[literals[slot] >> 1]
            for index in range(slot + 1, clause.size):
                if positions[literals[index] >> 1] > latest_position:
                    latest = index
                    latest_position = positions[literals[index] >> 1]
            literals[slot], literals[latest] = literals[latest], literals[slot]

    def entries(self, start: int) -> list[tuple[int, int, int]]:
        """Each literal from `start` on, with its level and its reason."""
        literals = [self.literals.data[at] for at in range(max(0, start), self.literals.size)]
        return [
            (each, self.levels.data[each >> 1], self.reasons.data[each >> 1]) for each in literals
        ]

    def entries_of(self, literals: list[int]) -> list[tuple[int, int, int]]:
        """As `entries`, for these true literals, in the order of the trail."""
        placed = sorted([(self.positions.data[each >> 1], each) for each in literals])
        return [
            (each, self.levels.data[each >> 1], self.reasons.data[each >> 1]) for _, each in placed
        ]

    def glue_of(self, literals: list[int]) -> int:
        return len({self.levels.data[literal >> 1] for literal in literals})

    def count_not_false(self, literals: list[int]) -> int:
        return len([literal for literal in literals if self.values.data[literal] >= 0])
