"""CNF instances: random 3-SAT, and crafted families from CNFgen (Lauria and others 2017)."""

import subprocess
import sys
from pathlib import Path

from satcsp.generators import ksat

# Variables, and clauses per variable.
RANDOM = [(variables, 4.26) for variables in (250, 260, 270, 280, 290, 300) for _ in range(2)]
LARGE = [(250_000, 2.0), (2_500_000, 2.0)]

# The arguments of `cnfgen`, sized to take Kissat seconds.
CRAFTED = {
    "pigeonhole": ["php 11 10", "bphp 12 11"],
    "relativised-pigeonhole": ["rphp 7 10 6"],
    "tseitin": ["tseitin first gnd 36 4", "tseitin first grid 7 14"],
    "parity": ["parity 13"],
    "counting": ["count 11 3"],
    "chessboard": ["mchess 12 12"],
    "ordering": ["op 50"],
    "subset-cardinality": ["subsetcard 16"],
    "clique": ["kclique 9 gnp 70 0.45"],
    "colouring": ["kcolor 3 gnm 450 1050"],
    "clique-colouring": ["cliquecoloring 9 6 5"],
    "pebbling": ["peb pyramid 28 -T xor 3"],
    "van-der-waerden": ["vdw 97 3 10"],
}


def write_random(path: Path, seed: int, variables: int, ratio: float) -> None:
    formula = ksat(variables, ratio, seed=seed)
    with path.open("w") as file:
        file.write(f"p cnf {variables} {formula.constraint_count}\n")
        file.writelines(f"{a} {b} {c} 0\n" for a, b, c in formula.clauses())


def write_crafted(path: Path, seed: int, arguments: str) -> None:
    # CNFgen draws its graphs while it parses its arguments, before it has applied `--seed`.
    program = f"import random; from cnfgen.clitools.cnfgen import main; random.seed({seed}); main()"
    options = ["--quiet", "--output", str(path), *arguments.split()]
    subprocess.run([sys.executable, "-c", program, *options], check=True)
