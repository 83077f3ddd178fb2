"""The one loop visits the very nodes that a plain recursive program does."""

from itertools import product
from random import Random

import pytest
from hypothesis import given, settings

import satcsp
from tests.engine import plain
from tests.engine.support import Trace, random_3sat, seeds


@settings(max_examples=200)
@given(seeds)
def test_sat_cbj_learn(seed):
    chance = Random(seed)
    variables = chance.randint(4, 16)
    clauses = random_3sat(chance, variables, chance.uniform(3, 5.5))
    clauses = [clause[:2] if chance.random() < 0.1 else clause for clause in clauses]
    expected = plain.SatCbjLearn(clauses, variables)
    trace = Trace(satcsp.CNF(clauses, variables), "sat-cbj-learn")
    assert trace.nodes == expected.nodes
    assert list(map(frozenset, trace.learned)) == expected.learned
    assert bool(trace.found) == expected.satisfiable


def random_tables(chance):
    """No pair has two constraints, since those would count as one."""
    domains = [chance.sample(range(5), chance.randint(2, 4)) for _ in range(chance.randint(4, 8))]
    looseness, constraints = chance.uniform(0.45, 0.8), []
    for _ in range(chance.randint(3, 14)):
        scope = chance.sample(range(len(domains)), chance.choice([2, 2, 3, 3, 4]))
        if len(scope) > 2 or all(set(scope) != set(other) for other, _ in constraints):
            rows = product(*(domains[variable] for variable in scope))
            constraints.append((scope, {row for row in rows if chance.random() < looseness}))
    return domains, constraints


@pytest.mark.parametrize("strategy", ["bt", "cbj", "fc", "fc-cbj"])
@given(seed=seeds)
def test_constraints_of_any_arity(strategy, seed):
    domains, constraints = random_tables(Random(seed))
    csp = satcsp.CSP()
    for name, domain in enumerate(domains):
        csp.add_variable(name, domain)
    for scope, allowed in constraints:
        csp.add_constraint(scope, allowed=sorted(allowed))
    algorithm = plain.ForwardChecking if strategy.startswith("fc") else plain.BackwardChecking
    expected = algorithm(domains, constraints, jumps=strategy.endswith("cbj"))
    trace = Trace(csp, strategy)
    assert trace.nodes == expected.nodes
    assert trace.stats.checks == expected.checks
    assert trace.found == ([expected.solution] if expected.solution else [])
