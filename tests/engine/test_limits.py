"""Limits hold also inside the parts whose single steps take exponential time."""

import threading
from random import Random

import pytest

import satcsp
from tests.engine.support import random_3sat


def many_minimal_nogoods():
    """Three variables each rule out each of 30 values: 3 ** 30 minimal nogoods at one dead-end."""
    csp = satcsp.CSP()
    for index in range(90):
        csp.add_variable(index, [0, 1])
    csp.add_variable("last", range(30))
    for index in range(90):
        csp.add_constraint([index, "last"], forbidden=[(0, index % 30)])
    return csp


def pigeons():
    csp = satcsp.CSP()
    for pigeon in range(25):
        csp.add_variable(pigeon, range(24))
    csp.add_all_different(range(25))
    return csp


endless = pytest.mark.parametrize(
    ("build", "strategy"),
    [(many_minimal_nogoods, "cbj,learn=deep"), (pigeons, "cbj,look-back=conflict:25")],
)


@endless
def test_the_time_limit_ends_an_endless_step_and_the_solver_goes_on(build, strategy):
    solver = satcsp.Solver(build(), strategy)
    for _ in range(2):
        result = solver.solve(time_limit=0.1)
        assert (result.status, result.stopped_by) == (satcsp.Status.UNKNOWN, "time-limit")
        assert result.stats.dead_ends <= 1


@endless
def test_an_interrupt_ends_an_endless_step(build, strategy):
    solver = satcsp.Solver(build(), strategy)
    threading.Timer(0.1, solver.interrupt).start()
    assert solver.solve(time_limit=60).stopped_by == "interrupt"


@pytest.mark.parametrize("strategy", ["bt", "fc-cbj,learn=deep", "dpll", "relsat", "cdcl"])
@pytest.mark.parametrize("limit", [0, 1, 37])
def test_counted_limits_are_exact(strategy, limit):
    clauses = random_3sat(Random(1), 150, 4.6)
    result = satcsp.solve(clauses, strategy, node_limit=limit)
    assert (result.stopped_by, result.stats.nodes) == ("node-limit", limit)
    result = satcsp.solve(clauses, strategy, conflict_limit=limit)
    assert (result.stopped_by, result.stats.conflicts) == ("conflict-limit", limit)
