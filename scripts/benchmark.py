"""Race solvers on CNF and XCSP3 files, one process at a time, checking every answer.

    python scripts/benchmark.py FOLDER --solver satcsp --solver kissat --save results.csv
    python scripts/benchmark.py --load results.csv --by-family --plot cactus.svg

The exit code is 1 if satcsp gave a wrong answer, or one that could not be checked.
"""

import argparse
import lzma
import sys
from importlib.util import find_spec
from pathlib import Path

from racing import report, results
from racing.contestants import NAMES, contestant, is_ours
from racing.instances import Instance, find_instances
from racing.processes import BenchmarkError, Limits
from racing.race import race
from racing.results import Run

HALVES = ("tuning", "confirming")


def parse(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("paths", nargs="*", type=Path, help="instances, or folders of them; they may be .xz")
    add("--solver", action="append", metavar="NAME", help=f"repeatable: {NAMES}")
    add("--time-limit", type=float, default=30, metavar="SECONDS", help="default: 30")
    add("--memory-limit", type=int, default=4096, metavar="MB", help="default: 4096")
    add("--half", choices=HALVES, help="every other family of each folder, by name")
    add("--shuffle", type=int, metavar="SEED", help="race on copies made by cnfshuffle")
    add("--seeds", type=seeds, default=[0], metavar="A,B,...", help="run each; default: 0")
    add("--threads", type=int, default=1, metavar="N", help="for satcsp")
    add("--wall", action="store_true", help="limit and score wall-clock time, not CPU time")
    add("--floor", type=float, default=0, metavar="SECONDS", help="for the geometric mean")
    add("--save", type=Path, metavar="CSV", help="append each run as it ends")
    add("--load", type=Path, metavar="CSV", action="append", default=[], help="report these too")
    add("--plot", type=Path, metavar="SVG", help="draw a cactus plot")
    add("--by-family", action="store_true", help="add a table for each family")
    options = parser.parse_args(arguments)
    if not options.paths and not options.load:
        parser.error("give instances, or --load")
    if not 0 < options.time_limit < 1e6 or options.memory_limit < 1 or options.threads < 1:
        parser.error("the limits and --threads must be positive")
    if options.plot and find_spec("matplotlib") is None:
        parser.error("--plot needs matplotlib")
    for path in (options.save, options.plot):
        if path and not path.parent.is_dir():
            parser.error(f"there is no folder {path.parent}")
    return options


def seeds(text: str) -> list[int]:
    return list(dict.fromkeys(int(word) for word in text.split(",")))


def run_all(instances: list[Instance], options: argparse.Namespace) -> list[Run]:
    contestants = []
    for name in dict.fromkeys(options.solver or ["satcsp"]):
        each = contestant(name, options.threads, options.memory_limit)
        if is_ours(name) and options.threads > 1:  # So that it can stand beside saved runs of one.
            each = each._replace(name=f"satcsp:{name[7:] or 'auto'} ×{options.threads}")
        if not any(instance.kind in each.kinds for instance in instances):
            raise BenchmarkError(f"{name} reads none of these instances")
        contestants.append(each)
    limits = Limits(options.time_limit, options.memory_limit, options.wall)
    width = max(len(instance.name) for instance in instances)
    runs = []
    for instance in instances:
        ended = []
        for run in race(instance, contestants, options.seeds, limits):
            ended.append(run)
            if options.save:
                results.append(options.save, run)
        ended = results.cross_checked(ended)
        for seed in options.seeds:
            cells = [
                f"{run.solver} {report.cell(run, options.wall)}"
                for run in ended
                if run.seed == seed
            ]
            print(f"{instance.name:<{width}}", *cells, sep="  ", flush=True)
        warn(ended)
        runs += ended
    return runs


def warn(runs: list[Run]) -> None:
    solved = {run.instance for run in runs if run.status == "SAT" and run.verdict != "wrong"}
    for run in runs:
        if run.verdict in ("wrong", "unchecked"):
            trouble = f"{run.verdict.upper()} ANSWER {run.status}: {run.note}"
        elif run.status == "UNSAT" and run.instance in solved:
            trouble = "DISPUTED ANSWER UNSAT: another solver claims a solution"
        elif run.status == "ERROR":
            trouble = f"ERROR: {run.note}"
        else:
            continue
        print(f"!!! {run.solver} on {run.instance}, seed {run.seed}: {trouble}", file=sys.stderr)


def half_of(families: dict[str, str], half: str | None) -> set[str]:
    """The names of the instances in one half. Files of a family are alike, so it is never split."""
    by_folder: dict[str, set[str]] = {}
    for name, family in families.items():
        by_folder.setdefault(name.partition("/")[0], set()).add(family)
    return {
        name
        for name, family in families.items()
        if half in (None, HALVES[sorted(by_folder[name.partition("/")[0]]).index(family) % 2])
    }


def gather(options: argparse.Namespace) -> list[Run]:
    """Saved runs of the chosen instances, and new ones. The latest of equal runs counts."""
    runs = [run for path in options.load for run in results.load(path)]
    instances = find_instances(options.paths, options.shuffle)
    families = {run.instance: run.family for run in runs}
    if instances:
        families = {each.name: each.family for each in instances}
    chosen = half_of(families, options.half)
    runs = [run for run in runs if run.instance in chosen]
    if instances and chosen:
        runs += run_all([each for each in instances if each.name in chosen], options)
    if not runs:
        raise BenchmarkError("there is nothing to report")
    latest = {(run.instance, run.solver, run.seed): run for run in runs}
    return results.cross_checked(list(latest.values()))


def main(arguments: list[str] | None = None) -> int:
    options = parse(arguments)
    try:
        runs = gather(options)
    except (BenchmarkError, OSError, EOFError, lzma.LZMAError) as error:
        print(f"benchmark: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    kinds: dict[str, list[Run]] = {}
    families: dict[str, list[Run]] = {}
    for run in runs:
        kinds.setdefault(run.kind, []).append(run)
        if options.by_family:
            families.setdefault(f"{run.family} ({run.kind})", []).append(run)
    for title, group in [*sorted(families.items()), *kinds.items()]:
        print(f"\n{report.table(title, group, options.wall, options.floor)}", flush=True)
    if options.plot:
        report.plot(options.plot, kinds, options.wall)
    warn(runs)
    return int(any(is_ours(run.solver) and run.verdict in ("wrong", "unchecked") for run in runs))


if __name__ == "__main__":
    sys.exit(main())
