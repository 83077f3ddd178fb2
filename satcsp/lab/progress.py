"""A bar with the time left, on a terminal only, and faults as soon as they are found."""

import sys

from rich import progress
from rich.console import Console


class Progress:
    def __init__(self, total: int, done: int, *, quiet: bool) -> None:
        self._quiet = quiet
        self._bar = progress.Progress(
            progress.BarColumn(),
            progress.MofNCompleteColumn(),
            "runs,",
            progress.TimeElapsedColumn(),
            "gone,",
            progress.TimeRemainingColumn(),
            "left",
            console=Console(stderr=True),
            refresh_per_second=2,
            speed_estimate_period=24 * 3600,  # Runs differ so much that a short window misleads.
            transient=True,
            disable=quiet or not sys.stderr.isatty(),
        )
        self._task = self._bar.add_task("", total=total, completed=done)

    def __enter__(self) -> "Progress":
        self._bar.start()
        return self

    def __exit__(self, *failure: object) -> None:
        if not self._bar.disable:
            self._bar.stop()

    def advance(self, runs: int) -> None:
        self._bar.advance(self._task, runs)

    def alarm(self, fault: str) -> None:
        if not self._quiet:
            print(f"WRONG ANSWER: {fault}", file=sys.stderr)
