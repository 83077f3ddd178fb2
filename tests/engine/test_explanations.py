"""Whatever a propagator gives as the reason for a removal or a failure follows from its constraint.

Each problem has one constraint, kept beside it as an array of truths with an axis a variable.
"""

from itertools import combinations
from random import Random

import numpy
import pytest
from hypothesis import given, settings

import satcsp
from tests.engine.support import seeds
from tests.formats.support import parse, xcsp3


def start(domains):
    csp = satcsp.CSP()
    for index, domain in enumerate(domains):
        csp.add_variable(index, domain)
    return csp, numpy.meshgrid(*domains, indexing="ij", sparse=True)


def table(chance, sizes, density):
    csp, _ = start([range(size) for size in sizes])
    truths = numpy.random.default_rng(chance.randrange(2**32)).random(sizes) < density
    csp.add_constraint(range(len(sizes)), allowed=numpy.argwhere(truths).tolist())
    return csp.to_problem(), truths


def linear(chance, sizes):
    domains = [chance.sample(range(-size, size), size) for size in sizes]
    csp, grid = start([sorted(each) if chance.random() < 0.7 else each for each in domains])
    weights = [chance.choice([-3, -2, -1, 1, 2, 5]) for _ in sizes]
    total = sum(weight * axis for weight, axis in zip(weights, grid, strict=True))
    comparison, holds, share = chance.choice(
        [("<=", numpy.less_equal, 0.1), (">=", numpy.greater_equal, 0.9), ("==", numpy.equal, 0.4)]
    )
    bound = int(numpy.quantile(total, share, method="lower"))
    csp.add_sum(range(len(sizes)), comparison, bound, weights)
    return csp.to_problem(), holds(total, bound)


def all_different(chance, sizes, values):
    """Few values for many variables make Hall sets."""
    csp, grid = start([chance.sample(range(max(size, values)), size) for size in sizes])
    csp.add_all_different(range(len(sizes)))
    truths = numpy.ones(sizes, bool)
    for first, second in combinations(grid, 2):
        truths &= first != second
    return csp.to_problem(), truths


def predicate(chance):
    """It allows too many rows to be tabulated."""
    gap = chance.randint(0, 9)
    text = f"<intension> gt(dist(x[0],x[1]),add(x[2],{gap})) </intension>"
    _, (a, b, c) = start([range(70)] * 3)
    return parse(xcsp3(text, '<array id="x" size="[3]"> 0..69 </array>')), abs(a - b) > c + gap


CONSTRAINTS = {
    "binary table of several words": lambda chance: table(chance, (130, 70), 0.03),
    "tuples": lambda chance: table(chance, (4, 5, 3, 4, 4), 0.05),
    "tuples of several words": lambda chance: table(chance, (70, 4, 66), 0.02),
    "sum": lambda chance: linear(chance, (4, 5, 3, 6, 4)),
    "sum of several words": lambda chance: linear(chance, (70, 5, 66)),
    "all-different": lambda chance: all_different(chance, (3, 4, 3, 4, 5, 3, 6), 7),
    "all-different of several words": lambda chance: all_different(chance, (3, 70, 3, 3, 4), 5),
    "predicate": predicate,
}


class Claims(satcsp.Observer):
    """Gathers sets of conditions that are said not to hold together."""

    def __init__(self):
        self.nogoods = set()

    def on_start(self, search):
        self.search = search

    def on_decision(self, choice, level):
        for step in self.search.trail():
            if step.kind == "implied":
                opposite = step.choice._replace(equal=not step.choice.equal)
                self.nogoods.add(frozenset([*step.because, opposite]))

    def on_conflict(self, nogood, level, dead_end):
        self.nogoods.add(frozenset(nogood))
        self.on_decision(None, level)


def is_nogood(conditions, domains, truths):
    kept = {name: numpy.ones(len(domain), bool) for name, domain in domains.items()}
    for name, value, equal in conditions:
        kept[name] &= (domains[name] == value) == equal
    return not truths[numpy.ix_(*kept.values())].any()


@pytest.mark.parametrize("kind", CONSTRAINTS)
@settings(max_examples=10)
@given(seed=seeds)
def test_explanations_follow_from_the_constraint(kind, seed):
    chance = Random(seed)
    problem, truths = CONSTRAINTS[kind](chance)
    claims = Claims()
    for look_ahead in ("unit", "mac", "arc"):
        strategy = f"bt,look-ahead={look_ahead},variable-order=random,value-order=random"
        search = {"max_solutions": None, "node_limit": 60 if truths.size < 4000 else 8}
        satcsp.solve(problem, strategy, observer=claims, seed=chance.randrange(999), **search)
    assert claims.nogoods or not truths.any()
    domains = {name: numpy.array(problem.domain(name)) for name in problem.names}
    for nogood in claims.nogoods:
        assert is_nogood(nogood, domains, truths), sorted(map(str, nogood))


def test_a_hall_set_is_explained_by_what_confines_it():
    csp, _ = start([range(4), [0, 1, 2], [0, 1, 2], range(5)])
    csp.add_all_different(range(4))
    claims = Claims()
    satcsp.solve(csp, "mac", assumptions={0: 2}, observer=claims)
    confined = {(1, 2, False), (2, 2, False)}
    assert {frozenset({*confined, (3, value, True)}) for value in (0, 1)} <= claims.nogoods
