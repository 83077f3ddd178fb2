"""Gaschnig's backjumping (1979): jump from a leaf dead-end, step back from any other.

The culprit's refutation blames every level, so a dead-end of its variable can only step back.
"""

from satcsp.engine.lookback.part import LookBack


class Gaschnig(LookBack):
    def widen(self) -> None:
        if not self.nogood.failed_try:
            self.nogood.blame_everything(self.nogood.level)
