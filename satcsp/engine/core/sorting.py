"""A stable sort of items by 31-bit keys, for code that runs without the GIL."""

from satcsp import native
from satcsp.native import Ints, Longs


class Sorter:
    def __init__(self) -> None:
        self.entries = Longs()
        self.spare = Longs()
        self.counts = Ints(256)

    def add(self, key: int, item: int) -> None:
        self.entries.push(key << 32 | item)

    def release(self) -> None:
        self.entries.release()
        self.spare.release()

    def sort_into(self, items: Ints) -> None:
        """Replace `items` by everything added, smallest key first, and start afresh."""
        if self.entries.size <= 40:
            self.insertion_sort()
        else:
            self.radix_sort()
        items.reserve(self.entries.size)
        items.size = self.entries.size
        for index in range(self.entries.size):
            items.data[index] = self.entries.data[index] & 0x7FFFFFFF
        self.entries.size = 0

    def insertion_sort(self) -> None:
        entries = self.entries.data
        for index in range(1, self.entries.size):
            entry = entries[index]
            slot = index
            while slot > 0 and entries[slot - 1] >> 32 > entry >> 32:
                entries[slot] = entries[slot - 1]
                slot -= 1
            entries[slot] = entry

    def radix_sort(self) -> None:
        size = self.entries.size
        self.spare.reserve(size)
        source = self.entries.data
        target = self.spare.data
        counts = self.counts.data
        differing = native.int64(0)
        for index in range(size):
            differing |= source[index] ^ source[0]
        passes = 0
        for shift in range(32, 64, 8):
            if (differing >> shift) & 255 == 0:
                continue
            self.counts.zero()
            for index in range(size):
                counts[(source[index] >> shift) & 255] += 1
            start = 0
            for digit in range(256):
                start += counts[digit]
                counts[digit] = start - counts[digit]
            for index in range(size):
                digit = (source[index] >> shift) & 255
                target[counts[digit]] = source[index]
                counts[digit] += 1
            source, target = target, source
            passes += 1
        if passes & 1:
            for index in range(size):
                target[index] = source[index]
