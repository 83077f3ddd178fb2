"""Solve a CNF or CSP file. Exit codes: 10 satisfiable, 20 unsatisfiable, 0 unknown, 1 bad input.

examples:
  satcsp solve formula.cnf.xz --time-limit 60 --proof formula.drat
  satcsp solve puzzle.xml -s fc-cbj,learn=jumpback --store size:4 --count
  satcsp solve graph.col --colors 5 --json
  satcsp solve formula.cnf --assume "1 -2" --all --project "3 4 5"
"""

from __future__ import annotations

import os
import sys
from argparse import SUPPRESS

from satcsp.cli import UsageError, arguments
from satcsp.cli.answers import CompetitionAnswer, JsonAnswer
from satcsp.cli.stopping import Stop, Stopper
from satcsp.problem.errors import UnsupportedError
from satcsp.solver.incremental import Solver
from satcsp.solver.result import COUNTERS, Result, Stats, Status
from satcsp.strategy import Strategy
from satcsp.strategy.options import OPTIONS, PARTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from argparse import ArgumentParser, Namespace
    from typing import Any

    from satcsp.problem.problem import Problem

EXIT_CODES = {Status.SAT: 10, Status.UNSAT: 20, Status.UNKNOWN: 0}


def declare(parser: ArgumentParser) -> None:
    parser.usage = "satcsp solve FILE [PROOF] [-s STRATEGY] [options]"
    add = parser.add_argument
    add("file", metavar="FILE", help="any format, compressed or not; - is standard input")
    add(
        "proof_too",
        nargs="?",
        type=arguments.file_name,
        metavar="PROOF",
        help="the same as --proof",
    )
    add("-s", "--strategy", default="auto", help="a preset and overrides; see `satcsp strategies`")
    how_many = parser.add_mutually_exclusive_group().add_argument
    how_many("--all", action="store_true", help="print every solution")
    how_many("--solutions", type=arguments.at_least(1), metavar="K", help="print up to K")
    how_many("--count", action="store_true", help="count the solutions")
    add(
        "--project",
        nargs="?",
        const=True,
        metavar="VARIABLES",
        help="tell solutions apart by these only; alone, by the file's `c ind` or `c p show` lines",
    )
    add(
        "--assume",
        action="append",
        metavar="CHOICES",
        help='literals such as "1 -2", or "a=red b=2" for a CSP',
    )
    add("--minimal-core", action="store_true", help="shrink the assumptions blamed for UNSAT")
    add("--proof", type=arguments.file_name, metavar="FILE", help="write a DRAT proof (CNF only)")
    add("--binary-proof", action="store_true", help="in DRAT's binary form")
    add("--learned", type=arguments.file_name, metavar="FILE", help="write each stored nogood")
    add("--cross-check", action="store_true", help="have python-sat solve it too, and compare")
    add("--threads", type=arguments.at_least(1), default=1, metavar="N", help="default 1")
    add("--json", action="store_true", help="print one JSON object")
    add("-q", "--quiet", action="store_true", help="leave out comment lines and progress")
    arguments.declare_plugins(parser)
    arguments.declare_limits(parser)
    arguments.declare_reading(parser)
    group = parser.add_argument_group("parts, which override the strategy")
    for option in OPTIONS.values():
        shown = ", ".join(option.choices) if option in PARTS else SUPPRESS
        group.add_argument(f"--{option.name}", dest=option.name, metavar="CHOICE", help=shown)


def parse(parser: ArgumentParser, given: list[str]) -> Namespace:
    """An assumption may start with a minus, and must not pass for an option. Several add up."""
    while "--assume" in given[:-1]:
        at = given.index("--assume")
        given = [*given[:at], f"--assume={given[at + 1]}", *given[at + 2 :]]
    options = parser.parse_intermixed_args(given)
    options.assume = options.assume and " ".join(options.assume)
    return options


def execute(options: Namespace) -> int:
    arguments.load_plugins(options)
    given = vars(options)
    overrides = [f"{name}={given[name]}" for name in OPTIONS if given[name] is not None]
    strategy = Strategy(",".join([options.strategy, *overrides]))
    _check_usage(options)
    arguments.warn_if_slow()
    answer = (JsonAnswer if options.json else CompetitionAnswer)(options)
    job = Job(options, strategy, answer)
    with job.stopper:
        try:
            result = job.run()
        except Stop as stop:
            result = job.cut_short(stop.cause)
        except MemoryError:
            result = job.cut_short("memory-limit")
        except UnsupportedError:
            answer.unsupported()
            raise
    answer.finish(result)
    return EXIT_CODES[result.status]


