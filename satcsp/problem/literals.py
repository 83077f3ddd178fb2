"""Checks clauses that come from Python, and flattens them.

Invariant: a call that raises adds nothing.
"""

from __future__ import annotations

from operator import index

from satcsp.native import Ints
from satcsp.problem import limits
from satcsp.problem.errors import InputError, UnsupportedError, brief

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class ClauseList:
    def __init__(self) -> None:
        self.literals = Ints()  # Each clause is closed by 0.
        self.highest = 0
        self.count = 0
        self.limit = limits.BOOLEANS

    def add(self, clause: Any) -> None:
        size = self.literals.size
        highest = self.highest
        try:
            self.append(clause)
        except BaseException:
            self.literals.size = size
            self.highest = highest
            raise

    def add_all(self, clauses: Any) -> None:
        if getattr(clauses, "atmosts", None):
            raise UnsupportedError("cardinality constraints are not supported in a formula")
        if getattr(clauses, "ndim", 0) == 2 and clauses.dtype.kind in "iu" and clauses.size:
            self.add_array(clauses)
            return
        size = self.literals.size
        highest = self.highest
        count = self.count
        try:
            for clause in iterate(clauses, "clauses must be an iterable of clauses"):
                self.append(clause)
        except BaseException:
            self.literals.size = size
            self.highest = highest
            self.count = count
            raise

    def mention(self, literals: Any) -> list[int]:
        """Check literals that are no clause. Their variables exist from now on."""
        numbers = [self.checked(each) for each in iterate(literals, "expected a list of literals")]
        for number in numbers:
            self.highest = max(self.highest, abs(number))
        return numbers

    def add_array(self, rows: Any) -> None:
        import numpy

        extremes = [int(rows.min()), int(rows.max())]
        for literal in extremes if rows.all() else [0]:
            self.checked(literal)
        closed = numpy.zeros((len(rows), rows.shape[1] + 1), dtype=numpy.intc)
        closed[:, :-1] = rows
        self.literals.extend(closed.tobytes())
        self.highest = max(self.highest, -extremes[0], extremes[1])
        self.count += len(rows)

    def append(self, clause: Any) -> None:
        if type(clause) is not list and type(clause) is not tuple:
            clause = iterate(clause, "a clause must be an iterable of integers")
        for literal in clause:
            number = self.checked(literal)
            self.highest = max(self.highest, abs(number))
            self.literals.push(number)
        self.literals.push(0)
        self.count += 1

    def checked(self, literal: Any) -> int:
        """A DIMACS literal as a plain integer."""
        if type(literal) is not int:
            if isinstance(literal, bool) or not hasattr(literal, "__index__"):
                raise InputError(f"a literal must be an integer, not {brief(literal)}")
            literal = index(literal)
        if literal == 0:
            raise InputError("0 is not a literal: variables start at 1")
        if literal > self.limit or -literal > self.limit:
            raise InputError(f"the literal {literal} is past the limit of {self.limit:,} variables")
        number: int = literal
        return number


def iterate(items: Any, expectation: str) -> Any:
    if not isinstance(items, (str, bytes)):
        try:
            return iter(items)
        except TypeError:
            pass
    raise InputError(f"{expectation}, not {brief(items)}")
