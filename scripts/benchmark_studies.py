"""Measures what a study costs beyond its runs, and how it gains from a second worker.

It needs two idle cores. The exit code is 1 if either target is missed.
"""

import argparse
import sys
from statistics import fmean
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import satcsp
from satcsp import lab

MOST_SECONDS_A_RUN = 0.006  # Ten thousand in a minute.
LEAST_SPEED_UP = 1.8


def timed(study: dict[str, Any], jobs: int, report: bool) -> tuple[float, float]:
    """The seconds of the whole study, and the mean CPU seconds of a run."""
    with TemporaryDirectory() as folder:
        started = perf_counter()
        rows = lab.experiment(study, folder, jobs=jobs, report=report).rows
        return perf_counter() - started, fmean(row["seconds"] for row in rows)


def lasting(seconds: float, runs: int) -> dict[str, Any]:
    """A study whose runs do a fixed amount of work, so that a starved worker shows as slow."""
    problem = satcsp.generate("pigeonhole", holes=12)
    stats = satcsp.solve(problem, "bt", time_limit=0.5).stats
    return {
        "generate": {"kind": "pigeonhole", "holes": 12},
        "strategies": ["bt"],
        "seeds": range(runs),
        "node-limit": round(stats.nodes * seconds / stats.seconds),
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short-runs", type=int, default=10_000, help="of about a millisecond")
    parser.add_argument("--long-runs", type=int, default=30, help="of about a second")
    options = parser.parse_args()

    short = {
        "generate": {"kind": "ksat", "variables": 90, "count": max(1, options.short_runs // 10)},
        "strategies": ["dpll", "cdcl"],
        "seeds": range(5),
    }
    seconds, each = timed(short, jobs=1, report=True)
    print(
        f"{options.short_runs:,} runs of {each * 1000:.2f} ms, one worker, "
        f"generating and the report included: {seconds:.1f} s"
    )
    long = lasting(1, options.long_runs)
    (one, each), (two, _) = (timed(long, jobs, report=False) for jobs in (1, 2))
    print(
        f"{options.long_runs} runs of {each:.2f} s: one worker {one:.1f} s, two {two:.1f} s, "
        f"{one / two:.2f} times as fast"
    )
    return int(seconds > MOST_SECONDS_A_RUN * options.short_runs or one / two < LEAST_SPEED_UP)


if __name__ == "__main__":
    sys.exit(main())
