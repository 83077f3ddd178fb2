"""The files that a search writes as it goes: the proof and the learned nogoods."""

import os
from argparse import Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, Any

from satcsp.cli import UsageError, arguments
from satcsp.formats.compression import without_packing
from satcsp.formats.output import replacing
from satcsp.problem.errors import InputError
from satcsp.problem.problem import Problem
from satcsp.solver.observe import Observer


class NogoodWriter(Observer):
    """A line a nogood: a DIMACS clause, or conditions that cannot all hold."""

    def __init__(self, file: IO[bytes], is_cnf: bool) -> None:
        self.file = file
        self.ending = ["0"] if is_cnf else []

    def on_learn(self, nogood: Any) -> None:
        line = " ".join([*map(str, nogood), *self.ending])
        self.file.write(" ".join(line.splitlines()).encode(errors="backslashreplace") + b"\n")


@contextmanager
def recording(options: Namespace, problem: Problem) -> Iterator[dict[str, Any]]:
    """The `Solver` arguments that write them."""
    inputs = arguments.inputs_of(options.file, options)
    with ExitStack() as files:
        records: dict[str, Any] = {}
        if options.learned:
            file = files.enter_context(replacing(options.learned, inputs))
            records["observer"] = NogoodWriter(file, problem.is_cnf)
        if options.proof:
            records["proof"] = files.enter_context(replacing(options.proof, inputs))
            records["binary_proof"] = options.binary_proof
        yield records


def refuse_problem_as_output(path: str) -> None:
    """`satcsp *.cnf` would otherwise take the second formula for a proof, and overwrite it."""
    stem = without_packing(path.lower())[0]
    if os.path.isfile(path) and (
        stem.endswith((".cnf", ".dimacs", ".xml", ".json", ".csp", ".wcsp", ".col"))
        or _has_header(path)
    ):
        raise UsageError(
            f"{path} looks like a problem, but a second file is the proof to write; "
            "solve one file at a time, or use `satcsp compare`"
        )


def _has_header(path: str) -> bool:
    try:
        with open(path, "rb") as file:
            return b"p cnf" in file.read(1 << 16)
    except OSError as error:
        raise InputError(f"cannot write the file: {error.strerror}", path) from None
