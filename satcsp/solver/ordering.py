"""The static variable orders, which the engine takes as the numbering of its variables."""

from __future__ import annotations

from satcsp.problem.errors import brief
from satcsp.strategy import StrategyError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from satcsp.problem.problem import Problem
    from satcsp.strategy import Strategy


def static_order(problem: Problem, strategy: Strategy, seed: int) -> bytes:
    """The variables, counted from 1, as 32-bit integers. Nothing stands for input order."""
    kind = strategy._kinds()["variable-order"]
    if kind == "given":
        order = _given(problem, strategy._given_order())
    elif kind == "random":
        from random import Random

        draw = Random(seed).random  # Only `random` is the same in every version of Python.
        order = sorted(range(problem.variable_count), key=lambda _: draw())
    elif kind in ("min-width", "max-cardinality", "dfs", "cutset"):
        from satcsp.problem.graph import neighbours
        from satcsp.problem.orderings import ORDERINGS

        order = ORDERINGS[kind](neighbours(problem))
    else:
        return b""
    from array import array

    return array("i", [variable + 1 for variable in order]).tobytes()


def _given(problem: Problem, wanted: list[str]) -> list[int]:
    names = range(1, problem.variable_count + 1) if problem.is_cnf else problem.names
    index_of = {str(name): index for index, name in enumerate(names)}
    first: dict[int, None] = {}
    for name in wanted:
        if name not in index_of:
            raise StrategyError(f"the variable order names {brief(name)}, which is no variable")
        if index_of[name] in first:
            raise StrategyError(f"the variable order names {brief(name)} twice")
        first[index_of[name]] = None
    return [*first, *(index for index in range(len(names)) if index not in first)]
