"""Interpreted twin of `native.pyx`: the few things that plain Python cannot say.

The compiled module shadows this file on import. This one serves the type checker and
machines without a C compiler, and turns memory mistakes into `IndexError`.
"""

import math
from array import array
from typing import Generic, Self, TypeVar

COMPILED = False

Item = TypeVar("Item", int, float)


def popcount(word: int) -> int:
    return word.bit_count()


def lowest(word: int) -> int:
    """The index of the lowest set bit."""
    return (word & -word).bit_length() - 1


def highest(word: int) -> int:
    return word.bit_length() - 1


def bit(index: int) -> int:
    """The mask of bit `index` within its 64-bit word."""
    return 1 << (index & 63)


def ones(count: int) -> int:
    """A word whose lowest `count` bits are set."""
    return (1 << min(count, 64)) - 1


def int64(number: int) -> int:
    """The same number, which C then holds in 64 bits."""
    return number


def prefetch(data: "array[int]", index: int) -> None:
    """Tell the processor that `data[index]` is about to be read."""


floor = math.floor
log10 = math.log10
sqrt = math.sqrt


class Block(Generic[Item]):
    """A growable block of numbers, `size` of them in use. Compiled, `data` is a C pointer."""

    code = ""

    def __init__(self, size: int = 0) -> None:
        self.data: array[Item] = array(self.code)
        self.size = 0
        self.resize(size)

    def reserve(self, needed: int) -> None:
        """Make room for `needed` items. Any earlier copy of `data` becomes invalid."""
        stale = self.data
        if needed > len(stale):
            self.data = stale + self._zeros(max(needed - len(stale), len(stale) // 2 + 8))
            del stale[:]  # A use after `reserve` would be a dangling pointer in C: fail here too.

    def resize(self, size: int) -> None:
        """Set the size. New items are zero."""
        if size > self.size:
            self.reserve(size)
            self.data[self.size : size] = self._zeros(size - self.size)
        self.size = size

    def zero(self) -> None:
        self.data[: self.size] = self._zeros(self.size)

    def trim(self) -> None:
        """Give back the memory far beyond `size`. The items there are lost, but `data` stays."""

    def release(self) -> None:
        """Empty the block and give its memory back."""
        del self.data[:]
        self.size = 0

    def push(self, item: Item) -> None:
        if self.size == len(self.data):
            self.reserve(self.size + 1)
        self.data[self.size] = item
        self.size += 1

    def extend(self, raw: bytes) -> Self:
        """Append items given in the machine's byte order."""
        items: array[Item] = array(self.code, raw)
        self.reserve(self.size + len(items))
        self.data[self.size : self.size + len(items)] = items
        self.size += len(items)
        return self

    def borrow(self, raw: bytes) -> Self:
        """As `extend` on a new block, but compiled it makes no copy: never write to the result."""
        return self.extend(raw)

    def tobytes(self, start: int = 0) -> bytes:
        return self.data[start : self.size].tobytes()

    def _zeros(self, count: int) -> "array[Item]":
        return array(self.code, bytes(count * self.data.itemsize))


class Bytes(Block[int]):
    """Signed 8-bit integers."""

    code = "b"


class Ints(Block[int]):
    """Signed 32-bit integers."""

    code = "i"

    def pop(self) -> int:
        self.size -= 1
        return self.data[self.size]

    def tolist(self) -> list[int]:
        return self.data[: self.size].tolist()


class Longs(Block[int]):
    """Signed 64-bit integers."""

    code = "q"


class Words(Block[int]):
    """Unsigned 64-bit words, for sets of bits."""

    code = "Q"


class Floats(Block[float]):
    code = "d"


class Lists:
    """Many growable rows of 32-bit integers. A row has `data` and `size`."""

    def __init__(self) -> None:
        self.rows: list[Ints] = []
        self.size = 0

    def resize(self, size: int) -> None:
        """Add empty rows until there are `size`."""
        self.rows += [Ints() for _ in range(size - self.size)]
        self.size = len(self.rows)

    def tolist(self) -> list[list[int]]:
        return [list(row.data[: row.size]) for row in map(self.row, range(self.size))]

    def row(self, index: int) -> Ints:
        return self.rows[index]

    def push(self, index: int, item: int) -> None:
        self.rows[index].push(item)

    def push_pair(self, index: int, first: int, second: int) -> None:
        self.rows[index].push(first)
        self.rows[index].push(second)

    def clear(self) -> None:
        for row in self.rows:
            row.release()

    def lay_out(self) -> None:
        """After `clear`: read each row's `size` as the room it wants, in one block for all."""
        for row in self.rows:
            row.reserve(row.size)
            row.size = 0


class Task:
    """Long work, done in slices so that Python sees signals and deadlines in between."""

    def advance(self, ticks: int) -> int:
        raise NotImplementedError

    def run_slice(self, ticks: int) -> int:
        """Call `advance`. Compiled, other threads run meanwhile."""
        return self.advance(ticks)
