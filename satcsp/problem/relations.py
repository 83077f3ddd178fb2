"""Domains and the relations that constraints impose.

Relations speak of *codes*. An integer's code is itself; any other value gets a number above
`limits.INTEGER`. A relation knows no domains, so one serves any number of constraints.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple, TypeAlias


class Domain(NamedTuple):
    """Distinct values in input order. For integers `values` and `codes` are one object."""

    values: Sequence[Hashable]
    codes: Sequence[int]


class Table(NamedTuple):
    """`rows` holds 32-bit codes, `arity` to a row; `operators.ANY` matches everything."""

    arity: int
    rows: bytes
    allowed: bool


class Expression(NamedTuple):
    """Holds when the postfix program (see `operators`) gives 1 and never divides by zero."""

    program: tuple[int, ...]


class Sum(NamedTuple):
    """The weighted sum lies in `low..high`, or outside it if not `inside`."""

    coefficients: tuple[int, ...]
    low: int
    high: int
    inside: bool


class AllDifferent(NamedTuple):
    """No two variables take one value, unless that value is `excepted`."""

    excepted: frozenset[int] = frozenset()


Relation: TypeAlias = Table | Expression | Sum | AllDifferent

# A scope lists distinct variables, counted from 0. It may be empty only for a Sum or an Expression.
Constraint: TypeAlias = tuple[tuple[int, ...], Relation]
