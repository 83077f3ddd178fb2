"""Count the solutions of n-queens with bt, cbj and fc-cbj, beside plain Python; and time start-up.

    python scripts/benchmark_classic.py [--size 11] [--repeats 3]

Times are CPU seconds, the least of the repeats, which alternate between the two sides. The exit
code is 1 if the sides differ in solutions, nodes or checks. python-constraint2 joins in if it is
installed; it forward-checks with a dynamic order, so only its count is compared.
"""

import argparse
import os
import resource
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from itertools import combinations, product
from pathlib import Path
from time import process_time

CHECKOUT = Path(__file__).resolve().parents[1]
sys.path.insert(1, str(CHECKOUT))  # A checkout needs no installing.

from textbook import ALGORITHMS, Relations  # noqa: E402

import satcsp  # noqa: E402
from satcsp.cli.table import format_table  # noqa: E402

Counts = tuple[int, ...]  # Solutions, then nodes and checks if they are known.


def queens(size: int) -> Relations:
    pairs = list(product(range(size), repeat=2))
    return {
        (left, right): {(a, b) for a, b in pairs if abs(a - b) not in (0, right - left)}
        for left, right in combinations(range(size), 2)
    }


def by_satcsp(strategy: str, size: int) -> Counts:
    result = satcsp.solve(satcsp.generate("queens", size=size), strategy, max_solutions=None)
    return result.solutions, result.stats.nodes, result.stats.checks


def by_textbook(strategy: str, size: int) -> Counts:
    algorithm = ALGORITHMS[strategy]([list(range(size))] * size, queens(size))
    algorithm.search()
    return algorithm.solutions, algorithm.nodes, algorithm.checks


def by_python_constraint(size: int) -> Counts:
    problem = import_module("constraint").Problem()
    problem.addVariables(range(size), range(size))
    for scope, allowed in queens(size).items():
        problem.addConstraint(lambda a, b, allowed=allowed: (a, b) in allowed, scope)
    return (len(problem.getSolutions()),)


def by_process(*arguments: str) -> Counts:
    """Bytecode is cached, as it is for anyone who has installed the package."""
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
    done = subprocess.run(
        [sys.executable, *arguments], cwd=CHECKOUT, env=environment, stdout=subprocess.DEVNULL
    )
    return (done.returncode,)


def cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return process_time() + children.ru_utime + children.ru_stime


def race(repeats: int, *sides: Callable[[], Counts]) -> list[tuple[float, Counts]]:
    def timed(side: Callable[[], Counts]) -> tuple[float, Counts]:
        started = cpu_seconds()
        counts = side()
        return cpu_seconds() - started, counts

    rounds = [[timed(side) for side in sides] for _ in range(repeats)]
    return [min(runs) for runs in zip(*rounds, strict=True)]


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--size", type=int, default=11)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args(arguments)
    size, repeats = options.size, max(1, options.repeats)
    rivals = [(name, "plain Python", partial(by_textbook, name, size)) for name in ALGORITHMS]
    if find_spec("constraint"):
        rivals.append(("fc-cbj", "python-constraint2", partial(by_python_constraint, size)))
    rows = [["strategy", "rival", "solutions", "nodes", "checks", "ours", "theirs", "ratio"]]
    differences = []
    for name, rival, side in rivals:
        by_satcsp(name, 4)  # The first call imports the strategy's modules.
        (ours, counts), (theirs, expected) = race(repeats, partial(by_satcsp, name, size), side)
        times = f"{ours:.3f}", f"{theirs:.3f}", f"{theirs / ours:.1f}"
        rows.append([name, rival, *(f"{count:,}" for count in counts), *times])
        if counts[: len(expected)] != expected:
            differences.append(f"{name} gives {counts}, but {rival} {expected}")
    print(f"All solutions of {size}-queens\n{format_table(rows, text_columns=2)}\n")
    solving = partial(by_process, "-m", "satcsp", "dimacs/party.cnf")
    (ours, code), (bare, _) = race(5 * repeats, solving, partial(by_process, "-c", "pass"))
    print(f"A tiny formula takes {1000 * ours:.0f} ms: {ours / bare:.1f} times `python -c pass`.")
    if code != (10,):
        differences.append(f"the tiny formula gave the exit code {code[0]}")
    for difference in differences:
        print(difference, file=sys.stderr)
    return int(bool(differences))


if __name__ == "__main__":
    sys.exit(main())
