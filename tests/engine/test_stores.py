"""A bounded store holds exactly what its bound allows, under any kind of learning."""

from collections import Counter
from random import Random

from hypothesis import given, settings

import satcsp
from satcsp.generators import nkct
from tests.engine.support import Trace, random_3sat, seeds
from tests.oracle import random_strategy

LEARNING = ["graph", "deep", "jumpback", "jumpback", "first-uip", "first-uip"]


def random_run(chance, store):
    """Simplification is left out: it drops nogoods for reasons of its own."""
    if chance.random() < 0.5:
        problem = satcsp.CNF(random_3sat(chance, chance.randint(12, 25)))
    else:
        problem = nkct(10, 4, 28, chance.randint(4, 6), seed=chance.randrange(1000))
    learn = chance.choice(LEARNING)
    return problem, random_strategy(chance, store=store, learn=learn, preprocess="none")


def size_of(nogood):
    return len({abs(each) if isinstance(each, int) else each.variable for each in nogood})


class Auditor(satcsp.Observer):
    """Under the textbook look-aheads a variable has a value only once that has been decided."""

    def __init__(self, bound, strategy):
        self.forcing = satcsp.Strategy(strategy)["look-ahead"] in ("mac", "unit", "binary")
        self.bound = bound
        self.stored = Counter()
        self.peak = 0

    def on_start(self, search):
        self.search = search

    def distances(self, nogoods):
        standing = {
            step.choice for step in self.search.trail() if self.forcing or step.kind == "decision"
        }
        return [
            sum((-each if isinstance(each, int) else each) not in standing for each in nogood)
            for nogood in nogoods
        ]

    def on_learn(self, nogood):
        self.stored[frozenset(nogood)] += 1
        self.peak = max(self.peak, self.stored.total())

    def on_forget(self, nogood):
        assert self.distances([nogood])[0] > self.bound, "it went early"
        assert self.stored[frozenset(nogood)]
        self.stored -= Counter([frozenset(nogood)])

    def on_undo(self, level):
        assert max(self.distances(self.stored), default=0) <= self.bound, "one outlived the bound"


@settings(max_examples=150)
@given(seeds)
def test_a_nogood_stays_exactly_as_long_as_it_is_relevant(seed):
    chance = Random(seed)
    bound = chance.randint(0, 4)
    problem, strategy = random_run(chance, f"relevance:{bound}")
    auditor = Auditor(bound, strategy)
    most = chance.choice([1, 1, 5])
    search = {"observer": auditor, "conflict_limit": 80, "max_solutions": most}
    stats = satcsp.solve(problem, strategy, **search).stats
    assert stats.learned - stats.forgotten == auditor.stored.total()
    assert stats.peak_stored == auditor.peak


@settings(max_examples=150)
@given(seeds)
def test_no_stored_nogood_is_longer_than_the_bound_and_none_is_forgotten(seed):
    chance = Random(seed)
    bound = chance.randint(0, 4)
    trace = Trace(*random_run(chance, f"size:{bound}"), conflict_limit=200)
    assert all(size_of(nogood) <= bound for nogood in trace.learned)
    assert (trace.stats.peak_stored, trace.stats.forgotten) == (len(trace.learned), 0)


@given(seeds)
def test_every_short_conflict_set_is_stored(seed):
    chance = Random(seed)
    bound = chance.randint(1, 4)
    problem, _ = random_run(chance, "all")
    trace = Trace(problem, f"cbj,learn=jumpback,store=size:{bound}", conflict_limit=300)
    offered = [set(each.blame) for each in trace.retreats]
    assert list(map(set, trace.learned)) == [each for each in offered if len(each) <= bound]


def test_the_tiered_store_forgets_and_the_solver_lists_the_rest():
    solver = satcsp.Solver(random_3sat(Random(1), 200), "cdcl,store=tiered:50")
    stats = solver.solve(conflict_limit=2000).stats
    assert 0 < stats.forgotten < stats.learned
    assert len(solver.nogoods()) == stats.learned - stats.forgotten
