"""Bounded model checking (Biere and others 1999): can a circuit reach a bad state in so many steps?

The circuits are binary AIGER files, as in the hardware model checking competitions. A literal is
twice a node's number, plus 1 if it is negated. Node 0 is the constant false.
"""

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from families.miters import read_number


class Circuit(NamedTuple):
    inputs: int
    latches: list[list[int]]  # Each: its next value, and perhaps its first.
    bad: int
    constraints: list[int]
    gates: list[tuple[int, int]]


def read(path: Path) -> Circuit:
    with path.open("rb") as file:
        header = [*map(int, file.readline().split()[1:]), 0, 0]
        _, inputs, latch_count, output_count, gate_count, bad_count, constraint_count = header[:7]
        latches, outputs, bads, constraints = (
            [list(map(int, file.readline().split())) for _ in range(count)]
            for count in (latch_count, output_count, bad_count, constraint_count)
        )
        gates = []
        for node in range(inputs + latch_count + 1, inputs + latch_count + gate_count + 1):
            larger = 2 * node - read_number(file)
            gates.append((larger, larger - read_number(file)))
    return Circuit(
        inputs, latches, (bads or outputs)[0][0], [line[0] for line in constraints], gates
    )


class Graph:
    """An and-inverter graph that folds constants and shares equal gates."""

    def __init__(self) -> None:
        self.nodes: list[tuple[int, ...]] = [()]  # The inputs of each.
        self.known: dict[tuple[int, int], int] = {}

    def add(self, *inputs: int) -> int:
        self.nodes.append(inputs)
        return 2 * len(self.nodes) - 2

    def both(self, first: int, second: int) -> int:
        low, high = sorted((first, second))
        if low == 0 or low == high ^ 1:
            return 0
        if low in (1, high):
            return high
        if (low, high) not in self.known:
            self.known[low, high] = self.add(low, high)
        return self.known[low, high]

    def dimacs(self, goal: int) -> str:
        """The clauses that make a literal true, without the gates that it does not depend on."""
        used = {0, goal >> 1}
        for node in range(len(self.nodes) - 1, 0, -1):
            if node in used:
                used.update(literal >> 1 for literal in self.nodes[node])
        numbers = {node: number for number, node in enumerate(sorted(used), 1)}

        def spelt(literal: int) -> int:
            return numbers[literal >> 1] * (-1 if literal & 1 else 1)

        clauses = ["-1", f"{spelt(goal)}"]
        for node, output in numbers.items():
            if self.nodes[node]:
                first, second = map(spelt, self.nodes[node])
                clauses += (
                    f"-{output} {first}",
                    f"-{output} {second}",
                    f"{output} {-first} {-second}",
                )
        return f"p cnf {len(numbers)} {len(clauses)}\n" + " 0\n".join(clauses) + " 0\n"


def unroll(circuit: Circuit, steps: int) -> str:
    graph = Graph()
    firsts = [[*latch, 0][1] for latch in circuit.latches]
    state = [first if first < 2 else graph.add() for first in firsts]
    allowed = safe = 1
    wires: list[int] = []

    def now(literal: int) -> int:
        return wires[literal >> 1] ^ (literal & 1)

    for _ in range(steps):
        wires[:] = [0, *(graph.add() for _ in range(circuit.inputs)), *state]
        for first, second in circuit.gates:
            wires.append(graph.both(now(first), now(second)))
        for literal in circuit.constraints:
            allowed = graph.both(allowed, now(literal))
        safe = graph.both(safe, graph.both(allowed, now(circuit.bad)) ^ 1)
        state = [now(latch[0]) for latch in circuit.latches]
    return graph.dimacs(safe ^ 1)


def write_all(manifest: Path, folder: Path) -> Iterator[Path]:
    """A formula for each row of the manifest, and a manifest of those for the benchmark."""
    with manifest.open(newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    lines = ["file\tfamily\tanswer\n"]
    for row in rows:
        path = folder / f"{Path(row['file']).stem}-{row['steps']}.cnf"
        path.write_text(unroll(read(manifest.parent / row["file"]), int(row["steps"])))
        lines.append(f"{path.name}\t{row['family']}\t{row['answer']}\n")
        yield path
    (folder / "manifest.tsv").write_text("".join(lines))
