"""Local search on a CSP finds solutions early, and changes nothing else."""

from itertools import combinations, product
from random import Random

import pytest

import satcsp
from satcsp.generators import model_rb, nkct
from tests.engine.support import counters_of

SAT, UNSAT = satcsp.Status.SAT, satcsp.Status.UNSAT


def spread_out(problem, stride):
    """The same problem on wider domains, whose further values no constraint allows."""
    csp = satcsp.CSP()
    for name, domain in enumerate(problem.domains):
        csp.add_variable(name, range(stride * len(domain.codes)))
    for scope, table in problem.constraints:
        pairs, listed = product(*(problem.domains[each].codes for each in scope)), {*table.tuples()}
        allowed = [
            (stride * a, stride * b) for a, b in pairs if ((a, b) in listed) == table.allowed
        ]
        csp.add_constraint(scope, allowed=allowed)
    return csp


@pytest.mark.parametrize(("stride", "seeds"), [(1, [1, 4, 5]), (7, [1])])
def test_the_walk_solves_planted_problems_sooner_than_the_search(stride, seeds):
    problems = [spread_out(model_rb(40, forced=True, seed=seed), stride) for seed in seeds]
    walked, searched = (
        sum(
            satcsp.solve(each, strategy, conflict_limit=60_000).stats.conflicts for each in problems
        )
        for strategy in ("auto", "auto,walk=off")
    )
    assert walked < 0.8 * searched


def test_without_a_solution_the_search_is_just_as_without_the_walk():
    problem = nkct(18, 18, 153, 100, seed=1)
    walked = satcsp.solve(problem)
    assert walked.status is UNSAT
    assert walked.stats.conflicts > 2000
    assert counters_of(satcsp.solve(problem, "auto,walk=off")) == counters_of(walked)


def test_an_enumeration_goes_on_from_the_walks_solution():
    problem = model_rb(32, forced=True, seed=17)
    first, searched = (satcsp.solve(problem, each) for each in ("auto", "auto,walk=off"))
    assert first.stats.conflicts < searched.stats.conflicts
    found = satcsp.solve(problem, max_solutions=10**6).solutions
    assert found == satcsp.count(problem, "auto,walk=off")


def test_the_walk_keeps_to_assumptions():
    problem = model_rb(40, forced=True, seed=4)
    name, value = next(iter(satcsp.solve(problem).solution.items()))
    result = satcsp.Solver(problem, seed=5).solve({name: value})
    assert result.solution[name] == value


@pytest.mark.parametrize("strategy", ["auto,preprocess=none", "auto,restarts=none"])
def test_a_strategy_that_is_not_tuned_for_speed_does_not_walk(strategy):
    problem = model_rb(32, forced=True, seed=17)
    plain, unwalked = (satcsp.solve(problem, each) for each in (strategy, f"{strategy},walk=off"))
    assert counters_of(plain) == counters_of(unwalked)


@pytest.mark.parametrize(
    "strategy", ["mac", "fc,look-ahead=arc", "mac,look-back=conflict", "mac,preprocess=path"]
)
@pytest.mark.parametrize("seed", range(4))
def test_stripes_revise_as_arcs_do(strategy, seed):
    """One variable too wide for a stripe makes the engine go arc by arc. It is decided last."""

    def counters(last_width):
        chance, csp = Random(seed), satcsp.CSP()
        widths = [chance.randint(2, 12) + 4 * (name > 2) for name in range(12)]
        for name, width in enumerate([*widths, last_width]):
            csp.add_variable(name, range(width))
        for a, b in combinations(range(12), 2):
            pairs = [(x, y) for x in range(widths[a]) for y in range(widths[b])]
            if chance.random() < 0.8:
                csp.add_constraint([a, b], allowed=chance.sample(pairs, len(pairs) * 3 // 5))
        return counters_of(satcsp.solve(csp, strategy))

    assert counters(64) == counters(65)
