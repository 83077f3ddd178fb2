"""Has python-sat solve the same problem, by an encoding that shares nothing with the engine."""

from typing import Any

from pysat.solvers import Solver

from satcsp.formats.encodings import to_cnf
from satcsp.problem.csp import CSP
from satcsp.problem.problem import Problem
from satcsp.solver.result import Result, Status, WrongAnswerError

MOST_COUNTED = 10_000  # python-sat blocks each solution with a clause, which soon gets slow.


def cross_check(problem: Problem, result: Result, assumptions: Any, projected: bool) -> bool:
    """Raise if the answers or the numbers of solutions differ. Return whether it counted."""
    formula = to_cnf(_assuming(problem, assumptions or [])).cnf
    with Solver(name="cadical195") as peer:
        satisfiable = True
        for clause in formula.clauses():
            satisfiable = satisfiable and bool(clause)
            peer.add_clause(clause)
        for literal in (assumptions or []) if problem.is_cnf else []:
            peer.add_clause([literal])
        satisfiable = satisfiable and peer.solve()
        if satisfiable != (result.status is Status.SAT):
            theirs = Status.SAT if satisfiable else Status.UNSAT
            raise WrongAnswerError(f"satcsp says {result.status}, but python-sat says {theirs}")
        counted = result.complete and not projected and 0 < result.solutions <= MOST_COUNTED
        if counted:
            count = _count(peer, formula.variable_count, result.solutions + 1)
            if count != result.solutions:
                raise WrongAnswerError(
                    f"satcsp counts {result.solutions} solutions, but python-sat "
                    f"{'more' if count > result.solutions else count}"
                )
    return counted


def _assuming(problem: Problem, assumptions: Any) -> Problem:
    if problem.is_cnf or not assumptions:
        return problem
    csp = CSP(problem)
    for name, value in assumptions:
        csp.add_constraint([name], allowed=[(value,)])
    return csp.to_problem()


def _count(peer: Any, variables: int, most: int) -> int:
    count = 0
    while count < most and peer.solve():
        count += 1
        true = set(peer.get_model())
        if not variables:
            break
        peer.add_clause([-each if each in true else each for each in range(1, variables + 1)])
    return count
