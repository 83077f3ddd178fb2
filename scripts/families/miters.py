"""Miters of a circuit and its optimised copy, both made by ABC (Brayton and Mishchenko 2010)."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

ABC = shutil.which("berkeley-abc") or shutil.which("abc")

# The arguments of ABC's `gen`.
CIRCUITS = {
    "multiplier": ["-m -N 10", "-m -N 32"],
    "booth": ["-b -N 10", "-b -N 24"],
    "lookup-tables": ["-f -K 4 -L 8 -N 16"],
    "sorter": ["-s -N 48"],
}
OPTIMISERS = {
    "rewritten": "rewrite -z",
    "synthesised": "dc2",
    "mapped": "dch; if -K 5; mfs; strash",
}


def write_miter(path: Path, circuit: str, optimiser: str) -> None:
    commands = (
        f"gen {circuit} made.blif; read made.blif; strash; write first.aig; {optimiser}; "
        "write second.aig; miter -n first.aig second.aig; write miter.aig"
    )
    with tempfile.TemporaryDirectory() as work:
        subprocess.run([str(ABC), "-q", commands], cwd=work, check=True, capture_output=True)
        with Path(work, "miter.aig").open("rb") as graph:
            clauses = list(clauses_of(graph))
    variables = max(abs(literal) for clause in clauses for literal in clause)
    lines = [f"{' '.join(map(str, clause))} 0\n" for clause in clauses]
    path.write_text(f"p cnf {variables} {len(clauses)}\n{''.join(lines)}")


def clauses_of(graph: BinaryIO) -> Iterator[list[int]]:
    """Say that the one output of a binary AIGER file is true. Variable 1 is the constant false."""
    _, inputs, _, _, gates = map(int, graph.readline().split()[1:6])
    yield [-1]
    yield [to_dimacs(int(graph.readline()))]
    for node in range(inputs + 1, inputs + gates + 1):
        larger = 2 * node - read_number(graph)
        output, first, second = map(to_dimacs, (2 * node, larger, larger - read_number(graph)))
        yield from ([-output, first], [-output, second], [output, -first, -second])


def to_dimacs(literal: int) -> int:
    return (literal // 2 + 1) * (-1 if literal & 1 else 1)


def read_number(graph: BinaryIO) -> int:
    byte = graph.read(1)[0]
    return byte if byte < 128 else byte - 128 + 128 * read_number(graph)