def _check_usage(options: Namespace) -> None:
    if options.proof and options.proof_too:
        raise UsageError("name one proof file, not two")
    options.proof = options.proof or options.proof_too
    options.many = options.all or options.count or (options.solutions or 1) > 1
    if options.proof and (options.many or options.assume):
        raise UsageError("--proof shows plain unsatisfiability: no enumeration or assumptions")
    if options.minimal_core and options.assume is None:
        raise UsageError("--minimal-core needs --assume")
    if options.binary_proof and not options.proof:
        raise UsageError("--binary-proof needs --proof FILE")
    records = [os.path.realpath(name) for name in (options.proof, options.learned) if name]
    if len(set(records)) < len(records):
        raise UsageError("--proof and --learned name the same file")
    if options.json and "-" in (options.proof, options.learned):
        raise UsageError("with --json, standard output holds nothing else; name a file")


class Job:
    def __init__(
        self, options: Namespace, strategy: Strategy, answer: CompetitionAnswer | JsonAnswer
    ) -> None:
        self.options = options
        self.strategy = strategy
        self.answer = answer
        self.stopper = Stopper(options.time_limit, options.memory_limit)
        self.solver: Solver | None = None

    def run(self) -> Result:
        options = self.options
        if options.proof_too:
            from satcsp.cli.records import refuse_problem_as_output

            refuse_problem_as_output(options.proof_too)
        problem = arguments.read_problem(options.file, options)
        if options.proof and not problem.is_cnf:
            raise UsageError("--proof needs a CNF formula; `satcsp convert` makes one of a CSP")
        search = self._search_arguments(problem)
        self.answer.begin(problem, self.strategy._settled(problem.is_cnf))
        if options.proof or options.learned:
            from satcsp.cli.records import recording

            with recording(options, problem) as records:
                result = self._solve(problem, records, search)
        else:
            result = self._solve(problem, {}, search)
        if options.cross_check and result.status is not Status.UNKNOWN:
            from satcsp.solver.cross_check import cross_check

            self.stopper.release()
            counted = cross_check(problem, result, search.get("assumptions"), "project" in search)
            self.answer.comment(f"python-sat agrees on the {'count' if counted else 'answer'}")
        return result

    def _search_arguments(self, problem: Problem) -> dict[str, Any]:
        options = self.options
        search = arguments.limits_of(options)
        search["max_solutions"] = None if options.all or options.count else options.solutions or 1
        search["minimal_core"] = options.minimal_core
        if options.all or options.solutions:
            search["on_solution"] = self._report
        if options.assume is not None or options.project is not None:
            from satcsp.cli.choices import assumptions_and_projection

            search |= assumptions_and_projection(problem, options.assume, options.project)
        return search

    def _report(self, solution: Any) -> None:
        self.stopper.writing = True
        self.answer.solution(solution)
        self.stopper.writing = False

    def _solve(self, problem: Problem, records: dict[str, Any], search: dict[str, Any]) -> Result:
        options = self.options
        self.solver = Solver(
            problem, self.strategy, seed=options.seed, threads=options.threads, **records
        )
        search["time_limit"] = self.stopper.hand_over(self.solver.interrupt)
        streaming = "on_solution" in search and not options.json and sys.stdout.isatty()
        if options.quiet or streaming or not sys.stderr.isatty():
            return self.solver.solve(**search)
        from satcsp.cli.progress import showing_progress

        with showing_progress(self.solver._counters):
            return self.solver.solve(**search)

    def cut_short(self, cause: str) -> Result:
        """The result of a run that was stopped from outside."""
        self.stopper.release()
        if self.solver and (result := self.solver._unfinished(cause)) is not None:
            return result
        stats = Stats(*[0] * len(COUNTERS), 0.0)
        outcome = Status.UNKNOWN, None, 0, False, cause, None
        return Result(*outcome, stats, str(self.strategy), self.options.seed)
