"""Ways to get a problem from text, and to find its solutions with no engine."""

import io
from array import array
from itertools import product
from pathlib import Path

import pytest
from pysat.solvers import Solver

from satcsp.formats import read
from satcsp.formats.encodings import to_cnf
from satcsp.problem.checker import ConstraintChecker
from satcsp.problem.errors import InputError

ROOT = Path(__file__).parents[2]
CORPUS = ROOT.parent / "shared" / "corpus"
# Each sample, and its number of solutions. Graphs get three colours.
SAMPLES = {
    "examples/zebra.xml": 1,
    "examples/australia.json": 18,
    "examples/queens-5.xcsp2.xml": 10,
    "examples/queens-4.csp": 2,
    "examples/frb4-3-1.csp": 4,
    "examples/ordered.wcsp": 2,
    "examples/rlfap/ctr-links.txt": 10,
    "dimacs/petersen.col": 120,
    "dimacs/groetzsch.col": 0,
}


def parse(text, **options):
    return read(io.BytesIO(text.encode() if isinstance(text, str) else text), **options)


def xcsp3(constraints, variables='<array id="x" size="[3]"> 0..2 </array>'):
    return (
        f'<instance format="XCSP3" type="CSP">\n<variables>{variables}</variables>\n'
        f"<constraints>{constraints}</constraints></instance>"
    )


def refusal(text, **options):
    with pytest.raises(InputError) as caught:
        parse(text, **options)
    return caught.value


def brute_force(problem):
    """The solutions, as tuples of codes."""
    checker = ConstraintChecker(problem)
    return {
        codes
        for codes in product(*(domain.codes for domain in problem.domains))
        if checker.fault(array("i", codes).tobytes(), 1) is None
    }


def values_of(problem, codes):
    pairs = zip(problem.domains, codes, strict=True)
    return tuple(domain.values[domain.codes.index(code)] for domain, code in pairs)


def solutions(problem):
    return {values_of(problem, codes) for codes in brute_force(problem)}


def models(problem, encoding="direct", limit=None):
    """The decoded models of the encoding. Two models that decode alike are both listed."""
    formula, decode = to_cnf(problem, encoding)
    found = []
    with Solver(name="cadical153") as solver:
        for clause in formula.clauses():
            if not clause:
                return []
            solver.add_clause(clause)
        while len(found) != limit and solver.solve():
            model = solver.get_model()
            found.append(tuple(decode(model)))
            if not model:
                break
            solver.add_clause([-literal for literal in model])
    return found
