"""Times the Python interface against PySAT's `cadical195`, as ratios of CPU time in one run.

python scripts/benchmark_python.py [--repeats N] [--scale FRACTION]
"""

import argparse
import gc
import random
import sys
from pathlib import Path
from statistics import median
from time import process_time

import numpy
import pysat.solvers

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import satcsp
import satcsp.pysat

PEER = "cadical195"


def random_literals(chance, variables, count):
    return [chance.choice([-1, 1]) * each for each in chance.sample(range(1, variables + 1), count)]


def make_rounds(count, variables):
    """Clauses that a hidden model satisfies, so that no round is trivially unsatisfiable."""
    chance = random.Random(1)
    hidden = set(random_literals(chance, variables, variables))
    rounds = []
    while len(rounds) < count:
        clause = random_literals(chance, variables, 3)
        if hidden.intersection(clause):
            rounds.append((clause, random_literals(chance, variables, 2)))
    return rounds


def native_rounds(rounds):
    solver = satcsp.Solver()
    models = 0
    for clause, assumptions in rounds:
        solver.add_clause(clause)
        models += solver.solve(assumptions).solution is not None
    return models


def pysat_rounds(kind, rounds):
    models = 0
    with kind(name=PEER) as solver:
        for clause, assumptions in rounds:
            solver.add_clause(clause)
            solver.solve(assumptions)
            models += solver.get_model() is not None
    return models


# Our solver builds its engine at the first search, so each side is asked something that it can
# refuse as soon as the clauses are in.
def native_load(clauses):
    return satcsp.Solver(clauses).solve([1, -1]).status is satcsp.Status.SAT


def pysat_load(kind, clauses):
    with kind(name=PEER, bootstrap_with=clauses) as solver:
        return solver.solve([1, -1])


def native_tiny(count):
    return sum(satcsp.Solver([[1, 2], [-1, 3]]).solve().solutions for _ in range(count))


def pysat_tiny(kind, count):
    return sum(kind(name=PEER, bootstrap_with=[[1, 2], [-1, 3]]).solve() for _ in range(count))


def contestants(native, like_pysat, work):
    return {
        PEER: lambda: like_pysat(pysat.solvers.Solver, work),
        "satcsp.Solver": lambda: native(work),
        "satcsp.pysat.Solver": lambda: like_pysat(satcsp.pysat.Solver, work),
    }


def race(title, runs, repeats):
    """The contestants take turns, so that a busy spell slows them all."""
    seconds = {name: [] for name in runs}
    answers = set()
    for _ in range(repeats):
        for name, run in runs.items():
            gc.collect()
            started = process_time()
            answers.add(run())
            seconds[name].append(process_time() - started)
    if len(answers) > 1:
        sys.exit(f"{title}: the solvers disagree")
    print(title)
    for name, times in seconds.items():
        ratio = median(ours / theirs for ours, theirs in zip(times, seconds[PEER], strict=True))
        print(f"  {name:24}{median(times):8.3f} s{ratio:7.2f}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--repeats", type=int, default=3, help="the median of this many runs")
    parser.add_argument("--scale", type=float, default=1.0, help="shrink or grow every task")
    options = parser.parse_args()
    count = round(10_000 * options.scale)
    # With few variables the calls are most of the cost; with more, the search and the model are.
    for variables in (20, 100, 4000):
        rounds = make_rounds(count, variables)
        title = f"{count:,} rounds of add, solve and read the model, on {variables:,} variables"
        race(title, contestants(native_rounds, pysat_rounds, rounds), options.repeats)
    chance = numpy.random.default_rng(1)
    shape = 100 * count, 3
    array = chance.integers(1, 30 * count, shape) * chance.choice([-1, 1], shape)
    runs = contestants(native_load, pysat_load, array.tolist())
    runs["satcsp.Solver, NumPy"] = lambda: native_load(array)
    race(f"Loading {len(array):,} clauses", runs, options.repeats)
    title = f"Building, solving and dropping {count // 5:,} tiny solvers"
    race(title, contestants(native_tiny, pysat_tiny, count // 5), options.repeats)


if __name__ == "__main__":
    main()
