"""The record of one run, and the CSV file of them.

Invariant: a saved row holds what was known when its run ended. What other runs reveal about it is
worked out again by `cross_checked`, so it holds across files too.
"""

import csv
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple, get_type_hints

from racing.processes import BenchmarkError


class Run(NamedTuple):
    instance: str
    kind: str
    family: str
    solver: str
    seed: int
    status: str  # SAT, UNSAT, TIMEOUT, UNKNOWN, UNSUPPORTED or ERROR.
    verdict: str  # "checked" (a solution), "unchecked" (one that could not be), "wrong" or empty.
    cpu: float
    wall: float
    megabytes: float
    limit: float
    note: str

    def seconds(self, wall: bool) -> float:
        return self.wall if wall else self.cpu

    def solved(self, wall: bool) -> bool:
        answered = self.status in ("SAT", "UNSAT") and self.verdict != "wrong"
        return answered and self.seconds(wall) <= self.limit


def cross_checked(runs: Sequence[Run]) -> list[Run]:
    """An answer of UNSAT is wrong if anyone has a checked solution."""
    finders = {run.instance: run.solver for run in runs if run.verdict == "checked"}
    return [
        run._replace(verdict="wrong", note=f"{finders[run.instance]} found a solution")
        if run.status == "UNSAT" and run.instance in finders
        else run
        for run in runs
    ]


def append(path: Path, run: Run) -> None:
    with path.open("a", newline="") as file:
        csv.writer(file).writerows([run] if file.tell() else [Run._fields, run])


def load(path: Path) -> list[Run]:
    types = get_type_hints(Run)
    with path.open(newline="") as file:
        rows = csv.DictReader(file)
        try:
            return [Run(*(kind(row[name]) for name, kind in types.items())) for row in rows]
        except (KeyError, TypeError, ValueError):
            raise BenchmarkError(f"{path}:{rows.line_num}: this is no saved run") from None
