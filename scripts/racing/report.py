"""Scores runs as the SAT competitions do: an unsolved run costs twice the limit (PAR-2).

Invariant: a table compares solvers only on the instances that all of them ran. The seeds of an
instance are averaged, so that each instance counts once.
"""

from collections.abc import Sequence
from itertools import accumulate, cycle
from pathlib import Path
from statistics import fmean, geometric_mean, median
from typing import NamedTuple

from racing.contestants import is_ours
from racing.results import Run

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")


class Score(NamedTuple):
    solved: float
    par2: float
    mean: float
    median_megabytes: float  # Of the runs' peaks, like the next.
    most_megabytes: float
    wrong: int


def common(runs: Sequence[Run]) -> dict[str, list[list[Run]]]:
    """For each solver, its runs of each instance that every solver ran."""
    grouped: dict[str, dict[str, list[Run]]] = {}
    for run in runs:
        grouped.setdefault(run.solver, {}).setdefault(run.instance, []).append(run)
    shared = sorted(set.intersection(*map(set, grouped.values())))
    return {solver: [each[name] for name in shared] for solver, each in grouped.items() if shared}


def score(instances: list[list[Run]], wall: bool, floor: float) -> Score:
    costs = [
        [run.seconds(wall) if run.solved(wall) else 2 * run.limit for run in seeds]
        for seeds in instances
    ]
    return Score(
        solved=sum(fmean(run.solved(wall) for run in seeds) for seeds in instances),
        par2=sum(map(fmean, costs)),
        mean=geometric_mean(
            geometric_mean(max(cost, floor, 1e-4) for cost in seeds) for seeds in costs
        ),
        median_megabytes=median(run.megabytes for seeds in instances for run in seeds),
        most_megabytes=max(run.megabytes for seeds in instances for run in seeds),
        wrong=sum(run.verdict == "wrong" for seeds in instances for run in seeds),
    )


def table(title: str, runs: Sequence[Run], wall: bool, floor: float) -> str:
    grouped = common(runs)
    if not grouped:
        return f"{title}: there is no instance that every solver ran."
    scores = {solver: score(instances, wall, floor) for solver, instances in grouped.items()}
    peers = [each for solver, each in scores.items() if not is_ours(solver)]
    best_par2 = min((each.par2 for each in peers), default=0)
    best_mean = min((each.mean for each in peers), default=0)
    count = len(next(iter(grouped.values())))
    left_out = len({run.instance for run in runs}) - count
    limits = " or ".join(f"{limit:g}" for limit in sorted({run.limit for run in runs}))
    lines = [
        f"{title}: {count} instances, {limits} s of {'wall-clock' if wall else 'CPU'} time each"
        + (f" ({left_out} more were not run by every solver)" if left_out else ""),
        "",
        "| Solver | Solved | Wrong | PAR-2 | ÷ best peer | Geom. mean | ÷ best peer "
        "| Median MB | Most MB |",
        "|---|--:|--:|--:|--:|--:|--:|--:|--:|",
    ]
    for solver, each in sorted(scores.items(), key=lambda item: item[1].par2):
        lines.append(
            f"| {solver} | {round(each.solved, 1):g} | {each.wrong} "
            f"| {each.par2:.2f} | {_ratio(each.par2, best_par2)} "
            f"| {each.mean:.3f} | {_ratio(each.mean, best_mean)} "
            f"| {each.median_megabytes:.0f} | {each.most_megabytes:.0f} |"
        )
    return "\n".join(lines)


def _ratio(figure: float, best: float) -> str:
    return f"{figure / best:.2f}" if best else "-"


def cell(run: Run, wall: bool) -> str:
    status = "WRONG" if run.verdict == "wrong" else run.status
    return f"{run.seconds(wall):7.2f} {status:<7}"


def plot(path: Path, kinds: dict[str, list[Run]], wall: bool) -> None:
    """A cactus plot for each kind: how many instances a solver solves within a given time."""
    from matplotlib.figure import Figure  # type: ignore[import-not-found, unused-ignore]

    figure = Figure(figsize=(7, 4.5 * len(kinds)), layout="constrained")
    for number, (kind, runs) in enumerate(kinds.items(), 1):
        axes = figure.add_subplot(len(kinds), 1, number)
        styles = zip(common(runs).items(), cycle(COLOURS), cycle("os^Dv"))
        for (solver, instances), colour, marker in styles:
            solved = sorted(
                (run.seconds(wall), 1 / len(seeds))
                for seeds in instances
                for run in seeds
                if run.solved(wall)
            )
            counts = list(accumulate(share for _, share in solved))
            times = [seconds for seconds, _ in solved]
            axes.plot(counts, times, color=colour, marker=marker, markersize=4, label=solver)
        axes.set_xlabel(f"{kind} instances solved")
        axes.set_ylabel(f"{'wall-clock' if wall else 'CPU'} seconds for each")
        axes.set_yscale("log")
        axes.locator_params(axis="x", integer=True)
        axes.grid(alpha=0.3)
        axes.legend()
    figure.savefig(path)
