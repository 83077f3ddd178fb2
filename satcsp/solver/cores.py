"""Shrinks a core by deletion (Bakker and others 1993; Marques-Silva and Lynce 2011).

Invariant: `needed` and `untested` cannot hold together, and no member of `needed` can be left out.
"""

from satcsp.solver.budget import Budget
from satcsp.solver.result import Result, Status
from satcsp.solver.run import Run


def with_minimal_core(first: Run, result: Result) -> Result:
    session, budget = first.session, first.budget
    needed: list[object] = []
    untested = session.core(first.assumed)
    conflicts, nodes = budget.conflicts, budget.nodes
    while untested and not session.stopped_by:
        _charge(budget, first, conflicts, nodes)
        trial = Run(session, first.model, budget, needed + untested[1:], first.started)
        for _ in trial.solutions(1, None, 0):
            pass
        if trial.found:
            needed.append(untested.pop(0))
        elif session.finished:
            smaller = session.core(trial.assumed)
            untested = [assumption for assumption in untested[1:] if assumption in smaller]
        if untested:
            session.stopped_by = session.stopped_by or budget.spent()
    core = first.model.core(needed + untested)
    outcome = Status.UNSAT, None, 0, True, session.stopped_by
    return Result(*outcome, core, first.stats(), result.strategy, result.seed)


def _charge(budget: Budget, first: Run, conflicts: int, nodes: int) -> None:
    """The limits are for the whole call, not for each search in it."""
    spent = first.stats()
    budget.conflicts = max(0, conflicts - spent.conflicts)
    budget.nodes = max(0, nodes - spent.nodes)
