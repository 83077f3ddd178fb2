"""Binary constraints as bit matrices, revised a word at a time (Lecoutre and Vion 2008).

Invariant: each constraint is a pair of arcs, whose matrices are transposes of each other. Equal
relations share a matrix, so path consistency copies one before it changes it. A removal is
explained only when someone asks.
"""

from satcsp import native
from satcsp.engine.core import layout, reason_layout
from satcsp.engine.core.counters import Counters
from satcsp.engine.core.trail import Trail
from satcsp.engine.variables.domains import Domains
from satcsp.native import Bytes, Ints, Lists, Words


class BinaryConstraints:
    def __init__(self, trail: Trail, domains: Domains, counters: Counters) -> None:
        self.trail = trail
        self.variables = domains.variables
        self.domains = domains
        self.counters = counters
        self.matrices = Words()
        self.residues = Bytes()  # At the start of each row: the word that last held a support.
        self.arcs = Ints()
        self.outgoing = Lists()  # By variable: its arcs, lowest neighbour first.
        self.unsupported = Words()
        self.may_change = False  # Some part tightens the matrices, so a copy would go stale.

    def add_relation(self, bits: bytes, rows: int, columns: int) -> tuple[int, int, int, int]:
        """Store a matrix of whole-word rows. The result is for `connect`."""
        matrix = self.add_matrix(0, 0)
        self.matrices.extend(bits)
        reverse = self.transpose(matrix, rows, columns)
        return (
            matrix,
            self.slack(reverse, columns, rows),
            reverse,
            self.slack(matrix, rows, columns),
        )

    def connect(self, first: int, second: int, relation: tuple[int, int, int, int]) -> None:
        self.add_arc(first, second, relation[0], relation[1])
        self.add_arc(second, first, relation[2], relation[3])

    def add_matrix(self, rows: int, columns: int) -> int:
        matrix = self.matrices.size
        end = matrix + native.int64(rows) * ((columns + 63) >> 6)
        if end >= 0x7FFFFFFF:
            raise MemoryError
        self.matrices.resize(end)
        return matrix

    def transpose(self, matrix: int, rows: int, columns: int) -> int:
        reverse = self.add_matrix(columns, rows)
        matrices = self.matrices.data
        words = (columns + 63) >> 6
        reverse_words = (rows + 63) >> 6
        for row in range(rows):
            for word in range(words):
                rest = matrices[matrix + row * words + word]
                while rest:
                    column = (word << 6) + native.lowest(rest)
                    rest &= rest - 1
                    matrices[reverse + column * reverse_words + (row >> 6)] |= native.bit(row)
        return reverse

    def slack(self, matrix: int, rows: int, columns: int) -> int:
        """The most zeros in any row. With more live values than that, one supports every row."""
        words = (columns + 63) >> 6
        fewest = columns
        for row in range(rows):
            supports = 0
            for word in range(words):
                supports += native.popcount(self.matrices.data[matrix + row * words + word])
            fewest = min(fewest, supports)
        return columns - fewest

    def new_arc(self, source: int, target: int, matrix: int, slack: int) -> int:
        arc = self.arcs.size
        if arc >= reason_layout.PAYLOAD_LIMIT:
            raise MemoryError
        self.arcs.resize(arc + layout.ARC)
        self.arcs.data[arc + layout.SOURCE] = source
        self.arcs.data[arc + layout.TARGET] = target
        self.arcs.data[arc + layout.ROWS] = matrix
        self.arcs.data[arc + layout.SLACK] = slack
        self.unsupported.resize(max(self.unsupported.size, self.domains.words(target)))
        return arc

    def add_arc(self, source: int, target: int, matrix: int, slack: int) -> None:
        arc = self.new_arc(source, target, matrix, slack)
        self.outgoing.resize(self.variables.count + 1)
        self.outgoing.push(source, arc)
        row = self.outgoing.row(source)
        slot = row.size - 1
        while slot > 0 and self.arcs.data[row.data[slot - 1] + layout.TARGET] > target:
            row.data[slot] = row.data[slot - 1]
            slot -= 1
        row.data[slot] = arc

    def row(self, arc: int, value: int) -> int:
        """Where the supports of a source value start in `matrices`."""
        width = self.variables.widths.data[self.arcs.data[arc + layout.TARGET]]
        return self.arcs.data[arc + layout.ROWS] + value * ((width + 63) >> 6)

    def filter_by_value(self, arc: int, value: int, reason: int) -> int:
        """Remove the target's values that conflict with one value of the source."""
        target = self.arcs.data[arc + layout.TARGET]
        start = self.domains.word_starts.data[target]
        row = self.row(arc, value)
        for word in range((self.variables.widths.data[target] + 63) >> 6):
            lost = self.domains.live.data[start + word] & ~self.matrices.data[row + word]
            if lost and self.domains.remove_all(target, word, lost, reason):
                return layout.CONFLICT
        return layout.OK

    def revise_neighbours(self, variable: int) -> int:
        """Remove each neighbour's values that have no support left in `variable`."""
        arcs = self.arcs.data
        matrices = self.matrices.data
        live = self.domains.live.data
        widths = self.variables.widths.data
        word_starts = self.domains.word_starts.data
        size = self.domains.sizes.data[variable]
        outgoing = self.outgoing.row(variable)
        self.counters.ticks = self.counters.ticks + 1 + (outgoing.size >> 1)
        value = self.domains.next_live(variable, 0)
        fixed = self.variables.literal(variable, value)
        by_value = reason_layout.by_literal(fixed ^ 1)
        is_fixed = self.trail.values.data[fixed] > 0
        fits_word = widths[variable] <= 64
        # The rows of the first four live values nearly always support every target value. Reading
        # four without a test saves branches; with fewer live values, the first row is repeated.
        later = live[word_starts[variable]] if fits_word else native.bit(0)
        first = native.lowest(later)
        later &= later - 1
        second = native.lowest(later) if later else first
        later &= later - (later != 0)
        third = native.lowest(later) if later else first
        later &= later - (later != 0)
        fourth = native.lowest(later) if later else first
        later &= later - (later != 0)
        revised = 0
        for index in range(outgoing.size):
            arc = outgoing.data[index]
            if size > arcs[arc + layout.SLACK]:
                continue
            revised += 1
            target = arcs[arc + layout.TARGET]
            rows = arcs[arc + layout.ROWS]
            if fits_word and widths[target] <= 64:
                lost = live[word_starts[target]] & ~(
                    matrices[rows + first] | matrices[rows + second]
                )
                lost &= ~(matrices[rows + third] | matrices[rows + fourth])
                if not lost:
                    continue
                rest = later
                while rest and lost:
                    lost &= ~matrices[rows + native.lowest(rest)]
                    rest &= rest - 1
                reason = by_value if is_fixed else reason_layout.by_arc(arc)
                if lost and self.domains.remove_all(target, 0, lost, reason):
                    break
            elif is_fixed:
                if self.filter_by_value(arc, value, by_value):
                    break
            elif self.revise_words(arc, reason_layout.by_arc(arc)):
                break
        self.counters.checks = self.counters.checks + revised
        return layout.CONFLICT if self.trail.failed else layout.OK

    def revise_words(self, arc: int, reason: int) -> int:
        """Revise an arc whose domains may have more than one word."""
        target = self.arcs.data[arc + layout.TARGET]
        unsupported = self.unsupported.data
        if self.residues.size < self.matrices.size:
            self.residues.resize(self.matrices.size)
        self.drop_supported(arc)
        for word in range(self.domains.words(target)):
            lost = rest = unsupported[word]
            while rest:
                value = (word << 6) + native.lowest(rest)
                rest &= rest - 1
                if self.is_supported(arc, value):
                    lost &= ~native.bit(value)
            if lost and self.domains.remove_all(target, word, lost, reason):
                return layout.CONFLICT
        return layout.OK

    def drop_supported(self, arc: int) -> None:
        """Set `unsupported` to the live target values that the first few rows do not support."""
        source = self.arcs.data[arc + layout.SOURCE]
        target = self.arcs.data[arc + layout.TARGET]
        unsupported = self.unsupported.data
        matrices = self.matrices.data
        words = self.domains.words(target)
        for word in range(words):
            unsupported[word] = self.domains.live.data[self.domains.word_starts.data[target] + word]
        left = self.domains.sizes.data[target]
        value = self.domains.next_live(source, 0)
        rows = dropped = 0
        # Reading a row costs as much as testing `words` values one by one. So go on only while
        # each row proves at least that many values supported.
        while value >= 0 and rows < left and (rows < 2 or dropped >= words):
            dropped = left
            row = self.row(arc, value)
            left = 0
            for word in range(words):
                unsupported[word] &= ~matrices[row + word]
                left += native.popcount(unsupported[word])
            value = self.domains.next_live(source, value + 1)
            dropped -= left
            rows += 1
        self.counters.ticks = self.counters.ticks + rows + left

    def is_supported(self, arc: int, value: int) -> bool:
        """Whether a target value goes with some live source value."""
        source = self.arcs.data[arc + layout.SOURCE]
        start = self.domains.word_starts.data[source]
        row = self.row(arc ^ layout.ARC, value)
        word = self.residues.data[row]
        if self.matrices.data[row + word] & self.domains.live.data[start + word]:
            return True
        for word in range((self.variables.widths.data[source] + 63) >> 6):
            if self.matrices.data[row + word] & self.domains.live.data[start + word]:
                self.residues.data[row] = word & 127  # Only a hint, so it need not be whole.
                return True
        return False

    def explain(self, arc: int, literal: int, blame: Ints) -> None:
        """A value was removed because all its supports had been removed. Blame those."""
        source = self.arcs.data[arc + layout.SOURCE]
        row = self.row(arc ^ layout.ARC, self.variables.value_of(literal ^ 1))
        first = self.variables.firsts.data[source]
        shift = self.variables.shifts.data[source]
        for word in range(self.domains.words(source)):
            rest = self.matrices.data[row + word]
            while rest:
                blame.push(first + (((word << 6) + native.lowest(rest)) << shift))
                rest &= rest - 1
