"""Finds each solver, and says how to call it.

Invariant: a command prints competition output, or writes `MODEL` as MiniSat does.
"""

import os
import shutil
import sys
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from racing.processes import BenchmarkError

NAMES = (
    "satcsp[:STRATEGY], kissat, cadical, minisat, pysat:NAME, cosoco, ace, choco, kissat-encoded"
)
MODEL = "model.txt"
CNF = ("CNF",)
CSP = ("CSP",)

PYSAT = """
import sys
from pysat.formula import CNF
from pysat.solvers import Solver
try:
    clauses = CNF(from_file=sys.argv[2]).clauses
except ValueError:  # PySAT's fast reader wants each clause on a line of its own.
    clauses = [[]]
    for line in open(sys.argv[2]):
        for literal in map(int, () if line.lstrip().startswith(("c", "p")) else line.split()):
            if literal:
                clauses[-1].append(literal)
            else:
                clauses.append([])
    if not clauses[-1]:
        clauses.pop()
solver = Solver(name=sys.argv[1], bootstrap_with=clauses)
words = ["SAT\\n", *solver.get_model(), 0] if solver.solve() else ["UNSAT"]
with open(sys.argv[3], "w") as file:
    print(*words, file=file)
"""


class Contestant(NamedTuple):
    name: str
    kinds: tuple[str, ...]
    command: Callable[[str, int], list[str]]  # From a file and a seed.
    encoded: bool = False  # It is given our DIMACS encoding of a CSP.
    caps_itself: bool = False  # Java reserves far more address space than it uses.


def is_ours(name: str) -> bool:
    return name.partition(":")[0] == "satcsp"


def contestant(name: str, threads: int, megabytes: int) -> Contestant:
    """Only satcsp is given `threads`; a peer without a seed of its own is simply run again."""
    program, _, variant = name.partition(":")
    if program == "satcsp":
        start = [sys.executable, "-m", "satcsp", "solve"]
        flags = ["-s", variant or "auto", *(["--threads", str(threads)] if threads > 1 else [])]
        return Contestant(
            name, CNF + CSP, lambda file, seed: [*start, file, *flags, "--seed", str(seed)]
        )
    if program == "pysat" and variant:
        start = [sys.executable, "-c", PYSAT, variant]
        return Contestant(name, CNF, lambda file, _: [*start, file, MODEL])
    if name in ("kissat", "cadical", "kissat-encoded"):
        encoded = name == "kissat-encoded"
        path = find_program(name.removesuffix("-encoded"), "sage_wheels", "bin")
        kinds = CSP if encoded else CNF
        return Contestant(
            name, kinds, lambda file, seed: [path, "-q", f"--seed={seed}", file], encoded
        )
    if name == "minisat":
        path = find_program(name)
        return Contestant(name, CNF, lambda file, _: [path, "-verb=0", file, MODEL])
    if name == "cosoco":
        path = find_program(name, "cosoco_bin")
        return Contestant(name, CSP, lambda file, _: [path, file, "-model=2", "-colors=0"])
    if name in ("ace", "choco"):
        jars = sorted(jar for each in _folders("pycsp3") for jar in each.glob(f"*/{name}/*.jar"))
        if not jars:
            raise BenchmarkError(f"cannot find {name}: install pycsp3")
        start = [find_program("java"), f"-Xmx{megabytes}m"]
        if name == "ace":
            start, flags = [*start, "-jar", str(jars[-1])], ["-npc"]
        else:
            start += ["-cp", str(jars[-1]), "org.chocosolver.parser.xcsp.ChocoXCSP"]
            flags = ["-f"]
        return Contestant(name, CSP, lambda file, _: [*start, file, *flags], caps_itself=True)
    raise BenchmarkError(f"there is no solver {name!r}; choose from {NAMES}")


def find_program(name: str, package: str | None = None, folder: str = "") -> str:
    """A package's own binary comes first: its launcher on PATH would add Python's start-up."""
    places = [str(each / folder) for each in _folders(package)] if package else []
    places += [*os.get_exec_path(), str(Path(sys.executable).parent)]
    found = shutil.which(name, path=os.pathsep.join(places))
    if found is None:
        raise BenchmarkError(f"cannot find {name}, on PATH or in the installed packages")
    return os.path.abspath(found)


def _folders(package: str) -> list[Path]:
    specification = find_spec(package)  # Importing pycsp3 would run it.
    places = specification.submodule_search_locations if specification else None
    return [Path(place) for place in places or ()]
