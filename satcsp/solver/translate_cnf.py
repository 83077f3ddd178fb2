"""Carries a formula into an engine, and the engine's findings back out."""

from __future__ import annotations

from satcsp.engine import layout
from satcsp.engine.loader import Loader
from satcsp.native import COMPILED, Ints
from satcsp.problem.checker import ClauseChecker

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from satcsp.engine.simplify.part import Simplifier
    from satcsp.engine.state import State
    from satcsp.problem.literals import ClauseList
    from satcsp.problem.problem import Problem

SLICE = 200_000 if COMPILED else 2_000


class CnfTranslator:
    """`added` holds the clauses that came after `problem`, and may go on growing."""

    def __init__(self, state: State, problem: Problem, added: ClauseList, order: bytes) -> None:
        self.state = state
        self.problem = problem
        self.added = added
        self.order = order
        self.loader = Loader(state)
        self.given = Ints().borrow(problem.literals)
        self.checkers = ClauseChecker(self.given), ClauseChecker(added.literals)
        self.loaded: int | None = None  # How much of `added` is in the engine.

    def load(self, simplifier: Simplifier) -> Iterator[None]:
        """Load what is new. Yields now and then, so that the caller can watch the clock."""
        if self.loaded is None:
            yield from self._add_variables(self.problem.variable_count, self.order)
            self.loader.read_from(self.given)
            while self.loader.run_slice(SLICE) != layout.FINISHED:
                yield
            self.loader.read_from(self.added.literals)
            self.loaded = 0
        if self.added.highest > self.state.numbering.count:
            yield from self._add_variables(self.added.highest - self.state.numbering.count, b"")
        if self.loaded < self.added.literals.size:
            self.state.make_room(self.added.literals.size - self.loaded)
            simplifier.revive(self.added.literals, self.loaded)
            self.loaded = self.added.literals.size
            self.loader.stop = self.loaded  # Clauses that come meanwhile wait for the next load.
            while self.loader.run_slice(SLICE) != layout.FINISHED:
                yield

    def _add_variables(self, count: int, order: bytes) -> Iterator[None]:
        self.state.numbering.extend(count, order)
        while count > SLICE:
            self.state.domains.add_variables(SLICE, 2, 0)
            count -= SLICE
            yield
        self.state.domains.add_variables(count, 2, 0)

    def fault(self, rows: bytes, count: int) -> str | None:
        return self.checkers[0].fault(rows, count) or self.checkers[1].fault(rows, count)

    def solution(self, row: memoryview) -> list[int]:
        return row.tolist()

    def assumptions(self, assumed: list[int]) -> list[int]:
        return self.state.numbering.choices(assumed)

    def honours(self, solution: list[int], assumed: list[int]) -> bool:
        return all(solution[abs(literal) - 1] == literal for literal in assumed)

    def variables(self, indices: list[int]) -> list[int]:
        """The engine's numbers for variables counted from 0."""
        literals = self.state.numbering.choices([index + 1 for index in indices])
        return [self.state.domains.describe(literal)[0] for literal in literals]

    def name_of(self, variable: int) -> int:
        return self.condition(self.state.domains.literal_for(variable, 0))

    def value_of(self, variable: int, value: int) -> bool:
        return value == 0

    def inner_of(self, name: Any) -> int:
        """The engine's number for a variable, or 0 if there is no such variable."""
        if isinstance(name, bool) or not hasattr(name, "__index__"):
            return 0
        return self.variables([int(name) - 1])[0] if 0 < name <= self.state.numbering.count else 0

    def condition(self, literal: int) -> int:
        """What a true literal says, in the user's terms."""
        return self.state.numbering.dimacs([literal])[0]

    def nogood(self, clause: list[int]) -> list[int]:
        return self.state.numbering.dimacs(clause)
