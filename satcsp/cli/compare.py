"""Run several strategies on each file, and set their answers and counters side by side.

examples:
  satcsp compare puzzle.xml -s bt -s bj -s cbj -s fc-cbj
  satcsp compare dimacs/*.cnf -s dpll -s "relsat,store=relevance:{2,3,4}" --time-limit 10
  satcsp compare queens.json -s bm -s fc --count --json
"""

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from satcsp import Result, Strategy, WrongAnswerError, solve
from satcsp.cli import arguments
from satcsp.cli.table import format_table
from satcsp.lab.agreement import Referee
from satcsp.strategy.sweeps import expand

DEFAULT_STRATEGIES = ["fc-cbj", "mac", "relsat", "cdcl"]
SHOWN = (
    "nodes",
    "checks",
    "labels",
    "dead_ends",
    "conflicts",
    "backjumps",
    "learned",
    "peak_stored",
)


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument(
        "-s",
        "--strategy",
        action="append",
        help=f"one for each; braces give several. Default: {' '.join(DEFAULT_STRATEGIES)}",
    )
    parser.add_argument("--count", "--all", action="store_true", help="search for all solutions")
    parser.add_argument("--json", action="store_true", help="print a list of objects")
    arguments.declare_plugins(parser)
    arguments.declare_limits(parser)
    arguments.declare_reading(parser)


def execute(options: Namespace) -> int:
    arguments.load_plugins(options)
    names = [name for given in options.strategy or DEFAULT_STRATEGIES for name in expand(given)]
    strategies = {name: Strategy(name) for name in names}
    arguments.warn_if_slow()
    search = {"max_solutions": None if options.count else 1, **arguments.limits_of(options)}
    runs: list[tuple[str, str, Result]] = []
    try:
        for file in options.files:
            problem = arguments.read_problem(file, options)
            for name, strategy in strategies.items():
                runs.append((file, name, solve(problem, strategy, seed=options.seed, **search)))
    finally:  # What has finished is worth showing, even after an error or Ctrl-C.
        if runs:
            print(_as_json(runs) if options.json else _as_table(runs))
    _check_agreement(runs)
    return 0


def _outcome(result: Result) -> dict[str, Any]:
    return {
        "status": result.status.value,
        "solutions": result.solutions,
        "complete": result.complete,
        "stopped_by": result.stopped_by,
        "stats": result.stats.as_dict(),
    }


def _as_json(runs: list[tuple[str, str, Result]]) -> str:
    return json.dumps(
        [{"file": file, "strategy": name, **_outcome(result)} for file, name, result in runs]
    )


def _as_table(runs: list[tuple[str, str, Result]]) -> str:
    rows = [["file", "strategy", "answer", "solutions", *SHOWN, "seconds"]]
    for file, name, result in runs:
        answer = (
            f"{result.status} ({result.stopped_by})" if result.stopped_by else str(result.status)
        )
        counters = [str(getattr(result.stats, counter)) for counter in SHOWN]
        seconds = f"{result.stats.seconds:.3f}"
        rows.append([file, name, answer, str(result.solutions), *counters, seconds])
    return format_table(rows, text_columns=3)


def _check_agreement(runs: list[tuple[str, str, Result]]) -> None:
    referee = Referee(
        {"instance": file, "strategy": name, **_outcome(result)} for file, name, result in runs
    )
    if referee.faults:
        raise WrongAnswerError(f"the strategies disagree on {referee.faults[0]}")
