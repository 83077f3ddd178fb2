"""Tells Python what the search does. Callers test `attached`, so an idle observer costs nothing."""

from __future__ import annotations

from satcsp.native import Ints

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


class Observer:
    def __init__(self) -> None:
        self.listener: Callable[[int, int], None] | None = None
        self.wanted = 0
        self.attached = False
        # The tests' invariant checker, or the nogood log. It is kept apart from the listener,
        # because the search takes some shortcuts only when nobody listens.
        self.checker: Callable[[int], None] | None = None
        self.checking = False
        # Set by a listener that can follow a renumbering. It is given each atom's new number.
        self.follower: Callable[[list[int]], None] | None = None

    def attach(self, listener: Callable[[int, int], None] | None, events: list[int]) -> None:
        self.listener = listener
        self.wanted = sum([1 << event for event in events])
        self.attached = self.wanted != 0
        self.follower = None

    def attach_checker(self, checker: Callable[[int], None]) -> None:
        """Have `checker` called with the outcome of each propagation."""
        self.checker = checker
        self.checking = True

    def check(self, outcome: int) -> None:
        if self.checker is not None:
            self.checker(outcome)

    def can_follow(self) -> bool:
        return not self.attached or self.follower is not None

    def follow(self, targets: Ints) -> None:
        if self.follower is not None:
            self.follower(targets.tolist())

    def notify(self, event: int, detail: int) -> None:
        if self.wanted >> event & 1:
            self.call(event, detail)

    def call(self, event: int, detail: int) -> None:
        if self.listener is not None:
            self.listener(event, detail)
