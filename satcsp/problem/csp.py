"""Builds a CSP from Python, with any hashable names and values."""

from collections.abc import Callable, Hashable, Iterable
from itertools import chain, compress, product, starmap
from math import prod
from typing import Any

from satcsp.problem import limits
from satcsp.problem.builder import Builder, make_table
from satcsp.problem.errors import InputError, UnsupportedError, brief
from satcsp.problem.literals import iterate
from satcsp.problem.problem import Problem

_COMPARISONS = {"<": "lt", "<=": "le", ">=": "ge", ">": "gt", "==": "eq", "!=": "ne"}


class CSP:
    """A constraint problem under construction. Pass it wherever a `Problem` is taken.

    `CSP(problem)` starts from a CSP that was read or built before. A call that raises adds nothing.
    """

    def __init__(self, problem: Problem | None = None) -> None:
        if problem is not None and (not isinstance(problem, Problem) or problem.is_cnf):
            raise InputError(f"a CSP can only go on from a CSP problem, not {brief(problem)}")
        self._builder = Builder() if problem is None else Builder.continuing(problem)

    def __reduce__(self) -> tuple[type["CSP"], tuple[Problem]]:
        return CSP, (self.to_problem(),)

    def __repr__(self) -> str:
        sizes = len(self._builder.names), len(self._builder.constraints)
        return f"<CSP: {sizes[0]} variables, {sizes[1]} constraints>"

    def add_variable(self, name: Hashable, domain: Iterable[Hashable]) -> None:
        """Values are tried in the order given. A string is a domain of characters."""
        try:
            hash(name)
            if isinstance(domain, (set, frozenset)):  # Hash order would change from run to run.
                domain = _in_order(domain)
            values = self._builder.domain(domain)
        except TypeError as error:
            raise InputError(
                f"the variable {brief(name)} needs a hashable name and an iterable of hashable "
                f"values ({error})"
            ) from error
        self._builder.variable(name, values)

    def add_constraint(
        self,
        scope: Iterable[Hashable],
        predicate: Callable[..., object] | None = None,
        *,
        allowed: Iterable[Iterable[Hashable]] | None = None,
        forbidden: Iterable[Iterable[Hashable]] | None = None,
    ) -> None:
        """Constrain the variables of `scope` by a predicate, or by a list of tuples.

        A predicate is called now, once for each combination of values. For many variables use
        `add_sum` or `add_all_different`.
        """
        variables = self._variables(scope)
        if sum(given is not None for given in (predicate, allowed, forbidden)) != 1:
            raise InputError("give exactly one of a predicate, allowed= and forbidden=")
        if not variables:
            raise InputError("a constraint needs at least one variable")
        if predicate is None:
            cells = self._listed(variables, forbidden if allowed is None else allowed)
        else:
            variables, cells = self._tabulated(variables, predicate)
        self._builder.table(variables, make_table(len(variables), cells, forbidden is None))

    def add_all_different(self, scope: Iterable[Hashable]) -> None:
        """No two of these variables take the same value."""
        self._builder.all_different(self._variables(scope))

    def add_sum(
        self,
        scope: Iterable[Hashable],
        comparison: str,
        total: int,
        coefficients: Iterable[int] | None = None,
    ) -> None:
        """A linear constraint on integer variables: `add_sum(["a", "b"], "<=", 9, [2, 1])`."""
        variables = self._variables(scope)
        if comparison not in _COMPARISONS:
            raise InputError(f"{brief(comparison)} is none of {' '.join(_COMPARISONS)}")
        numbers = [total, *([1] * len(variables) if coefficients is None else coefficients)]
        if not all(hasattr(number, "__index__") for number in numbers):
            raise InputError("the total and the coefficients of a sum must be integers")
        bound, *weights = map(int, numbers)
        self._builder.sum_compared(variables, weights, _COMPARISONS[comparison], bound)

    def to_problem(self) -> Problem:
        """An immutable copy of the problem as it stands."""
        return self._builder.problem()

    def _variables(self, scope: Iterable[Hashable]) -> list[int]:
        if not isinstance(scope, Iterable):
            raise InputError(f"a scope is a list of variables, not {brief(scope)}")
        if isinstance(scope, (set, frozenset)):
            scope = _in_order(scope)
        variables = []
        for name in scope:
            if not isinstance(name, Hashable) or name not in self._builder.index_of:
                raise InputError(f"there is no variable {brief(name)}")
            variables.append(self._builder.index_of[name])
        return variables

    def _listed(self, variables: list[int], rows: Any) -> list[int]:
        domains = [self._builder.domains[variable] for variable in variables]
        codes = [dict(zip(*domain, strict=True)) for domain in domains]
        cells: list[int] = []
        for given in iterate(rows, "a table must be an iterable of tuples"):
            bare = len(variables) == 1 and (
                not isinstance(given, Iterable)
                or (isinstance(given, Hashable) and given in codes[0])
            )
            try:
                row = (given,) if bare or (len(codes) == 1 and type(given) is str) else tuple(given)
                found = [code.get(value) for code, value in zip(codes, row, strict=True)]
            except (TypeError, ValueError):
                raise InputError(f"{brief(given)} is no tuple of {len(codes)} values") from None
            if None not in found:  # A value outside the domain never matches.
                cells += found  # type: ignore[arg-type]
        return cells

    def _tabulated(
        self, variables: list[int], predicate: Callable[..., object]
    ) -> tuple[list[int], list[int]]:
        if not callable(predicate):
            raise InputError(f"{brief(predicate)} is not callable; pass tuples as allowed=")
        distinct = list(dict.fromkeys(variables))
        domains = [self._builder.domains[variable] for variable in distinct]
        if prod(len(domain.codes) for domain in domains) > limits.PREDICATE_CALLS:
            raise UnsupportedError(
                f"the predicate would be called more than {limits.PREDICATE_CALLS:,} times; "
                "split it up, or use add_sum or add_all_different"
            )
        arguments: Iterable[Iterable[Hashable]] = product(*(each.values for each in domains))
        if len(distinct) < len(variables):
            places = [distinct.index(variable) for variable in variables]
            rows = product(*(each.values for each in domains))
            arguments = ([row[place] for place in places] for row in rows)
        passing = compress(
            product(*(each.codes for each in domains)), starmap(predicate, arguments)
        )
        return distinct, list(chain.from_iterable(passing))


def _in_order(values: Iterable[Any]) -> list[Any]:
    try:
        return sorted(sorted(values, key=repr))
    except TypeError:
        return sorted(values, key=repr)
