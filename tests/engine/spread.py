"""Runs that between them use every part. `python -m tests.engine.spread` prints their outcomes."""

import json
import warnings
from random import Random

import satcsp
from satcsp.generators import golomb, nkct
from satcsp.native import COMPILED
from satcsp.strategy.presets import PRESETS
from tests.circuits import miter, twin_sums
from tests.engine.support import counters_of, random_3sat
from tests.oracle import random_csp, random_strategy

BUSY = "auto,preprocess=full:10,store=tiered:20,value-order=target:20,restarts=alternating:30"


def runs():
    chance = Random(0)
    formula, network = satcsp.CNF(random_3sat(chance, 25)), nkct(10, 4, 28, 5, seed=1)
    for strategy in [*PRESETS, *(random_strategy(chance) for _ in range(40))]:
        for problem in (formula, network, random_csp(chance).problem):
            yield problem, strategy, 60
    yield satcsp.CNF(random_3sat(chance, 120)), BUSY, 400
    yield satcsp.CNF(miter(chance, 12, 50, changes=1)), "auto,preprocess=full:0", 200
    yield golomb(5, 10), "auto", 60
    yield satcsp.CNF(twin_sums(10)), "auto,preprocess=full:0", 200
    yield nkct(16, 16, 120, 84, seed=1), "auto", 4000  # Long enough for a walk.


def outcomes():
    found = []
    for seed, (problem, strategy, conflicts) in enumerate(runs()):
        search = {"seed": seed, "conflict_limit": conflicts, "max_solutions": 1 + seed % 2 * 4}
        result = satcsp.solve(problem, strategy, **search)
        found.append([strategy, str(result.solution), result.solutions, counters_of(result)])
    return found


if __name__ == "__main__":
    warnings.simplefilter("ignore", RuntimeWarning)
    print(json.dumps({"compiled": COMPILED, "outcomes": outcomes()}))
