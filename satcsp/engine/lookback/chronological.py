"""Chronological backtracking (Golomb and Baumert 1965): a dead-end blames every level.

A failed value keeps its exact blame, so learning still has something to work with at a leaf.
"""

from satcsp.engine.lookback.part import LookBack


class Chronological(LookBack):
    def widen(self) -> None:
        if not self.nogood.failed_try or self.nogood.level < self.trail.level:
            self.nogood.blame_everything(self.trail.level)
